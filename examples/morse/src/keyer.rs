//! Turns a text into the times at which the Morse key is down. The unit of time is the length of a
//! dot.

use std::ops::Range;

use crate::{SPACE, code};

const LONGEST: usize = SPACE as usize - 1;

pub struct Keyer {
    /// A copy of the text, since the port's own is borrowed only during `run`. It is cut to fit its
    /// first allocation, so it never allocates again.
    text: String,
    word: Range<usize>,
    /// The byte offset in `text` of the next character to send.
    next: usize,
    /// The dots and dashes of the current character that are still to be sent.
    marks: &'static [u8],
    is_down: bool,
    dots_left: f64,
}

impl Default for Keyer {
    fn default() -> Self {
        Self {
            text: String::with_capacity(LONGEST),
            word: 0..0,
            next: 0,
            marks: &[],
            is_down: false,
            dots_left: 0.0,
        }
    }
}

impl Keyer {
    pub fn start(&mut self, text: &str) {
        self.text.clear();
        self.text.push_str(fitted(text));
        (self.word, self.next, self.marks) = (0..0, 0, &[]);
        (self.is_down, self.dots_left) = (false, 0.0);
    }

    /// Starts sending `text`, unless it is already being sent. Some hosts flag the text as changed
    /// in every block, which would otherwise keep restarting it.
    pub fn follow(&mut self, text: &str) {
        if fitted(text) != self.text {
            self.start(text);
        }
    }

    pub fn word(&self) -> &str {
        &self.text[self.word.clone()]
    }

    /// Advances by a time of `dots`, and returns whether the key is down during it.
    pub fn advance(&mut self, dots: f64) -> bool {
        if self.dots_left < dots / 2.0 {
            self.dots_left = self.dots_left.max(-dots) + self.step();
        }
        self.dots_left -= dots;
        self.is_down
    }

    /// Begins the next dot, dash or gap, and returns its length in dots.
    fn step(&mut self) -> f64 {
        if std::mem::take(&mut self.is_down) {
            let mut rest = self.text[self.next..self.word.end].chars();
            return match self.marks {
                [_, ..] => 1.0,
                [] if rest.any(|it| !code::of(it).is_empty()) => 3.0,
                [] => 7.0,
            };
        }
        loop {
            if let [mark, rest @ ..] = self.marks {
                (self.marks, self.is_down) = (rest, true);
                return if *mark == b'-' { 3.0 } else { 1.0 };
            }
            match self.text[self.next..self.word.end].chars().next() {
                Some(character) => {
                    self.marks = code::of(character);
                    self.next += character.len_utf8();
                }
                None if self.next_word() => {}
                // Pause before the text repeats, in addition to the gap after its last word.
                None => return 7.0,
            }
        }
    }

    /// Moves to the next word. If there is none, it goes back to the start of the text and returns
    /// `false`.
    fn next_word(&mut self) -> bool {
        let rest = self.text[self.word.end..].trim_start();
        let start = self.text.len() - rest.len();
        self.word = match rest.split_whitespace().next() {
            Some(word) => start..start + word.len(),
            None => 0..0,
        };
        self.next = self.word.start;
        !self.word.is_empty()
    }
}

fn fitted(text: &str) -> &str {
    &text[..text.floor_char_boundary(LONGEST)]
}
