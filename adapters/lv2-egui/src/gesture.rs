//! Changes that the user makes, each within a touch gesture.

use std::time::Duration;

use egui::{Context, Id};
use lv2_ui::Parameter;

/// For how many seconds a gesture outlasts a change that was made with no mouse button down.
///
/// A host records automation by sampling a control while it is held, Ardour ten times a second. The
/// time must also bridge the wait before a key repeats, which on X11 is up to 0.66 seconds.
const LINGER: f64 = 0.8;

/// Lets a widget of your own change a [`Parameter`] within a touch gesture, so that the host
/// suspends automation while the user holds the control. Use it in
/// [`Editor::draw`](crate::Editor::draw).
///
/// The first `hold` or `edit` begins the gesture. It ends once no mouse button is down. After a call
/// with no button down, as for the wheel or a key, it lasts another 0.8 seconds. So a run of such
/// changes is one gesture, and the host has time to record it.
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

/// The parameters that are within a gesture, each with the earliest time at which it may end.
#[derive(Clone, Default)]
struct Held(Vec<(Parameter, f64)>);

impl Edit for Parameter {
    fn hold(&self, context: &Context) {
        self.touch(true);
        let end = context.input(|input| match input.pointer.any_down() {
            true => input.time,
            false => input.time + LINGER,
        });
        context.data_mut(|data| {
            let Held(held) = data.get_temp_mut_or_default(Id::NULL);
            held.retain(|(other, _)| other.entry() != self.entry());
            held.push((self.clone(), end));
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

/// Ends the gestures that are over, and asks for a frame in which to end the next. Widgets do not
/// end their own, since a widget may stop being drawn while it is held.
pub(crate) fn end_frame(context: &Context) {
    let (now, is_pressed) = context.input(|input| (input.time, input.pointer.any_down()));
    if !is_pressed {
        end_until(context, now);
    }
}

/// Ends every gesture, for a window that will draw no more frames.
pub(crate) fn end_all(context: &Context) {
    end_until(context, f64::INFINITY);
}

fn end_until(context: &Context, now: f64) {
    let held = context.data_mut(|data| data.remove_temp::<Held>(Id::NULL));
    let Held(mut held) = held.unwrap_or_default();
    for (parameter, _) in held.extract_if(.., |(_, end)| *end <= now) {
        parameter.touch(false);
    }
    if let Some(next) = held.iter().map(|(_, end)| *end).reduce(f64::min) {
        context.request_repaint_after(Duration::from_secs_f64(next - now));
        context.data_mut(|data| data.insert_temp(Id::NULL, Held(held)));
    }
}

/// Whether any gesture has begun and not yet ended.
pub(crate) fn is_any_held(context: &Context) -> bool {
    context.data(|data| data.get_temp::<Held>(Id::NULL).is_some())
}
