//! What `Mono` and `Stereo` have in common: inputs paired with outputs.

use crate::description::Source;
use crate::extend::{Attributes, Buffer, Description, Direction, Port};
use crate::terms::lv2;
use crate::{GroupClass, keys};

/// The keys that `#[port(…)]` takes on a [`Mono`](crate::Mono) or a [`Stereo`](crate::Stereo)
/// field. Each method is a key, and is evaluated at compile time.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Ports)]
/// struct Buses {
///     #[port(name = "Send")]
///     aux: Mono,
///     #[port(main)]
///     audio: Stereo,
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct ThroughKeys {
    attributes: Attributes,
}

impl ThroughKeys {
    pub(super) const NEW: Self = Self {
        attributes: Attributes::new(None),
    };

    keys!(base, named, array);

    keys! { @values
        /// Sets the port index of the field's first input. Its other inputs take the next indices,
        /// and then its outputs do.
        index(u32)
        /// Says whether these ports are the plugin's main input and output. If no field has this
        /// key, the first audio groups are the main ones.
        main(bool)
    }
}

/// The attributes of one port of a `Mono` or `Stereo`. Its `symbol` and `name` are appended to the
/// field's.
pub(super) const fn channel(symbol: &'static str, name: &'static str) -> Attributes {
    let mut attributes = Attributes::new(None).field(symbol, name, "");
    attributes.grouping.inherits = true;
    attributes
}

/// The attributes of the group that holds the inputs, or the outputs, of a `Mono` or `Stereo`. The
/// group adds no prefix to its ports' symbols.
pub(super) const fn side(direction: Direction, class: GroupClass) -> Attributes {
    let mut attributes = match direction {
        Direction::Input => channel("input", "Input"),
        Direction::Output => channel("output", "Output"),
    };
    attributes.grouping.is_prefix = false;
    if let Direction::Output = direction {
        attributes.grouping.source = Some(Source::PreviousGroup);
    }
    attributes.group(class)
}

/// Describes an audio output that may share its buffer with the input that comes `channels` ports
/// before it.
pub(super) const fn output(channels: usize) -> Description {
    let mut port = Port::new(Direction::Output, Buffer::Signal, lv2!("AudioPort"));
    port.in_place_of = Some(channels);
    Description::port(port)
}
