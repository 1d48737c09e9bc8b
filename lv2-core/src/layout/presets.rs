//! The values that a plugin starts with, and those that its presets give.

use super::{Entry, Layout, Node};
use crate::description::{Buffer, PortProperty};
use crate::text::each;
use crate::{Designation, Value};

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

    /// The label of each preset, with every port value and stored value that a host finds in it. Of
    /// two for one field, the later counts.
    #[doc(hidden)]
    pub fn __presets(&'static self) -> impl Iterator<Item = (&'static str, Vec<(Entry, Value)>)> {
        self.keys.presets.iter().map(|preset| {
            let defaults = self.nodes.iter().enumerate().filter_map(|(index, node)| {
                let value = match node.is_part_of_the_sound() {
                    true => Value::Float(self.default_of(index) as f32),
                    false => node
                        .attributes
                        .stored_default
                        .filter(|_| node.is_resource())?,
                };
                (!preset.is_partial).then_some((index, value))
            });
            let own = preset.settings.iter().map(|it| (it.node, it.value));
            let values = defaults.chain(own).map(|(node, it)| (self.entry(node), it));
            (preset.label, values.collect())
        })
    }
}

impl Node {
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
            && !self.attributes.has(PortProperty::Trigger)
            && !self.attributes.has(PortProperty::SampleRate)
    }
}
