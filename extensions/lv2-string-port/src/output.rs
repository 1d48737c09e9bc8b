mod link;

use std::fmt::{self, Display, Write};

use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Direction, Field, Setup};

use self::link::Link;
use crate::{StringOutKeys, description};

/// A `#[port]` field for a text output, which the plugin sets and the host reads. The text stays
/// until it is set again, and `activate` clears it.
///
/// Its memory is allocated at instantiation, so it can be set on the audio thread. A host without
/// string ports refuses the plugin, unless the field is wrapped in an `Option`. The [crate's
/// example](crate) shows it in use.
#[derive(Debug)]
pub struct StringOut {
    text: String,
    /// The length in bytes of the longest text that fits both `required_space` and the host's
    /// buffer.
    limit: usize,
    cuts: u64,
}

/// The error from [`StringOut::try_set`] when the text is too long or contains a NUL. The port then
/// holds the text up to the NUL, or up to the last whole character that fits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Truncated;

impl StringOut {
    /// Sets the port's text from any `Display` value, such as a `&str` or `format_args!(…)`,
    /// without allocating.
    ///
    /// A text that is too long or contains a NUL is truncated. Truncations are counted, and the
    /// count is logged when the host restarts or removes the plugin.
    pub fn set(&mut self, text: impl Display) {
        self.cuts += u64::from(self.try_set(text).is_err());
    }

    /// Sets the port's text as [`set`](Self::set) does, but returns an error if it had to be
    /// truncated, instead of logging that. The truncated text is still set.
    pub fn try_set(&mut self, text: impl Display) -> Result<(), Truncated> {
        self.text.clear();
        let mut writer = TruncatingWriter {
            output: self,
            result: Ok(()),
        };
        // If the `Display` implementation fails, keep what it has written so far.
        let _ = write!(writer, "{text}");
        writer.result
    }

    /// Returns the port's current text, after any truncation. This is what the host will read.
    pub fn get(&self) -> &str {
        &self.text
    }
}

struct TruncatingWriter<'a> {
    output: &'a mut StringOut,
    result: Result<(), Truncated>,
}

impl Write for TruncatingWriter<'_> {
    fn write_str(&mut self, part: &str) -> fmt::Result {
        if self.result.is_ok() {
            let StringOut { text, limit, .. } = self.output;
            let kept = cut(part, text.capacity().min(*limit) - text.len());
            let kept = kept.split('\0').next().unwrap_or_default();
            text.push_str(kept);
            self.result = (kept.len() == part.len()).then_some(()).ok_or(Truncated);
        }
        Ok(())
    }
}

fn cut(text: &str, bytes: usize) -> &str {
    &text[..text.floor_char_boundary(bytes)]
}

// SAFETY: the field writes only to its own output, within the size that the host states, and only
// outside the author's `run`, when no buffer is borrowed.
unsafe impl Field for StringOut {
    type Keys = StringOutKeys;
    type Link = Link;
    type Io<'a> = ();

    const KEYS: StringOutKeys = StringOutKeys::NEW;
    const DESCRIPTION: &'static Description = &description::describe(Direction::Output);

    fn new(keys: &'static StringOutKeys, setup: &mut Setup) -> Result<(Self, Link), Error> {
        let longest = keys.space as usize - 1;
        let link = Link::new(longest, setup);
        Ok((
            Self {
                text: String::with_capacity(longest),
                limit: longest,
                cuts: 0,
            },
            link,
        ))
    }

    fn activate(&mut self, link: &mut Link) {
        self.text.clear();
        (self.limit, link.is_fresh) = (link.longest, true);
        link.report();
    }

    fn begin(&mut self, link: &mut Link, cycle: Cycle) {
        self.limit = link.limit(cycle);
    }

    fn lend<'a>(_: &'a mut Link, _: Cycle<'a>) {}

    fn end(&mut self, link: &mut Link, cycle: Cycle) {
        link.cuts += std::mem::take(&mut self.cuts);
        link.send(&self.text, cycle);
    }

    fn silence(link: &mut Link, cycle: Cycle) {
        link.send("", cycle);
    }
}

impl Display for Truncated {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("the text was cut short")
    }
}

impl std::error::Error for Truncated {}
