use egui::{Align2, Popup, Rect, Response, Sense, Stroke, TextStyle, Ui, Widget, vec2};
use lv2_core::Plugin;
use lv2_ui::Remote;

use super::{BUTTON, line, menu_list};
use crate::accent;

/// A menu of the plugin's factory presets, between buttons for the previous and the next one. Add it in
/// [`Editor::draw`](crate::Editor::draw). It takes no room if the plugin has no preset.
///
/// It shows the preset that the parameters match, or else the last one chosen with a star. It needs no
/// feature of the host: see [`Remote::load_preset`].
///
/// ```
/// # use lv2_egui::prelude::*;
/// # fn draw<P: lv2_core::Plugin>(ui: &mut egui::Ui, plugin: &Remote<P>) {
/// header(ui, "Hall", "A reverb", |ui| drop(ui.add(lv2_egui::PresetBrowser::new(plugin))));
/// # }
/// ```
#[must_use = "add it with `ui.add`"]
pub struct PresetBrowser<P>(Remote<P>);

lv2_core::__opaque_debug!(PresetBrowser<P> where P);

/// The browser's width, unless it is added with `add_sized`.
pub(crate) const WIDTH: f32 = 180.0;

impl<P: Plugin> PresetBrowser<P> {
    /// Makes the browser for a plugin.
    pub fn new(plugin: &Remote<P>) -> Self {
        Self(plugin.clone())
    }
}

impl<P: Plugin> Widget for PresetBrowser<P> {
    fn ui(self, ui: &mut Ui) -> Response {
        let (plugin, labels) = (&self.0, self.0.presets());
        let count = labels.len();
        if count == 0 {
            return ui.response();
        }
        let (id, rect) = ui.allocate_space(vec2(WIDTH, BUTTON));
        // Several presets may match, so the last one comes first.
        let last: Option<usize> = ui.data(|data| data.get_temp(id));
        let matching = (last.into_iter().chain(0..count)).find(|it| plugin.matches_preset(*it));
        let current = matching.or(last).filter(|it| *it < count);

        let fill = ui.visuals().widgets.inactive.bg_fill;
        ui.painter().rect_filled(rect, 5.0, fill);
        let middle = rect.shrink2(vec2(BUTTON, 0.0));
        let mut chosen = None;
        if arrow(ui, rect.with_max_x(middle.left()), id, -1).clicked() {
            chosen = Some((current.unwrap_or(0) + count - 1) % count);
        }
        if arrow(ui, rect.with_min_x(middle.right()), id, 1).clicked() {
            chosen = Some(current.map_or(0, |it| (it + 1) % count));
        }
        let mut response = ui.interact(middle, id, Sense::click());
        let menu = Popup::menu(&response);
        chosen = chosen.or(menu_list(
            ui,
            menu,
            middle.width(),
            labels.iter().copied(),
            current,
        ));

        let text = match (matching, current) {
            (Some(index), _) => labels[index].into(),
            (None, Some(index)) => format!("{} *", labels[index]),
            (None, None) => "Presets".into(),
        };
        let visuals = ui.style().interact(&response);
        ui.painter().rect_filled(middle, 0.0, visuals.bg_fill);
        let color = visuals.text_color();
        line(
            ui,
            middle,
            Align2::CENTER_CENTER,
            &text,
            TextStyle::Button,
            color,
        );

        if let Some(index) = chosen {
            plugin.load_preset(index);
            response.mark_changed();
            ui.ctx().request_repaint();
        }
        if let Some(index) = chosen.or(current) {
            ui.data_mut(|data| data.insert_temp(id, index));
        }
        response
    }
}

/// A button with an arrow that points left for -1, and right for 1.
fn arrow(ui: &Ui, rect: Rect, id: egui::Id, direction: i8) -> Response {
    let response = ui.interact(rect, id.with(direction), Sense::click());
    let (painter, tip) = (ui.painter(), 2.0 * f32::from(direction));
    painter.rect_filled(rect, 5.0, ui.style().interact(&response).bg_fill);
    let corners = [vec2(-tip, -4.0), vec2(tip, 0.0), vec2(-tip, 4.0)].map(|it| rect.center() + it);
    painter.line(corners.into(), Stroke::new(1.5, accent(ui)));
    response
}
