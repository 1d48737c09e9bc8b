//! The widget that suits each parameter.

use egui::{Align2, Rect, TextStyle, Ui, Vec2, vec2};
use lv2_core::extend::PortProperty;
use lv2_ui::Parameter;

use crate::travel::{Travel, has};
use crate::widgets::{BUTTON, LINE, caption, line, name, with_comment};
use crate::{Dropdown, Edit, FileButton, Knob, Meter, Readout, Toggle};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Knob,
    Toggle,
    Dropdown,
    Meter,
    Number,
    Text,
    File,
}

pub(crate) struct Item {
    pub(crate) parameter: Parameter,
    pub(crate) kind: Kind,
    name: String,
}

impl Item {
    /// Chooses the widget for a parameter. Returns `None` for a property whose type no widget can
    /// show.
    pub(super) fn new(parameter: Parameter) -> Option<Self> {
        let range = parameter
            .range_type()
            .map(|uri| uri.strip_prefix("http://lv2plug.in/ns/ext/atom#"));
        let is_choice = has(&parameter, PortProperty::Enumeration);
        let kind = match range {
            Some(Some("Path")) => Kind::File,
            Some(Some("String")) => Kind::Text,
            Some(Some("Bool")) => Kind::Toggle,
            None | Some(Some("Int" | "Long" | "Float" | "Double")) => {
                match (parameter.is_writable(), Travel::of(&parameter).is_bounded()) {
                    _ if has(&parameter, PortProperty::Toggled) => Kind::Toggle,
                    (true, _) if is_choice => Kind::Dropdown,
                    (true, true) => Kind::Knob,
                    (false, true) if !is_choice => Kind::Meter,
                    _ => Kind::Number,
                }
            }
            Some(_) => return None,
        };
        Some(Self {
            name: name(&parameter),
            parameter,
            kind,
        })
    }

    pub(super) fn size(&self) -> Vec2 {
        let width: f32 = match self.kind {
            Kind::Knob | Kind::Toggle => Knob::SIZE.x + 8.0,
            Kind::Number => 96.0,
            Kind::Dropdown | Kind::Meter => 132.0,
            Kind::Text | Kind::File => 240.0,
        };
        // The width is estimated, since there is no font to measure with before the window exists.
        let for_name = (6.2 * self.name.chars().count() as f32 + 8.0).min(140.0);
        vec2(width.max(for_name).ceil(), Knob::SIZE.y)
    }

    pub(super) fn draw(&self, ui: &mut Ui) {
        let (cell, parameter) = (ui.max_rect(), self.parameter.clone());
        let (top, _) = cell.split_top_bottom_at_y(cell.top() + LINE);
        let (_, bottom) = cell.split_top_bottom_at_y(cell.bottom() - LINE);
        let middle =
            |height| Rect::from_center_size(cell.center(), vec2(cell.width() - 12.0, height));
        caption(ui, top, Align2::CENTER_CENTER, &self.name);
        with_comment(
            ui.interact(top, ui.scope_id().with("name"), egui::Sense::hover()),
            &parameter,
        );
        match self.kind {
            Kind::Knob => {
                let rect = Rect::from_center_size(cell.center(), Knob::SIZE);
                ui.put(rect, Knob::new(parameter).label(""))
            }
            Kind::Toggle => ui.put(middle(BUTTON), Toggle::new(parameter).label("")),
            Kind::Dropdown => ui.put(middle(BUTTON), Dropdown::new(parameter)),
            Kind::Meter => ui.put(middle(18.0), Meter::new(parameter)),
            Kind::Number | Kind::Text => ui.put(middle(BUTTON), Readout::new(parameter)),
            Kind::File => ui.put(
                middle(68.0).translate(vec2(0.0, 10.0)),
                FileButton::new(parameter),
            ),
        };
        if matches!(self.kind, Kind::Toggle | Kind::Meter)
            && !has(&self.parameter, PortProperty::Trigger)
        {
            let (text, color) = (self.parameter.text(), ui.visuals().text_color());
            line(
                ui,
                bottom,
                Align2::CENTER_CENTER,
                &text,
                TextStyle::Body,
                color,
            );
        }
    }
}
