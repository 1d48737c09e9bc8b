use egui::{Align2, Rect, Response, Sense, Stroke, Ui, Widget, vec2};

use super::adjust::adjust;
use super::{LINE, caption, finish, labelled, learn, readout};
use crate::accent;
use crate::travel::Travel;

const HANDLE: f32 = 7.0;

labelled! {
    /// A horizontal control, with its name and a [`Readout`](crate::Readout) above it. It responds
    /// to the mouse and the keys as a [`Knob`](crate::Knob) does, so a click does not make it jump.
    ///
    /// It is as wide as egui's `slider_width`, unless you add it with `add_sized`.
    ///
    /// ```
    /// # use lv2_egui::prelude::*;
    /// # fn draw(ui: &mut egui::Ui, mix: Parameter) {
    /// ui.add(Slider::new(mix));
    /// # }
    /// ```
    Slider
}

impl Widget for Slider {
    fn ui(self, ui: &mut Ui) -> Response {
        let (id, cell) =
            ui.allocate_space(vec2(ui.spacing().slider_width.max(120.0), 2.0 * LINE + 2.0));
        let (top, rail) = cell.split_top_bottom_at_y(cell.top() + LINE);
        let (name, value) = top.split_left_right_at_x(top.right() - 64.0);
        let (parameter, before) = (&self.parameter, self.parameter.get());
        let response = ui.interact(rail, id, Sense::click_and_drag());
        let track = Rect::from_center_size(rail.center(), vec2(rail.width() - 2.0 * HANDLE, 4.0));
        adjust(ui, &response, parameter, |delta| delta.x / track.width());
        caption(ui, name, Align2::LEFT_CENTER, &self.label);
        readout::show(ui, value, id.with("text"), parameter, Align2::RIGHT_CENTER);

        let (painter, visuals, travel) = (ui.painter(), ui.visuals(), Travel::of(parameter));
        let [origin, position] = match travel.is_bounded() {
            true => [travel.origin(), travel.position(parameter.get())],
            false => [0.5; 2],
        };
        let at = |position, height| track.lerp_inside(vec2(position, height));
        painter.rect_filled(track.expand2(vec2(2.0, 0.5)), 3.0, visuals.extreme_bg_color);
        painter.rect_filled(
            Rect::from_two_pos(at(origin, 0.0), at(position, 1.0)),
            2.0,
            accent(ui),
        );
        let is_lit = response.hovered() || response.dragged() || response.has_focus();
        let ring = if is_lit {
            accent(ui)
        } else {
            visuals.extreme_bg_color
        };
        painter.circle(
            at(position, 0.5),
            HANDLE - 1.0,
            visuals.text_color(),
            Stroke::new(1.5, ring),
        );
        learn::menu(ui, &response, parameter, rail.center_bottom());
        finish(response, parameter, before)
    }
}
