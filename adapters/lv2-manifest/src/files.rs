//! Decides which Turtle files a bundle has, what they are named, and which statements go in each.

use std::collections::HashSet;

use crate::graph::{Node, Object};
use crate::turtle::Document;
use crate::{PluginDescription, vocabulary};

/// One Turtle file of a bundle, with its path and its generated text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TurtleFile {
    path: String,
    text: String,
}

impl TurtleFile {
    /// Returns the file's path relative to the bundle's folder.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// Returns the file's Turtle text.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// A Turtle file of a bundle whose text has not been generated yet, so that a large bundle need not
/// be in memory all at once.
#[derive(Debug)]
pub struct PlannedFile<'a> {
    path: String,
    content: Content<'a>,
}

#[derive(Debug)]
enum Content<'a> {
    Text(String),
    Plugin(&'a PluginDescription),
    Preset(&'a PluginDescription, &'a str, &'a Node),
}

impl PlannedFile<'_> {
    pub(crate) fn manifest(text: String) -> Self {
        Self {
            path: "manifest.ttl".into(),
            content: Content::Text(text),
        }
    }

    /// Returns the file's path relative to the bundle's folder.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// Generates the file's text. Nothing is written to disk.
    pub fn write(&self) -> TurtleFile {
        let mut document = Document::default();
        let text = match self.content {
            Content::Text(ref text) => text.clone(),
            Content::Plugin(plugin) => {
                document.describe(&plugin.uri, &plugin.statements);
                for (uri, node) in &plugin.resources {
                    document.describe(uri, node);
                }
                for ui in &plugin.uis {
                    document.describe(&ui.uri, &ui.statements);
                }
                document.finish()
            }
            Content::Preset(plugin, uri, preset) => {
                document.describe(uri, &plugin.completed(preset));
                document.finish()
            }
        };
        let path = self.path.clone();
        TurtleFile { path, text }
    }
}

/// Plans the files of a bundle: `manifest.ttl` first, then one for each plugin and each preset, and
/// last the declarations of hosts' own terms if it uses any.
pub(crate) fn plan<'a>(plugins: &'a [PluginDescription], binary: &str) -> Vec<PlannedFile<'a>> {
    let mut names = Names(HashSet::from(["manifest.ttl".into()]));
    let (mut manifest, mut files) = (Document::default(), Vec::new());
    let mut add_file = |path: String, content| {
        let file = Object::File(path.clone());
        files.push(PlannedFile { path, content });
        file
    };
    for plugin in plugins {
        let path = names.claim(if plugins.len() == 1 {
            "plugin"
        } else {
            plugin.name()
        });

        let mut listing = Node::default();
        listing.add("rdf:type", Object::term("lv2:Plugin"));
        listing.add("lv2:binary", Object::File(binary.into()));
        listing.0.extend_from_slice(&plugin.listing.0);
        let file = add_file(path, Content::Plugin(plugin));
        listing.add("rdfs:seeAlso", file.clone());
        manifest.describe(&plugin.uri, &listing);
        for ui in &plugin.uis {
            let mut listing = ui.listing.clone();
            listing.add("rdfs:seeAlso", file.clone());
            manifest.describe(&ui.uri, &listing);
        }

        for (uri, preset) in &plugin.presets {
            let path = names.claim(&format!(
                "preset {}",
                preset.text("rdfs:label").unwrap_or_default()
            ));

            let mut listing = Node::default();
            for predicate in ["rdf:type", "lv2:appliesTo", "rdfs:label", "pset:bank"] {
                listing.add_all(predicate, preset.all(predicate).cloned());
            }
            listing.add(
                "rdfs:seeAlso",
                add_file(path, Content::Preset(plugin, uri, preset)),
            );
            manifest.describe(uri, &listing);
        }
    }
    if let Some(text) = vocabulary::declarations(plugins) {
        add_file(names.claim("host terms"), Content::Text(text));
    }
    files.insert(0, PlannedFile::manifest(manifest.finish()));
    files
}

/// The file names that the bundle already uses.
struct Names(HashSet<String>);

impl Names {
    /// Reserves and returns a `.ttl` file name that is based on `label`. It is lower-case ASCII, so
    /// that it differs from the other names on any file system.
    fn claim(&mut self, label: &str) -> String {
        let words = label
            .split(|letter: char| !letter.is_ascii_alphanumeric())
            .filter(|word| !word.is_empty());
        let mut stem = words.collect::<Vec<_>>().join("-").to_ascii_lowercase();
        stem.truncate(64);
        // Windows reserves some short names, such as `aux` and `com1`, for devices.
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
