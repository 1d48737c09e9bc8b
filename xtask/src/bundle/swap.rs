//! Puts new bundles into the target folder.

use std::fs::{self, File};
use std::path::Path;

use anyhow::{Context, Result};

use super::Bundle;
use crate::staging::Staging;

/// Puts every bundle into `folder`, or leaves `folder` as it was.
pub fn replace_all(bundles: &[Bundle], folder: &Path, target: &Path) -> Result<()> {
    let cannot_write = || format!("cannot write to {}", folder.display());
    fs::create_dir_all(folder).with_context(cannot_write)?;
    // Outside the folder that hosts scan, but on its file system, even if it is a link.
    let real = fs::canonicalize(folder).with_context(cannot_write)?;
    let mut staging = Staging::new(real.parent().unwrap_or(&real))?;
    for bundle in bundles {
        bundle.write(&staging.replace(bundle.folder_name()))?;
    }

    let lock = File::create(target.join(".lv2-lock")).with_context(cannot_write)?;
    // Runs take turns where the file system has locks. Like cargo, go on where it has none.
    let _ = lock.lock();
    staging.commit(folder)
}
