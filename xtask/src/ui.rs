//! A crate with the feature `ui` is built twice: without it for the plugin, and with it for the UI.

use std::collections::BTreeSet;

use anyhow::{Context, Result, bail, ensure};
use cargo_metadata::Package;
use lv2_manifest::TurtleFile;

use crate::binary::Binary;
use crate::cargo::{Cargo, Variant};
use crate::fonts;

const FEATURE: &str = "ui";

pub fn is_in(package: &Package) -> bool {
    package.features.contains_key(FEATURE)
}

/// Builds the package's library, and that of its UIs if it has some and they are `wanted`.
///
/// `tuned_library` is the file name of the tuned library that the first is to load, if there is one.
pub fn build(
    cargo: &Cargo,
    package: &Package,
    features: &BTreeSet<&str>,
    tuned_library: Option<&str>,
    wanted: bool,
) -> Result<Binary> {
    let in_context = || format!("cannot bundle `{}`", package.name);
    // Cargo puts the result of both builds at the same path, so each is read at once.
    let build = |features: &BTreeSet<&str>, tuned_library| -> Result<Binary> {
        let variant = Variant {
            tuned_library,
            is_kept_apart: is_in(package),
            ..Variant::default()
        };
        let cdylib = cargo.build_cdylib(package, features, &variant)?;
        let mut binary = Binary::read(&cdylib.path).with_context(in_context)?;
        binary.font_licences = fonts::licences(&binary.bytes, &cdylib.sources)?;
        Ok(binary)
    };
    let mut plugin = build(&without_ui(package, features), tuned_library)?;
    refuse_ui_code(&plugin).with_context(in_context)?;
    if wanted && is_in(package) {
        let ui = build(&(features | &[FEATURE].into()), None)?;
        attach(&mut plugin, ui, &package.name).with_context(in_context)?;
    }
    Ok(plugin)
}

/// The features, with each that leads to `ui` replaced by the others that it turns on.
pub fn without_ui<'a>(package: &'a Package, features: &BTreeSet<&'a str>) -> BTreeSet<&'a str> {
    let members = |feature: &str| package.features.get(feature).into_iter().flatten();
    let mut leading = BTreeSet::from([FEATURE]);
    while let Some(next) = package.features.keys().find(|name| {
        !leading.contains(name.as_str()) && members(name).any(|it| leading.contains(it.as_str()))
    }) {
        leading.insert(next);
    }

    let (mut seen, mut left) = (BTreeSet::new(), Vec::from_iter(features.iter().copied()));
    while let Some(feature) = left.pop() {
        let own = feature.strip_prefix(package.name.as_str());
        let feature = own.and_then(|it| it.strip_prefix('/')).unwrap_or(feature);
        if seen.insert(feature) && feature != FEATURE && leading.contains(feature) {
            left.extend(members(feature).map(String::as_str));
        }
    }
    // Cargo's command line does not accept `dep:` features.
    seen.retain(|feature| !leading.contains(feature) && !feature.starts_with("dep:"));
    seen
}

fn refuse_ui_code(plugin: &Binary) -> Result<()> {
    ensure!(
        plugin.ui_description.is_none(),
        "its UI is compiled into the plugin's own library, which must load where there is no display\n\
         help: put `#[cfg(feature = \"ui\")]` on the UI's module, and add this to Cargo.toml:\n\n\
         [features]\nui = [\"lv2-sdk/egui\"]"
    );
    Ok(())
}

fn attach(plugin: &mut Binary, ui: Binary, package: &str) -> Result<()> {
    let Some(description) = &ui.ui_description else {
        bail!(
            "it has the feature `ui`, and exports no UI\n\
             help: add `default_editor!(YourPlugin);`, `export_editor!` or `export_ui!`, or pass \
             `--no-ui`"
        );
    };
    ensure!(
        turtle(&ui).eq(turtle(plugin)),
        "the feature `ui` changes the plugin, so its UI would control other ports than it has\n\
         help: keep `#[cfg(feature = \"ui\")]` off the plugin's fields and attributes"
    );
    let name = format!("{package}-ui.{}", ui.extension);
    plugin.library.add_uis(description, &name)?;
    plugin.font_licences.extend(ui.font_licences);
    plugin.ui = Some((name, ui.bytes));
    Ok(())
}

/// The library's Turtle, for comparing two builds.
fn turtle(binary: &Binary) -> impl Iterator<Item = TurtleFile> {
    let planned = binary.library.planned_turtle("");
    planned.into_iter().map(|it| it.write())
}
