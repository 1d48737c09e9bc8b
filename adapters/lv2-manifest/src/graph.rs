//! RDF as a tree. A predicate may be looked up by its prefixed name, such as `lv2:port`.

use std::collections::HashSet;

use crate::prefixes::expand;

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
    /// A number or a boolean, as Turtle writes it.
    Bare(String),
    /// A path in the bundle.
    File(String),
    Node(Node),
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

/// The statements about one subject, in order.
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

    /// The first plain string that the predicate has.
    pub(crate) fn text(&self, predicate: &str) -> Option<&str> {
        self.all(predicate).find_map(|object| match object {
            Object::Text(text) => Some(text.as_str()),
            _ => None,
        })
    }

    /// Removes the predicate's statements, and returns their objects.
    pub(crate) fn take(&mut self, predicate: &str) -> Vec<Object> {
        let predicate = expand(predicate);
        self.0
            .extract_if(.., |it| it.0 == predicate)
            .map(|it| it.1)
            .collect()
    }

    /// Makes one blank node of all that the predicate has. Of two values for a key, the later stays.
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

    /// Every file that it or a node within it names.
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
