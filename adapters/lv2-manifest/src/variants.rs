//! Generates the Turtle for a dynamic manifest. Each variant gets the description of its plugin
//! struct, under its own URI and name.

use std::collections::HashMap;

use crate::graph::{Node, Object};
use crate::turtle::Document;
use crate::{Library, PluginDescription};

/// The parts of a variant's description that differ from those of its plugin struct.
#[derive(Debug)]
pub struct VariantNames {
    /// The URI of the plugin struct that this is a variant of.
    pub template: &'static str,
    /// The variant's own URI.
    pub uri: String,
    /// The name that hosts show.
    pub name: String,
    /// The variant's description, or `None` to keep that of the plugin struct.
    pub comment: Option<String>,
}

/// The Turtle documents that a dynamic manifest gives to a host that scans it.
#[derive(Debug)]
pub struct VariantTurtle {
    /// The document that lists the URI and class of each plugin and preset.
    pub subjects: String,
    /// The document that fully describes each plugin or preset, keyed by its URI.
    pub data: HashMap<String, String>,
}

impl VariantTurtle {
    /// Generates the documents for `found`, which are variants of the plugins in `library`.
    /// `binary` is the library's file name.
    pub fn new<'a>(
        library: &Library,
        found: impl IntoIterator<Item = &'a VariantNames>,
        binary: &str,
    ) -> Self {
        let (mut subjects, mut data) = (Document::default(), HashMap::new());
        for variant in found {
            let mut templates = library.plugins().iter();
            let Some(template) = templates.find(|it| it.uri == variant.template) else {
                continue;
            };
            let mut document = Document::default();
            document.describe(&variant.uri, &statements(template, variant, binary));
            subjects.describe(&variant.uri, &of_class("lv2:Plugin"));
            // Groups and properties keep the URIs that they have in the plugin struct, because
            // those are the URIs that the compiled code uses.
            for (uri, node) in &template.resources {
                document.describe(uri, node);
            }
            for (uri, preset) in presets(template, variant) {
                // lilv asks only about plugins, so a plugin's document has its presets too.
                let mut alone = Document::default();
                alone.describe(&uri, &preset);
                document.describe(&uri, &preset);
                subjects.describe(&uri, &of_class("pset:Preset"));
                data.insert(uri, alone.finish());
            }
            data.insert(variant.uri.clone(), document.finish());
        }
        Self {
            subjects: subjects.finish(),
            data,
        }
    }
}

fn of_class(class: &str) -> Node {
    let mut node = Node::default();
    node.add("rdf:type", Object::term(class));
    node
}

fn statements(template: &PluginDescription, variant: &VariantNames, binary: &str) -> Node {
    let (mut node, mut rest) = (Node::default(), template.statements.clone());
    node.add_all("rdf:type", rest.take("rdf:type"));
    node.add("doap:name", Object::text(&variant.name));
    if let Some(comment) = &variant.comment {
        rest.take("rdfs:comment");
        node.add("rdfs:comment", Object::text(comment));
    }
    node.add("lv2:binary", Object::File(binary.into()));
    node.0.extend_from_slice(&template.listing.0);
    // Leave these out. They are meant to tell plugins apart, but would be the same for every
    // variant.
    for predicate in ["doap:name", "lv2:symbol", "lv2:shortName"] {
        rest.take(predicate);
    }
    node.take("dcterms:replaces");
    node.0.append(&mut rest.0);
    node
}

fn presets(
    template: &PluginDescription,
    variant: &VariantNames,
) -> impl Iterator<Item = (String, Node)> {
    template.presets.iter().map(|(uri, preset)| {
        let mut preset = template.completed(preset);
        preset.take("lv2:appliesTo");
        preset.add("lv2:appliesTo", Object::Uri(variant.uri.clone()));
        let id = &variant.uri[template.uri.len()..];
        (format!("{uri}{id}"), preset)
    })
}
