//! The pads, beside the controls of the one that was last struck.

#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

use egui::{Align, Color32, Layout, RichText, UiBuilder, Vec2, vec2};
use lv2_sdk::editor::prelude::*;
use lv2_sdk::editor::{Pads, PresetBrowser};
use lv2_sdk::midi::Channel;

use crate::{Drums, FIRST_NOTE, NAMES};

/// General MIDI's channel for drums, which musicians count as 10.
const CHANNEL: Channel = Channel::clamped(9);
const CARD_WIDTH: f32 = 360.0;
const WARNING: Color32 = Color32::from_rgb(0xFF, 0x8A, 0x65);

/// Sixteen pads that play their notes.
#[derive(Ui)]
#[ui(plugin = Drums)]
struct DrumsEditor {
    pads: Pads,
}

impl Editor for DrumsEditor {
    fn new(host: &UiHost<Drums>) -> Result<Self, Error> {
        let notes = host.sender(field!(Drums.notes))?;
        let pads = Pads::new(notes, (FIRST_NOTE..).zip(NAMES)).channel(CHANNEL);
        Ok(Self { pads })
    }

    fn size(&self) -> Vec2 {
        vec2(840.0, 434.0)
    }

    fn min_size(&self) -> Vec2 {
        self.size()
    }

    fn draw(&mut self, ui: &mut egui::Ui, plugin: &Remote<Drums>) {
        header(ui, "Drums", "16-pad sampler", |ui| {
            ui.add(FileButton::new(plugin.parameter(field!(Drums.kit))));
            ui.label(RichText::new("Kit").weak());
            ui.add_space(10.0);
            ui.add(PresetBrowser::new(plugin));
        });
        let room = ui.available_rect_before_wrap();
        let (room, footer) = room.split_top_bottom_at_y(room.bottom() - 24.0);
        let (left, right) = room.split_left_right_at_x(room.right() - CARD_WIDTH);

        let light = |index: usize| (3.0 * plugin.get(field!(Drums.pads[index].level))).sqrt();
        self.pads
            .show(ui, left.with_max_x(left.right() - 10.0), light);
        let selected = self.pads.selected();
        card_at(ui, right, NAMES[selected], |ui| {
            // Each pad has its own widgets, so that text being typed never goes to another pad.
            ui.push_id(selected, |ui| pad_controls(ui, plugin, selected));
        });

        let problem: Option<String> = plugin.parameter(field!(Drums.problem)).value();
        let text = match problem.filter(|it| !it.is_empty()) {
            Some(problem) => RichText::new(problem).color(WARNING),
            None => {
                RichText::new("Click a pad to play and edit it. Nearer its top is louder.").weak()
            }
        };
        let footer = UiBuilder::new().max_rect(footer.with_min_y(footer.top() + 9.0));
        ui.new_child(footer)
            .add(egui::Label::new(text.small()).truncate());
    }
}

fn pad_controls(ui: &mut egui::Ui, plugin: &Remote<Drums>, pad: usize) {
    let sample = plugin.parameter(field!(Drums.pads[pad].sample));
    let has_own_file = sample
        .value::<PathBuf>()
        .is_some_and(|it| it != Path::new(""));
    ui.add_sized(
        [ui.available_width(), 50.0],
        FileButton::new(sample.clone()),
    );
    ui.horizontal(|ui| {
        ui.set_min_height(24.0);
        if !has_own_file {
            ui.label(
                RichText::new("This pad plays the kit's sample.")
                    .small()
                    .weak(),
            );
        } else if ui.button("Use the kit's sample").clicked() {
            sample.set_value(Path::new(""));
        }
    });

    let knobs = [
        plugin.parameter(field!(Drums.pads[pad].gain)),
        plugin.parameter(field!(Drums.pads[pad].pan)),
        plugin.parameter(field!(Drums.pads[pad].tune)),
        plugin.parameter(field!(Drums.pads[pad].damping)),
    ];
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing = vec2(0.0, 6.0);
        ui.columns(knobs.len(), |columns| {
            for (column, parameter) in columns.iter_mut().zip(knobs) {
                column.vertical_centered(|ui| ui.add(Knob::new(parameter)));
            }
        });
    });
    ui.add_space(10.0);
    let choke = plugin.parameter(field!(Drums.pads[pad].choke));
    choices(ui, "Choke group", &choke, ["Off", "1", "2", "3", "4"]);
    let output = plugin.parameter(field!(Drums.pads[pad].output));
    choices(
        ui,
        "Output",
        &output,
        ["Main", "Aux 1", "Aux 2", "Aux 3", "Aux 4"],
    );
}

/// A row of buttons for the values 0 to 4.
fn choices(ui: &mut egui::Ui, title: &str, parameter: &Parameter, labels: [&str; 5]) {
    let size = vec2(ui.available_width(), 26.0);
    ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.spacing_mut().button_padding.x = 4.0;
        for (value, label) in labels.into_iter().enumerate().rev() {
            let button = egui::Button::new(label).selected(parameter.get() == value as f32);
            if ui.add_sized([48.0, 26.0], button).clicked() {
                parameter.edit(ui.ctx(), value as f32);
            }
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            let title = ui.label(RichText::new(title).small().weak());
            title.on_hover_text(parameter.entry().comment());
        });
    });
}

export_editor!(DrumsEditor);
