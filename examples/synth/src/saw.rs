//! A sawtooth with no harmonic above half the sample rate, so it does not alias.

use std::f32::consts::{PI, TAU};

const LENGTH: usize = 4096;
const OCTAVES: usize = 10;
/// A phase is a `u32`, which wraps round by itself once in each cycle.
pub const CYCLE: f32 = (1u64 << 32) as f32;
/// How far the phase moves from one sample of a table to the next.
const SPACING: u32 = (CYCLE / LENGTH as f32) as u32;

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
    /// The richest cycle that fits at `step` cycles a frame, as a function of the phase.
    /// There is none if even the fundamental is too high.
    pub fn cycle(&self, step: f32) -> Option<impl Fn(u32) -> f32> {
        let octave = ((0.5 / step) as usize).checked_ilog2()? as usize;
        let table = &self.0[octave.min(OCTAVES - 1)];
        Some(move |phase: u32| {
            let index = (phase / SPACING) as usize;
            let (this, next) = (table[index], table[(index + 1) % LENGTH]);
            this + (next - this) * ((phase % SPACING) as f32 / SPACING as f32)
        })
    }
}
