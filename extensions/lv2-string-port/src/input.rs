use std::fmt;

use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Direction, Field, Setup};

use crate::sys::{CHANGED, StringData};
use crate::{StringInKeys, description};

/// A text that the host sets, and saves with the project. In `io` it is a [`Text`].
#[derive(Debug)]
#[non_exhaustive]
pub struct StringIn;

pub struct Link {
    default: &'static str,
    /// Whether the last cycle had a connection, unless none has begun since `activate`.
    was_connected: Option<bool>,
    is_changed: bool,
}

fn port(cycle: Cycle) -> Option<StringData> {
    let port = cycle.pointer(0).cast::<StringData>();
    // SAFETY: a connected string port points to this struct.
    (!port.is_null()).then(|| unsafe { port.read_unaligned() })
}

// SAFETY: it only reads its one input, and lends that for one piece.
unsafe impl Field for StringIn {
    type Keys = StringInKeys;
    type Link = Link;
    type Io<'a> = Text<'a>;

    const KEYS: StringInKeys = StringInKeys::NEW;
    const DESCRIPTION: &'static Description = &description::describe(Direction::Input);

    fn new(keys: &'static StringInKeys, _: &mut Setup) -> Result<(Self, Link), Error> {
        let link = Link {
            default: keys.default,
            was_connected: None,
            is_changed: false,
        };
        Ok((Self, link))
    }

    fn activate(&mut self, link: &mut Link) {
        link.was_connected = None;
    }

    fn begin(&mut self, link: &mut Link, cycle: Cycle) {
        let port = port(cycle);
        let is_new = link.was_connected.replace(port.is_some()) != Some(port.is_some());
        link.is_changed = is_new || port.is_some_and(|port| port.flags & CHANGED != 0);
    }

    fn lend<'a>(link: &'a mut Link, cycle: Cycle<'a>) -> Text<'a> {
        Text {
            // SAFETY: by the draft an input and its text stay as they are throughout `run`.
            bytes: port(cycle).map_or(Ok(link.default.as_bytes()), |port| unsafe { port.bytes() }),
            is_changed: link.is_changed && cycle.start() == 0,
        }
    }
}

/// What a [`StringIn`] holds during one `run`.
#[derive(Clone, Copy, Debug)]
pub struct Text<'a> {
    bytes: Result<&'a [u8], StringError>,
    is_changed: bool,
}

impl<'a> Text<'a> {
    /// The text. Each call checks all of it.
    pub fn get(self) -> Result<&'a str, StringError> {
        decode(self.bytes?)
    }

    /// Whether the host has marked the text as new. It is true in the first `run` after `activate`.
    /// Some hosts leave the mark on a text that stays the same.
    pub fn changed(self) -> bool {
        self.is_changed
    }
}

pub(crate) fn decode(bytes: &[u8]) -> Result<&str, StringError> {
    str::from_utf8(bytes).map_err(|error| StringError::NotUtf8(error.valid_up_to()))
}

/// Why what the host sent is no text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StringError {
    /// The pointer to the text is null, or its length is impossible.
    NoData,
    /// It is UTF-8 for only so many bytes.
    NotUtf8(usize),
}

impl fmt::Display for StringError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NoData => formatter.write_str("the host sent no text"),
            Self::NotUtf8(valid) => write!(formatter, "the text is not UTF-8 after {valid} bytes"),
        }
    }
}

impl std::error::Error for StringError {}
