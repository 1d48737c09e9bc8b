//! Editors drawn with [egui](https://docs.rs/egui), on the LV2
//! [UI specification](https://lv2plug.in/ns/extensions/ui).
//!
//! Plugins use this crate as `lv2_sdk::editor`, with the cargo feature `egui`.
//! `use lv2_sdk::editor::prelude::*;` imports what most editors need. Import [`PresetBrowser`],
//! [`Keyboard`], [`Pads`], [`Waveform`] and [`Spectrum`] by name.
//!
//! ```
//! # use lv2_egui::prelude::*;
//! # use lv2_sdk::prelude::*;
//! # #[derive(Plugin)]
//! # #[plugin(uri = "urn:example:amp")]
//! # struct Amp {
//! #     #[port(range = -90.0..=24.0, unit = Db)]
//! #     gain: Control<f32>,
//! # }
//! #[derive(Ui)]
//! #[ui(plugin = Amp)]
//! struct AmpEditor;
//!
//! impl Editor for AmpEditor {
//!     fn new(_: &UiHost<Amp>) -> Result<Self, Error> {
//!         Ok(Self)
//!     }
//!
//!     fn draw(&mut self, ui: &mut egui::Ui, plugin: &Remote<Amp>) {
//!         ui.add(Knob::new(plugin.parameter(field!(Amp.gain))));
//!     }
//! }
//!
//! export_editor!(AmpEditor);
//! ```

mod default;
mod dropped_file;
mod editor;
mod gesture;
mod offscreen;
mod saved_size;
#[cfg(test)]
mod tests;
mod text;
mod theme;
mod travel;
mod view;
mod widgets;
mod window;

pub use default::DefaultEditor;
pub use editor::Editor;
pub use egui;
pub use gesture::Edit;
pub use theme::{accent, card, card_at, header, set_accent};
pub use view::Egui;
pub use widgets::{
    Dropdown, FileButton, Keyboard, Knob, Meter, Pads, PresetBrowser, Readout, Slider, Spectrum,
    Toggle, Waveform,
};

/// The traits, widgets and macros that an editor needs: `use lv2_sdk::editor::prelude::*;`.
pub mod prelude {
    pub use lv2_core::Error;
    pub use lv2_macros::field;
    pub use lv2_ui::{Parameter, Protocol, Receiver, Remote, Sender, Ui, UiHost};

    pub use crate::{
        Dropdown, Edit, Editor, FileButton, Knob, Meter, Readout, Slider, Toggle, accent, card,
        card_at, egui, export_editor, header, set_accent,
    };
}

/// Items that generated code uses. They are not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use lv2_ui::export_ui;

    pub use crate::offscreen::Offscreen;
}
