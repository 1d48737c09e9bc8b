use std::f32::consts::TAU;

use egui::{Rect, Response, Sense, Ui};
use lv2_ui::RecentAudio;

use super::screen::Screen;

/// The level at the bottom of the plot, in decibels. The top is 0, a full-scale sine.
const FLOOR: f32 = -96.0;
/// How quickly the curve sinks, in decibels a second. It rises at once.
const FALL: f32 = 45.0;

/// The live spectrum of an `AudioFeed`, from 20 Hz to 20 kHz. Keep it in your editor, and call
/// [`show`](Self::show) in each [`Editor::draw`](crate::Editor::draw).
///
/// ```
/// # use lv2_egui::{Spectrum, prelude::*};
/// # fn draw(ui: &mut egui::Ui, spectrum: &mut Spectrum, audio: lv2_ui::RecentAudio<2>) {
/// // `audio` is `plugin.audio(field!(Hall.output), Spectrum::FRAMES)`.
/// spectrum.show(ui, ui.available_rect_before_wrap(), &audio);
/// # }
/// ```
#[derive(Default)]
pub struct Spectrum {
    /// The level that is shown for each bin, and the time of the last frame.
    levels: Vec<f32>,
    time: f64,
}

lv2_core::__opaque_debug!(Spectrum);

impl Spectrum {
    /// How many frames of audio to ask the plugin for. Of more, only the last are used.
    pub const FRAMES: usize = 4096;

    /// Draws the loudest channel at each frequency, so that the plot fills `rect`.
    pub fn show<const N: usize>(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        audio: &RecentAudio<N>,
    ) -> Response {
        let (now, sample_rate) = (ui.input(|input| input.time), audio.sample_rate);
        let fall = FALL * (now - std::mem::replace(&mut self.time, now)) as f32;
        self.levels.resize(Self::FRAMES / 2, FLOOR);
        (self.levels.iter_mut()).for_each(|level| *level = (*level - fall).max(FLOOR));
        audio
            .channels
            .iter()
            .for_each(|samples| self.measure(samples));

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
        ui.allocate_rect(rect, Sense::hover())
    }

    /// Raises the levels to those of `samples`, under a Hann window.
    fn measure(&mut self, samples: &[f32]) {
        let samples = &samples[samples.len().saturating_sub(Self::FRAMES)..];
        let mut input = [0.0; Self::FRAMES];
        let frames = Self::FRAMES as f32;
        for (frame, (input, sample)) in input.iter_mut().zip(samples).enumerate() {
            *input = sample * (1.0 - (TAU * frame as f32 / frames).cos()) * 2.0 / frames;
        }
        let bins = microfft::real::rfft_4096(&mut input);
        // The transform packs the bin at half the sample rate in here.
        bins[0].im = 0.0;
        for (level, bin) in self.levels.iter_mut().zip(bins) {
            // `max` passes over NaN, and `min` keeps infinity from staying for ever.
            *level = level.max(10.0 * bin.norm_sqr().log10()).min(0.0);
        }
    }

    /// The highest level between two bins, which may be fractions.
    fn level(&self, from: f32, to: f32) -> f32 {
        let from = from.min(Self::FRAMES as f32);
        let level = |bin: usize| self.levels.get(bin).copied().unwrap_or(FLOOR);
        let (below, above) = (level(from as usize), level(from as usize + 1));
        let between = (from as usize + 1..=(to as usize).min(Self::FRAMES)).map(level);
        between.fold(below + (above - below) * from.fract(), f32::max)
    }
}

#[test]
fn a_sine_is_shown_at_its_frequency_and_level() {
    let sine = |frame| 0.5 * (TAU * (frame * 100 % 4096) as f32 / 4096.0).sin();
    let (levels, time) = (vec![FLOOR; Spectrum::FRAMES / 2], 0.0);
    let mut spectrum = Spectrum { levels, time };
    spectrum.measure(&Vec::from_iter((0..5000).map(sine)));
    assert!((spectrum.level(99.5, 100.5) + 6.02).abs() < 0.01);
    assert_eq!(
        [spectrum.level(0.0, 97.0), spectrum.level(103.0, 1e9)],
        [FLOOR; 2]
    );
}
