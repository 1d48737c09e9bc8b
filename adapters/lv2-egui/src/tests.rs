//! Widgets without a window: egui's input goes in, and the calls that reach the host come out.

mod default;
mod file_button;
#[allow(dead_code)]
#[path = "../../../lv2-ui/tests/ui/host.rs"]
mod host;
mod text;
mod theme;
mod widgets;

use std::cell::Cell;
use std::path::PathBuf;
use std::rc::Rc;

use egui::{Event, Key, Modifiers, PointerButton, Pos2, RawInput, Rect, vec2};
use lv2_sdk::prelude::*;
use lv2_ui::{Remote, Ui, UiHost, View, Widget, export_ui};

use self::host::Host;
use crate::{DefaultEditor, Editor};

#[derive(Choice)]
enum Wave {
    Sine,
    #[choice(value = 10.0)]
    Saw,
    #[choice(value = 11.0)]
    Square,
}

#[derive(Ports)]
struct Filter {
    #[port(range = 20.0..=20_000.0, default = 1000.0, unit = Hz, logarithmic)]
    cutoff: Control<f32>,
    #[port(range = 0.0..=1.0, steps = 5, display_priority = 2)]
    drive: Control<f32>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:example:rack")]
struct Rack {
    #[port(range = -24.0..=24.0, default = 0.0, unit = Db, scale_points = [ScalePoint::new(-24.0, "Mute")])]
    gain: Control<f32>,
    #[port(range = 0.001..=10.0, default = 0.005, unit = Second, logarithmic)]
    #[port(format = |it| (it == 10.0).then(|| "For ever".into()))]
    #[port(parse = |it| it.eq_ignore_ascii_case("for ever").then_some(f32::INFINITY))]
    attack: Control<f32>,
    #[port(range = 0..=127, default = 60, unit = MidiNote, display_priority = 1)]
    root: Control<i32>,
    #[port]
    wave: Control<Wave>,
    #[port]
    invert: Control<bool>,
    #[port]
    reset: Trigger,
    #[port]
    offset: Control<f32>,
    #[port(range = -60.0..=6.0, unit = Db)]
    level: ControlOut<f32>,
    #[port]
    filter: Filter,
    #[port(not_on_gui)]
    secret: Control<f32>,
    #[port(designation = BeatsPerMinute)]
    tempo: Control<f32>,
    #[port]
    latency: Latency,
    #[port]
    enabled: Enabled,
    #[property]
    title: Property<String>,
    #[property]
    sample: Property<PathBuf>,
}

thread_local! {
    static OPENED: Cell<Option<(Remote<Rack>, DefaultEditor<Rack>)>> = const { Cell::new(None) };
}

#[derive(Ui)]
#[ui(plugin = Rack)]
struct Windowless;

impl View for Windowless {
    fn new(host: &UiHost<Rack>) -> Result<Self, Error> {
        OPENED.set(Some((host.remote().clone(), DefaultEditor::new(host)?)));
        Ok(Self)
    }

    fn widget(&self) -> Result<Widget, Error> {
        Ok(Widget::NONE)
    }
}

export_ui!(Windowless);

fn open() -> (Rc<Host>, Remote<Rack>, DefaultEditor<Rack>) {
    let host = Host::new();
    host.open(0, Rack::LAYOUT.uri(), &[]).unwrap();
    host.idle();
    host.calls();
    let (plugin, editor) = OPENED.take().unwrap();
    (host, plugin, editor)
}

/// A user at an editor whose first widget starts at the origin.
struct User<D> {
    context: egui::Context,
    draw: D,
    time: f64,
}

impl<D: FnMut(&mut egui::Ui)> User<D> {
    fn new(draw: D) -> Self {
        let context = egui::Context::default();
        crate::theme::install(&context);
        let mut user = Self {
            context,
            draw,
            time: 0.0,
        };
        user.wait();
        user
    }

    /// One frame. Returns whether egui wants another.
    fn frame(&mut self, events: impl IntoIterator<Item = Event>) -> bool {
        self.time += 0.02;
        let input = RawInput {
            events: events.into_iter().collect(),
            time: Some(self.time),
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, vec2(900.0, 600.0))),
            ..RawInput::default()
        };
        let mut output = self.context.run_ui(input, |ui| {
            (self.draw)(ui);
            crate::gesture::end_frame(ui.ctx());
        });
        output.textures_delta.clear();
        output.viewport_output[&egui::ViewportId::ROOT].repaint_delay != std::time::Duration::MAX
    }

    /// Lets a second pass, so that the next click is a single one.
    fn wait(&mut self) {
        self.frame([]);
        self.time += 1.0;
        self.frame([]);
        self.frame([]);
    }

    fn button(&mut self, pos: Pos2, pressed: bool) {
        let (button, modifiers) = (PointerButton::Primary, Modifiers::NONE);
        self.frame([Event::PointerMoved(pos)]);
        self.frame([Event::PointerButton {
            pos,
            button,
            pressed,
            modifiers,
        }]);
    }

    fn click(&mut self, at: Pos2) {
        self.button(at, true);
        self.button(at, false);
    }

    fn drag(&mut self, from: Pos2, by: egui::Vec2) {
        self.button(from, true);
        self.button(from + by, false);
        self.wait();
    }

    fn press(&mut self, key: Key) {
        let modifiers = Modifiers::NONE;
        self.frame([true, false].map(|pressed| Event::Key {
            key,
            physical_key: None,
            pressed,
            repeat: false,
            modifiers,
        }));
    }

    fn type_at(&mut self, at: Pos2, text: &str, last: Key) {
        self.click(at);
        self.frame([]);
        self.frame([Event::Text(text.into())]);
        self.press(last);
        self.wait();
    }
}
