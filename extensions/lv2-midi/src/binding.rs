//! `midi:binding`: the message that a host should bind a control to, on any channel.
//!
//! Each is a statement for the control's attribute:
//! `#[port(statements = [binding::controller(Controller::VOLUME)])]`.

use lv2_core::__private::is_a;
use lv2_core::extend::uri;
use lv2_core::{Statement, Value, sys};

use crate::Controller;

/// Binds a control to the pitch bender.
pub const PITCH_BEND: Statement = binding(&[class(sys::LV2_MIDI__Bender)]);

/// Binds a control to channel pressure.
pub const CHANNEL_PRESSURE: Statement = binding(&[class(sys::LV2_MIDI__ChannelPressure)]);

/// Binds a control to a controller.
pub const fn controller(controller: Controller) -> Statement {
    // A statement borrows its node for ever, so all 128 are made in advance.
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
