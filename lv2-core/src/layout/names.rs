//! Builds the full symbol, name, Rust path and URI of a field from those of the enclosing fields.

use super::{Layout, Node};
use crate::text::{EMPTY_HASH, Writer, contains, each, hash, same};

/// Finds the nearest enclosing node whose symbol and name are prefixed to those of `node`.
pub(super) const fn prefix(nodes: &[Node], node: usize) -> Option<usize> {
    let mut outer = nodes[node].parent;
    // An array element has only a number of its own, so it always takes its array's symbol as a
    // prefix, even with `no_prefix`.
    while outer != 0 && nodes[node].number == 0 && !nodes[outer].attributes.grouping.is_prefix {
        outer = nodes[outer].parent;
    }
    if outer == 0 { None } else { Some(outer) }
}

pub(super) const fn symbol(nodes: &[Node], node: usize, writer: &mut Writer) {
    if let Some(outer) = prefix(nodes, node) {
        symbol(nodes, outer, writer);
        writer.byte(b'_');
    }
    match nodes[node].number {
        0 => writer.text(nodes[node].attributes.names.symbol),
        number => writer.whole(number as u64),
    }
}

/// Writes the node's full name. Each part of it is translated into `language` if it has such a
/// translation. An empty `language` gives the untranslated name.
pub(super) const fn name(nodes: &[Node], node: usize, language: &str, writer: &mut Writer) {
    // An element's own name replaces both its array's name and its number.
    let Node {
        parent,
        number,
        attributes,
        ..
    } = nodes[node];
    let is_named =
        number != 0 && nodes[parent].number == 0 && number <= attributes.names.element_names.len();
    if let Some(outer) = prefix(nodes, if is_named { parent } else { node }) {
        name(nodes, outer, language, writer);
        writer.byte(b' ');
    }
    if is_named {
        return writer.text(attributes.names.element_names[number - 1]);
    }
    if nodes[node].number != 0 {
        return writer.whole(nodes[node].number as u64);
    }
    each!((tag, translated) in nodes[node].attributes.names.translations => if same(tag, language) {
        return writer.text(translated);
    });
    writer.text(nodes[node].attributes.names.name);
}

pub(super) const fn path(nodes: &[Node], node: usize, writer: &mut Writer) {
    let Node {
        parent,
        number,
        attributes,
        ..
    } = nodes[node];
    if parent != 0 {
        path(nodes, parent, writer);
    }
    if number != 0 {
        writer.byte(b'[');
        writer.whole(number as u64 - 1);
        writer.byte(b']');
    } else {
        if parent != 0 {
            writer.byte(b'.');
        }
        writer.text(attributes.names.field);
    }
}

/// Computes the hash of the full symbol that [`symbol`] writes. The hashes of the enclosing nodes
/// must already be set.
pub(super) const fn symbol_hash(nodes: &[Node], node: usize) -> u64 {
    let start = match prefix(nodes, node) {
        Some(outer) => hash(nodes[outer].hash, "_"),
        None => EMPTY_HASH,
    };
    if nodes[node].number == 0 {
        return hash(start, nodes[node].attributes.names.symbol);
    }
    let mut buffer = [0; 20];
    let mut digits = Writer::new(&mut buffer);
    digits.whole(nodes[node].number as u64);
    hash(start, digits.as_str())
}

impl Layout {
    pub(crate) const fn write_symbol(&self, node: usize, writer: &mut Writer) {
        symbol(self.nodes, node, writer);
    }

    pub(crate) const fn write_path(&self, node: usize, writer: &mut Writer) {
        path(self.nodes, node, writer);
    }

    pub(crate) const fn write_name(&self, node: usize, language: &str, writer: &mut Writer) {
        name(self.nodes, node, language, writer);
    }

    /// Writes the prefix of the URIs that belong to the plugin. That is the plugin's URI followed
    /// by `#`, or by `/` if it already contains a `#`.
    pub(crate) const fn write_base(&self, writer: &mut Writer) {
        writer.text(self.keys.uri);
        writer.byte(if contains(self.keys.uri, b'#') {
            b'/'
        } else {
            b'#'
        });
    }

    pub(crate) const fn write_uri(&self, node: usize, writer: &mut Writer) {
        match self.nodes[node].attributes.names.uri {
            Some(uri) => writer.text(uri),
            None => {
                self.write_base(writer);
                self.write_symbol(node, writer);
            }
        }
    }
}
