//! A sawtooth with no harmonic above half the sample rate, so it does not alias.

use std::f32::consts::{PI, TAU};

const LENGTH: usize = 4096;
const OCTAVES: usize = 10;

/// One cycle for each octave of pitch. Table `n` holds the first `2ⁿ` harmonics.
pub struct Saw(Vec<[f32; LENGTH]>);

impl Default for Saw {
    fn default() -> Self {
        let sine: Vec<f32> = (0..LENGTH)
            .map(|index| (TAU * index as f32 / LENGTH as f32).sin())
            .collect();
        let (mut tables, mut sum) = (Vec::new(), [0.0; LENGTH]);
        for harmonic in 1..=1_usize << (OCTAVES - 1) {
            for (index, sample) in sum.iter_mut().enumerate() {
                *sample += sine[index * harmonic % LENGTH] * 2.0 / (PI * harmonic as f32);
            }
            if harmonic.is_power_of_two() {
                tables.push(sum);
            }
        }
        Self(tables)
    }
}

impl Saw {
    /// The richest cycle that fits at `step` cycles a frame, as a function of a phase from 0 to 1.
    /// There is none if even the fundamental is too high.
    pub fn cycle(&self, step: f32) -> Option<impl Fn(f32) -> f32> {
        let octave = ((0.5 / step) as usize).checked_ilog2()? as usize;
        let table = &self.0[octave.min(OCTAVES - 1)];
        Some(move |phase: f32| {
            let place = phase * LENGTH as f32;
            let index = place as usize;
            let (this, next) = (table[index % LENGTH], table[(index + 1) % LENGTH]);
            this + (next - this) * (place - index as f32)
        })
    }
}
