//! Draws the graph: a grid, each band's response, their sum, and a handle to drag each band by.

use egui::epaint::Mesh;
use egui::{
    Align2, Color32, FontId, Painter, Pos2, Rect, Sense, Stroke, StrokeKind, Vec2, pos2, vec2,
};
use lv2_sdk::Scale;
use lv2_sdk::editor::prelude::*;

use super::Band;
use crate::filter::Tuning;

/// The range of the graph, in decibels from its middle to its top or bottom edge.
const HEIGHT: f32 = 27.0;

#[derive(Clone, Copy)]
struct Axes {
    rect: Rect,
    frequencies: Scale,
}

impl Axes {
    fn point(self, hertz: f32, decibels: f32) -> Pos2 {
        let height = 0.5 - decibels.clamp(-2.0 * HEIGHT, 2.0 * HEIGHT) / (2.0 * HEIGHT);
        self.rect
            .lerp_inside(vec2(self.frequencies.normalize(hertz), height))
    }

    fn hertz(self, x: f32) -> f32 {
        self.frequencies
            .denormalize((x - self.rect.left()) / self.rect.width())
    }

    fn decibels(self, y: f32) -> f32 {
        (self.rect.center().y - y) / self.rect.height() * 2.0 * HEIGHT
    }
}

pub fn draw(ui: &mut egui::Ui, rect: Rect, bands: &[Band], sample_rate: f64, selected: &mut usize) {
    let frequencies = bands[0].frequency.scale();
    let axes = Axes { rect, frequencies };
    let (painter, visuals) = (ui.painter_at(rect), ui.visuals());
    let outline = visuals.widgets.noninteractive.bg_stroke;
    painter.rect(
        rect,
        8.0,
        visuals.extreme_bg_color,
        outline,
        StrokeKind::Inside,
    );
    grid(&painter, axes, outline.color, visuals.weak_text_color());

    // Also evaluate the curve at each band's own frequency, so that a narrow peak cannot fall
    // between two points.
    let columns = (0..=(rect.width() / 3.0).ceil() as u16)
        .map(|it| axes.hertz(rect.left() + 3.0 * f32::from(it)));
    let mut hertz: Vec<_> = columns
        .chain(bands.iter().map(|band| band.frequency.get()))
        .collect();
    hertz.sort_by(f32::total_cmp);
    hertz.dedup_by(|a, b| *a / *b < 1.002);
    let line =
        |gains: &[f32]| Vec::from_iter(hertz.iter().zip(gains).map(|(x, y)| axes.point(*x, *y)));
    let mut sum = vec![0.0; hertz.len()];
    for (index, band) in bands.iter().enumerate() {
        let [frequency, gain, q] = [&band.frequency, &band.gain, &band.q].map(|it| it.get().into());
        let tuning = Tuning::new(band.shape, frequency / sample_rate, gain, q);
        let response = |hertz: &f32| tuning.response(f64::from(*hertz) / sample_rate) as f32;
        let gains: Vec<_> = hertz.iter().map(response).collect();
        sum.iter_mut()
            .zip(&gains)
            .for_each(|(sum, gain)| *sum += gain);
        let (points, strength) = (line(&gains), if index == *selected { 0.3 } else { 0.18 });
        painter.add(area(
            &points,
            rect.center().y,
            band.color.gamma_multiply(strength),
        ));
        painter.line(
            points,
            Stroke::new(1.0, band.color.gamma_multiply(2.0 * strength)),
        );
    }
    painter.line(
        line(&sum),
        Stroke::new(6.0, visuals.text_color().gamma_multiply(0.07)),
    );
    painter.line(line(&sum), Stroke::new(2.0, visuals.text_color()));

    let on_top = *selected;
    for index in (0..bands.len())
        .rev()
        .filter(|it| *it != on_top)
        .chain([on_top])
    {
        if handle(ui, axes, &bands[index]) {
            *selected = index;
        }
    }
}

fn grid(painter: &Painter, axes: Axes, color: Color32, text: Color32) {
    let (font, text) = (FontId::proportional(11.0), text.gamma_multiply(0.8));
    let stroke = |is_main| Stroke::new(1.0, color.gamma_multiply(if is_main { 0.9 } else { 0.35 }));
    for (decade, digit) in [10, 100, 1000, 10_000]
        .into_iter()
        .flat_map(|it| (1..10).map(move |digit| (it, digit)))
    {
        let hertz: u32 = decade * digit;
        if (21..20_000).contains(&hertz) {
            let x = axes.point(hertz as f32, 0.0).x.round() + 0.5;
            painter.vline(x, axes.rect.y_range(), stroke(digit == 1));
            if matches!(digit, 1 | 2 | 5) {
                let label = if hertz < 1000 {
                    hertz.to_string()
                } else {
                    format!("{}k", hertz / 1000)
                };
                painter.text(
                    pos2(x + 4.0, axes.rect.bottom() - 4.0),
                    Align2::LEFT_BOTTOM,
                    label,
                    font.clone(),
                    text,
                );
            }
        }
    }
    for decibels in (-18..=18i8).step_by(6) {
        let y = axes.point(20.0, decibels.into()).y.round() + 0.5;
        painter.hline(axes.rect.x_range(), y, stroke(decibels == 0));
        let label = if decibels == 0 {
            "0 dB".into()
        } else {
            format!("{decibels:+}")
        };
        painter.text(
            pos2(axes.rect.right() - 7.0, y - 3.0),
            Align2::RIGHT_BOTTOM,
            label,
            font.clone(),
            text,
        );
    }
}

/// Returns a mesh that fills the area between a curve and the horizontal line at `base`.
fn area(points: &[Pos2], base: f32, color: Color32) -> Mesh {
    let mut mesh = Mesh::default();
    for (point, at) in points.iter().zip((0..).step_by(2)) {
        mesh.colored_vertex(*point, color);
        mesh.colored_vertex(pos2(point.x, base), color);
        if at > 0 {
            mesh.add_triangle(at - 2, at - 1, at);
            mesh.add_triangle(at - 1, at, at + 1);
        }
    }
    mesh
}

/// Draws a band's handle, and returns whether the pointer is over it or dragging it.
///
/// Dragging sets the frequency and the gain, the wheel sets Q, and a double click resets the gain.
fn handle(ui: &egui::Ui, axes: Axes, band: &Band) -> bool {
    let center = || {
        axes.point(
            band.frequency.get(),
            if band.has_gain() {
                band.gain.get()
            } else {
                0.0
            },
        )
    };
    let rect = Rect::from_center_size(center(), Vec2::splat(24.0));
    let response = ui.interact(
        rect,
        ui.scope_id().with(band.number),
        Sense::click_and_drag(),
    );
    if let (true, Some(pointer)) = (response.dragged(), response.interact_pointer_pos()) {
        band.frequency.edit(ui.ctx(), axes.hertz(pointer.x));
        if band.has_gain() {
            band.gain.edit(ui.ctx(), axes.decibels(pointer.y));
        }
    }
    if response.double_clicked() {
        band.gain.edit(ui.ctx(), band.gain.default());
    }
    let is_in_use = response.hovered() || response.dragged();
    let (painter, dark) = (ui.painter(), ui.visuals().extreme_bg_color);
    if is_in_use {
        let turn = ui.input(|input| input.smooth_scroll_delta().y);
        band.q.edit(ui.ctx(), band.q.get() * (turn / 300.0).exp());
        painter.circle_filled(center(), 16.0, band.color.gamma_multiply(0.25));
        let values = format!(
            "{}    {}    Q {}",
            band.frequency.text(),
            band.gain.text(),
            band.q.text()
        );
        painter.text(
            axes.rect.min + vec2(12.0, 9.0),
            Align2::LEFT_TOP,
            values,
            FontId::proportional(13.0),
            band.color,
        );
    }
    painter.circle(center(), 9.5, dark, Stroke::new(2.0, band.color));
    painter.text(
        center(),
        Align2::CENTER_CENTER,
        band.number,
        FontId::proportional(12.0),
        Color32::WHITE,
    );
    is_in_use
}
