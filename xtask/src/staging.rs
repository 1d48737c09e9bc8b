//! Replaces bundles whole or not at all.
//!
//! Files are never rewritten in place, so a running host keeps the binary that it has loaded.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use tempfile::TempDir;

/// Changes to a folder of bundles, none of which is made until all are ready.
pub struct Staging {
    scratch: TempDir,
    /// Each bundle's name, and whether a new one takes its place.
    changes: Vec<(OsString, bool)>,
}

impl Staging {
    /// Works in a hidden folder under `near`, which is on the bundles' file system.
    pub fn new(near: &Path) -> Result<Self> {
        let scratch = TempDir::with_prefix_in(".lv2-staging", near)
            .with_context(|| format!("cannot write to {}", near.display()))?;
        Ok(Self {
            scratch,
            changes: Vec::new(),
        })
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
                moves.push((place.clone(), staged.with_added_extension("old")));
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
