//! The plugin's window. It is built into a library of its own, with the feature `ui`.

use lv2_sdk::editor::prelude::*;

use crate::ThePlugin;

const TITLE: &str = "{{name}}";

#[derive(Ui)]
#[ui(plugin = ThePlugin)]
struct Window;

impl Editor for Window {
    fn new(_: &UiHost<Self::Plugin>) -> Result<Self, Error> {
        Ok(Self)
    }

    fn draw(&mut self, ui: &mut egui::Ui, plugin: &Remote<Self::Plugin>) {
        header(ui, TITLE, env!("CARGO_PKG_VERSION"), |_| {});
        let the_control = plugin.parameter(field!(ThePlugin.the_control));
        ui.vertical_centered(|ui| ui.add(Knob::new(the_control)));
    }

    fn size(&self) -> egui::Vec2 {
        egui::vec2(320.0, 180.0)
    }
}

export_editor!(Window);
