//! Changes that the user makes, each within a touch gesture.

use egui::{Context, Id};
use lv2_ui::Parameter;

/// Lets a widget of your own change a [`Parameter`] within a touch gesture, so that the host
/// suspends automation while the user holds the control. Use it in
/// [`Editor::draw`](crate::Editor::draw).
///
/// The first `hold` or `edit` begins the gesture. It ends with the first frame in which no mouse
/// button is down.
///
/// ```
/// # use lv2_egui::prelude::*;
/// fn reset_button(ui: &mut egui::Ui, gain: &Parameter) {
///     if ui.button(gain.text()).clicked() {
///         gain.edit(ui.ctx(), gain.default());
///     }
/// }
/// ```
pub trait Edit: Sealed {
    /// Begins a gesture without changing the value, as when a control is pressed.
    fn hold(&self, context: &Context);

    /// Sets the value within a gesture. It does nothing if the parameter already has that value.
    fn edit(&self, context: &Context, value: f32);

    /// The present value as the widgets show it: its label if it has one, or else the number with
    /// its unit.
    fn text(&self) -> String;
}

pub trait Sealed {}

impl Sealed for Parameter {}

#[derive(Clone, Default)]
struct Held(Vec<Parameter>);

impl Edit for Parameter {
    fn hold(&self, context: &Context) {
        self.touch(true);
        context.data_mut(|data| {
            let Held(held) = data.get_temp_mut_or_default(Id::NULL);
            if !held.iter().any(|other| other.entry() == self.entry()) {
                held.push(self.clone());
            }
        });
    }

    fn edit(&self, context: &Context, value: f32) {
        if self.scale().clamp(value) != self.get() && !value.is_nan() {
            self.hold(context);
            self.set(value);
            // Widgets that were drawn earlier in this frame may show the same parameter.
            context.request_repaint();
        }
    }

    fn text(&self) -> String {
        crate::text::show(self.entry(), self.scale(), self.get())
    }
}

/// Ends all gestures if no mouse button is down. Widgets do not end their own, since a widget may
/// stop being drawn while it is held.
pub(crate) fn end_frame(context: &Context) {
    if !context.input(|input| input.pointer.any_down()) {
        let held = context.data_mut(|data| data.remove_temp::<Held>(Id::NULL));
        for parameter in held.unwrap_or_default().0 {
            parameter.touch(false);
        }
    }
}
