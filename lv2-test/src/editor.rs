//! An egui editor under test, with no display.

mod picture;
mod target;
mod view;

use std::path::Path;

use lv2_egui::__private::Offscreen;
use lv2_egui::Editor;
use lv2_egui::egui::{Event, Key, Modifiers, PointerButton, Pos2, Rect, Vec2};
use lv2_ui_host::{HostedUi, Pixels, UiSettings};

pub use self::picture::Picture;
pub use self::target::Target;
use crate::Instance;

/// The frames that the plugin runs for each of the editor's frames, while an action settles.
const BLOCK: usize = 64;
/// An action has settled when the editor has written nothing for this many frames.
const QUIET_FRAMES: usize = 6;
/// An editor that writes in every frame never settles, so an action ends after this many.
const MOST_FRAMES: usize = 400;
const FRAME_SECONDS: f64 = 1.0 / 60.0;

/// A plugin's editor, open with no display, from [`Instance::open_editor`]. It stays on the test's
/// thread, and needs this crate's feature `editor`.
///
/// After each action the plugin runs in blocks of 64 frames, until it and the editor have exchanged
/// all their messages. A panic in the editor fails the test.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// # use lv2_egui::DefaultEditor;
/// # #[derive(Plugin)]
/// # #[plugin(uri = "urn:example:amp")]
/// # struct Amp {
/// #     #[port(range = 0.0..=2.0, default = 1.0)]
/// #     gain: Control<f32>,
/// # }
/// # impl Process for Amp {
/// #     fn run(&mut self, _: Io<Self>) {}
/// # }
/// let mut amp = lv2_test::Instance::new::<Amp>();
/// let mut editor = amp.open_editor::<DefaultEditor<Amp>>();
/// editor.drag("gain", [0.0, -50.0]);
/// assert_eq!(editor.plugin().get("gain"), 1.5);
/// ```
pub struct TestEditor<'a> {
    /// It is `None` only while the editor closes.
    screen: Option<Offscreen>,
    ui: HostedUi,
    plugin: &'a mut Instance,
}

lv2_core::__opaque_debug!(TestEditor<'_>);

impl Instance {
    /// Opens an editor for this plugin, and connects the plugin's atom outputs. Dropping the result
    /// closes the editor.
    ///
    /// # Panics
    /// If the editor is for another plugin, or refuses to open.
    #[track_caller]
    pub fn open_editor<E: Editor>(&mut self) -> TestEditor<'_> {
        let settings = UiSettings {
            plugin: self.names.layout.uri(),
            bundle: &self.bundle,
            sample_rate: self.sample_rate as f32,
            scale: 1.0,
        };
        let (mut ui, screen) = match view::open::<E>(&settings) {
            Ok(opened) => opened,
            Err(error) => panic!("{error}"),
        };
        for index in 0..self.plugin.ports().len() {
            let info = &self.plugin.ports()[index].info;
            if info.kind.holds_atoms() && !info.is_input {
                self.plugin.set_connected(index, true);
            }
        }
        ui.send_controls(&self.plugin);
        let mut editor = TestEditor {
            screen: Some(screen),
            ui,
            plugin: self,
        };
        editor.settle();
        editor
    }
}

impl TestEditor<'_> {
    /// The plugin, to read its ports or to give it input. Run it with [`run`](Self::run), or the editor
    /// misses what it sends.
    pub fn plugin(&mut self) -> &mut Instance {
        self.plugin
    }

    /// Runs one block of the plugin, and draws one frame with what it has sent.
    #[track_caller]
    pub fn run(&mut self, frames: usize) -> &mut Self {
        self.exchange(frames);
        self
    }

    /// Runs the plugin until it and the editor have exchanged all their messages, as each action does.
    /// A second passes for the editor, so that gestures and animations end.
    #[track_caller]
    pub fn settle(&mut self) -> &mut Self {
        let mut quiet = 0;
        for _ in 0..MOST_FRAMES {
            quiet = if self.exchange(BLOCK) { 0 } else { quiet + 1 };
            if quiet == QUIET_FRAMES {
                break;
            }
        }
        self.screen_mut().frame(1.0);
        self.run(BLOCK)
    }

    /// Clicks the left mouse button.
    #[track_caller]
    pub fn click(&mut self, target: impl Target) -> &mut Self {
        self.stroke(target.find(self), PointerButton::Primary, Vec2::ZERO)
    }

    /// Clicks the right mouse button, which opens the menu of a knob or a slider.
    #[track_caller]
    pub fn right_click(&mut self, target: impl Target) -> &mut Self {
        self.stroke(target.find(self), PointerButton::Secondary, Vec2::ZERO)
    }

    /// Drags by so many points to the right and down. 200 points upwards cross a knob's range.
    #[track_caller]
    pub fn drag(&mut self, target: impl Target, by: [f32; 2]) -> &mut Self {
        self.stroke(target.find(self), PointerButton::Primary, by.into())
    }

    /// Types into the text field that has the focus, and presses Enter.
    #[track_caller]
    pub fn enter(&mut self, text: &str) -> &mut Self {
        self.input(Event::Text(text.into()));
        for pressed in [true, false] {
            self.input(Event::Key {
                key: Key::Enter,
                physical_key: None,
                pressed,
                repeat: false,
                modifiers: Modifiers::NONE,
            });
        }
        self.settle()
    }

    /// Drops a file, as from a file manager.
    #[track_caller]
    pub fn drop_file(&mut self, target: impl Target, path: impl AsRef<Path>) -> &mut Self {
        self.input(Event::PointerMoved(target.find(self)));
        self.screen_mut().drop_file(path.as_ref());
        self.screen_mut().frame(FRAME_SECONDS);
        self.input(Event::PointerGone).settle()
    }

    /// Draws a frame with any egui event, and runs one block of the plugin. It does not settle.
    #[track_caller]
    pub fn input(&mut self, event: Event) -> &mut Self {
        self.screen_mut().push(event);
        self.screen_mut().frame(FRAME_SECONDS);
        self.run(BLOCK)
    }

    /// Where the widget of the field with this path or symbol is, or else where this text is.
    ///
    /// # Panics
    /// If the editor shows neither.
    #[track_caller]
    pub fn place(&self, name: &str) -> Rect {
        let text = || self.screen().texts().into_iter().rfind(|it| it.0 == name);
        match self.screen().field(name).or_else(|| Some(text()?.1)) {
            Some(place) => place,
            None => panic!(
                "the editor shows no field or text `{name}`; its texts are {:?}",
                self.texts()
            ),
        }
    }

    /// All the texts that the editor shows.
    pub fn texts(&self) -> Vec<String> {
        self.screen().texts().into_iter().map(|it| it.0).collect()
    }

    /// Paints what the editor shows, with one pixel for each point.
    pub fn picture(&self) -> Picture {
        let (size, rgb) = self.screen().paint();
        Picture(Pixels { size, rgb })
    }

    #[track_caller]
    fn stroke(&mut self, from: Pos2, button: PointerButton, by: Vec2) -> &mut Self {
        for (pos, pressed) in [(from, true), (from + by, false)] {
            self.input(Event::PointerMoved(pos));
            self.input(Event::PointerButton {
                pos,
                button,
                pressed,
                modifiers: Modifiers::NONE,
            });
        }
        // The pointer leaves, so that no tooltip or highlight gets into a picture.
        self.input(Event::PointerGone).settle()
    }

    /// Returns whether the editor had written anything to the plugin.
    #[track_caller]
    fn exchange(&mut self, frames: usize) -> bool {
        if let Err(error) = self.ui.idle() {
            panic!("{error}");
        }
        let has_written = self.ui.to_plugin(&mut self.plugin.plugin);
        self.ui.to_ui(&self.plugin.run(frames).plugin);
        self.screen_mut().frame(FRAME_SECONDS);
        has_written
    }

    fn screen(&self) -> &Offscreen {
        self.screen.as_ref().expect("the editor is open")
    }

    fn screen_mut(&mut self) -> &mut Offscreen {
        self.screen.as_mut().expect("the editor is open")
    }
}

impl Drop for TestEditor<'_> {
    /// Closes the editor. The plugin gets its last messages in the next run.
    fn drop(&mut self) {
        self.screen = None;
        self.ui.close(&mut self.plugin.plugin);
    }
}
