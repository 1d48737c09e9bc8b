//! Scrolls the default editor's cards.

use egui::{Event, ScrollArea, Ui};

/// The width that is left free for the scroll bar.
pub(super) const BAR: f32 = 12.0;

/// Draws `contents` in a scroll area. If they overflow it, the wheel turns only a knob that has the focus,
/// since scrolling would otherwise change every knob that passes under the pointer.
pub(super) fn show(ui: &mut Ui, overflows: bool, contents: impl FnOnce(&mut Ui)) {
    // egui hides the bar until the pointer is near, and then nothing says that there is more.
    let bar = &mut ui.spacing_mut().scroll;
    (bar.floating_width, bar.dormant_handle_opacity) = (5.0, 0.5);
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        let focused = ui.memory(|memory| memory.focused());
        let focused = focused.and_then(|id| ui.ctx().read_response(id));
        if !overflows
            || focused.is_some_and(|it| it.hovered())
            || !ui.rect_contains_pointer(ui.clip_rect())
        {
            return contents(ui);
        }
        let delta = ui.input_mut(|input| {
            input
                .events
                .retain(|it| !matches!(it, Event::MouseWheel { .. }));
            input.smooth_scroll_delta
        });
        contents(ui);
        ui.input_mut(|input| input.smooth_scroll_delta = delta);
    });
}
