//! Checks a library that lists its plugins at run time, and writes its `manifest.ttl`.

use crate::graph::{Node, Object};
use crate::turtle::Document;
use crate::{Error, PluginDescription};

/// The key that `export_dynamic!` adds to the package's metadata, to mark a library that lists its
/// plugins at run time.
pub const IS_DYNAMIC: &str = "dynamic";

/// The predicate with which a `Variant` field marks its plugin. Such a plugin can only be
/// instantiated as a variant, so it must be exported with `export_dynamic!`.
pub const HAS_VARIANT: &str = "urn:lv2-sdk:dynmanifest#hasVariant";

/// Returns whether the library lists its plugins at run time, and removes the [`HAS_VARIANT`]
/// statements. It fails if a plugin has a `Variant` field in a library that does not.
pub(crate) fn check(plugins: &mut [PluginDescription], package: &Node) -> Result<bool, Error> {
    let is_dynamic = package.has(IS_DYNAMIC);
    for plugin in plugins {
        if !plugin.statements.take(HAS_VARIANT).is_empty() && !is_dynamic {
            return Err(Error::NotDynamic(plugin.uri.clone()));
        }
    }
    Ok(is_dynamic)
}

/// Returns the text of `manifest.ttl`, which declares `binary` as a dynamic manifest generator.
///
/// The generator needs a URI. It takes that of the first plugin struct, which is free because every
/// variant has a longer one.
pub(crate) fn manifest(plugins: &[PluginDescription], binary: &str) -> String {
    let (mut document, mut generator) = (Document::default(), Node::default());
    generator.add("rdf:type", Object::term("dman:DynManifest"));
    generator.add("lv2:binary", Object::File(binary.into()));
    if let Some(first) = plugins.first() {
        document.describe(&first.uri, &generator);
    }
    document.finish()
}
