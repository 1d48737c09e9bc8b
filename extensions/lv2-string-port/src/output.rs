mod link;

use std::fmt::{self, Display, Write};

use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Direction, Field, Setup};

use self::link::Link;
use crate::{StringOutKeys, description};

/// A text that the plugin shows to the host. It holds until it is set again or the plugin restarts.
///
/// Its room is allocated at instantiation, so setting it is fine on the audio thread.
#[derive(Debug)]
pub struct StringOut {
    text: String,
    /// The most bytes that both `required_space` and the host's storage allow.
    limit: usize,
    cuts: u64,
}

/// The text had a NUL or was too long, so the port holds only the whole characters before that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Truncated;

impl StringOut {
    /// Sets the text, such as a `&str` or `format_args!(…)`. Those that had to be cut are counted,
    /// and the count is logged when the host restarts or removes the plugin.
    pub fn set(&mut self, text: impl Display) {
        self.cuts += u64::from(self.try_set(text).is_err());
    }

    /// Sets the text, and says if it had to be cut.
    pub fn try_set(&mut self, text: impl Display) -> Result<(), Truncated> {
        self.text.clear();
        let mut writer = Cutter {
            output: self,
            result: Ok(()),
        };
        // A `Display` that fails has written all that it will.
        let _ = write!(writer, "{text}");
        writer.result
    }

    /// What the host will read.
    pub fn get(&self) -> &str {
        &self.text
    }
}

struct Cutter<'a> {
    output: &'a mut StringOut,
    result: Result<(), Truncated>,
}

impl Write for Cutter<'_> {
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

// SAFETY: it writes only its one output, within its storage, and only while nothing is lent.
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
