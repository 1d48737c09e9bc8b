use std::path::PathBuf;

use egui::{
    Align2, Color32, Pos2, Response, Shape, Stroke, StrokeKind, TextStyle, Ui, Widget, vec2,
};
use lv2_ui::{FileStatus, Parameter};

use super::{BUTTON, LINE, file_dialog, line, readout, sense, with_comment};
use crate::accent;
use crate::theme::ALARM;

/// A button that shows the name of the file in a path property, and lets the user choose another. A
/// click opens the host's file dialog, through `ui:requestValue`. In a host without one it opens a dialog
/// inside the editor, which lists the property's `file_types`. The user may also drop a file on the button,
/// or type a path after a right click.
///
/// For a `File` property it also shows that the file is loading, or turns red and shows why the file could
/// not be loaded. The tooltip has the whole path and the whole error.
///
/// It is 220 points wide, unless you add it with `add_sized`. A tall button also shows the file's
/// folder.
///
/// ```
/// # use lv2_egui::prelude::*;
/// # fn draw(ui: &mut egui::Ui, sample: Parameter) {
/// ui.add_sized([240.0, 68.0], FileButton::new(sample));
/// # }
/// ```
#[must_use = "add it with `ui.add`"]
#[derive(Debug)]
pub struct FileButton(Parameter);

impl FileButton {
    /// Makes the button for a property that holds a path.
    pub fn new(parameter: Parameter) -> Self {
        Self(parameter)
    }
}

impl Widget for FileButton {
    fn ui(self, ui: &mut Ui) -> Response {
        let (parameter, (id, rect)) = (&self.0, ui.allocate_space(vec2(220.0, BUTTON)));
        if let Some(response) = readout::typing(ui, rect, id, parameter, Align2::LEFT_CENTER) {
            return response;
        }
        let response = ui.interact(rect, id, sense(parameter));
        if response.clicked() && parameter.can_request() {
            parameter.request();
        } else if response.clicked() {
            file_dialog::open(ui, id, parameter);
        } else if response.secondary_clicked() {
            readout::start_typing(ui, id, parameter);
        }
        file_dialog::show(ui, id, parameter);
        crate::offscreen::note_place(&response, parameter);
        let takes_drop = response.contains_pointer() && parameter.is_writable() && ui.is_enabled();
        let dropped = ui.input(|input| input.raw.dropped_files.first().cloned());
        if let Some(file) = dropped.filter(|_| takes_drop) {
            parameter.set_value(file.path());
        }

        let (painter, visuals) = (ui.painter(), ui.style().interact(&response));
        painter.rect_filled(rect, visuals.corner_radius, visuals.bg_fill);
        if takes_drop && ui.input(|input| !input.raw.hovered_files.is_empty()) {
            let outline = Stroke::new(2.0, accent(ui));
            painter.rect_stroke(rect, visuals.corner_radius, outline, StrokeKind::Inside);
        }
        let (is_tall, weak) = (rect.height() >= 2.5 * LINE, ui.visuals().weak_text_color());
        let (color, notice) = match parameter.file_status() {
            Some(FileStatus::Loading) => (weak, Some("Loading…".into())),
            Some(FileStatus::Failed(why)) => (ALARM, Some(why)),
            _ => (accent(ui), None),
        };
        let zoom = if is_tall { 1.9 } else { 1.0 };
        let inside = rect.shrink2(vec2(6.0 * zoom, 0.0));
        let (icon, mut text) = inside.split_left_right_at_x(rect.left() + 32.0 * zoom);
        folder_icon(ui, icon.center(), zoom, color);

        let path: PathBuf = parameter.value().unwrap_or_default();
        let (Some(name), Some(folder)) = (path.file_name(), path.parent()) else {
            line(
                ui,
                text,
                Align2::LEFT_CENTER,
                "Choose a file…",
                TextStyle::Button,
                weak,
            );
            return with_comment(response, parameter);
        };
        let (mut name, mut style) = (name.to_string_lossy().into_owned(), TextStyle::Button);
        if is_tall {
            let (upper, lower) = text.split_top_bottom_at_y(text.center().y + 6.0);
            let folder = folder
                .file_name()
                .unwrap_or(folder.as_os_str())
                .to_string_lossy();
            let (caption, color) = notice.as_deref().map_or((&*folder, weak), |it| (it, color));
            line(
                ui,
                lower,
                Align2::LEFT_TOP,
                caption,
                TextStyle::Small,
                color,
            );
            (text, style) = (upper.with_min_y(upper.bottom() - 28.0), TextStyle::Heading);
        } else if let Some(notice) = &notice {
            name = format!("{name}: {notice}");
        }
        let mut tooltip = path.display().to_string();
        tooltip.extend(notice.iter().flat_map(|notice| ["\n", notice]));
        let color = notice.map_or(visuals.text_color(), |_| color);
        line(ui, text, Align2::LEFT_CENTER, &name, style, color);
        with_comment(response, parameter).on_hover_text(tooltip)
    }
}

pub(super) fn folder_icon(ui: &Ui, center: Pos2, zoom: f32, color: Color32) {
    let folder = [(-8, -5), (-3, -5), (-1, -3), (6, -3), (6, 5), (-8, 5)];
    let corners = folder.map(|(x, y): (i8, i8)| center + zoom * vec2(x.into(), y.into()));
    ui.painter()
        .add(Shape::closed_line(corners.into(), Stroke::new(1.4, color)));
}
