use egui::{Color32, Rect, Response, Sense, Ui, Widget, vec2};
use lv2_core::Unit;
use lv2_ui::Parameter;

use crate::theme::ALARM;
use crate::travel::Travel;
use crate::{Edit, accent};

const WARNING: Color32 = Color32::from_rgb(0xF2, 0xC1, 0x4E);

/// A bar of lamps that shows a value within its range. If the unit is decibels and the range starts
/// at -36 or below, the lamps are yellow from -6 dB and red above 0 dB.
///
/// It is horizontal, unless `add_sized` makes it taller than it is wide.
///
/// ```
/// # use lv2_egui::prelude::*;
/// # fn draw(ui: &mut egui::Ui, level: Parameter) {
/// ui.add_sized([14.0, 120.0], Meter::new(level));
/// # }
/// ```
#[must_use = "add it with `ui.add`"]
#[derive(Debug)]
pub struct Meter(Parameter);

impl Meter {
    /// Makes the meter for a parameter, which is usually an output.
    pub fn new(parameter: Parameter) -> Self {
        Self(parameter)
    }
}

impl Widget for Meter {
    fn ui(self, ui: &mut Ui) -> Response {
        let (parameter, travel) = (&self.0, Travel::of(&self.0));
        let layout = ui.layout();
        let is_sized = layout.main_justify && layout.cross_justify;
        let size = if is_sized {
            egui::Vec2::ZERO
        } else {
            vec2(ui.spacing().slider_width, 14.0)
        };
        let response = ui.allocate_response(size, Sense::hover());
        let (well, bar) = (ui.visuals().extreme_bg_color, response.rect.shrink(3.0));
        ui.painter().rect_filled(response.rect, 4.0, well);

        let is_level =
            parameter.entry().unit() == Some(Unit::Db) && parameter.scale().minimum() <= -36.0;
        let (origin, position) = (travel.origin(), travel.position(parameter.get()));
        let origin = if is_level { 0.0 } else { origin };
        let lit = origin.min(position)..origin.max(position);
        let count = (bar.size().max_elem() / 5.0).max(1.0) as u16;
        for lamp in 0..count {
            let [start, middle, end] =
                [0.0, 0.5, 0.72].map(|it| (f32::from(lamp) + it) / f32::from(count));
            let color = match travel.value(middle) {
                0.0.. if is_level => ALARM,
                -6.0.. if is_level => WARNING,
                _ => accent(ui),
            };
            let [from, to] = match bar.height() > bar.width() {
                true => [vec2(0.0, 1.0 - start), vec2(1.0, 1.0 - end)],
                false => [vec2(start, 0.0), vec2(end, 1.0)],
            };
            let color = if lit.contains(&middle) {
                color
            } else {
                well.lerp_to_gamma(color, 0.12)
            };
            ui.painter().rect_filled(
                Rect::from_two_pos(bar.lerp_inside(from), bar.lerp_inside(to)),
                0.0,
                color,
            );
        }
        response.on_hover_text(format!(
            "{}: {}",
            parameter.entry().name(),
            parameter.text()
        ))
    }
}
