//! Suggests to the host which MIDI message should move a control port (`midi:binding`). The binding
//! applies to every channel.
//!
//! Put one of these in the `statements` key of the control's attribute:
//!
//! ```
//! use lv2_sdk::midi::binding;
//! use lv2_sdk::prelude::*;
//!
//! #[derive(Plugin)]
//! #[plugin(uri = "urn:example:fader")]
//! struct Fader {
//!     #[port(range = 0.0..=1.0, statements = [binding::controller(Controller::VOLUME)])]
//!     volume: Control<f32>,
//! }
//! ```

use lv2_core::__private::is_a;
use lv2_core::extend::uri;
use lv2_core::{Statement, Value, sys};

use crate::Controller;

/// A statement that asks the host to move a control port with MIDI pitch bend.
pub const PITCH_BEND: Statement = binding(&[class(sys::LV2_MIDI__Bender)]);

/// A statement that asks the host to move a control port with MIDI channel pressure.
pub const CHANNEL_PRESSURE: Statement = binding(&[class(sys::LV2_MIDI__ChannelPressure)]);

/// Returns a statement that asks the host to move a control port with this MIDI controller.
pub const fn controller(controller: Controller) -> Statement {
    // A `Statement` needs a `'static` reference to its node, which a `const fn` cannot make from
    // its argument. So the nodes of all 128 controllers are built as one constant.
    const NODES: &[[Statement; 2]; 128] = &{
        let mut nodes = [[class(sys::LV2_MIDI__Controller); 2]; 128];
        let mut number = 0;
        while number < nodes.len() {
            nodes[number][1] = Statement::new(
                uri(sys::LV2_MIDI__controllerNumber),
                Value::Integer(number as i64),
            );
            number += 1;
        }
        nodes
    };
    binding(&NODES[controller.get() as usize])
}

const fn class(class: &'static [u8]) -> Statement {
    is_a(uri(class))
}

const fn binding(message: &'static [Statement]) -> Statement {
    Statement::new(uri(sys::LV2_MIDI__binding), Value::Node(message))
}
