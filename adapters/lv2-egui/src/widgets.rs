//! Widgets that take their range, curve, steps, unit and labels from a parameter.

mod adjust;
mod dropdown;
mod file_button;
mod file_dialog;
mod keyboard;
mod knob;
mod learn;
mod meter;
mod pads;
mod player;
pub(crate) mod preset_browser;
mod readout;
mod screen;
mod slider;
mod spectrum;
mod toggle;
mod waveform;

pub use dropdown::Dropdown;
use egui::{
    Align2, Color32, Rect, Response, Sense, TextStyle, Ui, text::LayoutJob, text::TextWrapping,
};
pub use file_button::FileButton;
pub use keyboard::Keyboard;
pub use knob::Knob;
use lv2_ui::Parameter;
pub use meter::Meter;
pub use pads::Pads;
pub use preset_browser::PresetBrowser;
pub use readout::Readout;
pub use slider::Slider;
pub use spectrum::Spectrum;
pub use toggle::Toggle;
pub use waveform::Waveform;

/// The height of a line of text.
pub(crate) const LINE: f32 = 18.0;
/// The height of a button.
pub(crate) const BUTTON: f32 = 26.0;

/// The parameter's name without that of its group.
pub(crate) fn name(parameter: &Parameter) -> String {
    let (entry, name) = (parameter.entry(), parameter.entry().name());
    let own = entry
        .group()
        .and_then(|group| name.strip_prefix(&group.name())?.strip_prefix(' '));
    own.unwrap_or(&name).into()
}

/// Paints one line of text, truncated to fit `rect`.
pub(crate) fn line(
    ui: &Ui,
    rect: Rect,
    anchor: Align2,
    text: &str,
    style: TextStyle,
    color: Color32,
) {
    let mut job = LayoutJob::simple_singleline(text.into(), style.resolve(ui.style()), color);
    job.wrap = TextWrapping::truncate_at_width(rect.width());
    let galley = ui.painter().layout_job(job);
    let place = anchor.align_size_within_rect(galley.size(), rect);
    ui.painter().galley(place.min, galley, color);
}

pub(crate) fn caption(ui: &Ui, rect: Rect, anchor: Align2, text: &str) {
    line(
        ui,
        rect,
        anchor,
        text,
        TextStyle::Small,
        ui.visuals().weak_text_color(),
    );
}

/// Fills a menu with labels, of which one may be `selected`. Returns the index of the one that was clicked.
fn menu_list<'a>(
    ui: &Ui,
    menu: egui::Popup,
    width: f32,
    labels: impl Iterator<Item = &'a str>,
    selected: Option<usize>,
) -> Option<usize> {
    let (color, height) = (crate::accent(ui), ui.ctx().content_rect().height() - 24.0);
    let mut clicked = None;
    menu.width(width).show(|ui| {
        // A popup starts from the context's style, and not from that of its button.
        crate::set_accent(ui, color);
        egui::ScrollArea::vertical()
            .max_height(height)
            .show(ui, |ui| {
                ui.set_min_width(width - 14.0);
                ui.spacing_mut().item_spacing.y = 2.0;
                for (index, label) in labels.enumerate() {
                    if ui
                        .selectable_label(Some(index) == selected, label)
                        .clicked()
                    {
                        clicked = Some(index);
                    }
                }
            });
    });
    clicked
}

/// The input that a parameter's widget senses: clicks if it is writable, and otherwise only
/// hovering.
fn sense(parameter: &Parameter) -> Sense {
    if parameter.is_writable() {
        Sense::click()
    } else {
        Sense::hover()
    }
}

/// Adds the parameter's doc comment as a tooltip, and marks the response as changed if the value is
/// no longer `before`.
fn finish(mut response: Response, parameter: &Parameter, before: f32) -> Response {
    crate::offscreen::note_place(&response, parameter);
    if parameter.get() != before {
        response.mark_changed();
    }
    with_comment(response, parameter)
}

/// Adds the parameter's doc comment as a tooltip.
pub(crate) fn with_comment(response: Response, parameter: &Parameter) -> Response {
    match parameter.entry().comment() {
        "" => response,
        comment => response.on_hover_text(comment),
    }
}

/// Defines a widget that is a parameter and a label.
macro_rules! labelled {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[must_use = "add it with `ui.add`"]
        #[derive(Debug)]
        pub struct $name {
            parameter: lv2_ui::Parameter,
            label: String,
        }

        impl $name {
            /// Makes the widget for a parameter, labelled with the parameter's name.
            pub fn new(parameter: lv2_ui::Parameter) -> Self {
                Self {
                    label: super::name(&parameter),
                    parameter,
                }
            }

            /// Shows this label in place of the parameter's name.
            pub fn label(mut self, label: impl Into<String>) -> Self {
                self.label = label.into();
                self
            }
        }
    };
}
use labelled;
