//! Widgets that take their range, curve, steps, unit and labels from a parameter.

mod adjust;
mod dropdown;
mod file_button;
mod knob;
mod meter;
mod readout;
mod slider;
mod toggle;

pub use dropdown::Dropdown;
use egui::{
    Align2, Color32, Rect, Response, Sense, TextStyle, Ui, text::LayoutJob, text::TextWrapping,
};
pub use file_button::FileButton;
pub use knob::Knob;
use lv2_ui::Parameter;
pub use meter::Meter;
pub use readout::Readout;
pub use slider::Slider;
pub use toggle::Toggle;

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
