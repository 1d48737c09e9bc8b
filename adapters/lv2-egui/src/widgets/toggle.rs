use egui::{Align2, Rect, Response, Stroke, StrokeKind, TextStyle, Ui, Widget, vec2};
use lv2_core::extend::PortProperty;
use lv2_ui::Parameter;

use super::adjust::reset_on_double_click;
use super::{BUTTON, caption, finish, labelled, sense};
use crate::travel::has;
use crate::{Edit, accent};

const SWITCH: egui::Vec2 = vec2(38.0, 20.0);

/// How many seconds a trigger stays on, so that the plugin is sure to run meanwhile.
const PULSE: f64 = 0.15;

labelled! {
    /// A switch, with its name to the left of it. It is drawn as a button for a trigger, and as a
    /// lamp for an output. A double click resets it to its default.
    ///
    /// ```
    /// # use lv2_egui::prelude::*;
    /// # fn draw(ui: &mut egui::Ui, freeze: Parameter) {
    /// ui.add(Toggle::new(freeze));
    /// # }
    /// ```
    Toggle
}

impl Widget for Toggle {
    fn ui(self, ui: &mut Ui) -> Response {
        let (parameter, font) = (&self.parameter, TextStyle::Small.resolve(ui.style()));
        let text = ui
            .painter()
            .layout_no_wrap(self.label.clone(), font, ui.visuals().text_color());
        let label = if self.label.is_empty() {
            0.0
        } else {
            text.size().x + 8.0
        };
        let size = vec2(label + SWITCH.x, BUTTON);
        let (response, before) = (
            ui.allocate_response(size, sense(parameter)),
            parameter.get(),
        );
        let is_trigger = has(parameter, PortProperty::Trigger) && parameter.is_writable();
        if is_trigger {
            pulse(ui, &response, parameter);
        } else if response.double_clicked() {
            reset_on_double_click(&response, parameter);
        } else if response.clicked() {
            parameter.edit(ui.ctx(), (before <= 0.0).into());
        }

        let rect = Align2::CENTER_CENTER.align_size_within_rect(size, response.rect);
        caption(ui, rect, Align2::LEFT_CENTER, &self.label);
        let switch = Align2::RIGHT_CENTER.align_size_within_rect(SWITCH, rect);
        let on = ui
            .ctx()
            .animate_bool_responsive(response.id, parameter.get() > 0.0);
        let (painter, visuals) = (ui.painter(), ui.visuals());
        let is_lit = response.has_focus() || (response.hovered() && parameter.is_writable());
        let outline = Stroke::new(
            1.0,
            if is_lit {
                accent(ui)
            } else {
                visuals.widgets.inactive.bg_fill
            },
        );
        let lit = |off: egui::Color32| off.lerp_to_gamma(accent(ui), on);
        if is_trigger {
            painter.rect(
                switch,
                5.0,
                lit(visuals.widgets.inactive.bg_fill),
                outline,
                StrokeKind::Inside,
            );
            painter.circle_filled(switch.center(), 3.0, visuals.text_color());
        } else if parameter.is_writable() {
            painter.rect(
                switch,
                10.0,
                lit(visuals.extreme_bg_color),
                outline,
                StrokeKind::Inside,
            );
            let path = Rect::from_center_size(switch.center(), vec2(SWITCH.x - SWITCH.y, 0.0));
            let color = visuals
                .weak_text_color()
                .lerp_to_gamma(visuals.extreme_bg_color, on);
            painter.circle_filled(path.lerp_inside(vec2(on, 0.0)), 7.0, color);
        } else {
            painter.circle(switch.center(), 7.0, lit(visuals.extreme_bg_color), outline);
        }
        finish(response, parameter, before)
    }
}

/// Turns a trigger on at a click, and off again shortly after. Not every host resets a trigger, and
/// one that is left on cannot fire again.
fn pulse(ui: &Ui, response: &Response, parameter: &Parameter) {
    let (context, id, now) = (
        ui.ctx(),
        response.id.with("pulse"),
        ui.input(|input| input.time),
    );
    let fired = ui.data(|data| data.get_temp::<f64>(id));
    if response.clicked() && fired.is_none() {
        parameter.hold(context);
        parameter.set((parameter.default() <= 0.0).into());
        ui.data_mut(|data| data.insert_temp(id, now));
        context.request_repaint();
    } else if fired.is_some_and(|time| now - time >= PULSE) {
        parameter.edit(context, parameter.default());
        ui.data_mut(|data| data.remove::<f64>(id));
    } else if fired.is_some() {
        context.request_repaint();
    }
}
