//! The descriptions of string ports, from which their Turtle is written, and their attribute keys.

use lv2_core::extend::{
    Attributes, Buffer, Declaration, Description, Direction, Port, keys, refuse,
};
use lv2_core::{Statement, Value};

use crate::sys::{DEFAULT, PORT, REQUIRED_SPACE, TRANSFER};

pub(crate) const fn describe(direction: Direction) -> Description {
    Description::port(Port::new(direction, Buffer::Opaque, PORT))
        .declares(const { &[Declaration::optional_feature(TRANSFER)] })
}

/// The keys that `#[port(…)]` accepts on a [`StringIn`](crate::StringIn) field. Each method is one
/// key, as in `#[port(default = "world")]`.
#[derive(Clone, Copy, Debug)]
pub struct StringInKeys {
    attributes: Attributes,
    pub(crate) default: &'static str,
    space: Option<u32>,
}

impl StringInKeys {
    pub(crate) const NEW: Self = Self {
        attributes: Attributes::new(Some(Direction::Input)),
        default: "",
        space: None,
    };

    keys!(base(state), named, port, display, control);

    /// Sets the port's initial text, which the plugin also reads while the port is unconnected. It
    /// must not contain a NUL. Without this key, the default is the empty string.
    #[track_caller]
    pub const fn default(mut self, text: &'static str) -> Self {
        let mut bytes = text.as_bytes();
        while let [byte, rest @ ..] = bytes {
            if *byte == 0 {
                refuse!(
                    "a string port's text ends at a NUL, so its default cannot hold one; remove it"
                );
            }
            bytes = rest;
        }
        self.default = text;
        self
    }

    /// Sets how many bytes the host must reserve for a text that a UI sends to this port, including
    /// the terminating NUL.
    #[track_caller]
    pub const fn required_space(mut self, bytes: u32) -> Self {
        self.space = Some(check_space(bytes));
        self
    }

    #[track_caller]
    const fn state(mut self) -> Self {
        self.attributes = self
            .attributes
            .add(Statement::new(DEFAULT, Value::Text(self.default)));
        if let Some(space) = self.space {
            if self.default.len() >= space as usize {
                refuse!("the default and its final NUL do not fit in `required_space`; raise that");
            }
            self.attributes = self.attributes.add(required_space(space));
        }
        self
    }
}

/// The keys that `#[port(…)]` accepts on a [`StringOut`](crate::StringOut) field. Each method is
/// one key, as in `#[port(required_space = 64)]`.
#[derive(Clone, Copy, Debug)]
pub struct StringOutKeys {
    attributes: Attributes,
    pub(crate) space: u32,
}

impl StringOutKeys {
    pub(crate) const NEW: Self = Self {
        attributes: Attributes::new(Some(Direction::Output)),
        space: 256,
    };

    keys!(base(state), named, port, display);

    /// Sets the size in bytes of the longest text that the port can hold, including the terminating
    /// NUL. Longer texts are truncated. Without this key, the size is 256.
    #[track_caller]
    pub const fn required_space(mut self, bytes: u32) -> Self {
        self.space = check_space(bytes);
        self
    }

    const fn state(mut self) -> Self {
        self.attributes = self.attributes.add(required_space(self.space));
        self
    }
}

#[track_caller]
const fn check_space(bytes: u32) -> u32 {
    if bytes == 0 {
        refuse!("`required_space` counts the final NUL, so it is 1 or more");
    }
    bytes
}

const fn required_space(bytes: u32) -> Statement {
    Statement::new(REQUIRED_SPACE, Value::Integer(bytes as i64))
}
