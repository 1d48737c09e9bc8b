//! What `Mono` and `Stereo` have in common: inputs paired with outputs.

use crate::description::Source;
use crate::extend::{Attributes, Buffer, Description, Direction, Port};
use crate::terms::lv2;
use crate::{GroupClass, keys};

/// The keys of [`Mono`](crate::Mono) and [`Stereo`](crate::Stereo).
#[derive(Clone, Copy, Debug)]
pub struct ThroughKeys {
    attributes: Attributes,
}

impl ThroughKeys {
    pub(super) const NEW: Self = Self {
        attributes: Attributes::new(None),
    };

    keys!(base, named);

    keys! { @values
        /// The index of the first input. The other inputs follow it, then the outputs.
        index(u32)
        /// Whether these are the plugin's main input and output. Unless one says so, the first are.
        main(bool)
    }
}

/// One of the ports, whose symbol follows the field's.
pub(super) const fn channel(symbol: &'static str, name: &'static str) -> Attributes {
    let mut attributes = Attributes::new(None).field(symbol, name, "");
    attributes.inherits = true;
    attributes
}

/// The group of the inputs or of the outputs, which adds nothing to their symbols.
pub(super) const fn side(direction: Direction, class: GroupClass) -> Attributes {
    let mut attributes = match direction {
        Direction::Input => channel("input", "Input"),
        Direction::Output => channel("output", "Output"),
    };
    attributes.is_prefix = false;
    if let Direction::Output = direction {
        attributes.source = Some(Source::PreviousGroup);
    }
    attributes.group(class)
}

/// An output that may share the buffer of the input `channels` ports before it.
pub(super) const fn output(channels: usize) -> Description {
    let mut port = Port::new(Direction::Output, Buffer::Signal, lv2!("AudioPort"));
    port.in_place_of = Some(channels);
    Description::port(port)
}
