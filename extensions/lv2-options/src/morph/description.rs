//! The descriptions of morph ports, from which their Turtle is written, and their attribute keys.

use lv2_core::__private::is_a;
use lv2_core::extend::{Attributes, Buffer, Description, Direction, Port, keys, uri};
use lv2_core::{Statement, Value, sys};

use crate::field::{FOLLOWS, supported};

pub(super) const CONTROL: &str = uri(sys::LV2_CORE__ControlPort);
pub(super) const CV: &str = uri(sys::LV2_CORE__CVPort);
pub(super) const CURRENT_TYPE: &str = uri(sys::LV2_MORPH__currentType);
pub(super) const MORPH: &str = uri(sys::LV2_MORPH__MorphPort);
const SUPPORTS: &str = uri(sys::LV2_MORPH__supportsType);

/// The statements about a port whose type the host chooses.
pub(super) const SWITCHED: &[Statement] = &[
    is_a(MORPH),
    Statement::new(SUPPORTS, Value::Uri(CONTROL)),
    Statement::new(SUPPORTS, Value::Uri(CV)),
];
/// The statements about a port whose type follows from the types of other ports.
pub(super) const FOLLOWING: &[Statement] = &[is_a(uri(sys::LV2_MORPH__AutoMorphPort))];

pub(super) const fn describe(
    direction: Direction,
    statements: &'static [Statement],
) -> Description {
    let port = Port::new(direction, Buffer::Control, CONTROL);
    Description::port(port.morphing().stating(statements))
        .declares(const { &[FOLLOWS, supported(CURRENT_TYPE)] })
}

/// The keys that `#[port(…)]` accepts on an [`AutoMorphOut`](super::AutoMorphOut) field. Each
/// method is one key, as in `#[port(follows = ["gain"])]`.
#[derive(Clone, Copy, Debug)]
pub struct AutoMorphKeys {
    attributes: Attributes,
    pub(super) followed: Option<&'static [&'static str]>,
}

impl AutoMorphKeys {
    pub(super) const NEW: Self = Self {
        attributes: Attributes::new(Some(Direction::Output)),
        followed: None,
    };

    keys!(base, named, port, display, control, number, float);

    /// Lists, by symbol, the morph ports that decide this output's type. The output is CV while any
    /// of them is CV.
    ///
    /// Without this key, it follows the morph inputs of the struct that it is in. If that struct
    /// has none, it follows all the morph inputs of the plugin.
    pub const fn follows(mut self, symbols: &'static [&'static str]) -> Self {
        self.attributes = self.attributes.refers_to(symbols, Some(MORPH));
        self.followed = Some(symbols);
        self
    }
}
