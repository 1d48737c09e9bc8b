//! The values that a plugin starts with, and those that its presets give.

use super::{Entry, Layout, Node};
use crate::description::{Buffer, Declared, PortProperty};
use crate::terms::state;
use crate::text::each;
use crate::{Designation, Value};

/// The key by which a factory preset tells `restore` what it is. Hosts restore it like any other
/// state, in which a missing key means the default.
pub const PRESET_KEY: &str = "urn:lv2-sdk:state#preset";
/// The preset leaves every field that it does not name.
pub const PARTIAL_PRESET: &str = "partial";
/// Of the fields that it does not name, it leaves only those that are `kept_by_presets`.
pub const WHOLE_PRESET: &str = "whole";

/// A factory preset, for the test host.
pub struct PresetContents {
    /// Its label.
    pub label: &'static str,
    /// Every port value and stored value. Of two for one field, the later counts.
    pub values: Vec<(Entry, Value)>,
    /// The value of [`PRESET_KEY`].
    pub mark: Option<&'static str>,
}

impl Layout {
    /// What the initial preset gives a node, or else its keys.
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

    /// What a preset gives [`PRESET_KEY`] in its state, unless the plugin has no need to know.
    pub(crate) const fn preset_mark(&self, is_partial: bool) -> Option<&'static str> {
        let state = Declared::Interface(state!("interface"), std::ptr::null());
        each!(node in self.nodes => {
            if (is_partial || node.attributes.is_kept_by_presets) && node.declares(&state) {
                return Some(if is_partial { PARTIAL_PRESET } else { WHOLE_PRESET });
            }
        });
        None
    }

    /// Each preset as a host finds it.
    #[doc(hidden)]
    pub fn __presets(&'static self) -> impl Iterator<Item = PresetContents> {
        self.keys.presets.iter().map(|preset| {
            let defaults = self.nodes.iter().enumerate().filter_map(|(index, node)| {
                let value = match node.is_part_of_the_sound() {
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
    /// A resource's value in the default state, or in a preset that does not name it.
    pub(crate) const fn stored_default(&self, is_for_preset: bool) -> Option<Value> {
        match self.is_resource() && !(is_for_preset && self.attributes.is_kept_by_presets) {
            true => self.attributes.stored_default,
            false => None,
        }
    }

    /// Whether loading a preset should reset the port. Not so for what the host drives, nor for a
    /// default that depends on the sample rate, which a preset cannot hold.
    pub(crate) const fn is_part_of_the_sound(&self) -> bool {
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
            && self.attributes.states_default
            && !self.attributes.is_kept_by_presets
            && !self.attributes.has(PortProperty::Trigger)
            && !self.attributes.has(PortProperty::SampleRate)
    }
}
