//! Bundles on disk, for the commands that go on from there.

use std::path::{self, PathBuf};

use anyhow::{Context, Result};
use cargo_metadata::{Metadata, Package};

use super::{Bundle, Options};

/// A bundle that has just been written.
pub struct Built {
    /// The `.lv2` folder.
    pub folder: PathBuf,
    pub package: Package,
    pub workspace_root: PathBuf,
    pub target_dir: PathBuf,
    /// `None` if cargo built for this machine unasked.
    pub target: Option<String>,
}

impl Built {
    pub(super) fn new(metadata: &Metadata, package: &Package, bundle: &Bundle) -> Self {
        let target_dir = metadata.target_directory.as_std_path();
        // Cargo's configuration can name a target too. Its layout tells: `[target/]profile/file`.
        let above_profile = bundle.origin().ancestors().nth(2);
        let target = above_profile.filter(|it| *it != target_dir);
        Self {
            folder: target_dir.join("lv2").join(bundle.folder_name()),
            package: package.clone(),
            workspace_root: metadata.workspace_root.clone().into(),
            target_dir: target_dir.into(),
            target: target.and_then(|it| Some(it.file_name()?.to_str()?.into())),
        }
    }
}

/// The absolute folder of each bundle that is named by its path, and of each package, bundled anew.
pub fn folders(mut options: Options) -> Result<Vec<PathBuf>> {
    let (paths, must_build) = options.selection.take_bundles();
    let mut folders = Vec::new();
    for path in paths {
        let cannot_open = || format!("cannot open {}", path.display());
        let real = path.canonicalize().with_context(cannot_open)?;
        folders.push(match path.extension() {
            // A link keeps its own name.
            Some(extension) if extension == "lv2" => path::absolute(&path)?.components().collect(),
            _ => real,
        });
    }
    if must_build {
        folders.extend(super::run(&options)?.into_iter().map(|it| it.folder));
    }
    Ok(folders)
}
