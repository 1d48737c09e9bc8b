//! Replaces bundles whole or not at all.
//!
//! Files are never rewritten in place, so a running host keeps the binary that it has loaded.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, Result};

use crate::scratch::Scratch;

const PREFIX: &str = ".lv2-staging";
/// The extension that is added to the name of a bundle that has been moved out of the way.
const OLD: &str = "old";

/// Changes to a folder of bundles, none of which is made until all are ready.
pub struct Staging {
    scratch: Scratch,
    /// Each bundle's name, and whether a new one takes its place.
    changes: Vec<(OsString, bool)>,
}

impl Staging {
    /// Works in a hidden folder under `near`, which is on the bundles' file system.
    pub fn new(near: &Path) -> Result<Self> {
        let scratch = Scratch::new(near, PREFIX)
            .with_context(|| format!("cannot write to {}", near.display()))?;
        Ok(Self {
            scratch,
            changes: Vec::new(),
        })
    }

    /// Removes what interrupted runs have left under `near`, for bundles that can be built again.
    pub fn discard_interrupted(near: &Path) {
        Scratch::remove_abandoned(near, PREFIX, |_| Ok(()));
    }

    /// Removes what interrupted runs have left in a folder of bundles. A bundle that was moved away,
    /// and not yet replaced, is put back: it may hold the only copy of a user's files.
    pub fn recover(folder: &Path) {
        Scratch::remove_abandoned(folder, PREFIX, |scratch| {
            for entry in fs::read_dir(scratch)? {
                let old = entry?.path();
                let staged = old.with_extension("");
                if old.extension() == Some(OLD.as_ref()) && staged.exists() {
                    let place = folder.join(old.file_stem().unwrap_or_default());
                    if place.symlink_metadata().is_ok() {
                        return Err(io::ErrorKind::AlreadyExists.into());
                    }
                    fs::rename(old, place)?;
                }
            }
            Ok(())
        });
    }

    /// Where to write the new bundle of this name.
    pub fn replace(&mut self, name: impl AsRef<OsStr>) -> PathBuf {
        self.changes.push((name.as_ref().into(), true));
        self.scratch.path().join(name.as_ref())
    }

    pub fn remove(&mut self, name: impl AsRef<OsStr>) {
        self.changes.push((name.as_ref().into(), false));
    }

    /// Makes every change to `folder`, or leaves it as it was.
    pub fn commit(self, folder: &Path) -> Result<()> {
        let mut moves = Vec::new();
        for (name, is_replaced) in &self.changes {
            let (staged, place) = (self.scratch.path().join(name), folder.join(name));
            if place.symlink_metadata().is_ok() {
                moves.push((place.clone(), staged.with_added_extension(OLD)));
            }
            if *is_replaced {
                moves.push((staged, place));
            }
        }
        match rename_all(&moves) {
            Ok(()) => Ok(()),
            Err(Failure::Undone(error)) => Err(error),
            Err(Failure::Stuck(error)) => {
                let kept = self.scratch.keep();
                Err(error.context(format!("the previous bundles are in {}", kept.display())))
            }
        }
    }
}

enum Failure {
    /// Everything is back where it was.
    Undone(anyhow::Error),
    /// Something could not be moved back.
    Stuck(anyhow::Error),
}

fn rename_all(moves: &[(PathBuf, PathBuf)]) -> Result<(), Failure> {
    for (done, (from, to)) in moves.iter().enumerate() {
        if let Err(cause) = fs::rename(from, to) {
            let error = anyhow::anyhow!(
                "cannot move {} to {}: {cause}\n\
                 help: close any host that has the plugin loaded, and check the folder's permissions",
                from.display(),
                to.display(),
            );
            let mut undo = moves[..done].iter().rev();
            return Err(match undo.try_for_each(|(from, to)| fs::rename(to, from)) {
                Ok(()) => Failure::Undone(error),
                Err(_) => Failure::Stuck(error),
            });
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bundle_that_was_moved_away_and_not_replaced_comes_back() {
        let folder = tempfile::tempdir().unwrap();
        let scratch = folder.path().join(".lv2-stagingAbc123");
        for name in ["half.lv2", "half.lv2.old", "removed.lv2.old", "new.lv2"] {
            fs::create_dir_all(scratch.join(name)).unwrap();
            fs::write(scratch.join(name).join("file"), name).unwrap();
        }
        fs::write(scratch.join("manifest.ttl"), crate::scratch::NOTICE).unwrap();

        Staging::recover(folder.path());

        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
        let file = fs::read_to_string(folder.path().join("half.lv2/file"));
        assert_eq!(file.unwrap(), "half.lv2.old");
    }

    #[test]
    fn a_failed_move_undoes_those_before_it() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name| folder.path().join(name);
        fs::write(path("bundle"), "good").unwrap();
        fs::write(path("staged"), "new").unwrap();

        let result = rename_all(&[
            (path("bundle"), path("old")),
            (path("staged"), path("bundle")),
            (path("missing"), path("other")),
        ]);

        assert!(matches!(result, Err(Failure::Undone(_))));
        assert_eq!(fs::read_to_string(path("bundle")).unwrap(), "good");
    }
}
