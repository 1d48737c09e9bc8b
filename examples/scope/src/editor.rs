//! The screen, above a row of controls.

use std::ops::Range;

use egui::{Align2, Color32, FontId, Painter, Pos2, Rect, Stroke, StrokeKind, Vec2, vec2};
use lv2_sdk::db_to_gain;
use lv2_sdk::editor::prelude::*;
use lv2_sdk::ui::RecentAudio;

use crate::{Edge, Scope};

const COLORS: [Color32; 2] = [
    Color32::from_rgb(0x3F, 0xD5, 0xC0),
    Color32::from_rgb(0xFF, 0x8A, 0x65),
];
/// How much of the signal is read: the longest sweep, and the time that is searched for an edge.
const SECONDS: f32 = 0.6;

/// An oscilloscope's screen.
#[derive(Ui)]
#[ui(plugin = Scope)]
struct ScopeEditor {
    signal: RecentAudio<2>,
}

impl Editor for ScopeEditor {
    fn new(host: &UiHost<Scope>) -> Result<Self, Error> {
        let signal = host.remote().audio(field!(Scope.signal), 0);
        Ok(Self { signal })
    }

    fn size(&self) -> Vec2 {
        vec2(720.0, 440.0)
    }

    fn min_size(&self) -> Vec2 {
        vec2(640.0, 300.0)
    }

    fn draw(&mut self, ui: &mut egui::Ui, plugin: &Remote<Scope>) {
        if !plugin.get(field!(Scope.freeze)) {
            let frames = (SECONDS * self.signal.sample_rate) as usize;
            self.signal = plugin.audio(field!(Scope.signal), frames);
        }
        header(ui, "Scope", "Stereo oscilloscope", |ui| {
            for (name, color) in ["Left", "Right"].into_iter().zip(COLORS).rev() {
                ui.colored_label(color, name);
            }
        });
        let room = ui.available_rect_before_wrap();
        let (screen, controls) = room.split_top_bottom_at_y(room.bottom() - 58.0);
        let screen = screen.with_max_y(screen.bottom() - 10.0);

        let (painter, time) = (ui.painter_at(screen), plugin.get(field!(Scope.time)));
        graticule(&painter, ui.visuals(), screen, time);
        let gain = db_to_gain(plugin.get(field!(Scope.zoom)));
        let sweep = sweep(&self.signal, time, plugin.get(field!(Scope.trigger)));
        for channel in [1, 0] {
            let points = beam(&self.signal.channels[channel][sweep.clone()], gain, screen);
            painter.line(
                points.clone(),
                Stroke::new(5.0, COLORS[channel].gamma_multiply(0.13)),
            );
            painter.line(points, Stroke::new(1.5, COLORS[channel]));
        }

        card_at(ui, controls, "", |ui| {
            ui.spacing_mut().item_spacing.x = 22.0;
            ui.spacing_mut().slider_width = (ui.available_width() - 270.0) / 2.0;
            ui.horizontal_centered(|ui| {
                ui.add(Slider::new(plugin.parameter(field!(Scope.time))));
                ui.add(Slider::new(plugin.parameter(field!(Scope.zoom))));
                ui.add(Dropdown::new(plugin.parameter(field!(Scope.trigger))));
                ui.add(Toggle::new(plugin.parameter(field!(Scope.freeze))));
            });
        });
    }
}

/// The latest frames that fill the screen and start at an edge, or just the latest.
fn sweep(signal: &RecentAudio<2>, milliseconds: f32, edge: Edge) -> Range<usize> {
    let left = &signal.channels[0];
    let length = ((milliseconds / 1e3 * signal.sample_rate) as usize).min(left.len());
    let latest = left.len() - length;
    let is_edge = |&start: &usize| match (edge, left[start - 1], left[start]) {
        (Edge::Rising, before, after) => before < 0.0 && after >= 0.0,
        (Edge::Falling, before, after) => before > 0.0 && after <= 0.0,
        (Edge::Free, ..) => true,
    };
    let mut recent = (1..latest).rev().take(signal.sample_rate as usize / 10);
    let start = recent.find(is_edge).unwrap_or(latest);
    start..start + length
}

fn graticule(painter: &Painter, visuals: &egui::Visuals, screen: Rect, milliseconds: f32) {
    let outline = visuals.widgets.noninteractive.bg_stroke;
    painter.rect(
        screen,
        8.0,
        visuals.extreme_bg_color,
        outline,
        StrokeKind::Inside,
    );
    let stroke = |is_main| {
        Stroke::new(
            1.0,
            outline
                .color
                .gamma_multiply(if is_main { 1.0 } else { 0.45 }),
        )
    };
    let at = |x: u8, y: u8| {
        screen
            .lerp_inside(vec2(f32::from(x) / 10.0, f32::from(y) / 8.0))
            .round()
            + Vec2::splat(0.5)
    };
    for column in 1..10 {
        painter.vline(at(column, 0).x, screen.y_range(), stroke(column == 5));
    }
    for row in 1..8 {
        painter.hline(screen.x_range(), at(0, row).y, stroke(row == 4));
    }
    let (label, font) = (
        format!("{:.1} ms a division", milliseconds / 10.0),
        FontId::proportional(11.0),
    );
    painter.text(
        screen.max - vec2(9.0, 6.0),
        Align2::RIGHT_BOTTOM,
        label,
        font,
        visuals.weak_text_color(),
    );
}

/// One channel's line. Where many frames share a pixel, it visits the lowest and the highest.
fn beam(sweep: &[f32], gain: f32, screen: Rect) -> Vec<Pos2> {
    let per_column = sweep
        .len()
        .div_ceil(screen.width().max(1.0) as usize)
        .max(1);
    let mut points = Vec::new();
    for (column, frames) in sweep.chunks(per_column).enumerate() {
        let samples = || {
            frames
                .iter()
                .copied()
                .enumerate()
                .filter(|it| it.1.is_finite())
        };
        let by_value = |a: &(usize, f32), b: &(usize, f32)| a.1.total_cmp(&b.1);
        let mut extremes = Vec::from_iter(
            samples()
                .min_by(by_value)
                .into_iter()
                .chain(samples().max_by(by_value)),
        );
        extremes.sort_by_key(|it| it.0);
        extremes.dedup();
        points.extend(extremes.into_iter().map(|(offset, sample)| {
            let across = (column * per_column + offset) as f32 / (sweep.len() - 1).max(1) as f32;
            screen.lerp_inside(vec2(across, 0.5 - (sample * gain).clamp(-1.1, 1.1) / 2.0))
        }));
    }
    points
}

export_editor!(ScopeEditor);
