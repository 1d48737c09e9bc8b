//! A parametric equaliser. It shows a group of ports repeated in an array, smoothing in stretches, vector
//! code, a bypass, a meter and presets.

mod display;
#[cfg(feature = "ui")]
mod editor;
mod filter;
#[cfg(test)]
mod tests;

use lv2_sdk::prelude::*;
use wide::f64x2;

use crate::filter::{Filter, Shape, Tuning};

/// While a control glides, its filter's coefficients are worked out once in this many frames, and move
/// in a straight line in between.
const STRETCH: usize = 32;
/// The most frames that are filtered at once, which is the length of the scratch arrays.
const LONGEST: usize = 256;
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
    #[host]
    display: lv2_sdk::inline_display::InlineDisplay<display::Curve>,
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
    /// The frequency, gain and Q at which the filter rests, or `None` if it has been gliding.
    resting_at: Option<[f32; 3]>,
}

impl Band {
    fn is_gliding(&self) -> bool {
        !(self.frequency.is_settled() && self.gain.is_settled() && self.q.is_settled())
    }

    /// Moves the controls on by `frames`, and returns the tuning that they have reached.
    fn skip(&mut self, frames: usize, sample_rate: f64) -> Tuning {
        let frequency = f64::from(self.frequency.skip(frames)) / sample_rate;
        let (gain, q) = (self.gain.skip(frames).into(), self.q.skip(frames).into());
        Tuning::new(self.shape.get(), frequency, gain, q)
    }

    /// Sets the filter's course for the next `frames`.
    fn retune(&mut self, frames: usize, sample_rate: f64) {
        if self.is_gliding() {
            let tuning = self.skip(frames, sample_rate);
            self.filter.glide_to(&tuning, frames);
            self.resting_at = None;
        } else {
            let values = [&self.frequency, &self.gain, &self.q].map(Smoothed::get);
            if self.resting_at.replace(values) != Some(values) {
                self.jump(sample_rate);
            }
        }
    }

    fn jump(&mut self, sample_rate: f64) {
        let tuning = self.skip(0, sample_rate);
        self.filter.jump_to(&tuning);
    }
}

impl Eq {
    /// Filters a stretch in place. It is compiled twice, so that filters at rest pay for no glide.
    fn filter<const IS_GLIDING: bool>(&mut self, left: &mut [f32], right: &mut [f32]) {
        for (left, right) in left.iter_mut().zip(right) {
            let mut frame = f64x2::from_array([*left, *right].map(f64::from));
            for Band { filter, .. } in &mut self.bands {
                if IS_GLIDING {
                    filter.glide();
                }
                frame = filter.process(frame);
            }
            [*left, *right] = frame.to_array().map(|sample| sample as f32);
        }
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
        // A control also counts as changed in the first `run` after `activate`.
        for band in self.bands.iter_mut().filter(|band| band.shape.changed()) {
            band.jump(sample_rate);
        }

        // The filters run while bypassed too, so that they have settled when they are heard again.
        let is_gliding = self.bands.iter().any(Band::is_gliding);
        let stretch = if is_gliding { STRETCH } else { LONGEST };
        let mut dry = [[0.0; LONGEST]; 2];
        for [left, right] in io.audio.chunks_mut(stretch) {
            let length = left.len();
            dry[0][..length].copy_from_slice(left);
            dry[1][..length].copy_from_slice(right);
            for band in &mut self.bands {
                band.retune(length, sample_rate);
            }
            match is_gliding {
                true => self.filter::<true>(left, right),
                false => self.filter::<false>(left, right),
            }
            self.enabled.mix_slices([&dry[0], &dry[1]], [left, right]);
        }
        for band in &mut self.bands {
            band.filter.tidy();
        }

        // The bits of positive floats are in the floats' order, and comparing them is vector code.
        let samples = io.audio.samples().into_iter().flatten();
        let peak = f32::from_bits(samples.fold(0, |peak, it| it.abs().to_bits().max(peak)));
        let fallen = self.level.get() - (METER_FALL * frames as f64 / sample_rate) as f32;
        self.level.set(gain_to_db(peak).max(fallen));
        self.update_display();
    }
}

export!(Eq);
