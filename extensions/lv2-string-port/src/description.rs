//! What string ports say of themselves.

use lv2_core::extend::{
    Attributes, Buffer, Declaration, Description, Direction, Port, keys, refuse,
};
use lv2_core::{Statement, Value};

use crate::sys::{DEFAULT, PORT, REQUIRED_SPACE, TRANSFER};

pub(crate) const fn describe(direction: Direction) -> Description {
    Description::port(Port::new(direction, Buffer::Opaque, PORT))
        .declares(const { &[Declaration::optional_feature(TRANSFER)] })
}

/// The keys of a [`StringIn`](crate::StringIn).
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

    /// The text at first, and while the port is unconnected. Without this key it is empty.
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

    /// The bytes that the host must keep for what a UI sends, the final NUL included.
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

/// The keys of a [`StringOut`](crate::StringOut).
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

    /// The bytes of the longest text, the final NUL included. Without this key it is 256.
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
