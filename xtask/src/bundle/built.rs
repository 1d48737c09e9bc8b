//! Bundles on disk, for the commands that go on from there.

use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result};
use cargo_metadata::{Metadata, Package};

use super::{Bundle, Options, SHELF, SHELF_WITHOUT_UI, Source};
use crate::{report, ui};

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
    pub(super) fn new(
        metadata: &Metadata,
        package: &Package,
        bundle: &Bundle,
        shelf: &Path,
    ) -> Self {
        let target_dir = metadata.target_directory.as_std_path();
        // Cargo's configuration can name a target too. Its layout tells: `[target/]profile/file`.
        let above_profile = bundle.origin().ancestors().nth(2);
        let target = above_profile.filter(|it| *it != target_dir);
        Self {
            folder: shelf.join(bundle.folder_name()),
            package: package.clone(),
            workspace_root: metadata.workspace_root.clone().into(),
            target_dir: target_dir.into(),
            target: target.and_then(|it| Some(it.file_name()?.to_str()?.into())),
        }
    }
}

/// The absolute folder of each bundle that is named by its path, and of each package, bundled anew.
pub fn folders(Options { no_ui, source }: Options) -> Result<Vec<PathBuf>> {
    gather(source, |source| super::build(source, !no_ui, SHELF))
}

/// As [`folders`], for a command that has no use for UIs, which take minutes to build.
pub fn folders_without_ui(source: Source) -> Result<Vec<PathBuf>> {
    gather(source, |source| {
        let built = super::build(source, false, SHELF_WITHOUT_UI)?;
        for it in built.iter().filter(|it| ui::is_in(&it.package)) {
            report::status("Skipped", format_args!("the UI of {}", it.package.name));
        }
        Ok(built)
    })
}

fn gather(
    mut source: Source,
    build: impl FnOnce(&Source) -> Result<Vec<Built>>,
) -> Result<Vec<PathBuf>> {
    let (paths, must_build) = source.selection.take_bundles();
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
        folders.extend(build(&source)?.into_iter().map(|it| it.folder));
    }
    Ok(folders)
}
