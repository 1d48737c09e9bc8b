//! The audio thread's side of loading a file.

use std::mem::{replace, swap};
use std::path::PathBuf;

use lv2_worker::{Full, JobQueue, Worker};

use super::load::{Content, Loader};
use super::{File, Load};
use crate::kind::Kind;
use crate::property::Binding;

/// One load at a time, so a burst of choices costs two loads at most.
pub(super) struct Loading<T: Load> {
    pub(super) worker: Worker<Loader<T>>,
    pub(super) queue: JobQueue<Loader<T>>,
    /// The buffer for a job's path, unless the worker has it.
    buffer: Option<PathBuf>,
    /// Whether the path still needs a job.
    pub(super) is_wanted: bool,
    /// Whether a restore has overtaken the job that the worker has.
    is_overtaken: bool,
}

impl<T: Load> Loading<T> {
    pub(super) fn new(
        worker: Worker<Loader<T>>,
        queue: JobQueue<Loader<T>>,
        buffer: PathBuf,
    ) -> Self {
        Self {
            worker,
            queue,
            buffer: Some(buffer),
            is_wanted: false,
            is_overtaken: false,
        }
    }

    #[inline]
    pub(super) fn advance(&mut self, file: &mut File<T>) {
        self.collect(file);
        if self.is_wanted
            && let Some(mut path) = self.buffer.take()
        {
            PathBuf::assign(&mut path, file.path());
            self.buffer = self.queue.schedule(path).err().map(|Full(path)| path);
            (self.is_wanted, self.is_overtaken) = (self.buffer.is_some(), false);
            // An offline host has done the job already.
            self.collect(file);
        }
    }

    #[inline]
    fn collect(&mut self, file: &mut File<T>) {
        if self.buffer.is_none()
            && let Some((path, mut content)) = self.worker.reply()
        {
            self.buffer = Some(path);
            if !self.is_overtaken {
                content = replace(&mut file.content, content);
                file.changed = true;
            }
            // There is always room after a reply.
            let _ = self.worker.retire(content);
        }
    }

    /// Takes a restored content, and leaves the old one in its place if the worker cannot drop that.
    pub(super) fn take_restored(
        &mut self,
        file: &mut File<T>,
        binding: &mut Binding<PathBuf>,
        (paths, content): &mut ([PathBuf; 2], Content<T>),
    ) {
        binding.take_restored(&mut file.path, paths);
        swap(&mut file.content, content);
        if self.queue.is_served()
            && let Err(Full(old)) = self.worker.retire(content.take())
        {
            *content = old;
        }
        (self.is_wanted, self.is_overtaken, file.changed) = (false, true, true);
    }
}
