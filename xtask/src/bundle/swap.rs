//! Puts new bundles into the target folder.

use std::fs::{self, File};
use std::path::Path;

use anyhow::{Context, Result};

use super::Bundle;
use crate::staging::Staging;

/// Puts every bundle into `folder`, or leaves `folder` as it was.
///
/// With `is_private`, nobody edits the bundles there, so their files can be used again.
pub fn replace_all(
    bundles: &[Bundle],
    folder: &Path,
    target: &Path,
    is_private: bool,
) -> Result<()> {
    let cannot_write = || format!("cannot write to {}", folder.display());
    fs::create_dir_all(folder).with_context(cannot_write)?;
    let lock = File::create(target.join(".lv2-lock")).with_context(cannot_write)?;
    // The lock makes concurrent runs take turns. Like cargo, carry on if the file system has no locks.
    let _ = lock.lock();

    // Staging is outside the folder that hosts scan, but on its file system even if it is a link.
    let real = fs::canonicalize(folder).with_context(cannot_write)?;
    let near = real.parent().unwrap_or(&real);
    Staging::discard_interrupted(near);
    let mut staging = Staging::new(near)?;
    for bundle in bundles {
        let earlier = is_private.then(|| folder.join(bundle.folder_name()));
        bundle.write(&staging.replace(bundle.folder_name()), earlier.as_deref())?;
    }
    staging.commit(folder)
}
