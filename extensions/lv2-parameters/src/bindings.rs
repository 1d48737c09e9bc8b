//! The text in which MIDI learn is stored, such as `74=cutoff 71=resonance ?=attack`.
//!
//! Entries are separated by spaces. Each is a controller's number, or `?` for the next controller that
//! moves, then `=` and a parameter's symbol. An entry that this version cannot use is kept.

use std::fmt::Write;

use lv2_midi::Controller;

/// The most bytes that the text may have.
pub(crate) const CAPACITY: usize = 4096;

/// What a parameter follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum __Source {
    /// This controller, on any channel.
    Controller(Controller),
    /// The next controller that moves.
    Next,
}

impl __Source {
    /// The controller, unless it is still to be learnt.
    pub fn controller(self) -> Option<Controller> {
        match self {
            Self::Controller(controller) => Some(controller),
            Self::Next => None,
        }
    }
}

fn parse(entry: &str) -> Option<(__Source, &str)> {
    Some(match entry.split_once('=')? {
        ("?", symbol) => (__Source::Next, symbol),
        (number, symbol) => (
            __Source::Controller(Controller::new(number.parse().ok()?)?),
            symbol,
        ),
    })
}

/// Each entry that can be read, with its parameter's symbol.
pub(crate) fn entries(text: &str) -> impl Iterator<Item = (__Source, &str)> {
    text.split_ascii_whitespace().filter_map(parse)
}

/// What the parameter with this symbol follows. One that waits for a controller keeps its old one
/// meanwhile, so it has two sources.
pub fn __source_of<'a>(text: &'a str, symbol: &'a str) -> impl Iterator<Item = __Source> + 'a {
    entries(text)
        .filter(move |it| it.1 == symbol)
        .map(|it| it.0)
}

/// Writes `text` to `edited` without the entries that `is_removed` picks. It never grows the text.
pub(crate) fn remove(text: &str, edited: &mut String, is_removed: impl Fn(__Source, &str) -> bool) {
    edited.clear();
    let is_kept =
        |entry: &&str| !parse(entry).is_some_and(|(source, symbol)| is_removed(source, symbol));
    for entry in text.split_ascii_whitespace().filter(is_kept) {
        if edited.len() + 1 + entry.len() > CAPACITY + usize::from(edited.is_empty()) {
            break;
        }
        edited.extend([if edited.is_empty() { "" } else { " " }, entry]);
    }
}

/// Writes `text` to `edited` with the parameter `symbol` following `source`, or nothing. A source has
/// one parameter, and a parameter one controller. If the text is full, no entry is added.
///
/// It does not allocate if `edited` has room for the longest text.
pub fn __rebind(text: &str, edited: &mut String, symbol: &str, source: Option<__Source>) {
    let keeps_controller = source == Some(__Source::Next);
    remove(text, edited, |old, of| {
        Some(old) == source || of == symbol && !keeps_controller
    });
    let Some(source) = source.filter(|_| edited.len() + " 127=".len() + symbol.len() <= CAPACITY)
    else {
        return;
    };
    let space = if edited.is_empty() { "" } else { " " };
    // Writing to a `String` cannot fail.
    let _ = match source {
        __Source::Controller(controller) => write!(edited, "{space}{}={symbol}", controller.get()),
        __Source::Next => write!(edited, "{space}?={symbol}"),
    };
}
