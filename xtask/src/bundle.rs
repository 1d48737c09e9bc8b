//! The `bundle` command: builds every chosen package, then replaces their bundles together.

mod built;
mod contents;
mod swap;
mod tuned;
mod uris;
mod watched;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use cargo_metadata::Package;

pub use self::built::{Built, folders, folders_without_ui};
use self::contents::Bundle;
pub use self::tuned::is_tuned_library;
use self::tuned::{Tuned, Tuning};
pub use self::watched::{PLAYABLE_PROFILE, Watched};
use crate::binary::Binary;
use crate::cargo::{Cargo, Variant};
use crate::workspace::{self, Selection};
use crate::{report, ui};

/// The folder of the bundles, inside cargo's target folder.
const BUNDLES: &str = "lv2";
/// The folder for commands that need no UI, so that they never replace a bundle which has one.
const BUNDLES_WITHOUT_UI: &str = "lv2-no-ui";

/// Which plugins a command is about, and how cargo is to build them.
#[derive(Clone, clap::Args)]
pub struct Source {
    /// Add a second library for x86-64-v3 processors (AVX2), which is used where it can run
    #[arg(long)]
    pub tuned: bool,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    cargo: Cargo,
}

#[derive(clap::Args)]
#[group(id = "build")]
pub struct Options {
    /// Leave the UIs out, and compile none of their code
    #[arg(long)]
    pub no_ui: bool,
    #[command(flatten)]
    pub source: Source,
}

pub fn run(options: &Options) -> Result<Vec<Built>> {
    build(&options.source, !options.no_ui, BUNDLES)
}

fn build(source: &Source, with_ui: bool, parent: &str) -> Result<Vec<Built>> {
    let (selection, cargo) = (&source.selection, &source.cargo);
    let metadata = cargo.metadata()?;
    let packages = selection.resolve(&metadata, &cargo.current_manifest()?)?;
    let features = workspace::share_features(cargo.features(), &packages)?;
    let target = metadata.target_directory.as_std_path();
    let folder = target.join(parent);
    let tuning = match source.tuned {
        true => Tuning::resolve(cargo)?,
        false => None,
    };

    let mut bundles = Vec::new();
    for (package, features) in packages.iter().zip(&features) {
        let features = cargo.chosen_features(package, features);
        // The tuned library comes first, because the other is compiled with its name.
        let tune = |it: &Tuning| it.build(cargo, package, &ui::without_ui(package, &features));
        let tuned = tuning.as_ref().map(tune).transpose()?;
        let tuned_name = tuned.as_ref().map(|it| it.name.as_str());
        let binary = ui::build(cargo, package, &features, tuned_name, with_ui)?;
        let bundle = prepare(package, binary, tuned);
        bundles.push(bundle.with_context(|| format!("cannot bundle `{}`", package.name))?);
    }
    uris::refuse_repeats(&bundles)?;
    swap::replace_all(&bundles, &folder, target, parent == BUNDLES_WITHOUT_UI)?;

    for bundle in &bundles {
        report::status("Bundled", folder.join(bundle.folder_name()).display());
        for plugin in bundle.library().plugins() {
            report::status("", format_args!("{} <{}>", plugin.name(), plugin.uri()));
        }
    }
    if parent == BUNDLES {
        uris::warn_of_earlier_bundles(&bundles, &folder);
    }
    let built = packages.iter().zip(&bundles);
    Ok(built
        .map(|(package, bundle)| Built::new(&metadata, package, bundle, &folder))
        .collect())
}

/// If `folder` was built from this source, builds its library again with symbols and line tables,
/// and returns the path of that build.
pub fn build_with_lines(mut source: Source, folder: &Path) -> Result<Option<PathBuf>> {
    if !source.selection.take_bundles().1 {
        return Ok(None);
    }
    let (selection, cargo) = (&source.selection, &source.cargo);
    let metadata = cargo.metadata()?;
    let packages = selection.resolve(&metadata, &cargo.current_manifest()?)?;
    let features = workspace::share_features(cargo.features(), &packages)?;
    let place = |it: &Package| {
        metadata
            .target_directory
            .join(format!("{BUNDLES_WITHOUT_UI}/{}.lv2", it.name))
    };
    let Some(index) = packages.iter().position(|it| place(it) == folder) else {
        return Ok(None);
    };
    let package = packages[index];
    report::status(
        "Tracing",
        format_args!("{}, in a build with symbols", package.name),
    );
    let features = ui::without_ui(package, &cargo.chosen_features(package, &features[index]));
    let variant = Variant {
        flags: &["-Cdebuginfo=line-tables-only", "-Cstrip=none"],
        is_kept_apart: ui::is_in(package),
        ..Variant::default()
    };
    Ok(Some(cargo.build_cdylib(package, &features, &variant)?.path))
}

fn prepare(package: &Package, binary: Binary, tuned: Option<Tuned>) -> Result<Bundle> {
    binary.refuse_undefined_symbols()?;
    if binary.library.aborts_on_panic() {
        report::warning(format_args!(
            "`{}` is built with `panic = \"abort\"`, so a panic in it will kill the host\n\
             help: remove that setting from the profile; a panic then only silences the plugin",
            package.name,
        ));
    }
    let tuned = tuned.map_or(Ok(None), |it| it.paired_with(&binary))?;
    let root = package.manifest_path.with_file_name("");
    Bundle::plan(&package.name, root.as_std_path(), binary, tuned)
}
