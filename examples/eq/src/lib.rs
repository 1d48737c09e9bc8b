//! A parametric equaliser. It shows a group of ports repeated in an array, smoothing, a bypass, a
//! meter and presets.

#[cfg(feature = "ui")]
mod editor;
mod filter;
#[cfg(test)]
mod tests;

use lv2_sdk::prelude::*;

use crate::filter::{Filter, Shape};

/// How fast the meter falls after a peak, in decibels a second.
const METER_FALL: f64 = 20.0;

/// Shapes the tone of a stereo signal with four filters in a row.
#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:eq", name = "EQ", class = ParaEq, presets = [
    preset!("Flat", Eq {
        bands[0].frequency: 100.0,
        bands[1].frequency: 500.0,
        bands[2].frequency: 2000.0,
        bands[3].frequency: 8000.0,
    }).initial(),
    preset!("Rumble filter", Eq {
        bands[0].shape: Shape::HighPass,
        bands[0].frequency: 80.0,
    }).bank("Repair"),
    preset!("Loudness", Eq {
        bands[0].shape: Shape::LowShelf,
        bands[0].frequency: 120.0,
        bands[0].gain: 6.0,
        bands[3].shape: Shape::HighShelf,
        bands[3].gain: 4.0,
    }).bank("Colour"),
    preset!("Telephone", Eq {
        bands[0].shape: Shape::HighPass,
        bands[0].frequency: 300.0,
        bands[1].frequency: 1500.0,
        bands[1].gain: 6.0,
        bands[3].shape: Shape::LowPass,
        bands[3].frequency: 3400.0,
    }).bank("Colour"),
])]
struct Eq {
    /// One of the filters.
    #[port(symbol = "band", name = "Band")]
    bands: [Band; 4],
    /// Fades between the filtered signal and the input.
    #[port]
    enabled: Enabled,
    /// The peak level of the output.
    #[port(range = -60.0..=12.0, default = -60.0, unit = Db)]
    level: ControlOut<f32>,
    /// The signal to shape.
    #[port]
    audio: Stereo,
}

#[derive(Ports)]
struct Band {
    /// The type of filter.
    #[port(causes_artifacts)]
    shape: Control<Shape>,
    /// The centre of a bell or a notch, the middle of a shelf's slope, or the cutoff.
    #[port(range = 20.0..=20_000.0, unit = Hz, logarithmic)]
    frequency: Smoothed,
    /// How much a bell or a shelf lifts or cuts.
    #[port(range = -24.0..=24.0, default = 0.0, unit = Db)]
    gain: Smoothed,
    /// Higher values are narrower, and ring more.
    #[port(range = 0.1..=10.0, default = 0.707, logarithmic)]
    q: Smoothed,
    filter: Filter,
}

impl Band {
    fn is_gliding(&self) -> bool {
        !(self.frequency.is_settled() && self.gain.is_settled() && self.q.is_settled())
    }

    fn tune(&mut self, sample_rate: f64) {
        let frequency = f64::from(self.frequency.get()) / sample_rate;
        let (gain, q) = (self.gain.get().into(), self.q.get().into());
        self.filter.tune(self.shape.get(), frequency, gain, q);
    }

    fn process(&mut self, frame: [f64; 2], sample_rate: f64) -> [f64; 2] {
        if self.is_gliding() {
            self.frequency.next();
            self.gain.next();
            self.q.next();
            self.tune(sample_rate);
        }
        self.filter.process(frame)
    }
}

impl Process for Eq {
    fn activate(&mut self, _: &Host) {
        for band in &mut self.bands {
            band.filter = Filter::default();
        }
    }

    fn run(&mut self, io: Io<Self>) {
        let (frames, sample_rate) = (io.frames(), io.sample_rate());
        for band in &mut self.bands {
            band.tune(sample_rate);
        }

        // The filters run while bypassed too, so that they have settled when they are heard again.
        let mut peak = 0.0f32;
        io.audio.map(|dry| {
            let mut wet = dry.map(f64::from);
            for band in &mut self.bands {
                wet = band.process(wet, sample_rate);
            }
            let [left, right] = self.enabled.mix(dry, wet.map(|sample| sample as f32));
            peak = peak.max(left.abs()).max(right.abs());
            [left, right]
        });
        for band in &mut self.bands {
            band.filter.tidy();
        }

        let fallen = self.level.get() - (METER_FALL * frames as f64 / sample_rate) as f32;
        self.level.set(gain_to_db(peak).max(fallen));
    }
}

export!(Eq);
