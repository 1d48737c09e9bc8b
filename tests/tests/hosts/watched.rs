//! A plugin and its editor, which write down what they do in files of the home folder.
//!
//! The tests build this file as a plugin crate. It writes files in `run`, which a real plugin must
//! not.

use std::io::Write;
use std::path::Path;

use lv2_sdk::prelude::*;

fn note(name: &str, line: impl std::fmt::Display) {
    let path = Path::new(&std::env::var_os("HOME").unwrap()).join(name);
    let file = std::fs::File::options()
        .create(true)
        .append(true)
        .open(path);
    file.unwrap()
        .write_all(format!("{line}\n").as_bytes())
        .unwrap();
}

/// Adds a line to `cycles` in each cycle, which says whether the transport is rolling.
#[derive(Plugin)]
#[plugin(uri = "urn:test:watched")]
struct Watched {
    #[port(range = 0.0..=100.0)]
    typed: Control<f32>,
    #[port(range = 0.0..=100.0)]
    wheeled: Control<f32>,
    #[port(range = 0.0..=100.0)]
    keyed: Control<f32>,
    #[port]
    audio: Mono,
    /// An update in each cycle. Ardour passes messages on to a minimised editor, but not controls.
    #[property]
    count: PropertyOut<i32>,
    #[host]
    transport: Transport,
}

impl Process for Watched {
    fn run(&mut self, io: Io<Self>) {
        io.audio.map(|sample| sample);
        self.count.set(self.count.get() + 1);
        note("cycles", self.transport.is_rolling());
    }
}

export!(Watched);

#[cfg(feature = "ui")]
mod editor {
    use lv2_sdk::editor::prelude::*;

    use crate::{Watched, note};

    /// Adds a line to `frames` in each frame.
    #[derive(Ui)]
    #[ui(plugin = Watched)]
    struct Knobs;

    impl Editor for Knobs {
        fn new(_: &UiHost<Watched>) -> Result<Self, Error> {
            Ok(Self)
        }

        fn size(&self) -> egui::Vec2 {
            egui::vec2(120.0, 340.0)
        }

        fn draw(&mut self, ui: &mut egui::Ui, plugin: &Remote<Watched>) {
            let parameters = [
                plugin.parameter(field!(Watched.typed)),
                plugin.parameter(field!(Watched.wheeled)),
                plugin.parameter(field!(Watched.keyed)),
            ];
            ui.spacing_mut().item_spacing.y = 6.0;
            for parameter in &parameters {
                ui.add(Knob::new(parameter.clone()));
            }
            note("frames", "drawn");
            // An animation must stop too while the window is hidden.
            ui.ctx().request_repaint_after_secs(0.1);
        }
    }

    export_editor!(Knobs);
}
