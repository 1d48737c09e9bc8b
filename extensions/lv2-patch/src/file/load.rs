//! Loading a file, on the worker or in `restore`.

use std::marker::PhantomData;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use lv2_core::__private::with_stack_for;
use lv2_core::{Error, Host};
use lv2_state::{Retrieve, Store, Stored};
use lv2_worker::Work;

use crate::property::Key;

/// What a [`File`](crate::File) holds.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be loaded from a file",
    note = "implement `Load` for it, or use `Property<PathBuf>` for a path alone"
)]
pub trait Load: Sized + Send + 'static {
    /// Reads the file. This is never on the audio thread. An error or a panic is logged with the path.
    fn load(path: &Path, host: &Host) -> Result<Self, Error>;
}

/// The result of loading, unless there is no file. It is boxed so that it moves without a copy.
pub(super) type Content<T> = Option<Result<Box<T>, Error>>;

fn load<T: Load>(path: &Path, host: &Host) -> Content<T> {
    if path.as_os_str().is_empty() {
        return None;
    }
    // Decoders may panic on a broken file, which is no reason to lose the path.
    let load = || {
        let loaded = catch_unwind(AssertUnwindSafe(|| T::load(path, host)));
        Ok(Box::new(loaded.map_err(|_| "its loader panicked")??))
    };
    let loaded = with_stack_for(size_of::<T>(), load);
    if let Err(error) = &loaded {
        let path = path.display();
        host.log()
            .error(format_args!("cannot load {path}: {error}"));
    }
    Some(loaded)
}

/// The worker. The path's buffer comes back with the reply, to carry the next job.
pub struct Loader<T>(pub(super) PhantomData<fn() -> T>);

impl<T: Load> Work for Loader<T> {
    type Job = PathBuf;
    type Reply = (PathBuf, Content<T>);

    fn work(&mut self, path: PathBuf, host: &Host) -> Option<Self::Reply> {
        let content = load(&path, host);
        Some((path, content))
    }
}

/// A path in the state. `restore` itself loads the file, so it arrives in the same cycle as every
/// other value, and an export that starts at once does not miss it.
pub struct FileKey<T>(pub(super) Key<PathBuf>, pub(super) PhantomData<fn() -> T>);

impl<T: Load> Stored for FileKey<T> {
    type Snapshot = PathBuf;
    type Restored = ([PathBuf; 2], Content<T>);

    fn blank(&self) -> PathBuf {
        self.0.blank()
    }

    fn save(&self, path: &PathBuf, store: &Store) -> Result<(), Error> {
        self.0.save(path, store)
    }

    fn restore(&self, retrieve: &Retrieve) -> (PathBuf, Self::Restored) {
        let (path, copies) = self.0.restore(retrieve);
        let content = (!retrieve.__is_left()).then(|| load(&path, retrieve.host()));
        let content = content.flatten();
        (path, (copies, content))
    }
}
