//! Decides which packages a command is about, and which features each of them gets.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use cargo_metadata::{DependencyKind, Metadata, Package, Target};

/// The flags that choose packages.
#[derive(Clone, clap::Args)]
pub struct Selection {
    /// The packages [default: the crate you are in, or else every plugin of the workspace]
    #[arg(value_name = "PACKAGE")]
    names: Vec<String>,
    /// A package, as cargo spells it
    #[arg(short, long = "package", value_name = "PACKAGE")]
    packages: Vec<String>,
    /// Every plugin of the workspace
    #[arg(long, conflicts_with_all = ["names", "packages"])]
    workspace: bool,
}

impl Selection {
    /// Takes out the names that are paths of bundles, and says whether anything is left to build.
    pub fn take_bundles(&mut self) -> (Vec<PathBuf>, bool) {
        // No package's name looks like this, though its full id is a URL.
        let is_path = |name: &mut String| {
            (name.ends_with(".lv2") || name.contains(std::path::is_separator))
                && !name.contains("://")
        };
        let paths: Vec<_> = self
            .names
            .extract_if(.., is_path)
            .map(PathBuf::from)
            .collect();
        let has_packages = self.workspace || !self.names.is_empty() || !self.packages.is_empty();
        let must_build = has_packages || paths.is_empty();
        (paths, must_build)
    }

    /// The chosen packages, each once and each a cdylib. `here` is the nearest Cargo.toml.
    pub fn resolve<'a>(&self, metadata: &'a Metadata, here: &Path) -> Result<Vec<&'a Package>> {
        let names = self.names.iter().chain(&self.packages);
        let mut chosen = names
            .map(|name| find(metadata, name))
            .collect::<Result<Vec<_>>>()?;
        if chosen.is_empty() {
            chosen = by_default(metadata, (!self.workspace).then_some(here))?;
        }
        chosen.sort_by_key(|package| &package.name);
        chosen.dedup_by_key(|package| &package.id);
        for package in &chosen {
            ensure!(
                is_cdylib(package),
                "`{}` is not a cdylib, so no host could load it\n\
                 help: keep the plugin in src/lib.rs, and add this to {}:\n\n\
                 [lib]\ncrate-type = [\"cdylib\"]",
                package.name,
                package.manifest_path,
            );
        }
        Ok(chosen)
    }
}

fn is_cdylib(package: &Package) -> bool {
    package.targets.iter().any(Target::is_cdylib)
}

fn uses_sdk(package: &Package) -> bool {
    let mut dependencies = package.dependencies.iter();
    dependencies.any(|it| it.name == "lv2-sdk" && it.kind == DependencyKind::Normal)
}

fn plugins(metadata: &Metadata) -> Vec<&Package> {
    let mut members = metadata.workspace_packages();
    members.retain(|package| is_cdylib(package) && uses_sdk(package));
    members
}

fn find<'a>(metadata: &'a Metadata, name: &str) -> Result<&'a Package> {
    let mut members = metadata.workspace_packages().into_iter();
    if let Some(package) = members.find(|it| {
        it.name == name || format!("{}@{}", it.name, it.version) == name || it.id.repr == name
    }) {
        return Ok(package);
    }
    let plugins = plugins(metadata);
    let names: Vec<_> = plugins.iter().map(|it| it.name.as_str()).collect();
    let help = if names.is_empty() {
        "run this in the plugin's workspace, or name that with `--manifest-path`".into()
    } else {
        format!("its plugins are {}", names.join(", "))
    };
    let root = &metadata.workspace_root;
    bail!("the workspace at {root} has no package `{name}`\nhelp: {help}")
}

fn by_default<'a>(metadata: &'a Metadata, here: Option<&Path>) -> Result<Vec<&'a Package>> {
    let plugins = plugins(metadata);
    let mut members = metadata.workspace_packages().into_iter();
    if let Some(current) = members.find(|it| Some(it.manifest_path.as_std_path()) == here) {
        // A would-be plugin is chosen too, so that its author learns what it lacks.
        let is_root = current.manifest_path.parent() == Some(&metadata.workspace_root);
        if is_cdylib(current) || plugins.is_empty() || (uses_sdk(current) && !is_root) {
            return Ok(vec![current]);
        }
    }
    ensure!(
        !plugins.is_empty(),
        "the workspace at {} has no plugin\n\
         help: a plugin is a member that depends on lv2-sdk and has `crate-type = [\"cdylib\"]` \
         under `[lib]`",
        metadata.workspace_root,
    );
    Ok(plugins)
}

/// Gives each package the features that it knows, as `cargo build` does for several packages.
pub fn share_features<'a>(
    features: impl Iterator<Item = &'a str>,
    packages: &[&Package],
) -> Result<Vec<Vec<&'a str>>> {
    let mut shares = vec![Vec::new(); packages.len()];
    for feature in features {
        ensure!(
            packages.iter().any(|package| knows(package, feature)),
            "no chosen package has the feature `{feature}`\n\
             help: check its spelling against `[features]` in the plugin's Cargo.toml"
        );
        for (share, package) in shares.iter_mut().zip(packages) {
            share.extend(knows(package, feature).then_some(feature));
        }
    }
    Ok(shares)
}

fn knows(package: &Package, feature: &str) -> bool {
    let Some((owner, _)) = feature.split_once('/') else {
        return feature == "default" || package.features.contains_key(feature);
    };
    let owner = owner.trim_end_matches('?');
    let mut dependencies = package.dependencies.iter();
    package.name == owner || dependencies.any(|it| it.rename.as_ref().unwrap_or(&it.name) == owner)
}
