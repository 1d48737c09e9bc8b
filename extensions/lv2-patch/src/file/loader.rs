//! The two places where a file is loaded: on the worker, and in `restore`.

use std::marker::PhantomData;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use lv2_core::__private::lock;
use lv2_core::{Error, Host};
use lv2_state::{Retrieve, Store, Stored};
use lv2_worker::Work;

use super::Load;
use super::content::Content;
use super::settings::Settings;
use crate::property::Key;

/// What the threads that deal with one file share.
pub(super) struct Shared {
    /// Whether another file has been chosen since the job was queued, so that it need not start.
    pub(super) is_superseded: AtomicBool,
    /// The settings of the last job, which `restore` loads with. The audio thread never locks them.
    pub(super) settings: Mutex<Settings>,
}

/// The buffers of a job. They come back with the reply, to carry the next job.
pub struct Job {
    pub(super) path: PathBuf,
    pub(super) settings: Settings,
}

/// The worker that loads one field's files.
pub struct Loader<T> {
    pub(super) shared: Arc<Shared>,
    /// Whether an error names its file, because the field's path may go back to the last good one.
    pub(super) names_file: bool,
    pub(super) content: PhantomData<fn() -> T>,
}

impl<T: Load> Work for Loader<T> {
    type Job = Job;
    /// There is no content if the job was skipped.
    type Reply = (Job, Option<Content<T>>);

    fn work(&mut self, job: Job, host: &Host) -> Option<Self::Reply> {
        if self.shared.is_superseded.load(Relaxed) {
            return Some((job, None));
        }
        lock(&self.shared.settings).copy_from(&job.settings);
        let mut content = Content::load(&job.path, &job.settings, host);
        if let (true, Some(error)) = (self.names_file, &mut content.error) {
            let name = job.path.file_name().unwrap_or(job.path.as_os_str());
            *error = Error::new(format_args!("{}: {error}", name.display()));
        }
        Some((job, Some(content)))
    }
}

/// Saves and restores a file's path. `restore` itself loads the file, so that it arrives in the same
/// cycle as every other value, and an export that starts at once does not miss it.
pub struct FileKey<T> {
    pub(super) path: Key<PathBuf>,
    pub(super) shared: Arc<Shared>,
    pub(super) content: PhantomData<fn() -> T>,
}

/// What `restore` hands to the audio thread.
pub struct Restored<T> {
    pub(super) paths: [PathBuf; 2],
    pub(super) content: Content<T>,
    /// The settings that the content was loaded with.
    pub(super) settings: Settings,
}

impl<T: Load> Stored for FileKey<T> {
    type Snapshot = PathBuf;
    type Restored = Restored<T>;

    fn blank(&self) -> PathBuf {
        self.path.blank()
    }

    fn save(&self, path: &PathBuf, store: &Store) -> Result<(), Error> {
        self.path.save(path, store)
    }

    fn restore(&self, retrieve: &Retrieve) -> (PathBuf, Restored<T>) {
        let (path, paths) = self.path.restore(retrieve);
        let settings = lock(&self.shared.settings).clone();
        let content = match retrieve.__is_left() {
            true => Content::default(),
            false => Content::load(&path, &settings, retrieve.host()),
        };
        let restored = Restored {
            paths,
            content,
            settings,
        };
        (path, restored)
    }
}
