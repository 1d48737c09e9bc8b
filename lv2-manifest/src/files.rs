//! Which statements go in which file.

use std::collections::HashSet;

use crate::PluginDescription;
use crate::graph::{Node, Object};
use crate::turtle::Document;

/// One Turtle file of a bundle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TurtleFile {
    path: String,
    text: String,
}

impl TurtleFile {
    pub(crate) fn manifest(text: String) -> Self {
        Self {
            path: "manifest.ttl".into(),
            text,
        }
    }

    /// Its path in the bundle.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// Its contents.
    pub fn text(&self) -> &str {
        &self.text
    }
}

pub(crate) fn write(plugins: &[PluginDescription], binary: &str) -> Vec<TurtleFile> {
    let mut names = Names(HashSet::from(["manifest.ttl".into()]));
    let (mut manifest, mut files) = (Document::default(), Vec::new());
    let mut add_file = |path: String, document: Document| {
        files.push(TurtleFile {
            path: path.clone(),
            text: document.finish(),
        });
        Object::File(path)
    };
    for plugin in plugins {
        let mut document = Document::default();
        document.describe(&plugin.uri, &plugin.statements);
        plugin
            .resources
            .iter()
            .for_each(|(uri, node)| document.describe(uri, node));
        for ui in &plugin.uis {
            document.describe(&ui.uri, &ui.statements);
        }
        let path = names.claim(if plugins.len() == 1 {
            "plugin"
        } else {
            plugin.name()
        });

        let mut listing = Node::default();
        listing.add("rdf:type", Object::term("lv2:Plugin"));
        listing.add("lv2:binary", Object::File(binary.into()));
        listing.0.extend_from_slice(&plugin.listing.0);
        let file = add_file(path, document);
        listing.add("rdfs:seeAlso", file.clone());
        manifest.describe(&plugin.uri, &listing);
        for ui in &plugin.uis {
            let mut listing = ui.listing.clone();
            listing.add("rdfs:seeAlso", file.clone());
            manifest.describe(&ui.uri, &listing);
        }

        for (uri, preset) in &plugin.presets {
            let mut document = Document::default();
            document.describe(uri, preset);
            let path = names.claim(&format!(
                "preset {}",
                preset.text("rdfs:label").unwrap_or_default()
            ));

            let mut listing = Node::default();
            for predicate in ["rdf:type", "lv2:appliesTo", "rdfs:label", "pset:bank"] {
                listing.add_all(predicate, preset.all(predicate).cloned());
            }
            listing.add("rdfs:seeAlso", add_file(path, document));
            manifest.describe(uri, &listing);
        }
    }
    files.insert(0, TurtleFile::manifest(manifest.finish()));
    files
}

/// The file names in use.
struct Names(HashSet<String>);

impl Names {
    /// A name that resembles `label`, and that any file system tells from the others.
    fn claim(&mut self, label: &str) -> String {
        let words = label
            .split(|letter: char| !letter.is_ascii_alphanumeric())
            .filter(|word| !word.is_empty());
        let mut stem = words.collect::<Vec<_>>().join("-").to_ascii_lowercase();
        stem.truncate(64);
        // Windows keeps some short names, such as `aux` and `com1`, for devices.
        if matches!(
            stem.trim_end_matches(char::is_numeric),
            "" | "aux" | "com" | "con" | "lpt" | "nul" | "prn"
        ) {
            stem = format!("plugin-{stem}");
        }
        let mut name = format!("{stem}.ttl");
        for number in 2.. {
            if self.0.insert(name.clone()) {
                break;
            }
            name = format!("{stem}-{number}.ttl");
        }
        name
    }
}
