//! The editor of both plugins: the response and the live spectrum, above the file and two knobs.

#[cfg(test)]
mod tests;

use std::marker::PhantomData;

use egui::{Vec2, vec2};
use lv2_sdk::editor::prelude::*;
use lv2_sdk::editor::{PresetBrowser, Spectrum, Waveform};

use crate::{Convolver, MonoConvolver, Variant};

/// Shows the impulse response, and the spectrum of the output.
#[derive(Ui)]
#[ui(plugin = P)]
struct ConvolverEditor<P: Variant<N>, const N: usize> {
    waveform: Waveform,
    spectrum: Spectrum,
    plugin: PhantomData<fn() -> P>,
}

impl<P: Variant<N>, const N: usize> Editor for ConvolverEditor<P, N> {
    fn new(_: &UiHost<P>) -> Result<Self, Error> {
        Ok(Self {
            waveform: Waveform::default(),
            spectrum: Spectrum::default(),
            plugin: PhantomData,
        })
    }

    fn size(&self) -> Vec2 {
        vec2(680.0, 490.0)
    }

    fn min_size(&self) -> Vec2 {
        vec2(480.0, 380.0)
    }

    fn draw(&mut self, ui: &mut egui::Ui, plugin: &Remote<P>) {
        let output = plugin.audio(field!((P::GROUP).output), Spectrum::FRAMES);
        let response = plugin.data(field!((P::GROUP).waveform));
        header(ui, P::LAYOUT.name(), "Rooms, plates and speakers", |ui| {
            ui.add(Toggle::new(
                plugin.parameter(field!((P::GROUP).blocks.enabled)),
            ));
            ui.add(PresetBrowser::new(plugin));
        });

        let (room, gap) = (ui.available_rect_before_wrap(), 10.0);
        let (screens, controls) = room.split_top_bottom_at_y(room.bottom() - Knob::SIZE.y - 20.0);
        let (upper, lower) = screens.split_top_bottom_at_fraction(0.45);
        let [upper, lower] = [upper, lower].map(|it| it.with_max_y(it.bottom() - gap));
        self.waveform.show(ui, upper, response, output.sample_rate);
        self.spectrum.show(ui, lower, &output);

        card_at(ui, controls, "", |ui| {
            ui.horizontal_centered(|ui| {
                let width = ui.available_width() - 2.0 * (Knob::SIZE.x + gap);
                let file = FileButton::new(plugin.parameter(field!((P::GROUP).impulse)));
                ui.add_sized([width, 68.0], file);
                ui.add(Knob::new(plugin.parameter(field!((P::GROUP).pre_delay))));
                ui.add(Knob::new(plugin.parameter(field!((P::GROUP).mix))));
            });
        });
    }
}

export_editor!(ConvolverEditor<Convolver, 2>, ConvolverEditor<MonoConvolver, 1>);
