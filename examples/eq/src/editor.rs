//! The equaliser's editor: a graph of the frequency response, and below it a card of controls for
//! each band.

mod curve;

use egui::{Color32, Rect, Vec2, vec2};
use lv2_sdk::editor::prelude::*;

use crate::Eq;
use crate::filter::Shape;

const COLORS: [Color32; 4] = [
    Color32::from_rgb(0xFF, 0x8A, 0x65),
    Color32::from_rgb(0xF5, 0xCE, 0x5B),
    Color32::from_rgb(0x4F, 0xDB, 0xA8),
    Color32::from_rgb(0x7F, 0xA9, 0xFF),
];
const CARD_HEIGHT: f32 = 146.0;

/// The current values of one band's controls, read anew each time the editor is drawn.
struct Band {
    number: usize,
    color: Color32,
    shape: Shape,
    frequency: Parameter,
    gain: Parameter,
    q: Parameter,
}

impl Band {
    fn new(plugin: &Remote<Eq>, index: usize) -> Self {
        Self {
            number: index + 1,
            color: COLORS[index],
            shape: plugin.get(field!(Eq.bands[index].shape)),
            frequency: plugin.parameter(field!(Eq.bands[index].frequency)),
            gain: plugin.parameter(field!(Eq.bands[index].gain)),
            q: plugin.parameter(field!(Eq.bands[index].q)),
        }
    }

    fn has_gain(&self) -> bool {
        matches!(self.shape, Shape::Bell | Shape::LowShelf | Shape::HighShelf)
    }

    fn draw_card(&self, ui: &mut egui::Ui, rect: Rect, shape: Parameter) {
        set_accent(ui, self.color);
        card_at(ui, rect, &format!("Band {}", self.number), |ui| {
            ui.add_space(8.0);
            ui.spacing_mut().item_spacing.x = 0.0;
            ui.columns_const(|[frequency, gain, q]| {
                frequency.vertical_centered(|ui| ui.add(Knob::new(self.frequency.clone())));
                gain.vertical_centered(|ui| {
                    ui.add_enabled(self.has_gain(), Knob::new(self.gain.clone()))
                });
                q.vertical_centered(|ui| ui.add(Knob::new(self.q.clone())));
            });
            let corner =
                Rect::from_min_size(rect.right_top() + vec2(-120.0, 7.0), vec2(112.0, 26.0));
            ui.put(corner, Dropdown::new(shape));
        });
    }
}

/// A response curve whose bands can be dragged.
#[derive(Ui)]
#[ui(plugin = Eq)]
struct EqEditor {
    /// The band that was last pointed at, whose handle lies on top.
    selected: usize,
}

impl Editor for EqEditor {
    fn new(_: &UiHost<Eq>) -> Result<Self, Error> {
        Ok(Self { selected: 0 })
    }

    fn size(&self) -> Vec2 {
        vec2(960.0, 540.0)
    }

    fn min_size(&self) -> Vec2 {
        vec2(960.0, 400.0)
    }

    fn draw(&mut self, ui: &mut egui::Ui, plugin: &Remote<Eq>) {
        header(ui, "EQ", "Four-band parametric equaliser", |ui| {
            ui.add(Toggle::new(plugin.parameter(field!(Eq.enabled))));
        });
        let bands: [_; 4] = std::array::from_fn(|index| Band::new(plugin, index));
        let room = ui.available_rect_before_wrap();
        let (top, bottom) = room.split_top_bottom_at_y(room.bottom() - CARD_HEIGHT);
        let top = top.with_max_y(top.bottom() - 10.0);
        let (graph, meter) = top.split_left_right_at_x(top.right() - 20.0);

        ui.scope(|ui| {
            ui.multiply_opacity(if plugin.get(field!(Eq.enabled)) {
                1.0
            } else {
                0.45
            });
            let rate = plugin.options().sample_rate.unwrap_or(48_000.0);
            curve::draw(
                ui,
                graph.with_max_x(graph.right() - 10.0),
                &bands,
                rate,
                &mut self.selected,
            );
        });
        ui.put(meter, Meter::new(plugin.parameter(field!(Eq.level))));

        let size = vec2((bottom.width() - 30.0) / 4.0, CARD_HEIGHT);
        for (index, band) in bands.iter().enumerate() {
            let rect =
                Rect::from_min_size(bottom.min + vec2((size.x + 10.0) * index as f32, 0.0), size);
            band.draw_card(ui, rect, plugin.parameter(field!(Eq.bands[index].shape)));
            if ui.rect_contains_pointer(rect) && ui.ctx().dragged_id().is_none() {
                self.selected = index;
            }
        }
    }
}

export_editor!(EqEditor);
