//! Encodes the statements about a plugin's factory presets.

use super::{Encoder, tag};
use crate::description::Setting;
use crate::layout::{Layout, PRESET_KEY};
use crate::terms::{lv2, pset, rdf, rdfs, sdk, state};
use crate::text::each;
use crate::{Preset, Value};

/// A cache of where each port's value was last encoded, as `(node, start, length)` at the slot
/// `node % SLOTS`. Node 0 is never a port, so it marks an empty slot.
///
/// In a constant, copying those bytes and replacing the number is far quicker than encoding again.
type ValueCache = [(usize, usize, usize); SLOTS];
const SLOTS: usize = 4096;

impl Encoder<'_> {
    pub(super) const fn presets(&mut self, layout: &Layout) {
        if layout.keys.presets.is_empty() {
            return;
        }
        // The default values are written only once. The bundler adds them to each preset that is
        // not partial.
        self.open(tag::NODE, sdk!("presetDefaults"));
        each!(node in layout.by_index => if layout.nodes[*node].is_reset_by_presets() {
            let attributes = layout.nodes[*node].attributes;
            self.port_value(layout, *node, attributes.literal(layout.default_of(*node)));
        });
        self.stored_defaults(layout, true);
        self.close();
        let (marks, mut is_marked) = ([layout.preset_mark(false), layout.preset_mark(true)], false);
        let mut cache = [(0, 0, 0); SLOTS];
        each!(preset in layout.keys.presets => {
            let mark = marks[preset.is_partial as usize];
            is_marked |= mark.is_some();
            self.preset(layout, preset, mark, &mut cache);
        });
        // Define `PRESET_KEY` if a preset uses it, because validators object to undefined keys.
        if is_marked {
            self.open(tag::RESOURCE, sdk!("describes"));
            self.string(PRESET_KEY);
            self.uri(rdf!("type"), rdf!("Property"));
            self.text(rdfs!("label"), "Kind of preset");
            self.close();
        }
    }

    const fn preset(
        &mut self,
        layout: &Layout,
        preset: &Preset,
        mark: Option<&str>,
        cache: &mut ValueCache,
    ) {
        self.open(tag::RESOURCE, sdk!("preset"));
        if let Some(uri) = preset.uri {
            self.0.text(uri);
        } else {
            layout.write_base(&mut self.0);
            self.0.text("preset");
            if let Some(bank) = preset.bank {
                self.uri_part(bank);
            }
            self.uri_part(preset.label);
        }
        self.end_string();
        self.uri(rdf!("type"), pset!("Preset"));
        self.uri(lv2!("appliesTo"), layout.keys.uri);
        self.value(rdfs!("label"), Value::Text(preset.label));
        self.optional_text(rdfs!("comment"), preset.comment);
        self.value(sdk!("partial"), Value::Bool(preset.is_partial));
        if let Some(bank) = preset.bank {
            self.bank(layout, bank);
        }
        self.statements(preset.statements);
        if let Some(mark) = mark {
            self.open(tag::NODE, state!("state"));
            self.text(PRESET_KEY, mark);
            self.close();
        }
        each!(setting in preset.settings => {
            let (node, start, length) = cache[setting.node % SLOTS];
            match setting.value {
                Value::Float(number) if node == setting.node => self.0.repeat_with(start, length, number),
                Value::Integer(whole) if node == setting.node => self.0.repeat_with(start, length, whole as f32),
                _ => self.setting(layout, setting, cache),
            }
        });
        self.close();
    }

    const fn setting(&mut self, layout: &Layout, setting: &Setting, cache: &mut ValueCache) {
        let (node, start) = (setting.node, self.0.length());
        if layout.nodes[node].is_resource() {
            self.open(tag::NODE, state!("state"));
            self.stored(layout, node, setting.value);
            return self.close();
        }
        self.port_value(layout, node, setting.value);
        if matches!(setting.value, Value::Float(_) | Value::Integer(_)) {
            cache[node % SLOTS] = (node, start, self.0.length() - start);
        }
    }

    const fn bank(&mut self, layout: &Layout, label: &'static str) {
        self.open(tag::RESOURCE, pset!("bank"));
        layout.write_base(&mut self.0);
        self.0.text("bank");
        self.uri_part(label);
        self.end_string();
        self.uri(rdf!("type"), pset!("Bank"));
        self.value(rdfs!("label"), Value::Text(label));
        self.close();
    }

    const fn port_value(&mut self, layout: &Layout, node: usize, value: Value) {
        self.open(tag::NODE, lv2!("port"));
        self.symbol(layout, node);
        // Integers are written as floats. lilv would hand hosts an `atom:Int`, which lv2file
        // misreads as a float.
        let value = match value {
            Value::Integer(whole) => Value::Float(whole as f32),
            other => other,
        };
        self.value(pset!("value"), value);
        self.close();
    }

    /// Appends a dash and then `label` to a URI, escaped so that different labels give different
    /// text. No symbol contains a dash, so the result cannot clash with the URI of a field.
    const fn uri_part(&mut self, label: &str) {
        const HEX: &[u8] = b"0123456789ABCDEF";
        self.0.byte(b'-');
        each!(byte in label.as_bytes() => match *byte {
            b' ' => self.0.byte(b'_'),
            plain if plain.is_ascii_alphanumeric() => self.0.byte(plain),
            other => self.0.bytes(&[b'%', HEX[other as usize >> 4], HEX[other as usize & 15]]),
        });
    }
}
