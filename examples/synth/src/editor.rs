//! The default editor, above a keyboard.

#[cfg(test)]
mod tests;

use egui::{UiBuilder, Vec2, vec2};
use lv2_sdk::editor::prelude::*;
use lv2_sdk::editor::{DefaultEditor, Keyboard};

use crate::Synth;

const KEYS: f32 = 72.0;
const GAP: f32 = 10.0;

/// The controls, and four octaves to try them with.
#[derive(Ui)]
#[ui(plugin = Synth)]
struct SynthEditor {
    controls: DefaultEditor<Synth>,
    keyboard: Keyboard,
}

impl Editor for SynthEditor {
    fn new(host: &UiHost<Synth>) -> Result<Self, Error> {
        Ok(Self {
            controls: DefaultEditor::new(host)?,
            keyboard: Keyboard::new(host.sender(field!(Synth.notes))?, 36..=84),
        })
    }

    fn size(&self) -> Vec2 {
        self.controls.size() + vec2(0.0, GAP + KEYS)
    }

    fn min_size(&self) -> Vec2 {
        vec2(420.0, 300.0)
    }

    fn draw(&mut self, ui: &mut egui::Ui, plugin: &Remote<Synth>) {
        let room = ui.available_rect_before_wrap();
        let (above, keys) = room.split_top_bottom_at_y(room.bottom() - KEYS);
        let above = UiBuilder::new().max_rect(above.with_max_y(above.bottom() - GAP));
        self.controls.draw(&mut ui.new_child(above), plugin);
        self.keyboard.show(ui, keys);
    }
}

export_editor!(SynthEditor);
