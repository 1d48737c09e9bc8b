//! The values that a plugin starts with, and those that its presets give.

use super::{Entry, Layout, Node};
use crate::description::{Buffer, Declared, PortProperty};
use crate::terms::state;
use crate::text::each;
use crate::{Designation, Preset, Value};

/// The state key under which a factory preset stores whether it is partial or whole.
///
/// The plugin's `restore` needs to know, because hosts restore a preset like any other state, and
/// in other state a missing key resets its field to the default.
pub const PRESET_KEY: &str = "urn:lv2-sdk:state#preset";
/// The value of [`PRESET_KEY`] for a preset that leaves unchanged every field that it does not
/// name.
pub const PARTIAL_PRESET: &str = "partial";
/// The value of [`PRESET_KEY`] for a preset that resets the fields that it does not name, except
/// those with the key `kept_by_presets`.
pub const WHOLE_PRESET: &str = "whole";

/// The values of a factory preset, in the form in which the test host loads them.
pub struct PresetContents {
    /// The preset's name, as hosts show it.
    pub label: &'static str,
    /// The value that the preset gives to each port and saved field. If a field appears twice, the
    /// later value wins.
    pub values: Vec<(Entry, Value)>,
    /// The value that the preset stores under [`PRESET_KEY`], if it stores one.
    pub mark: Option<&'static str>,
}

impl Layout {
    /// The default value of a node. It comes from the `initial` preset if that names the node, and
    /// otherwise from the node's keys.
    pub(crate) const fn default_of(&self, node: usize) -> f64 {
        match self.initial_value(node) {
            Some(number) => number,
            None => self.nodes[node].attributes.default_value(),
        }
    }

    pub(crate) const fn initial_value(&self, node: usize) -> Option<f64> {
        each!(setting in self.keys.defaults => if setting.node == node {
            match setting.value {
                Value::Integer(number) => return Some(number as f64),
                Value::Float(number) => return Some(number as f64),
                Value::Double(number) => return Some(number),
                Value::Bool(is_on) => return Some(is_on as u8 as f64),
                _ => {}
            }
        });
        None
    }

    /// The value that a partial or a whole preset stores under [`PRESET_KEY`]. It is `None` if the
    /// plugin would restore the preset in the same way without it.
    pub(crate) const fn preset_mark(&self, is_partial: bool) -> Option<&'static str> {
        let state = Declared::Interface(state!("interface"), std::ptr::null());
        each!(node in self.nodes => {
            if (is_partial || node.attributes.storage.is_kept_by_presets) && node.declares(&state) {
                return Some(if is_partial { PARTIAL_PRESET } else { WHOLE_PRESET });
            }
        });
        None
    }

    /// Iterates over the factory presets with the values that a host would read from the Turtle,
    /// including the defaults that a whole preset restores.
    #[doc(hidden)]
    pub fn __presets(&'static self) -> impl Iterator<Item = PresetContents> {
        self.keys.presets.iter().map(|preset| {
            let reset = (0..self.nodes.len()).filter(|_| !preset.is_partial);
            let defaults = reset.filter_map(|node| Some((node, self.preset_default(node)?)));
            let own = preset.settings.iter().map(|it| (it.node, it.value));
            let values = defaults.chain(own).map(|(node, it)| (self.entry(node), it));
            PresetContents {
                label: preset.label,
                values: values.collect(),
                mark: self.preset_mark(preset.is_partial),
            }
        })
    }

    /// The factory presets, in the author's order.
    #[doc(hidden)]
    pub fn __factory_presets(&self) -> &'static [Preset] {
        self.keys.presets
    }

    /// The value of a control or a property in a whole preset that does not name it.
    pub(crate) fn preset_default(&self, node: usize) -> Option<Value> {
        match self.nodes[node].is_reset_by_presets() {
            true => Some(Value::Float(self.default_of(node) as f32)),
            false => self.stored_default(node, true),
        }
    }

    /// The value of a property in the default state, or in a preset that does not name it.
    pub(crate) const fn stored_default(&self, node: usize, is_for_preset: bool) -> Option<Value> {
        let storage = &self.nodes[node].attributes.storage;
        if !self.nodes[node].is_resource() || is_for_preset && storage.is_kept_by_presets {
            return None;
        }
        each!(setting in self.keys.defaults => if setting.node == node {
            return Some(setting.value);
        });
        storage.stored_default
    }
}

impl Designation {
    /// Whether the host sets a port with this designation by itself, and not the user.
    #[doc(hidden)]
    pub const fn __is_set_by_host(self) -> bool {
        use Designation::*;
        matches!(
            self,
            Enabled
                | FreeWheeling
                | Bypass
                | SampleRate
                | Bar
                | BarBeat
                | Beat
                | BeatUnit
                | BeatsPerBar
                | BeatsPerMinute
                | Frame
                | FramesPerSecond
                | Speed
        )
    }
}

impl Node {
    /// Whether this is a control input that a preset resets to its default if it does not name it.
    ///
    /// Ports that the host drives, such as bypass and tempo, are not reset. Nor are triggers, ports
    /// with `kept_by_presets`, or ports whose default depends on the sample rate, which a preset
    /// cannot express.
    pub(crate) const fn is_reset_by_presets(&self) -> bool {
        let is_control_input = matches!(
            self.port(),
            Some(port) if !port.is_output() && matches!(port.buffer, Buffer::Control)
        );
        let is_the_hosts = matches!(self.designation, Some(it) if it.__is_set_by_host());
        is_control_input
            && !is_the_hosts
            && self.attributes.numbers.states_default
            && !self.attributes.storage.is_kept_by_presets
            && !self.attributes.has(PortProperty::Trigger)
            && !self.attributes.has(PortProperty::SampleRate)
    }
}
