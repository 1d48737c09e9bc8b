//! The values that a plugin starts with, and those that its presets give.

use super::{Entry, Layout, Node};
use crate::description::{Buffer, Declared, PortProperty};
use crate::terms::state;
use crate::text::each;
use crate::{Designation, Value};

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
        each!(setting in self.keys.defaults => if setting.node == node {
            match setting.value {
                Value::Integer(number) => return number as f64,
                Value::Float(number) => return number as f64,
                Value::Double(number) => return number,
                _ => {}
            }
        });
        self.nodes[node].attributes.default_value()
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
            let defaults = self.nodes.iter().enumerate().filter_map(|(index, node)| {
                let value = match node.is_reset_by_presets() {
                    true => Value::Float(self.default_of(index) as f32),
                    false => node.stored_default(true)?,
                };
                (!preset.is_partial).then_some((index, value))
            });
            let own = preset.settings.iter().map(|it| (it.node, it.value));
            let values = defaults.chain(own).map(|(node, it)| (self.entry(node), it));
            PresetContents {
                label: preset.label,
                values: values.collect(),
                mark: self.preset_mark(preset.is_partial),
            }
        })
    }
}

impl Node {
    /// The default that is stored for a property or a state field, either in the plugin's default
    /// state or, with `is_for_preset`, in a preset that does not name the field.
    pub(crate) const fn stored_default(&self, is_for_preset: bool) -> Option<Value> {
        match self.is_resource() && !(is_for_preset && self.attributes.storage.is_kept_by_presets) {
            true => self.attributes.storage.stored_default,
            false => None,
        }
    }

    /// Whether this is a control input that a preset resets to its default if it does not name it.
    ///
    /// Ports that the host drives, such as bypass and tempo, are not reset. Nor are triggers, ports
    /// with `kept_by_presets`, or ports whose default depends on the sample rate, which a preset
    /// cannot express.
    pub(crate) const fn is_reset_by_presets(&self) -> bool {
        use Designation::*;
        let is_control_input = matches!(
            self.port(),
            Some(port) if !port.is_output() && matches!(port.buffer, Buffer::Control)
        );
        let is_the_hosts = matches!(
            self.designation,
            Some(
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
        );
        is_control_input
            && !is_the_hosts
            && self.attributes.numbers.states_default
            && !self.attributes.storage.is_kept_by_presets
            && !self.attributes.has(PortProperty::Trigger)
            && !self.attributes.has(PortProperty::SampleRate)
    }
}
