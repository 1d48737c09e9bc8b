// Cargo moves the README when it packages the crate, and says where to.
#![doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
#![forbid(unsafe_code)]

mod features;

pub use lv2_atom as atom;
pub use lv2_core::*;
#[cfg(feature = "dynmanifest")]
pub use lv2_dynmanifest as dynmanifest;
#[cfg(feature = "egui")]
pub use lv2_egui as editor;
#[cfg(feature = "event")]
pub use lv2_event as event;
#[cfg(feature = "feeds")]
pub use lv2_feeds as feeds;
#[cfg(feature = "latency")]
pub use lv2_latency as latency;
pub use lv2_log as log;
pub use lv2_midi as midi;
pub use lv2_options as options;
#[cfg(feature = "parameters")]
pub use lv2_parameters as parameters;
#[cfg(feature = "patch")]
pub use lv2_patch as patch;
#[cfg(feature = "state")]
pub use lv2_state as state;
#[cfg(feature = "string-port")]
pub use lv2_string_port as string_port;
pub use lv2_time as time;
#[cfg(feature = "ui")]
pub use lv2_ui as ui;
pub use lv2_urid as urid;
#[cfg(feature = "voices")]
pub use lv2_voices as voices;
#[cfg(feature = "worker")]
pub use lv2_worker as worker;

/// Makes a struct a plugin. Implement [`Process`] for it, and name it in [`export!`].
///
/// `#[plugin(…)]` on the struct takes [`PluginKeys`](keys::PluginKeys), of which only `uri` is
/// needed. Each field is marked with the attribute that its type asks for, such as `#[port]`, or is
/// the plugin's own state and starts as [`Init`] says. Doc comments become the comments that hosts
/// show.
pub use lv2_macros::Plugin;

/// Makes a struct a reusable group of fields, which are marked as a plugin's are.
///
/// A field of this type is marked `#[port]`, and its members' symbols start with its own.
/// `#[ports(…)]` on the struct takes [`GroupKeys`](keys::GroupKeys).
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Ports)]
/// #[ports(group = FilterControls)]
/// struct Filter {
///     #[port(range = 20.0..=20_000.0, logarithmic, designation = CutoffFrequency)]
///     cutoff: Control<f32>,
/// }
///
/// #[derive(Ports)]
/// struct Voice {
///     /// Makes `filters_1_cutoff` and `filters_2_cutoff`.
///     #[port]
///     filters: [Filter; 2],
/// }
/// ```
pub use lv2_macros::Ports;

/// Lets a control carry an enum.
///
/// Each variant's value on the port is its discriminant, so add new variants last: projects store
/// the number. `#[choice(name = "…", value = 0.5, comment = "…")]` overrides its label, that value
/// and its doc comment, and `#[default]` makes it the default.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Choice)]
/// enum Slope {
///     #[choice(name = "12 dB/octave")]
///     Gentle,
///     #[default]
///     #[choice(name = "24 dB/octave")]
///     Steep,
/// }
/// ```
pub use lv2_macros::Choice;

/// A factory [`Preset`]. Each field and each value is checked at compile time.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:mixer", presets = [
///     preset!("Left only", Mixer { levels[1]: 0.0 }).bank("Routing"),
/// ])]
/// struct Mixer {
///     #[port(range = 0.0..=1.0, default = 1.0)]
///     levels: [Control<f32>; 2],
/// }
/// ```
pub use lv2_macros::preset;

/// The [`Address`](extend::Address) of a plugin's field, checked at compile time.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// # #[derive(Plugin)]
/// # #[plugin(uri = "urn:example:mixer")]
/// # struct Mixer {
/// #     #[port]
/// #     levels: [Control<f32>; 2],
/// # }
/// assert_eq!(lv2_sdk::field!(Mixer.levels[1]).entry().symbol(), "levels_2");
/// ```
pub use lv2_macros::field;

/// Gives plugins an editor that is made from their description: `default_editor!(Synth)`.
///
/// It takes effect in the build with the crate's feature `ui`, so Cargo.toml needs:
///
/// ```toml
/// [features]
/// ui = ["lv2-sdk/egui"]
/// ```
#[macro_export]
macro_rules! default_editor {
    ($($plugin:ty),+ $(,)?) => {
        #[cfg(feature = "ui")]
        $crate::editor::export_editor!($($crate::editor::DefaultEditor<$plugin>),+);
    };
}

/// What a plugin needs: `use lv2_sdk::prelude::*;`.
///
/// That is the macros, the traits to implement, the usual field types, and the values that their
/// keys and MIDI messages take.
pub mod prelude {
    pub use crate::atom::{Atom, AtomIn, AtomObject, AtomOut};
    pub use crate::log::Log;
    pub use crate::midi::{Bend, Channel, Controller, MidiIn, MidiMessage, MidiOut, Note, U7};
    pub use crate::options::BlockLength;
    #[cfg(feature = "patch")]
    pub use crate::patch::{File, Load, Property, PropertyOut};
    #[cfg(feature = "serde")]
    pub use crate::state::Serde;
    #[cfg(feature = "state")]
    pub use crate::state::State;
    pub use crate::time::Transport;
    #[cfg(feature = "worker")]
    pub use crate::worker::{Work, Worker};
    pub use crate::{
        AudioIn, AudioOut, Choice, Control, ControlOut, CustomUnit, CvIn, CvOut, Enabled, Error,
        FreeWheeling, Host, Init, Io, Latency, Mono, Plugin, Ports, Preset, Process, ScalePoint,
        Smoothed, Smoother, Smoothing, Statement, Stereo, Trigger, Unit, Value, crossfade,
        db_to_gain, default_editor, export, gain_to_db, preset,
    };
}
