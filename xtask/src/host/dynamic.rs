//! Plugins that a library lists only when a host scans it.

use std::path::Path;

use anyhow::{Context, Result, anyhow};

use crate::turtle::Bundle;

pub fn is_dynamic(bundle: &Bundle) -> bool {
    bundle.instances("dman:DynManifest").next().is_some()
}

/// Runs the bundle's dynamic manifests, if it has any, and returns the Turtle that they write.
pub fn scan(bundle: &Bundle) -> Result<Vec<String>> {
    let mut texts = Vec::new();
    for manifest in bundle.instances("dman:DynManifest") {
        let binary = manifest.get("lv2:binary").and_then(|it| it.term().file());
        let binary = binary.context("its dynamic manifest has no lv2:binary in the bundle")?;
        let library = super::load(&bundle.folder().join(binary), bundle)?;
        let generate = |subject| {
            let text = library.generate(subject);
            text.map_err(|error| anyhow!("cannot run its dynamic manifest: {error}"))
        };
        let subjects = generate(None)?;
        let listed = Bundle::read_with(bundle.folder(), std::slice::from_ref(&subjects))?;
        texts.push(subjects);
        for plugin in listed.instances("lv2:Plugin") {
            if bundle.nodes().all(|it| it.term() != plugin.term()) {
                texts.push(generate(plugin.as_uri())?);
            }
        }
    }
    Ok(texts)
}

/// The bundle with all its plugins. That runs its library if it is dynamic.
pub fn read(folder: &Path) -> Result<Bundle> {
    complete(Bundle::read(folder)?)
}

/// Like [`read`], but for a bundle whose files have been read.
pub fn complete(bundle: Bundle) -> Result<Bundle> {
    match is_dynamic(&bundle) {
        true => Bundle::read_with(bundle.folder(), &scan(&bundle)?),
        false => Ok(bundle),
    }
}
