//! Replaces bundles whole or not at all.
//!
//! Files are never rewritten in place, so a running host keeps the binary that it has loaded.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::Bundle;

/// Puts every bundle into `folder`, or leaves `folder` as it was.
pub fn replace_all(bundles: &[Bundle], folder: &Path, target: &Path) -> Result<()> {
    let cannot_write = || format!("cannot write to {}", folder.display());
    fs::create_dir_all(folder).with_context(cannot_write)?;
    // Outside the folder that hosts scan, but on its file system, even if it is a link.
    let real = fs::canonicalize(folder).with_context(cannot_write)?;
    let staging = tempfile::Builder::new()
        .prefix(".lv2-staging")
        .tempdir_in(real.parent().unwrap_or(&real))
        .with_context(cannot_write)?;
    for bundle in bundles {
        bundle.write(&staging.path().join(bundle.folder_name()))?;
    }

    let lock = File::create(target.join(".lv2-lock")).with_context(cannot_write)?;
    // Runs take turns where the file system has locks. Like cargo, go on where it has none.
    let _ = lock.lock();

    let mut moves = Vec::new();
    for name in bundles.iter().map(Bundle::folder_name) {
        let (staged, place) = (staging.path().join(&name), folder.join(&name));
        if place.symlink_metadata().is_ok() {
            moves.push((place.clone(), staged.with_extension("old")));
        }
        moves.push((staged, place));
    }
    match rename_all(&moves) {
        Ok(()) => Ok(()),
        Err(Failure::Undone(error)) => Err(error),
        Err(Failure::Stuck(error)) => {
            let kept = staging.keep();
            Err(error.context(format!("the previous bundles are in {}", kept.display())))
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
