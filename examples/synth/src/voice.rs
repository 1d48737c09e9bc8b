//! The sound of one note.

use std::f32::consts::TAU;

use lv2_sdk::voices::{PlayedNote, Voice};

use crate::envelope::{Level, Slopes};
use crate::saw::{CYCLE, Saw};

/// The most frames that are rendered at once, which is the length of the scratch arrays.
pub const STRETCH: usize = 128;

#[derive(Default)]
pub struct SawVoice {
    phase: u32,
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
        let (velocity, phase_step) = (note.velocity(), (step * CYCLE) as u32);
        // Each step has a loop of its own, so that most of them compile to vector code.
        let (mut waves, mut levels) = ([0.0; STRETCH], [0.0; STRETCH]);
        for out in out.chunks_mut(STRETCH) {
            let (waves, levels) = (&mut waves[..out.len()], &mut levels[..out.len()]);
            for wave in &mut *waves {
                self.phase = self.phase.wrapping_add(phase_step);
                *wave = cycle(self.phase);
            }
            if note.is_mpe() {
                self.express(note, waves, step, slopes.sample_rate);
            }
            self.level.fill(levels, slopes);
            for ((sample, wave), level) in out.iter_mut().zip(&*waves).zip(&*levels) {
                *sample += wave * level * velocity;
            }
        }
    }

    /// In MPE, pressure adds up to 6 dB, and timbre scales the upper harmonics from 0 to 2.
    fn express(&mut self, note: &PlayedNote, waves: &mut [f32], step: f32, sample_rate: f32) {
        let (pressure, timbre) = (note.pressure(), note.timbre());
        let (glide, cutoff) = (200.0 / sample_rate, 1.0 - (-2.0 * TAU * step).exp());
        for wave in waves {
            self.pressure += (pressure - self.pressure) * glide;
            self.timbre += (timbre - self.timbre) * glide;
            self.dull += (*wave - self.dull) * cutoff;
            *wave = (self.dull + (*wave - self.dull) * 2.0 * self.timbre) * (1.0 + self.pressure);
        }
    }
}
