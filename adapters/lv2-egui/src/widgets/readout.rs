use egui::text::{CCursor, CCursorRange};
use egui::widgets::text_edit::TextEditState;
use egui::{
    Align2, CursorIcon, Id, Key, Rect, Response, TextEdit, TextStyle, Ui, UiBuilder, Widget, vec2,
};
use lv2_core::extend::uri;
use lv2_core::sys;
use lv2_ui::Parameter;

use super::{BUTTON, finish, line, sense};
use crate::travel::Travel;
use crate::{Edit, text};

/// Shows a parameter's value as text. The user clicks it to type a new value, which Enter sets and
/// Escape discards.
///
/// It accepts a decimal point or comma, a unit (`2k`, `250 ms`), a label or a note's name. It also
/// shows and sets a property that is a string or a path.
///
/// ```
/// # use lv2_egui::prelude::*;
/// # fn draw(ui: &mut egui::Ui, tempo: Parameter) {
/// ui.add(Readout::new(tempo));
/// # }
/// ```
#[must_use = "add it with `ui.add`"]
#[derive(Debug)]
pub struct Readout(Parameter);

impl Readout {
    /// Makes the readout for a parameter.
    pub fn new(parameter: Parameter) -> Self {
        Self(parameter)
    }
}

impl Widget for Readout {
    fn ui(self, ui: &mut Ui) -> Response {
        let ((id, rect), before) = (ui.allocate_space(vec2(64.0, BUTTON)), self.0.get());
        ui.painter()
            .rect_filled(rect, 5.0, ui.visuals().extreme_bg_color);
        let response = show(
            ui,
            rect.shrink2(vec2(3.0, 0.0)),
            id,
            &self.0,
            Align2::CENTER_CENTER,
        );
        finish(response, &self.0, before)
    }
}

const STRING: Option<&str> = Some(uri(sys::LV2_ATOM__String));
const PATH: Option<&str> = Some(uri(sys::LV2_ATOM__Path));

fn current(parameter: &Parameter) -> String {
    match parameter.range_type() {
        STRING => parameter.value().unwrap_or_default(),
        PATH => parameter
            .value::<std::path::PathBuf>()
            .unwrap_or_default()
            .display()
            .to_string(),
        _ => parameter.text(),
    }
}

fn commit(ui: &Ui, parameter: &Parameter, typed: &str) {
    match parameter.range_type() {
        STRING => parameter.set_value(typed),
        PATH => parameter.set_value(std::path::Path::new(typed.trim())),
        _ => {
            let value = text::parse(parameter.entry(), parameter.scale(), parameter.get(), typed);
            if let Some(value) = value {
                parameter.edit(ui.ctx(), Travel::of(parameter).snap(value));
            }
        }
    }
}

/// The text that was shown when typing began, and the text as the user has edited it.
#[derive(Clone)]
struct Typing(String, String);

pub(super) fn show(
    ui: &mut Ui,
    rect: Rect,
    id: Id,
    parameter: &Parameter,
    anchor: Align2,
) -> Response {
    if let Some(response) = typing(ui, rect, id, parameter, anchor) {
        return response;
    }
    let mut response = ui.interact(rect, id, sense(parameter));
    if parameter.is_writable() {
        response = response.on_hover_cursor(CursorIcon::Text);
    }
    let color = if response.has_focus() {
        crate::accent(ui)
    } else {
        ui.visuals().text_color()
    };
    line(
        ui,
        rect,
        anchor,
        &current(parameter),
        TextStyle::Body,
        color,
    );
    if response.clicked() {
        start_typing(ui, id, parameter);
    }
    response
}

pub(super) fn start_typing(ui: &Ui, id: Id, parameter: &Parameter) {
    let (shown, mut state) = (current(parameter), TextEditState::default());
    let all = CCursorRange::two(CCursor::new(0), CCursor::new(shown.chars().count()));
    state.cursor.set_char_range(Some(all));
    state.store(ui.ctx(), id);
    ui.data_mut(|data| data.insert_temp(id, Typing(shown.clone(), shown)));
    ui.memory_mut(|memory| memory.request_focus(id));
    ui.ctx().request_repaint();
}

/// Draws the text field if the user is typing, and sets the value when they finish. Returns `None`
/// if they are not typing.
pub(super) fn typing(
    ui: &mut Ui,
    rect: Rect,
    id: Id,
    parameter: &Parameter,
    anchor: Align2,
) -> Option<Response> {
    let Typing(shown, mut typed) = ui.data(|data| data.get_temp(id))?;
    let field = TextEdit::singleline(&mut typed)
        .id(id)
        .margin(vec2(2.0, 1.0));
    let field = field.align(anchor).desired_width(rect.width());
    let response = ui
        .new_child(UiBuilder::new().max_rect(rect))
        .put(rect, field);
    if ui.memory(|memory| memory.has_focus(id)) {
        ui.data_mut(|data| data.insert_temp(id, Typing(shown, typed)));
        return Some(response);
    }
    ui.data_mut(|data| data.remove::<Typing>(id));
    // The shown text is rounded, so setting it unedited would change the value.
    if typed != shown && !ui.input(|input| input.key_pressed(Key::Escape)) {
        commit(ui, parameter, &typed);
    }
    ui.ctx().request_repaint();
    Some(response)
}
