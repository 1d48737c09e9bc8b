//! Hidden folders for unfinished files. A later run removes those of a run that was interrupted.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::TempDir;

/// The file that is locked while the folder is in use. It has a manifest's name, so that a host which
/// scans the parent folder does not complain.
const LOCK: &str = "manifest.ttl";
/// What that file holds. lilv complains of an empty one too.
pub const NOTICE: &str = "# Unfinished work of `cargo lv2`, whose next run removes this folder.\n";

/// A folder that is deleted when this is dropped.
pub struct Scratch {
    /// This is dropped first, since Windows does not delete a folder with an open file.
    _lock: File,
    folder: TempDir,
}

impl Scratch {
    pub fn new(parent: &Path, prefix: &str) -> io::Result<Self> {
        let folder = TempDir::with_prefix_in(prefix, parent)?;
        // The file is locked before it gets its name, so that no other run sees it unlocked.
        let unnamed = folder.path().join("lock");
        let mut lock = File::create(&unnamed)?;
        lock.write_all(NOTICE.as_bytes())?;
        // Where the file system has no locks, no folder ever counts as abandoned.
        let _ = lock.lock();
        fs::rename(unnamed, folder.path().join(LOCK))?;
        Ok(Self {
            _lock: lock,
            folder,
        })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    /// Leaves the folder for good: no later run removes it.
    pub fn keep(self) -> PathBuf {
        let _ = fs::remove_file(self.path().join(LOCK));
        self.folder.keep()
    }

    /// Removes each folder whose run has ended, unless `rescue` fails to take from it what is needed.
    pub fn remove_abandoned(parent: &Path, prefix: &str, rescue: impl Fn(&Path) -> io::Result<()>) {
        for entry in fs::read_dir(parent).into_iter().flatten().flatten() {
            let is_ours = entry.file_name().to_string_lossy().starts_with(prefix)
                && entry.file_type().is_ok_and(|it| it.is_dir());
            let (folder, lock) = (entry.path(), entry.path().join(LOCK));
            if is_ours
                && lock.is_file()
                && fs::read(&lock).is_ok_and(|it| it == NOTICE.as_bytes())
                && let Ok(lock) = File::options().write(true).open(lock)
                && lock.try_lock().is_ok()
                && rescue(&folder).is_ok()
            {
                drop(lock);
                let _ = remove_lock_last(&folder);
            }
        }
    }
}

/// Removes the folder with its lock file last, so that a later run can finish if this one is interrupted.
fn remove_lock_last(folder: &Path) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            fs::remove_dir_all(entry.path())?;
        } else if entry.file_name() != LOCK {
            fs::remove_file(entry.path())?;
        }
    }
    fs::remove_dir_all(folder)
}

#[test]
fn only_a_folder_whose_run_has_ended_is_removed() -> io::Result<()> {
    let parent = tempfile::tempdir()?;
    let new = |prefix| Scratch::new(parent.path(), prefix);
    let (in_use, kept) = (new(".ours")?, new(".ours")?.keep());
    let [abandoned, others] = [".ours-a", ".others"].map(|it| parent.path().join(it));
    for folder in [&abandoned, &others] {
        fs::create_dir_all(folder.join("half"))?;
        fs::write(folder.join(LOCK), NOTICE)?;
    }

    Scratch::remove_abandoned(parent.path(), ".ours", |_| Err(io::Error::other("")));
    assert!(abandoned.exists());
    Scratch::remove_abandoned(parent.path(), ".ours", |_| Ok(()));
    assert!(!abandoned.exists());
    assert!(in_use.path().exists() && kept.exists() && others.exists());
    Ok(())
}
