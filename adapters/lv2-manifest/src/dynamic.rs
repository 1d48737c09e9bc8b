//! The bundle of a library that lists its plugins at run time.

use crate::graph::{Node, Object};
use crate::turtle::Document;
use crate::{Error, PluginDescription};

/// The key among the package's facts that `export_dynamic!` adds.
pub const IS_DYNAMIC: &str = "dynamic";

/// What a field says of a plugin that cannot start but as a variant.
pub const HAS_VARIANT: &str = "urn:lv2-sdk:dynmanifest#hasVariant";

/// Whether the library is dynamic. If not, none of its plugins may need it to be.
pub(crate) fn check(plugins: &mut [PluginDescription], package: &Node) -> Result<bool, Error> {
    let is_dynamic = package.has(IS_DYNAMIC);
    for plugin in plugins {
        if !plugin.statements.take(HAS_VARIANT).is_empty() && !is_dynamic {
            return Err(Error::NotDynamic(plugin.uri.clone()));
        }
    }
    Ok(is_dynamic)
}

/// The text of `manifest.ttl`. The generator takes the first struct's URI, which no plugin has.
pub(crate) fn manifest(plugins: &[PluginDescription], binary: &str) -> String {
    let (mut document, mut generator) = (Document::default(), Node::default());
    generator.add("rdf:type", Object::term("dman:DynManifest"));
    generator.add("lv2:binary", Object::File(binary.into()));
    if let Some(first) = plugins.first() {
        document.describe(&first.uri, &generator);
    }
    document.finish()
}
