//! The builds of `run --watch`, which must be quick to make and still play in real time.

use std::fs;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use cargo_metadata::DependencyKind;

use super::{Built, Options};

/// The folder of its bundles, so that they never replace a release build.
const BUNDLES_WATCHED: &str = "lv2-watch";

/// The dev profile that `new` writes, as keys and their values in TOML.
pub const PLAYABLE_PROFILE: [(&str, &str); 2] =
    [("opt-level", "2"), ("debug", "\"line-tables-only\"")];

/// Packages that are built again and again.
pub struct Watched {
    options: Options,
    /// The folders of the packages, and of the crates that they depend on by path.
    pub folders: Vec<PathBuf>,
    /// The workspace's Cargo.toml.
    pub root_manifest: PathBuf,
}

impl Watched {
    pub fn new(mut options: Options) -> Result<Self> {
        let (selection, cargo) = (&mut options.source.selection, &mut options.source.cargo);
        ensure!(
            selection.take_bundles().0.is_empty(),
            "`--watch` needs the plugin's source, and not its bundle\n\
             help: run this in the plugin's crate, or name its package"
        );
        let metadata = cargo.metadata()?;
        let mut folders = Vec::new();
        for package in selection.resolve(&metadata, &cargo.current_manifest()?)? {
            let linked = package
                .dependencies
                .iter()
                .filter(|it| it.kind != DependencyKind::Development);
            folders.push(package.manifest_path.with_file_name("").into());
            folders.extend(linked.filter_map(|it| Some(it.path.clone()?.into())));
        }

        let root_manifest: PathBuf = metadata.workspace_root.join("Cargo.toml").into();
        let root: toml::Table = toml::from_str(&fs::read_to_string(&root_manifest)?)?;
        let dev = root.get("profile").and_then(|it| it.get("dev"));
        match dev.and_then(|it| it.get("opt-level")) {
            Some(_) => cargo.default_to_profile("dev", &[]),
            // A profile of its own leaves the author's dev build as it is.
            None => cargo.default_to_profile("lv2-dev", &PLAYABLE_PROFILE),
        }
        Ok(Self {
            options,
            folders,
            root_manifest,
        })
    }

    pub fn build(&self) -> Result<Vec<Built>> {
        super::build(&self.options.source, !self.options.no_ui, BUNDLES_WATCHED)
    }
}
