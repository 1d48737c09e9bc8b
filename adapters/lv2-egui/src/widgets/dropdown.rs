use egui::{Align2, Popup, Response, Stroke, TextStyle, Ui, Widget, vec2};
use lv2_ui::Parameter;

use super::adjust::reset_on_double_click;
use super::{BUTTON, finish, line, menu_list, sense};
use crate::travel::points;
use crate::{Edit, accent};

/// A menu of a parameter's labelled values, such as the variants of a `Choice`. A double click
/// resets it to its default.
///
/// It is as wide as egui's `combo_width`, unless you add it with `add_sized`.
///
/// ```
/// # use lv2_egui::prelude::*;
/// # fn draw(ui: &mut egui::Ui, waveform: Parameter) {
/// ui.add(Dropdown::new(waveform));
/// # }
/// ```
#[must_use = "add it with `ui.add`"]
#[derive(Debug)]
pub struct Dropdown(Parameter);

impl Dropdown {
    /// Makes the menu for a parameter that has scale points.
    pub fn new(parameter: Parameter) -> Self {
        Self(parameter)
    }
}

impl Widget for Dropdown {
    fn ui(self, ui: &mut Ui) -> Response {
        let (parameter, before) = (&self.0, self.0.get());
        let response =
            ui.allocate_response(vec2(ui.spacing().combo_width, BUTTON), sense(parameter));
        let (rect, points) = (response.rect, Vec::from_iter(points(parameter)));
        let selected = points.iter().position(|it| it.value() == before);
        let labels = points.iter().map(|it| it.label());
        if let Some(index) = menu_list(ui, Popup::menu(&response), rect.width(), labels, selected) {
            parameter.edit(ui.ctx(), points[index].value());
        }
        reset_on_double_click(&response, parameter);

        let visuals = ui.style().interact(&response);
        ui.painter()
            .rect_filled(rect, visuals.corner_radius, visuals.bg_fill);
        let (text, arrow) = rect
            .shrink2(vec2(9.0, 0.0))
            .split_left_right_at_x(rect.right() - 21.0);
        line(
            ui,
            text,
            Align2::LEFT_CENTER,
            &parameter.text(),
            TextStyle::Button,
            visuals.text_color(),
        );
        let corners =
            [vec2(-4.0, -2.0), vec2(0.0, 2.0), vec2(4.0, -2.0)].map(|it| arrow.center() + it);
        ui.painter()
            .line(corners.into(), Stroke::new(1.5, accent(ui)));
        finish(response, parameter, before)
    }
}
