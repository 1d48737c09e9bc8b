//! Changes that the user makes, each within a touch gesture.

use egui::{Context, Id};
use lv2_ui::Parameter;

/// How a widget of your own changes a [`Parameter`], so that the host's automation yields to it.
///
/// The gesture begins by itself, and ends with the first frame in which no mouse button is down.
pub trait Edit: Sealed {
    /// Begins a gesture without changing the value, as when a control is pressed.
    fn hold(&self, context: &Context);

    /// Sets the value within a gesture, if it differs.
    fn edit(&self, context: &Context, value: f32);

    /// The value with its unit, or its label, as the widgets show it.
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
            // Widgets that have been drawn already may show it too.
            context.request_repaint();
        }
    }

    fn text(&self) -> String {
        crate::text::show(self.entry(), self.scale(), self.get())
    }
}

/// Done here and not by widgets, since one may vanish while it is held.
pub(crate) fn end_frame(context: &Context) {
    if !context.input(|input| input.pointer.any_down()) {
        let held = context.data_mut(|data| data.remove_temp::<Held>(Id::NULL));
        for parameter in held.unwrap_or_default().0 {
            parameter.touch(false);
        }
    }
}
