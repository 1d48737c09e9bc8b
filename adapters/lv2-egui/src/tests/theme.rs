use egui::{Color32, vec2};

use super::User;
use crate::theme::{PADDING, TITLE};
use crate::{accent, card, set_accent};

#[test]
fn a_card_is_as_high_as_its_contents() {
    User::new(|ui: &mut egui::Ui| {
        let width = ui.available_width();
        let first = card(ui, "Title", |ui| _ = ui.allocate_space(vec2(20.0, 50.0))).rect;
        let second = card(ui, "", |ui| _ = ui.allocate_space(vec2(20.0, 30.0))).rect;
        assert_eq!(first.size(), vec2(width, 50.0 + TITLE + 2.0 * PADDING));
        assert_eq!(second.height(), 30.0 + 2.0 * PADDING);
        assert!(second.top() > first.bottom());
    });
}

#[test]
fn a_card_takes_the_accent_of_its_parent() {
    User::new(|ui: &mut egui::Ui| {
        set_accent(ui, Color32::RED);
        card(ui, "", |ui| assert_eq!(accent(ui), Color32::RED));
    });
}
