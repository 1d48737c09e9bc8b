use std::fmt;

use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Direction, Field, Setup};

use crate::sys::{CHANGED, StringData};
use crate::{StringInKeys, description};

/// A `#[port]` field for a text input, which the host sets and saves with the project.
///
/// In `run`, on the audio thread, the field of the same name in `io` is a [`Text`]. A host without
/// string ports refuses the plugin, unless the field is wrapped in an `Option`. The [crate's
/// example](crate) shows it in use.
#[derive(Debug)]
#[non_exhaustive]
pub struct StringIn;

pub struct Link {
    default: &'static str,
    /// Whether the port was connected in the previous cycle, or `None` if there has been no cycle
    /// since `activate`.
    was_connected: Option<bool>,
    is_changed: bool,
}

fn port(cycle: Cycle) -> Option<StringData> {
    let port = cycle.pointer(0).cast::<StringData>();
    // SAFETY: a connected string port points to this struct.
    (!port.is_null()).then(|| unsafe { port.read_unaligned() })
}

// SAFETY: the field only reads its own input, and `io` borrows that for one call of `run`.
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
            // SAFETY: the draft specification says that an input and its text do not change during
            // `run`.
            bytes: port(cycle).map_or(Ok(link.default.as_bytes()), |port| unsafe { port.bytes() }),
            is_changed: link.is_changed && cycle.start() == 0,
        }
    }
}

/// The text of a [`StringIn`] port, borrowed from the host for one `run` on the audio thread. The
/// [crate's example](crate) shows it in use.
#[derive(Clone, Copy, Debug)]
pub struct Text<'a> {
    bytes: Result<&'a [u8], StringError>,
    is_changed: bool,
}

impl<'a> Text<'a> {
    /// Returns the text, or an error if the host's data is missing or is not UTF-8. Each call
    /// validates the whole text again.
    pub fn get(self) -> Result<&'a str, StringError> {
        decode(self.bytes?)
    }

    /// Returns whether the host has flagged the text as changed. It is also true in the first `run`
    /// after `activate`. Some hosts leave the flag set although the text stays the same.
    pub fn changed(self) -> bool {
        self.is_changed
    }
}

pub(crate) fn decode(bytes: &[u8]) -> Result<&str, StringError> {
    str::from_utf8(bytes).map_err(|error| StringError::NotUtf8(error.valid_up_to()))
}

/// The reason why the data that a host put in a string port cannot be read as text. [`Text::get`]
/// returns it, as the [crate's example](crate) shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StringError {
    /// The host's pointer to the text is null, or the length that it states is impossibly large.
    NoData,
    /// The text is not valid UTF-8. The number is how many bytes at its start are valid.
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
