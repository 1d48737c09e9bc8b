//! Draws the live spectrum of a signal, from 20 Hz to 20 kHz.

use std::f32::consts::TAU;
use std::sync::Arc;

use egui::{Align2, Rect, Ui};
use lv2_sdk::editor::prelude::*;
use realfft::{RealFftPlanner, RealToComplex};

use super::screen::Screen;

/// The level at the bottom of the plot, in decibels. The top is 0, a full-scale sine.
const FLOOR: f32 = -96.0;
/// How quickly the curve sinks, in decibels a second. It rises at once.
const FALL: f32 = 45.0;

pub struct Spectrum {
    fft: Arc<dyn RealToComplex<f32>>,
    /// The level that is shown for each bin, and the time of the last frame.
    levels: Vec<f32>,
    time: f64,
}

impl Spectrum {
    /// How many frames of each channel `paint` needs.
    pub const FRAMES: usize = 4096;

    pub fn new() -> Self {
        Self {
            fft: RealFftPlanner::new().plan_fft_forward(Self::FRAMES),
            levels: vec![FLOOR; Self::FRAMES / 2 + 1],
            time: 0.0,
        }
    }

    /// Shows the loudest channel at each frequency.
    pub fn paint(&mut self, ui: &Ui, rect: Rect, channels: &[Vec<f32>], sample_rate: f32) {
        let now = ui.input(|input| input.time);
        let fall = FALL * (now - std::mem::replace(&mut self.time, now)) as f32;
        (self.levels.iter_mut()).for_each(|level| *level = (*level - fall).max(FLOOR));
        channels.iter().for_each(|samples| self.measure(samples));

        let screen = Screen::new(ui, rect);
        for hertz in [50u16, 100, 200, 500, 1000, 2000, 5000, 10_000] {
            let text = match hertz {
                ..1000 => format!("{hertz} Hz"),
                _ => format!("{} kHz", hertz / 1000),
            };
            screen.column((f32::from(hertz) / 20.0).log(1000.0), &text);
        }
        for level in [-24.0, -48.0, -72.0] {
            screen.row(1.0 - level / FLOOR, &format!("{level} dB"));
        }
        let columns = (screen.plot.width() / 2.0).max(1.0).floor();
        let bin =
            |column| 20.0 * 1000f32.powf(column / columns) / sample_rate * Self::FRAMES as f32;
        let points = (0..=columns as usize).map(|column| {
            let column = column as f32;
            let level = self.level(bin(column), bin(column + 1.0));
            screen.at(column / columns, 1.0 - level / FLOOR)
        });
        screen.curve(points.collect(), 0.0, 0.2);
        screen.label(screen.plot.right_top(), Align2::RIGHT_TOP, "Output");
    }

    /// Raises the levels to those of `samples`, under a Hann window.
    fn measure(&mut self, samples: &[f32]) {
        let (mut input, mut bins) = (self.fft.make_input_vec(), self.fft.make_output_vec());
        let frames = Self::FRAMES as f32;
        for (frame, (input, sample)) in input.iter_mut().zip(samples).enumerate() {
            *input = sample * (1.0 - (TAU * frame as f32 / frames).cos()) * 2.0 / frames;
        }
        let _ = self.fft.process(&mut input, &mut bins);
        for (level, bin) in self.levels.iter_mut().zip(bins) {
            // `max` passes over NaN, and `min` keeps infinity from staying for ever.
            *level = level.max(10.0 * bin.norm_sqr().log10()).min(0.0);
        }
    }

    /// The highest level between two bins, which may be fractions.
    fn level(&self, from: f32, to: f32) -> f32 {
        let level = |bin: usize| self.levels.get(bin).copied().unwrap_or(FLOOR);
        let (below, above) = (level(from as usize), level(from as usize + 1));
        let between = (from as usize + 1..=to as usize).map(level);
        between.fold(below + (above - below) * from.fract(), f32::max)
    }
}
