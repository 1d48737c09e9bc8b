//! A square of drum pads. It knows nothing of the plugin, and reports what the user does.

use lv2_sdk::editor::prelude::*;
use lv2_sdk::midi::U7;

use egui::{Align2, FontId, Rect, Sense, Stroke, StrokeKind, vec2};

const GAP: f32 = 8.0;

/// What one pad shows.
pub struct PadFace<'a> {
    pub name: &'a str,
    /// Small print, such as its note.
    pub detail: String,
    /// How brightly it is lit, from 0 to 1.
    pub light: f32,
}

/// What has just happened to the pad with this index.
pub enum PadEvent {
    /// It was pressed, the harder the nearer to its top.
    Pressed(usize, U7),
    Released(usize),
}

/// Fills `rect` with the pads, from the bottom left as on a pad controller.
pub fn pad_grid(ui: &egui::Ui, rect: Rect, pads: &[PadFace], selected: usize) -> Vec<PadEvent> {
    let side = pads.len().isqrt();
    let pitch = (rect.size() + vec2(GAP, GAP)) / side as f32;
    let mut events = Vec::new();
    for (index, face) in pads.iter().enumerate() {
        let place = vec2((index % side) as f32, (side - 1 - index / side) as f32);
        let rect = Rect::from_min_size(rect.min + pitch * place, pitch - vec2(GAP, GAP));
        // A drag starts as the button goes down, where a click would wait for it to come up.
        let response = ui.interact(rect, ui.scope_id().with(("pad", index)), Sense::DRAG);
        let pointer = response.interact_pointer_pos().or(response.hover_pos());
        let is_tapped = response.hovered() && ui.input(|it| it.pointer.primary_pressed());
        if response.drag_started() || is_tapped {
            let depth = pointer.map_or(0.0, |it| (it.y - rect.top()) / rect.height());
            let velocity = U7::from_fraction(1.0 - 0.5 * depth.clamp(0.0, 1.0));
            events.push(PadEvent::Pressed(index, velocity));
        }
        if response.drag_stopped() || is_tapped && !response.dragged() {
            events.push(PadEvent::Released(index));
        }

        let (painter, visuals) = (ui.painter(), ui.style().interact(&response));
        let fill = (visuals.bg_fill).lerp_to_gamma(accent(ui), 0.6 * face.light.clamp(0.0, 1.0));
        let outline = match index == selected {
            true => Stroke::new(2.0, accent(ui)),
            false => Stroke::NONE,
        };
        painter.rect(rect, 8.0, fill, outline, StrokeKind::Inside);
        let (font, color) = (FontId::proportional(13.0), visuals.text_color());
        painter.text(rect.center(), Align2::CENTER_CENTER, face.name, font, color);
        let (font, color) = (FontId::proportional(11.0), ui.visuals().weak_text_color());
        let corner = rect.left_bottom() + vec2(8.0, -6.0);
        painter.text(corner, Align2::LEFT_BOTTOM, &face.detail, font, color);
    }
    events
}
