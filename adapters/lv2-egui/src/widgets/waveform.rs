use std::sync::Arc;

use egui::{Align2, Rect, Response, Sense, Ui};

use super::screen::Screen;

/// A whole sound over a time axis, scaled so that its peak fills the height. Keep it in your editor, and
/// call [`show`](Self::show) in each [`Editor::draw`](crate::Editor::draw). It works out the outline only
/// when the sound or the width changes, so a sound may have millions of samples.
///
/// ```
/// # use lv2_egui::{Waveform, prelude::*};
/// # fn draw(ui: &mut egui::Ui, waveform: &mut Waveform, sound: Option<std::sync::Arc<Vec<f32>>>) {
/// // `sound` is `plugin.data(field!(Sampler.sound))`.
/// waveform.show(ui, ui.available_rect_before_wrap(), sound, 48_000.0);
/// # }
/// ```
#[derive(Default)]
pub struct Waveform {
    samples: Arc<Vec<f32>>,
    /// The lowest and the highest sample in each column, scaled so that the peak is 1.
    outline: Vec<[f32; 2]>,
}

lv2_core::__opaque_debug!(Waveform);

impl Waveform {
    /// Draws a sound of one channel, so that the plot fills `rect`.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        sound: Option<Arc<Vec<f32>>>,
        sample_rate: f32,
    ) -> Response {
        let (screen, response) = (
            Screen::new(ui, rect),
            ui.allocate_rect(rect, Sense::hover()),
        );
        let Some(samples) = sound.filter(|it| !it.is_empty()) else {
            screen.label(rect.center(), Align2::CENTER_CENTER, "Nothing is loaded");
            return response;
        };
        let columns = screen.plot.width().max(2.0) as usize;
        if !Arc::ptr_eq(&samples, &self.samples) || self.outline.len() != columns {
            (self.outline, self.samples) = (outline(&samples, columns), samples);
        }

        let length = self.samples.len() as f32 / sample_rate * 1000.0;
        let step = round_up(length / 8.0);
        let ticks = (1..=8).map(|tick| f64::from(tick) * step);
        for time in ticks.take_while(|time| *time < f64::from(length) * 0.97) {
            screen.column(time as f32 / length, &duration(time as f32));
        }
        screen.row(0.5, "");
        for side in 0..2 {
            let points = self.outline.iter().enumerate().map(|(column, extremes)| {
                screen.at(
                    column as f32 / (columns - 1) as f32,
                    0.5 + extremes[side] / 2.0,
                )
            });
            screen.curve(points.collect(), 0.5, 0.4);
        }
        let title = format!("Length: {}", duration(length.round()));
        screen.label(screen.plot.right_top(), Align2::RIGHT_TOP, &title);
        response
    }
}

fn outline(samples: &[f32], columns: usize) -> Vec<[f32; 2]> {
    let peak = samples
        .iter()
        .fold(f32::MIN_POSITIVE, |peak, it| it.abs().max(peak));
    let start = |column| (column as u64 * samples.len() as u64 / columns as u64) as usize;
    let extremes = |column| {
        let samples = samples[start(column)..start(column + 1).max(start(column) + 1)].iter();
        [f32::min, f32::max].map(|pick| samples.clone().copied().fold(0.0, pick) / peak)
    };
    (0..columns).map(extremes).collect()
}

/// The next number that is 1, 2 or 5 times a power of ten.
fn round_up(number: f32) -> f64 {
    let power = 10f64.powf(f64::from(number).log10().floor());
    let mut steps = [1.0, 2.0, 5.0].into_iter().map(|it| it * power);
    steps
        .find(|it| *it >= number.into())
        .unwrap_or(10.0 * power)
}

fn duration(milliseconds: f32) -> String {
    match milliseconds {
        ..1000.0 => format!("{milliseconds} ms"),
        _ => format!("{} s", (milliseconds / 10.0).round() / 100.0),
    }
}
