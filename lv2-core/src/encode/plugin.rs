//! Encodes the statements about a plugin as a whole, such as its name, classes and features.

use super::{Encoder, tag};
use crate::Value;
use crate::description::{Declaration, Declared, PortProperty};
use crate::layout::Layout;
use crate::terms::{dcterms, doap, lv2, pg, pprops, rdf, rdfs, sdk, state};
use crate::text::each;

impl Encoder<'_> {
    pub(super) const fn plugin(&mut self, layout: &Layout) {
        let keys = layout.keys;
        self.open(tag::RESOURCE, sdk!("plugin"));
        self.string(keys.uri);
        self.uri(rdf!("type"), lv2!("Plugin"));
        each!(class in keys.classes => self.uri(rdf!("type"), class.uri()));
        self.value(doap!("name"), Value::Text(keys.name));
        each!((language, name) in keys.translations => {
            self.value(doap!("name"), Value::Translated(language, name));
        });
        self.optional_text(lv2!("symbol"), keys.symbol);
        self.optional_text(lv2!("shortName"), keys.short_name);
        self.text(rdfs!("comment"), keys.comment);
        if let Some((minor, micro)) = keys.version {
            self.optional_integer(lv2!("minorVersion"), Some(minor));
            self.optional_integer(lv2!("microVersion"), Some(micro));
        }
        self.optional_uri(sdk!("project"), keys.project);
        self.optional_uri(lv2!("prototype"), keys.prototype);
        self.uris(dcterms!("replaces"), keys.replaces);
        each!(asset in keys.assets => self.value(sdk!("asset"), Value::File(asset)));
        self.features(layout);
        self.statements(keys.statements);
        self.link(pg!("mainInput"), layout, layout.main[0]);
        self.link(pg!("mainOutput"), layout, layout.main[1]);
        self.fields(layout);
        self.presets(layout);
        self.close();
    }

    const fn features(&mut self, layout: &Layout) {
        const REQUIRED: &str = lv2!("requiredFeature");
        const OPTIONAL: &str = lv2!("optionalFeature");
        let keys = layout.keys;
        each!((is_on, predicate, feature) in [
            (keys.hard_rt_capable, OPTIONAL, lv2!("hardRTCapable")),
            (keys.live, OPTIONAL, lv2!("isLive")),
            (keys.in_place_broken, REQUIRED, lv2!("inPlaceBroken")),
        ] => if *is_on {
            self.uri(predicate, feature);
        });
        self.uris(REQUIRED, keys.required_features);
        self.uris(OPTIONAL, keys.optional_features);

        let (mut has_strict_bounds, mut has_default_state) = (false, false);
        each!(node in layout.nodes => {
            has_strict_bounds |= !node.is_resource() && node.attributes.has(PortProperty::HasStrictBounds);
            has_default_state |= node.is_resource() && node.attributes.storage.stored_default.is_some();
            // All elements of an array have the same declarations, so only those of the first are
            // written.
            if node.number <= 1 {
                self.declarations(node.description.declarations);
            }
        });
        if let Some(extension) = keys.extension {
            self.declarations(extension.declarations);
        }
        if has_strict_bounds {
            self.uri(OPTIONAL, pprops!("supportsStrictBounds"));
        }
        if has_default_state {
            self.uri(OPTIONAL, state!("loadDefaultState"));
        }
    }

    const fn declarations(&mut self, declarations: &[Declaration]) {
        each!(declaration in declarations => match declaration.0 {
            Declared::Statement(statement) => self.value(statement.predicate, statement.value),
            Declared::Interface(uri, _) => self.uri(lv2!("extensionData"), uri),
            Declared::All(inner) => self.declarations(inner),
            Declared::SharedPort { .. } | Declared::EndRun | Declared::Setters => {}
        });
    }

    /// Writes a statement whose value is the URI of the group or resource at `node`. If `node` is
    /// `None`, nothing is written.
    pub(super) const fn link(&mut self, predicate: &str, layout: &Layout, node: Option<usize>) {
        if let Some(node) = node {
            self.open(tag::URI, predicate);
            layout.write_uri(node, &mut self.0);
            self.end_string();
        }
    }
}
