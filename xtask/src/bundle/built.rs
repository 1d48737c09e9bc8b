//! Finds or builds the bundles that a command such as `check` or `install` works on.

use std::fs;
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result};
use cargo_metadata::{Metadata, Package};

use super::{BUNDLES, BUNDLES_WITHOUT_UI, Bundle, Options, Source};
use crate::{report, ui};

/// A bundle that has just been written.
pub struct Built {
    /// The `.lv2` folder.
    pub folder: PathBuf,
    pub package: Package,
    pub workspace_root: PathBuf,
    pub target_dir: PathBuf,
    /// The target triple, or `None` if none was named and cargo built for this machine.
    pub target: Option<String>,
    assets: Vec<PathBuf>,
    /// The file in which cargo lists the sources of the last build, in the syntax of a Makefile.
    dep_info: PathBuf,
}

impl Built {
    pub(super) fn new(
        metadata: &Metadata,
        package: &Package,
        bundle: &Bundle,
        parent: &Path,
    ) -> Self {
        let target_dir = metadata.target_directory.as_std_path();
        // Cargo's configuration can name a target too, so it is read from the library's path,
        // which is `[triple/]profile/file`.
        let above_profile = bundle.origin().ancestors().nth(2);
        let target = above_profile.filter(|it| *it != target_dir);
        Self {
            folder: parent.join(bundle.folder_name()),
            package: package.clone(),
            workspace_root: metadata.workspace_root.clone().into(),
            target_dir: target_dir.into(),
            target: target.and_then(|it| Some(it.file_name()?.to_str()?.into())),
            assets: bundle.assets().cloned().collect(),
            dep_info: bundle.origin().with_extension("d"),
        }
    }

    /// The local files that the bundle was made from: its assets, and all that the compiler read,
    /// but for what the build itself generates.
    pub fn inputs(&self) -> Vec<PathBuf> {
        let rule = fs::read_to_string(&self.dep_info).unwrap_or_default();
        let sources = rule
            .lines()
            .next()
            .and_then(|it| it.split_once(": "))
            .unwrap_or_default()
            .1;
        // A backslash escapes a space in a path.
        let sources = sources.replace("\\ ", "\0");
        let sources = sources
            .split_whitespace()
            .map(|it| PathBuf::from(it.replace('\0', " ")));
        let is_generated = |it: &PathBuf| it.ancestors().any(|it| it.join("CACHEDIR.TAG").exists());
        sources
            .filter(|it| !is_generated(it))
            .chain(self.assets.clone())
            .collect()
    }
}

/// The absolute folder of each bundle that is named by its path, and of each package, bundled anew.
pub fn folders(Options { no_ui, source }: Options) -> Result<Vec<PathBuf>> {
    gather(source, |source| super::build(source, !no_ui, BUNDLES))
}

/// Like [`folders`], but for a command that has no use for UIs, which take minutes to build.
pub fn folders_without_ui(source: Source) -> Result<Vec<PathBuf>> {
    gather(source, |source| {
        let built = super::build(source, false, BUNDLES_WITHOUT_UI)?;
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
            // A symbolic link is not resolved, so that the bundle keeps the link's name.
            Some(extension) if extension == "lv2" => path::absolute(&path)?.components().collect(),
            _ => real,
        });
    }
    if must_build {
        folders.extend(build(&source)?.into_iter().map(|it| it.folder));
    }
    Ok(folders)
}
