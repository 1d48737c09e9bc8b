//! Encodes the Rust paths, such as `bands[0].gain`, by which users of `cargo lv2` can name an input
//! port or a property.

use super::{Encoder, tag};
use crate::layout::Layout;
use crate::terms::sdk;
use crate::text::same;

impl Encoder<'_> {
    /// Writes one statement for each input port and property. Its predicate is the field's Rust
    /// path, and its value is the port's index or the property's URI. A top-level port whose path
    /// equals its symbol is left out.
    pub(super) const fn paths(&mut self, layout: &Layout) {
        self.open(tag::RESOURCE, sdk!("paths"));
        self.string(layout.keys.uri);
        let mut node = 1;
        while node < layout.nodes.len() {
            let this = &layout.nodes[node];
            if let (Some(port), Some(index)) = (this.port(), this.index) {
                let is_symbol = this.parent == 0
                    && same(this.attributes.names.field, this.attributes.names.symbol);
                if !port.is_output() && !is_symbol {
                    self.open_path(tag::INTEGER, layout, node);
                    self.0.bytes(&(index as i64).to_le_bytes());
                }
            } else if this.is_resource() && this.attributes.storage.relation.is_some() {
                self.open_path(tag::URI, layout, node);
                layout.write_uri(node, &mut self.0);
                self.end_string();
            }
            node += 1;
        }
        self.close();
    }

    const fn open_path(&mut self, tag: u8, layout: &Layout, node: usize) {
        self.0.byte(tag);
        layout.write_path(node, &mut self.0);
        self.end_string();
    }
}
