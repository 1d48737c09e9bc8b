//! The title bar, and the cards that hold widgets.

use egui::epaint::RectShape;
use egui::{
    Align, Layout, Rect, Response, RichText, Sense, Shape, StrokeKind, Ui, UiBuilder, vec2,
};

use super::{HEADER, PADDING, TITLE, accent};

/// Adds a title bar as wide as `ui`. The widgets that `contents` adds go at its right end.
pub fn header(ui: &mut Ui, title: &str, subtitle: &str, contents: impl FnOnce(&mut Ui)) {
    let size = vec2(ui.available_width(), HEADER);
    ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
        ui.set_min_size(size);
        contents(ui);
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            let (mark, _) = ui.allocate_exact_size(vec2(4.0, 20.0), Sense::hover());
            ui.painter().rect_filled(mark, 2.0, accent(ui));
            ui.label(RichText::new(title).heading().extra_letter_spacing(0.5));
            ui.add(egui::Label::new(RichText::new(subtitle).small().weak()).truncate());
        });
    });
}

/// Adds a card: a panel with a title, as wide as `ui` and as high as its `contents` need. An empty
/// title takes no room.
///
/// ```
/// # use lv2_egui::prelude::*;
/// fn filter(ui: &mut egui::Ui, cutoff: Parameter) {
///     card(ui, "Filter", |ui| drop(ui.add(Knob::new(cutoff))));
/// }
/// ```
pub fn card(ui: &mut Ui, title: &str, contents: impl FnOnce(&mut Ui)) -> Response {
    let room = ui.available_rect_before_wrap();
    panel(ui, room, title, contents, |used| {
        room.with_max_y(used.bottom() + PADDING)
    })
}

/// Adds a [`card`] that fills `rect`, whatever its contents need.
pub fn card_at(ui: &mut Ui, rect: Rect, title: &str, contents: impl FnOnce(&mut Ui)) -> Response {
    panel(ui, rect, title, contents, |_| rect)
}

/// Draws a card within `room`. `bounds` gets the rectangle that the contents used, and returns the
/// card's own.
fn panel(
    ui: &mut Ui,
    room: Rect,
    title: &str,
    contents: impl FnOnce(&mut Ui),
    bounds: impl FnOnce(Rect) -> Rect,
) -> Response {
    // Reserve the background's place now: it is painted below the contents, but its size is known
    // only after them.
    let background = ui.painter().add(Shape::Noop);
    let mut inside = room.shrink(PADDING);
    if !title.is_empty() {
        let text = RichText::new(title.to_uppercase())
            .size(11.5)
            .extra_letter_spacing(1.4);
        let label = egui::Label::new(text.color(accent(ui))).truncate();
        ui.new_child(UiBuilder::new().max_rect(inside.translate(vec2(3.0, 1.0))))
            .add(label);
        inside.min.y += TITLE;
    }
    let mut child = ui.new_child(UiBuilder::new().max_rect(inside));
    contents(&mut child);

    let (rect, visuals) = (bounds(child.min_rect()), ui.visuals());
    let (fill, outline) = (
        visuals.faint_bg_color,
        visuals.widgets.noninteractive.bg_stroke,
    );
    let shape = RectShape::new(rect, 8.0, fill, outline, StrokeKind::Inside);
    ui.painter().set(background, shape);
    ui.allocate_rect(rect, Sense::empty())
}
