//! The timing of a text, counted in dots.

use std::ops::Range;

use crate::{SPACE, code};

const LONGEST: usize = SPACE as usize - 1;

pub struct Keyer {
    /// A copy, since the port's text is only lent. It never outgrows its first allocation.
    text: String,
    word: Range<usize>,
    /// Where the next character starts.
    next: usize,
    /// What is left of the current character.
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

    /// Starts a text unless it is the current one: some hosts call a text changed in every block.
    pub fn follow(&mut self, text: &str) {
        if fitted(text) != self.text {
            self.start(text);
        }
    }

    pub fn word(&self) -> &str {
        &self.text[self.word.clone()]
    }

    /// Says whether the key is down, and moves on by so many dots.
    pub fn advance(&mut self, dots: f64) -> bool {
        if self.dots_left < dots / 2.0 {
            self.dots_left = self.dots_left.max(-dots) + self.step();
        }
        self.dots_left -= dots;
        self.is_down
    }

    /// Begins the next mark or gap, and returns its length.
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
                // A pause before the text comes round again, on top of that after its last word.
                None => return 7.0,
            }
        }
    }

    /// Moves to the next word, or else back to before the first.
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
