//! Statements in the vocabularies of MOD, Ardour and KXStudio, for the key `statements`.
//!
//! ```
//! use lv2_sdk::host_terms::{ardour, moddevices};
//! use lv2_sdk::prelude::*;
//!
//! #[derive(Plugin)]
//! #[plugin(uri = "urn:example:echo", statements = [
//!     moddevices::brand("Acme"),
//!     moddevices::label("Echo"),
//! ])]
//! struct Echo {
//!     #[port(range = 1.0..=2000.0, unit = Ms, statements = [moddevices::TEMPO_SYNC])]
//!     time: Control<f32>,
//!     #[port(range = 0.0..=1.0, statements = [ardour::INLINE_MIXER_CONTROL])]
//!     mix: Control<f32>,
//! }
//! ```
//!
//! A statement in a place where its host would not understand it is a compile error. The statements add
//! no code to the plugin, and other hosts ignore them.

pub mod ardour;
pub mod kxstudio;
pub mod moddevices;

use lv2_core::extend::{Buffer, Direction, Subject, uri};
use lv2_core::{Statement, Value, sys};

const fn control_input(advice: &'static str) -> Subject {
    Subject::port(advice)
        .buffer(Buffer::Control)
        .direction(Direction::Input)
}

const fn port_property(property: &'static str) -> Statement {
    Statement::new(uri(sys::LV2_CORE__portProperty), Value::Uri(property))
}
