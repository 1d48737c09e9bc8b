//! Reads a folder on a thread of its own. A slow disk or network must not hold up the window's thread,
//! which on Windows and macOS is the host's UI thread.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::{fs, io, thread};

pub(super) struct Item {
    pub(super) name: String,
    pub(super) path: PathBuf,
    pub(super) is_folder: bool,
}

/// What a folder holds, or `None` if the path is that of a file.
type Contents = io::Result<Option<Vec<Item>>>;

#[derive(Clone)]
pub(super) struct Listing(Arc<(PathBuf, OnceLock<Contents>)>);

impl Listing {
    pub(super) fn start(path: &Path, must_wait: bool) -> Self {
        let listing = Self(Arc::new((path.into(), OnceLock::new())));
        let shared = listing.0.clone();
        // The thread may outlive the editor. That is safe, since a UI's library is never unloaded.
        match thread::Builder::new().spawn(move || drop(shared.1.set(read(&shared.0)))) {
            Ok(thread) if must_wait => drop(thread.join()),
            Ok(_) => {}
            Err(error) => drop(listing.0.1.set(Err(error))),
        }
        listing
    }

    pub(super) fn path(&self) -> &Path {
        &self.0.0
    }

    /// It is `None` until the folder has been read.
    pub(super) fn contents(&self) -> Option<&Contents> {
        self.0.1.get()
    }
}

/// Folders come first, and hidden files are left out.
fn read(path: &Path) -> Contents {
    if path.is_file() {
        return Ok(None);
    }
    let items = fs::read_dir(path)?.flatten().map(|entry| Item {
        name: entry.file_name().to_string_lossy().into(),
        is_folder: entry.path().is_dir(),
        path: entry.path(),
    });
    let mut items = Vec::from_iter(items.filter(|it| !it.name.starts_with('.')));
    items.sort_by_cached_key(|it| (!it.is_folder, it.name.to_lowercase(), it.path.clone()));
    Ok(Some(items))
}
