//! The [LV2 core](https://lv2plug.in/ns/lv2core) for lv2-sdk, with the vocabularies port-props,
//! port-groups, units, parameters and presets.
//!
//! ```
//! use lv2_sdk::prelude::*;
//!
//! #[derive(Plugin)]
//! #[plugin(uri = "urn:example:invert", class = Utility)]
//! struct Invert {
//!     #[port]
//!     audio: Mono,
//! }
//!
//! impl Process for Invert {
//!     fn run(&mut self, io: Io<Self>) {
//!         io.audio.map(|sample| -sample);
//!     }
//! }
//! ```
//!
//! Plugins use this crate through `lv2-sdk`. A crate that adds a kind of field starts at [`extend`].

mod access;
mod contained;
mod cycle;
mod debug;
mod decibels;
mod description;
mod encode;
mod error;
mod export;
mod field;
mod host;
mod large;
mod layout;
mod lock;
mod logger;
mod members;
mod plugin;
mod ports;
mod runtime;
mod scale;
mod setup;
mod smoother;
mod sort;
mod statement;
pub mod sys;
mod terms;
mod text;
mod vocabulary;
mod wrapper;

pub(crate) use extend::{keys, refuse};

pub use decibels::{db_to_gain, gain_to_db};
pub use description::Preset;
pub use error::Error;
pub use host::Host;
pub use logger::Logger;
pub use plugin::{Init, Io, Plugin, Process};
pub use ports::{
    AudioIn, AudioOut, Choice, Control, ControlOut, ControlValue, CvIn, CvOut, Enabled,
    FreeWheeling, Latency, Mono, MonoBuffers, Smoothed, Stereo, StereoBuffers, Trigger,
};
pub use scale::Scale;
pub use smoother::{Smoother, Smoothing, crossfade};
pub use statement::{Statement, Value};
pub use vocabulary::{Class, CustomUnit, Designation, GroupClass, ScalePoint, Unit};

/// The keys that attributes take. Each method of these types is a key: `range = 0.0..=1.0` calls
/// `range`, and a bare `logarithmic` calls `logarithmic(true)`.
pub mod keys {
    pub use crate::description::{GroupKeys, NoKeys, PluginKeys, PortKeys};
    pub use crate::ports::{ControlKeys, CvKeys, SmoothedKeys, ThroughKeys};
}

/// For crates that add a kind of port, a feature or an interface: implement
/// [`Field`](extend::Field). Code that is compiled with a plugin, such as an editor, finds the plugin's
/// fields in its [`Layout`](extend::Layout).
pub mod extend {
    pub use crate::cycle::{Cycle, SharedPort};
    pub use crate::description::{
        Address, Attributes, Buffer, Declaration, Description, Direction, Group, Port, PortProperty,
    };
    pub use crate::field::{Field, Marker};
    pub use crate::layout::{Entry, Layout};
    pub use crate::runtime::{descriptor, end_run, with_host};
    pub use crate::setup::Setup;
    pub use crate::statement::{Subject, uri};
    pub use crate::wrapper::Wrapper;
    #[doc(inline)]
    pub use crate::{__keys as keys, __refuse as refuse, __wrapper_field as wrapper_field};
}

/// What generated code and the SDK's other crates call. No part of the API.
#[doc(hidden)]
pub mod __private {
    pub use crate::access::{Access, Fields, NewValue, member_at};
    pub use crate::contained::Contained;
    pub use crate::cycle::{Piece, Walk};
    pub use crate::description::{
        Extension, Member, Part, Place, Setting, checked, places, settings,
    };
    pub use crate::encode::{Encoder, Library, Package, VERSION, tag};
    pub use crate::export::{find_descriptor, keep_loaded, tuned_symbol};
    pub use crate::field::{NotAField, Probe, check_marker, check_unmarked};
    pub use crate::host::{each_feature, path_of};
    pub use crate::large::{touch_pages, with_stack_for};
    pub use crate::layout::{
        Flat, NOTIFY_ROLE, PARTIAL_PRESET, PRESET_KEY, PresetContents, WHOLE_PRESET, capacity,
    };
    pub use crate::lock::lock;
    pub use crate::members::{
        Activate, Begin, End, Enter, Hook, Leave, RecordEdits, build, recipe,
    };
    pub use crate::ports::check_choice;
    pub use crate::runtime::{PARSER_URI, ParseFn, without_flushing};
    pub use crate::smoother::Glide;
    pub use crate::sort::{ChoiceSort, HasSort};
    pub use crate::statement::{for_bundler, is_a, is_language};
    pub use crate::text::{hash_of, refuse, with_nul};
}
