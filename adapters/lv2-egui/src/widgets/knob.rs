use std::f32::consts::PI;

use egui::epaint::Mesh;
use egui::{Align2, Color32, Pos2, Rect, Response, Sense, Shape, Stroke, Ui, Vec2, Widget, vec2};

use super::adjust::adjust;
use super::{LINE, caption, finish, labelled, learn, readout};
use crate::accent;
use crate::travel::Travel;

/// How many points of dragging cross the range.
const DRAG: f32 = 200.0;

labelled! {
    /// A rotary control, with its name above it and a [`Readout`](crate::Readout) below.
    ///
    /// The user drags it, turns the wheel or presses the arrow keys, with Shift for fine changes. A
    /// double click resets it to its default. If the plugin has a `MidiLearn` field, a right click opens
    /// a menu for MIDI learn.
    ///
    /// ```
    /// # use lv2_egui::prelude::*;
    /// # fn draw(ui: &mut egui::Ui, cutoff: Parameter) {
    /// ui.add(Knob::new(cutoff).label("Tone"));
    /// # }
    /// ```
    Knob
}

impl Knob {
    /// The size of a knob with its label and readout, in points.
    pub const SIZE: Vec2 = vec2(68.0, 94.0);
}

impl Widget for Knob {
    fn ui(self, ui: &mut Ui) -> Response {
        let (parameter, (id, cell)) = (&self.parameter, ui.allocate_space(Self::SIZE));
        let (top, rest) = cell.split_top_bottom_at_y(cell.top() + LINE);
        let (dial, bottom) = rest.split_top_bottom_at_y(cell.bottom() - LINE);
        let (response, before) = (
            ui.interact(dial, id, Sense::click_and_drag()),
            parameter.get(),
        );
        adjust(ui, &response, parameter, |delta| (delta.x - delta.y) / DRAG);
        caption(ui, top, Align2::CENTER_CENTER, &self.label);
        readout::show(
            ui,
            bottom,
            id.with("text"),
            parameter,
            Align2::CENTER_CENTER,
        );

        let travel = Travel::of(parameter);
        let span = travel
            .is_bounded()
            .then(|| (travel.origin(), travel.position(parameter.get())));
        paint(
            ui,
            dial,
            span,
            response.hovered() || response.dragged() || response.has_focus(),
        );
        learn::menu(
            ui,
            &response,
            parameter,
            dial.center_bottom() - vec2(0.0, 4.0),
        );
        finish(response, parameter, before)
    }
}

/// Paints the dial. `span` holds the positions, from 0 to 1, at which the value's arc starts and
/// ends. It is `None` for a parameter without a range.
fn paint(ui: &Ui, dial: Rect, span: Option<(f32, f32)>, is_lit: bool) {
    let (painter, visuals) = (ui.painter(), ui.visuals());
    let (center, radius) = (dial.center() + vec2(0.0, 2.0), 25.0);
    let direction = |position: f32| Vec2::angled(PI * (0.75 + 1.5 * position));
    let arc = |from: f32, to: f32, width: f32, color: Color32| {
        let along =
            |step: u8| center + radius * direction(egui::lerp(from..=to, f32::from(step) / 40.0));
        if (to - from).abs() > 0.004 {
            painter.add(Shape::line(
                (0..=40).map(along).collect(),
                Stroke::new(width, color),
            ));
        }
        for end in [0, 40] {
            painter.circle_filled(along(end), width / 2.0, color);
        }
    };
    arc(0.0, 1.0, 4.0, visuals.extreme_bg_color);
    if let Some((origin, position)) = span {
        let glow = visuals
            .faint_bg_color
            .lerp_to_gamma(accent(ui), if is_lit { 0.25 } else { 0.12 });
        arc(origin, position, 7.0, glow);
        arc(origin, position, 3.5, accent(ui));
    }

    let widgets = &visuals.widgets;
    let fill = if is_lit {
        widgets.hovered.bg_fill
    } else {
        widgets.inactive.bg_fill
    };
    let [light, dark] = [Color32::WHITE, Color32::BLACK].map(|it| fill.lerp_to_gamma(it, 0.14));
    painter.circle_filled(center + vec2(0.0, 2.0), 19.5, Color32::from_black_alpha(90));
    painter.add(shaded_disc(center, 18.0, light, dark));
    painter.circle_stroke(
        center,
        17.5,
        Stroke::new(1.0, fill.lerp_to_gamma(light, 0.7)),
    );
    let pointer = direction(span.map_or(0.5, |span| span.1));
    let ends = [7.0, 15.0].map(|distance| center + distance * pointer);
    painter.line_segment(ends, Stroke::new(2.5, visuals.text_color()));
}

fn shaded_disc(center: Pos2, radius: f32, top: Color32, bottom: Color32) -> Mesh {
    const CORNERS: u32 = 40;
    let mut mesh = Mesh::default();
    for corner in 0..CORNERS {
        let direction = Vec2::angled(2.0 * PI * corner as f32 / CORNERS as f32);
        mesh.colored_vertex(
            center + radius * direction,
            top.lerp_to_gamma(bottom, 0.5 + direction.y / 2.0),
        );
    }
    for corner in 2..CORNERS {
        mesh.add_triangle(0, corner - 1, corner);
    }
    mesh
}
