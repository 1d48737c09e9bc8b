//! A low-frequency oscillator. It shows a CV output, a trigger, controls that move in steps, and the
//! terms that MOD reads.

#[cfg(test)]
mod tests;

use std::f64::consts::TAU;

use lv2_sdk::host_terms::moddevices;
use lv2_sdk::prelude::*;

/// Makes a slow wave that moves the controls of other plugins.
#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:lfo", name = "LFO", class = [Oscillator, moddevices::CONTROL_VOLTAGE_PLUGIN])]
#[plugin(statements = [moddevices::brand("lv2-sdk"), moddevices::label("LFO")])]
struct Lfo {
    /// The shape of the wave.
    #[port(designation = Waveform, statements = [moddevices::COLOURED_LIST])]
    wave: Control<Wave>,
    /// Cycles a second. Twelve steps double it.
    #[port(range = 0.03125..=32.0, default = 1.0, unit = Hz, logarithmic, steps = 121)]
    #[port(statements = [moddevices::TEMPO_SYNC])]
    rate: Control<f32>,
    /// How far the wave swings to each side.
    #[port(range = 0.0..=1.0, default = 1.0, unit = Coefficient)]
    depth: Smoothed,
    /// Where in its cycle the wave starts, in steps of 15 degrees.
    #[port(range = 0.0..=360.0, unit = Degree, steps = 25)]
    phase: Control<f32>,
    /// Starts the cycle again.
    #[port]
    reset: Trigger,
    /// The wave.
    #[port(range = -1.0..=1.0, statements = [moddevices::CV_PORT])]
    out: CvOut,
    /// How much of the cycle has passed, from 0 to 1.
    position: f64,
}

#[derive(Choice, Clone, Copy)]
enum Wave {
    Sine,
    Triangle,
    Saw,
    Square,
}

impl Wave {
    /// Returns the wave's value at `position`, which is in cycles. Each wave is positive in the
    /// first half of its cycle.
    fn at(self, position: f64) -> f64 {
        match self {
            Self::Sine => (TAU * position).sin(),
            Self::Triangle => 4.0 * ((position + 0.75).fract() - 0.5).abs() - 1.0,
            Self::Saw => 2.0 * (position + 0.5).fract() - 1.0,
            Self::Square if position.fract() < 0.5 => 1.0,
            Self::Square => -1.0,
        }
    }
}

impl Process for Lfo {
    fn activate(&mut self, _: &Host) {
        self.position = 0.0;
    }

    fn run(&mut self, io: Io<Self>) {
        if self.reset.fired() {
            self.position = 0.0;
        }
        // Limit the frequency to half the sample rate.
        let step = (f64::from(self.rate.get()) / io.sample_rate()).min(0.5);
        let (wave, offset) = (self.wave.get(), f64::from(self.phase.get()) / 360.0);
        for sample in io.out {
            *sample = wave.at(self.position + offset) as f32 * self.depth.next();
            self.position = (self.position + step).fract();
        }
    }
}

export!(Lfo);
