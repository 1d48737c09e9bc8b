//! The sound of one note.

use std::f32::consts::TAU;

use lv2_sdk::voices::{PlayedNote, Voice};

use crate::envelope::{Level, Slopes};
use crate::saw::Saw;

#[derive(Default)]
pub struct SawVoice {
    phase: f32,
    level: Level,
    /// The note's pressure and timbre, smoothed so that their steps do not click.
    pressure: f32,
    timbre: f32,
    /// The wave without its upper harmonics.
    dull: f32,
}

impl Voice for SawVoice {
    fn start(&mut self, note: &PlayedNote) {
        if self.level.is_silent() {
            self.stop();
            (self.pressure, self.timbre) = (note.pressure(), note.timbre());
        }
        self.level.attack();
    }

    fn release(&mut self, _: &PlayedNote) {
        self.level.release();
    }

    fn stop(&mut self) {
        *self = Self::default();
    }

    fn is_silent(&self) -> bool {
        self.level.is_silent()
    }
}

impl SawVoice {
    /// Adds the note to `out`.
    pub fn render(&mut self, note: &PlayedNote, out: &mut [f32], saw: &Saw, slopes: &Slopes) {
        let step = note.frequency() / slopes.sample_rate;
        let Some(cycle) = saw.cycle(step) else {
            return self.stop();
        };
        let (velocity, pressure, timbre) = (note.velocity(), note.pressure(), note.timbre());
        let (glide, cutoff) = (200.0 / slopes.sample_rate, 1.0 - (-2.0 * TAU * step).exp());
        for sample in out {
            self.phase = (self.phase + step).fract();
            let mut wave = cycle(self.phase);
            // In MPE, pressure adds up to 6 dB, and timbre scales the upper harmonics from 0 to 2.
            if note.is_mpe() {
                self.pressure += (pressure - self.pressure) * glide;
                self.timbre += (timbre - self.timbre) * glide;
                self.dull += (wave - self.dull) * cutoff;
                wave = (self.dull + (wave - self.dull) * 2.0 * self.timbre) * (1.0 + self.pressure);
            }
            *sample += wave * self.level.next(slopes) * velocity;
        }
    }
}
