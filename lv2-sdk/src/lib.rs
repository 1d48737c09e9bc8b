// The README's path comes from Cargo, because Cargo moves the file when it packages the crate.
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
#[cfg(feature = "host-terms")]
pub use lv2_host_extensions::host_terms;
#[cfg(feature = "inline-display")]
pub use lv2_host_extensions::inline_display;
#[cfg(feature = "midnam")]
pub use lv2_host_extensions::midnam;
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

/// Makes a struct a plugin. Also implement [`Process`] for the struct, and list it in [`export!`].
///
/// `#[plugin(…)]` on the struct takes [`PluginKeys`](keys::PluginKeys), of which only `uri` is
/// required. Mark each field that the host should see with the attribute for its type, such as
/// `#[port]`. A field without an attribute is the plugin's own state, and gets its initial value
/// from [`Init`] or `Default`. Doc comments become the descriptions that hosts show.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// /// Changes the level.
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:amp", class = Amplifier)]
/// struct Amp {
///     #[port(range = -60.0..=12.0, unit = Db)]
///     gain: Control<f32>,
///     #[port]
///     audio: Mono,
/// }
///
/// assert_eq!(Amp::LAYOUT.comment(), "Changes the level.");
/// ```
pub use lv2_macros::Plugin;

/// Makes a struct a reusable group of ports and other fields. Its fields take the same attributes
/// as those of a plugin.
///
/// To use the group, add a field of its type and mark that `#[port]`. The symbols of the group's
/// members then start with that field's symbol. `#[ports(…)]` on the struct takes
/// [`GroupKeys`](keys::GroupKeys).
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

/// Lets an enum be the value of a control, as in `Control<Slope>`. Hosts show its variants as a
/// list of options.
///
/// The number on the port is the variant's discriminant. Saved projects store that number, so add
/// new variants at the end. On a variant, `#[choice(name = "…", value = 0.5, comment = "…")]`
/// overrides its label, its number and its doc comment, and `#[default]` makes it the default.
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

/// Creates a factory [`Preset`] from a label, the plugin's struct, and values for some of its
/// fields. Each field and each value is checked at compile time.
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

/// Gives the [`Address`](extend::Address) of a plugin's field from its Rust path. The path is
/// checked at compile time.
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

/// Gives each listed plugin a graphical editor that is generated from the plugin's description:
/// `default_editor!(Synth)`.
///
/// The macro has an effect only when your crate is built with its own feature `ui`, so add this to
/// Cargo.toml:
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

/// The items that most plugins need. Import them with `use lv2_sdk::prelude::*;`.
///
/// They are the macros, the traits to implement, the usual field types, and the types of the values
/// in keys and in MIDI messages.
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
