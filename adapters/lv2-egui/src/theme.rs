//! The default colours, fonts and spacing of editors.

mod frames;

use egui::{
    Color32, Context, CornerRadius, FontId, Frame, Margin, Stroke, TextStyle, Theme, Ui, vec2,
};
pub use frames::{card, card_at, header};

const BACKDROP: Color32 = Color32::from_rgb(0x15, 0x18, 0x1E);
const CARD: Color32 = Color32::from_rgb(0x20, 0x24, 0x2D);
const WELL: Color32 = Color32::from_rgb(0x0D, 0x0F, 0x13);
const RAISED: Color32 = Color32::from_rgb(0x30, 0x36, 0x43);
const LINE: Color32 = Color32::from_rgb(0x2E, 0x34, 0x40);
const TEXT: Color32 = Color32::from_rgb(0xEC, 0xF0, 0xF6);
const WEAK_TEXT: Color32 = Color32::from_rgb(0xA4, 0xAE, 0xBF);
const ACCENT: Color32 = Color32::from_rgb(0x3F, 0xD5, 0xC0);
/// The colour of an error, and of a level that is too high.
pub(crate) const ALARM: Color32 = Color32::from_rgb(0xF2, 0x5F, 0x5C);

/// The space around an editor's contents.
pub(crate) const MARGIN: f32 = 14.0;
/// The space between cards, and between widgets.
pub(crate) const GAP: f32 = 10.0;
pub(crate) const HEADER: f32 = 30.0;
/// The space around a card's contents.
pub(crate) const PADDING: f32 = 10.0;
/// The height that a title adds to a card.
pub(crate) const TITLE: f32 = 24.0;

pub(crate) fn install(context: &Context) {
    context.set_theme(Theme::Dark);
    context.global_style_mut(|style| {
        style.spacing.item_spacing = vec2(GAP, GAP);
        style.spacing.button_padding = vec2(9.0, 4.0);
        style.interaction.selectable_labels = false;
        style.interaction.tooltip_delay = 0.9;
        for (kind, size) in [
            (TextStyle::Body, 13.0),
            (TextStyle::Button, 13.0),
            (TextStyle::Small, 12.0),
            (TextStyle::Heading, 21.0),
        ] {
            style.text_styles.insert(kind, FontId::proportional(size));
        }

        let visuals = &mut style.visuals;
        (visuals.panel_fill, visuals.faint_bg_color) = (BACKDROP, CARD);
        (visuals.window_fill, visuals.extreme_bg_color) = (CARD, WELL);
        visuals.window_stroke = Stroke::new(1.0, RAISED);
        visuals.weak_text_color = Some(WEAK_TEXT);
        // A blinking cursor would keep the editor drawing.
        visuals.text_cursor.blink = false;
        paint_selection(visuals, ACCENT);
        let widgets = &mut visuals.widgets;
        let lit = RAISED.lerp_to_gamma(TEXT, 0.08);
        for (state, fill, outline) in [
            (&mut widgets.noninteractive, CARD, LINE),
            (&mut widgets.inactive, RAISED, RAISED),
            (&mut widgets.hovered, lit, lit),
            (&mut widgets.active, lit, lit),
            (&mut widgets.open, lit, lit),
        ] {
            (state.bg_fill, state.weak_bg_fill) = (fill, fill);
            (state.bg_stroke, state.fg_stroke) =
                (Stroke::new(1.0, outline), Stroke::new(1.0, TEXT));
            (state.corner_radius, state.expansion) = (CornerRadius::same(5), 0.0);
        }
    });
}

pub(crate) fn backdrop(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    let frame = Frame::new()
        .fill(ui.visuals().panel_fill)
        .inner_margin(Margin::from(MARGIN));
    egui::CentralPanel::default()
        .frame(frame)
        .show(ui, contents);
}

/// Returns the accent colour, in which widgets show their values. It is the colour of egui's
/// selection stroke.
pub fn accent(ui: &Ui) -> Color32 {
    ui.visuals().selection.stroke.color
}

/// Sets the [`accent`] colour for every widget that is added to `ui` after this call.
pub fn set_accent(ui: &mut Ui, color: Color32) {
    paint_selection(ui.visuals_mut(), color);
}

fn paint_selection(visuals: &mut egui::Visuals, color: Color32) {
    visuals.selection.stroke = Stroke::new(1.0, color);
    visuals.selection.bg_fill = visuals.extreme_bg_color.lerp_to_gamma(color, 0.25);
}
