//! A piano roll of the pattern, in which a click adds or removes a note.

use egui::{Align2, FontId, Rect, Sense, Vec2, vec2};
use lv2_sdk::editor::prelude::*;

use crate::pattern::{Hit, Pattern};
use crate::{STEPS_PER_BEAT, Sequencer};

/// How many notes are shown: two octaves, from C to C.
const ROWS: u8 = 25;
/// The width of the names of the notes, to the left of the grid.
const GUTTER: f32 = 30.0;

/// Shows the pattern, and lets the user draw it.
#[derive(Ui)]
#[ui(plugin = Sequencer)]
struct SequencerEditor;

impl Editor for SequencerEditor {
    fn new(_: &UiHost<Sequencer>) -> Result<Self, Error> {
        Ok(Self)
    }

    fn size(&self) -> Vec2 {
        vec2(720.0, 480.0)
    }

    fn min_size(&self) -> Vec2 {
        vec2(600.0, 360.0)
    }

    fn draw(&mut self, ui: &mut egui::Ui, plugin: &Remote<Sequencer>) {
        header(ui, "Sequencer", "Click to add or remove a note", |ui| {
            ui.add(Toggle::new(plugin.parameter(field!(Sequencer.clear))));
            ui.add(Toggle::new(plugin.parameter(field!(Sequencer.record))));
        });
        let room = ui.available_rect_before_wrap();
        let (roll, controls) = room.split_top_bottom_at_y(room.bottom() - 58.0);
        let roll = roll.with_max_y(roll.bottom() - 10.0);

        // The plugin saves these two with the project, and knows nothing of them.
        let mut octave = plugin.view("octave", 3);
        let mut shows_beats = plugin.view("beats", true);
        card_at(ui, controls, "", |ui| {
            ui.spacing_mut().slider_width = 220.0;
            ui.horizontal_centered(|ui| {
                ui.add(Slider::new(plugin.parameter(field!(Sequencer.steps))));
                ui.add_space(20.0);
                *octave += i32::from(ui.button("Higher").clicked());
                *octave -= i32::from(ui.button("Lower").clicked());
                ui.checkbox(&mut shows_beats, "Beats");
            });
        });
        *octave = octave.clamp(-1, 7);

        let grid = Grid {
            area: roll.with_min_x(roll.left() + GUTTER),
            steps: plugin.get(field!(Sequencer.steps)) as u8,
            lowest: 12 * (*octave + 1) as u8,
        };
        grid.paint(ui, *shows_beats);
        let Some(pattern) = plugin.state(field!(Sequencer.pattern)) else {
            let (font, color) = (FontId::proportional(13.0), ui.visuals().weak_text_color());
            let text = "Waiting for the plugin to run";
            ui.painter()
                .text(grid.area.center(), Align2::CENTER_CENTER, text, font, color);
            return;
        };
        let response = ui.allocate_rect(grid.area, Sense::click());
        if let Some(at) = response
            .interact_pointer_pos()
            .filter(|_| response.clicked())
        {
            plugin.set_state(
                field!(Sequencer.pattern),
                toggled(&pattern, grid.hit_at(at)),
            );
            ui.ctx().request_repaint();
        }
        for hit in pattern.hits() {
            let color = accent(ui).gamma_multiply(0.4 + f32::from(hit.velocity) / 212.0);
            let rect = grid.cell(hit.step, hit.note, hit.length).shrink(1.0);
            ui.painter_at(grid.area).rect_filled(rect, 2.0, color);
        }
    }
}

/// The pattern without the hits that sound at the place of `new`, or with `new` if there is none.
fn toggled(pattern: &Pattern, new: Hit) -> Pattern {
    let covers = |hit: &&Hit| {
        hit.note == new.note && (hit.step..hit.step.saturating_add(hit.length)).contains(&new.step)
    };
    let mut toggled = Pattern::default();
    for hit in pattern.hits().iter().filter(|hit| !covers(hit)) {
        toggled.put(*hit);
    }
    if toggled.hits().len() == pattern.hits().len() {
        toggled.put(new);
    }
    toggled
}

/// Where each step and each note is on the screen.
struct Grid {
    area: Rect,
    steps: u8,
    lowest: u8,
}

impl Grid {
    fn cell_size(&self) -> Vec2 {
        self.area.size() / vec2(self.steps.into(), ROWS.into())
    }

    fn cell(&self, step: u8, note: u8, length: u8) -> Rect {
        let row = f32::from(self.lowest + ROWS - 1) - f32::from(note);
        let corner = self.area.min + self.cell_size() * vec2(step.into(), row);
        Rect::from_min_size(corner, self.cell_size() * vec2(length.into(), 1.0))
    }

    fn hit_at(&self, at: egui::Pos2) -> Hit {
        let place = (at - self.area.min) / self.cell_size();
        Hit {
            step: (place.x as u8).min(self.steps - 1),
            length: 1,
            channel: 0,
            note: self.lowest + (ROWS - 1).saturating_sub(place.y as u8),
            velocity: 100,
        }
    }

    fn paint(&self, ui: &egui::Ui, shows_beats: bool) {
        let (painter, visuals) = (ui.painter(), ui.visuals());
        for note in self.lowest..self.lowest + ROWS {
            let row = self.cell(0, note, self.steps);
            let fill = match note % 12 {
                1 | 3 | 6 | 8 | 10 => visuals.extreme_bg_color,
                _ => visuals.faint_bg_color,
            };
            painter.rect_filled(row.shrink2(vec2(0.0, 0.5)), 0.0, fill);
            if note % 12 == 0 {
                let (at, name) = (row.left_center() - vec2(6.0, 0.0), i32::from(note / 12) - 1);
                let (font, color) = (FontId::proportional(11.0), visuals.weak_text_color());
                painter.text(at, Align2::RIGHT_CENTER, format!("C{name}"), font, color);
            }
        }
        for step in 0..self.steps {
            let mut stroke = visuals.widgets.noninteractive.bg_stroke;
            if shows_beats && u32::from(step) % STEPS_PER_BEAT == 0 {
                stroke.color = visuals.weak_text_color().gamma_multiply(0.5);
            }
            painter.vline(self.cell(step, 0, 1).left(), self.area.y_range(), stroke);
        }
    }
}

export_editor!(SequencerEditor);
