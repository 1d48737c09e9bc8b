//! The Turtle of variants: that of their struct, under other names.

use std::collections::HashMap;

use crate::graph::{Node, Object};
use crate::turtle::Document;
use crate::{Library, PluginDescription};

/// What tells one variant of a plugin from the others in Turtle.
#[derive(Debug)]
pub struct VariantNames {
    /// The URI of the struct that it is a variant of.
    pub template: &'static str,
    /// Its own URI.
    pub uri: String,
    /// The name that hosts show.
    pub name: String,
    /// The comment that replaces the struct's, if it has one.
    pub comment: Option<String>,
}

/// The documents that a dynamic manifest hands to a host that scans it.
#[derive(Debug)]
pub struct VariantTurtle {
    /// The class of each plugin and preset.
    pub subjects: String,
    /// The document about each subject, by its URI.
    pub data: HashMap<String, String>,
}

impl VariantTurtle {
    /// Describes `found`, which are variants of the plugins in the library file `binary`.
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
            // Groups and properties keep the struct's URIs, which are those that the binary maps.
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
    // These would be the same for every variant, and are meant to tell plugins apart.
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
