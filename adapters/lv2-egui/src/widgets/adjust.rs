//! What the mouse and the keys do to a knob or a slider.

use egui::{Event, FocusDirection, Key, MouseWheelUnit, PointerButton, Response, Ui, Vec2};
use lv2_ui::Parameter;

use crate::Edit;
use crate::travel::Travel;
use crate::window::keyboard;

/// The factor by which Shift slows every change.
const FINE: f32 = 0.1;

/// Changes a parameter according to the user's drag, wheel, arrow keys or double click. `share`
/// converts a movement of the pointer to a fraction of the range.
pub(super) fn adjust(
    ui: &Ui,
    response: &Response,
    parameter: &Parameter,
    share: impl Fn(Vec2) -> f32,
) {
    if !parameter.is_writable() || !ui.is_enabled() {
        return;
    }
    let (context, travel) = (ui.ctx(), Travel::of(parameter));
    let speed = if ui.input(|input| input.modifiers.shift) {
        FINE
    } else {
        1.0
    };
    if response.is_pointer_button_down_on() {
        parameter.hold(context);
    }
    // A drag alone leaves the arrow keys to the host. But if another widget has them, they follow.
    let is_any_focused = || ui.memory(|memory| memory.focused().is_some());
    if response.clicked() || (response.drag_started() && is_any_focused()) {
        response.request_focus();
    }
    // A drag is measured from where it began. So small movements add up to a step, and old values
    // that the host echoes back do not disturb it.
    if response.dragged_by(PointerButton::Primary) {
        let so_far = ui
            .data(|data| data.get_temp(response.id))
            .filter(|_| !response.drag_started());
        let (start, mut moved): (f32, f32) = so_far.unwrap_or((parameter.get(), 0.0));
        let delta = match so_far {
            Some(_) => response.drag_delta(),
            None => response.total_drag_delta().unwrap_or_default(),
        };
        moved += share(delta) * speed;
        if travel.is_bounded() {
            moved = moved.clamp(-travel.position(start), 1.0 - travel.position(start));
        }
        ui.data_mut(|data| data.insert_temp(response.id, (start, moved)));
        if delta != Vec2::ZERO {
            parameter.edit(context, travel.moved(start, moved));
        }
    }
    let notches = wheel(ui, response) + arrows(ui, response);
    if notches != 0.0 {
        // At the end of the range the value stays, and the gesture must still go on.
        parameter.hold(context);
        parameter.edit(context, travel.nudged(parameter.get(), notches * speed));
    }
    reset_on_double_click(response, parameter);
}

pub(super) fn reset_on_double_click(response: &Response, parameter: &Parameter) {
    if response.double_clicked() || response.triple_clicked() {
        parameter.edit(&response.ctx, parameter.default());
    }
}

fn wheel(ui: &Ui, response: &Response) -> f32 {
    if !response.hovered() {
        return 0.0;
    }
    ui.input_mut(|input| {
        // Consume the wheel, so that a surrounding scroll area does not scroll as well.
        input.smooth_scroll_delta = Vec2::ZERO;
        let notches = input.events.iter().map(|event| match *event {
            Event::MouseWheel {
                unit: MouseWheelUnit::Point,
                delta,
                ..
            } => delta.y / 20.0,
            Event::MouseWheel { delta, .. } => delta.y,
            _ => 0.0,
        });
        notches.sum()
    })
}

fn arrows(ui: &Ui, response: &Response) -> f32 {
    if !ui.memory(|memory| memory.has_focus(response.id)) {
        return 0.0;
    }
    keyboard::need_only_arrows(ui.ctx(), response.id);
    let presses = |keys: [Key; 2]| ui.input(|input| keys.map(|key| input.num_presses(key) as f32));
    let [[up, right], [down, left]] = [
        [Key::ArrowUp, Key::ArrowRight],
        [Key::ArrowDown, Key::ArrowLeft],
    ]
    .map(presses);
    // egui would also move the focus to a neighbour. Its filter against that starts a frame late.
    if up + right + down + left > 0.0 {
        ui.memory_mut(|memory| memory.move_focus(FocusDirection::None));
    }
    up + right - down - left
}
