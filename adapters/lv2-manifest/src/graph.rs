//! RDF statements held as a tree. Methods that take a predicate accept a full URI or a prefixed
//! name, such as `lv2:port`.

use std::collections::HashSet;

use crate::prefixes::expand;

/// The object of an RDF statement, which is the value that a predicate has.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Object {
    Uri(String),
    Text(String),
    Translated {
        language: String,
        text: String,
    },
    Typed {
        datatype: String,
        text: String,
    },
    /// A number or a boolean, as the unquoted text that Turtle uses for it.
    Bare(String),
    /// A file, as its path relative to the bundle's folder.
    File(String),
    /// A blank node, which has statements but no URI.
    Node(Node),
    /// A URI, together with statements about it.
    Resource(String, Node),
}

impl Object {
    pub(crate) fn term(name: &str) -> Self {
        Self::Uri(expand(name))
    }

    pub(crate) fn text(text: &str) -> Self {
        Self::Text(text.into())
    }

    pub(crate) fn as_node(&self) -> Option<&Node> {
        match self {
            Self::Node(node) | Self::Resource(_, node) => Some(node),
            _ => None,
        }
    }

    pub(crate) fn is_true(&self) -> bool {
        matches!(self, Self::Bare(word) if word == "true")
    }
}

/// The statements about one subject, as `(predicate, object)` pairs in the order in which they were
/// added.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Node(pub(crate) Vec<(String, Object)>);

impl Node {
    pub(crate) fn add(&mut self, predicate: &str, object: Object) {
        self.0.push((expand(predicate), object));
    }

    pub(crate) fn add_all(&mut self, predicate: &str, objects: impl IntoIterator<Item = Object>) {
        objects
            .into_iter()
            .for_each(|object| self.add(predicate, object));
    }

    pub(crate) fn all(&self, predicate: &str) -> impl Iterator<Item = &Object> + use<'_> {
        let predicate = expand(predicate);
        self.0
            .iter()
            .filter(move |it| it.0 == predicate)
            .map(|it| &it.1)
    }

    pub(crate) fn has(&self, predicate: &str) -> bool {
        self.all(predicate).next().is_some()
    }

    /// Returns the first object of `predicate` that is a plain string, with no language or
    /// datatype.
    pub(crate) fn text(&self, predicate: &str) -> Option<&str> {
        self.all(predicate).find_map(|object| match object {
            Object::Text(text) => Some(text.as_str()),
            _ => None,
        })
    }

    /// Removes every statement with this predicate, and returns their objects.
    pub(crate) fn take(&mut self, predicate: &str) -> Vec<Object> {
        let predicate = expand(predicate);
        self.0
            .extract_if(.., |it| it.0 == predicate)
            .map(|it| it.1)
            .collect()
    }

    /// Merges all the nodes that are objects of `predicate` into one blank node. If a key occurs
    /// more than once in them, its last value is kept.
    pub(crate) fn merge(&mut self, predicate: &str) {
        let parts = self.take(predicate);
        let statements = parts
            .iter()
            .filter_map(Object::as_node)
            .flat_map(|node| &node.0);
        let mut keys = HashSet::new();
        let mut merged: Vec<_> = statements
            .rev()
            .filter(|it| keys.insert(&it.0))
            .cloned()
            .collect();
        merged.reverse();
        if !merged.is_empty() {
            self.add(predicate, Object::Node(Node(merged)));
        }
    }

    /// Adds to `found` every URI that this node or a nested node has as a predicate or an object.
    pub(crate) fn uris<'a>(&'a self, found: &mut HashSet<&'a str>) {
        for (predicate, object) in &self.0 {
            found.insert(predicate);
            if let Object::Uri(uri) = object {
                found.insert(uri);
            }
            object.as_node().inspect(|node| node.uris(found));
        }
    }

    /// Appends to `found` the path of every file that this node or a nested node refers to.
    pub(crate) fn files<'a>(&'a self, found: &mut Vec<&'a str>) {
        for (_, object) in &self.0 {
            match object {
                Object::File(path) => found.push(path),
                Object::Node(node) | Object::Resource(_, node) => node.files(found),
                _ => {}
            }
        }
    }
}
