//! A Morse code beacon. It shows string ports.

mod code;
mod keyer;
#[cfg(test)]
mod tests;

use std::f64::consts::TAU;

use lv2_sdk::prelude::*;
use lv2_sdk::string_port::{StringIn, StringOut};

use crate::keyer::Keyer;

const CALL: &str = "CQ CQ DE LV2";
const SPACE: u32 = 1024;
const EDGE_SECONDS: f64 = 0.005;

/// Keys a text in Morse code, over and over.
#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:morse", class = Generator)]
struct Morse {
    /// What to send. Characters that have no code are left out.
    #[port(default = CALL, required_space = SPACE)]
    text: Option<StringIn>,
    /// Words a minute.
    #[port(range = 5.0..=60.0, default = 20.0)]
    speed: Control<f32>,
    /// The frequency of the tone.
    #[port(range = 200.0..=2000.0, default = 600.0, unit = Hz, logarithmic)]
    pitch: Control<f32>,
    /// The word that is being sent, or what is wrong with the text.
    #[port(required_space = 64)]
    word: Option<StringOut>,
    /// The tone.
    #[port]
    out: AudioOut,
    keyer: Keyer,
    level: f64,
    phase: f64,
}

impl Process for Morse {
    fn activate(&mut self, _: &Host) {
        // A host without string ports never sends a text, so start with the default one.
        self.keyer.start(CALL);
        (self.level, self.phase) = (0.0, 0.0);
    }

    fn run(&mut self, io: Io<Self>) {
        let text = io.text.map(|text| text.get());
        if io.text.is_some_and(|text| text.changed()) {
            self.keyer
                .follow(text.and_then(Result::ok).unwrap_or_default());
        }

        // The word PARIS, by which speed is measured, is 50 dots long.
        let rate = io.sample_rate();
        let dots = f64::from(self.speed.get()) * 50.0 / 60.0 / rate;
        let (turn, slope) = (
            f64::from(self.pitch.get()) / rate,
            1.0 / (EDGE_SECONDS * rate),
        );
        for sample in io.out {
            let change = if self.keyer.advance(dots) {
                slope
            } else {
                -slope
            };
            self.level = (self.level + change).clamp(0.0, 1.0);
            self.phase = (self.phase + turn).fract();
            *sample = (0.5 * self.level * (TAU * self.phase).sin()) as f32;
        }

        match (&mut self.word, text) {
            (Some(word), Some(Err(error))) => word.set(error),
            // A word of over 63 bytes is truncated. `try_set` keeps that from being logged as an
            // error.
            (Some(word), _) => word.try_set(self.keyer.word()).unwrap_or(()),
            (None, _) => {}
        }
    }
}

export!(Morse);
