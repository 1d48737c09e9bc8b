//! The audio thread's side of loading a file.

use std::mem::{swap, take};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use lv2_core::__private::Contained;
use lv2_core::extend::Cycle;
use lv2_worker::{Full, JobQueue, Worker};

use super::content::Content;
use super::loader::{Job, Loader, Restored, Shared};
use super::{File, FileChange, Load};
use crate::keys::FileOptions;
use crate::kind::Kind;

/// Sends jobs to the worker, and puts new content in the field. One job is out at a time, so a burst
/// of choices costs the load that had already begun, if any, and that of the last choice.
pub(super) struct Loading<T: Load> {
    worker: Worker<Loader<T>>,
    queue: JobQueue<Loader<T>>,
    shared: Arc<Shared>,
    options: FileOptions,
    /// The buffers for the next job, unless the worker has them.
    job: Option<Job>,
    /// Why the file needs a new job, if it does.
    wanted: Option<FileChange>,
    /// Why the worker's job was sent. It is `None` if there is none, or a restore has made it obsolete.
    running: Option<FileChange>,
    /// Restored content that waits for the plugin to release the previous one, if `has_restored`.
    /// Otherwise it is what that content replaced, until the worker has room to free it.
    spare: Contained<Content<T>>,
    has_restored: bool,
    /// Whether `run` has been called since `activate`.
    pub(super) has_run: bool,
}

impl<T: Load> Loading<T> {
    pub(super) fn new(
        (worker, queue): (Worker<Loader<T>>, JobQueue<Loader<T>>),
        shared: Arc<Shared>,
        options: FileOptions,
        job: Job,
    ) -> Self {
        Self {
            worker,
            queue,
            shared,
            options,
            job: Some(job),
            wanted: None,
            running: None,
            spare: Contained::new(Content::default()),
            has_restored: false,
            has_run: false,
        }
    }

    /// Notes that the file has to be loaded, if `is_wanted`. The job is sent by the next `advance`.
    #[inline]
    pub(super) fn want(&mut self, is_wanted: bool, change: FileChange) {
        if is_wanted && self.queue.is_served() {
            self.wanted = Some(change.after(self.wanted));
        }
    }

    #[inline]
    pub(super) fn is_loading(&self) -> bool {
        self.wanted.is_some() || self.running.is_some() || self.has_restored
    }

    /// Takes the content that is ready, and sends the next job.
    #[inline]
    pub(super) fn advance(&mut self, file: &mut File<T>) {
        self.install_restored(file);
        self.collect(file);
        let Some(wanted) = self.wanted else {
            return;
        };
        let Some(mut job) = self.job.take() else {
            // New settings let the job go ahead, or a knob that keeps moving would never be heard.
            if wanted != FileChange::Reloaded {
                self.shared.is_superseded.store(true, Relaxed);
            }
            return;
        };
        PathBuf::assign(&mut job.path, file.path());
        job.settings.copy_from(&file.settings);
        self.shared.is_superseded.store(false, Relaxed);
        match self.queue.schedule(job) {
            Ok(()) => self.running = self.wanted.take(),
            Err(Full(job)) => self.job = Some(job),
        }
        // An offline host has done the job already.
        self.collect(file);
    }

    /// Takes the worker's reply, unless the plugin still holds the previous content.
    #[inline]
    fn collect(&mut self, file: &mut File<T>) {
        if self.job.is_none()
            && !file.holds_previous()
            && let Some((job, content)) = self.worker.reply()
        {
            self.job = Some(job);
            let change = self.running.take();
            // A job is skipped only for a later choice or a restore, which takes its place.
            let Some(mut content) = content else {
                return;
            };
            if let Some(change) = change {
                self.install_loaded(file, &mut content, change);
            }
            // There is always room after a reply.
            let _ = self.worker.retire(content);
        }
    }

    /// Puts the outcome of a job in the field, and leaves what has to be freed in `new`.
    fn install_loaded(&self, file: &mut File<T>, new: &mut Content<T>, change: FileChange) {
        if self.options.keeps_last_good && new.error.is_some() && file.content.value.is_some() {
            swap(&mut file.content.error, &mut new.error);
            // A save has to name the file that is heard, unless the user has moved on to another.
            if matches!(self.wanted, None | Some(FileChange::Reloaded)) {
                file.path.set(&file.content.source);
            }
        } else {
            file.replace(new, change, self.keeps_previous());
        }
    }

    fn keeps_previous(&self) -> bool {
        self.options.keeps_previous && self.has_run
    }

    /// Takes what `restore` loaded. Whatever is left in `restored` is freed off the audio thread.
    pub(super) fn take_restored(&mut self, file: &mut File<T>, restored: &mut Restored<T>) {
        swap(&mut *self.spare, &mut restored.content);
        (self.has_restored, self.wanted, self.running) = (true, None, None);
        self.shared.is_superseded.store(true, Relaxed);
        file.needs_reload = false;
        if restored.settings.copy_from(&file.settings) {
            file.reload();
        }
        self.install_restored(file);
    }

    #[inline]
    pub(super) fn install_restored(&mut self, file: &mut File<T>) {
        if self.has_restored && !file.holds_previous() {
            self.has_restored = false;
            let keeps_previous = self.keeps_previous();
            file.replace(&mut self.spare, FileChange::Restored, keeps_previous);
        }
    }

    /// Hands old content to the worker to be freed. Without a worker it stays until a restore takes
    /// it away.
    #[inline]
    pub(super) fn end(&mut self, file: &mut File<T>, cycle: Cycle) {
        if !self.queue.is_served() {
            return;
        }
        if !self.has_restored
            && self.spare.owns_memory()
            && let Err(Full(old)) = self.worker.retire(take(&mut *self.spare))
        {
            *self.spare = old;
        }
        if file.is_released
            && let Some(previous) = file.previous.take()
            && let Err(Full(previous)) = self.worker.retire(previous)
        {
            *file.previous = Some(previous);
        }
        self.queue.end(&mut self.worker, cycle);
    }
}

impl<T> File<T> {
    #[inline]
    fn holds_previous(&self) -> bool {
        self.previous.is_some() && !self.is_released
    }

    /// Makes `new` the content, and leaves what has to be freed in its place.
    fn replace(&mut self, new: &mut Content<T>, change: FileChange, keeps_previous: bool) {
        swap(&mut self.content, new);
        if keeps_previous {
            swap(&mut *self.previous, &mut new.value);
            self.is_released = false;
        }
        self.change = Some(change.after(self.change));
    }
}
