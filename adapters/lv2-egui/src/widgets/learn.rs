//! MIDI learn in the menu of a knob or a slider.

use egui::{Align2, FontId, Popup, Pos2, Response, Ui, vec2};
use lv2_ui::Parameter;

use crate::accent;

/// Gives a widget a menu for MIDI learn, and paints the parameter's controller around `badge`. It does
/// nothing if the parameter cannot be learned.
pub(super) fn menu(ui: &Ui, response: &Response, parameter: &Parameter, badge: Pos2) {
    let Some(learn) = parameter.midi_learn() else {
        return;
    };
    let controller = learn.controller().map(|it| format!("CC {}", it.get()));
    Popup::context_menu(response).show(|ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        if learn.is_waiting() {
            if ui.button("Cancel MIDI learn").clicked() {
                learn.cancel();
            }
        } else if ui.button("MIDI learn").clicked() {
            learn.start();
        }
        if let Some(controller) = &controller
            && ui.button(format!("Forget {controller}")).clicked()
        {
            learn.forget();
        }
    });

    let (well, accent) = (ui.visuals().extreme_bg_color, accent(ui));
    let (text, color, fill) = match controller {
        _ if learn.is_waiting() => ("Move a control".into(), well, accent),
        Some(controller) => (controller, accent, well),
        None => return,
    };
    let painter = ui.painter();
    let galley = painter.layout_no_wrap(text, FontId::proportional(9.5), color);
    let place = Align2::CENTER_CENTER.anchor_size(badge, galley.size());
    painter.rect_filled(place.expand2(vec2(3.0, 0.0)), 4.0, fill);
    painter.galley(place.min, galley, color);
}
