//! Ardour's [midnam](https://github.com/Ardour/ardour/blob/master/libs/ardour/ardour/lv2_extensions.h):
//! names for notes and controllers, which the host shows in its piano roll and its automation lanes.
//!
//! ```
//! use lv2_sdk::midnam::MidiNames;
//! use lv2_sdk::prelude::*;
//!
//! #[derive(Plugin)]
//! #[plugin(uri = "urn:example:drums")]
//! struct Drums {
//!     #[port]
//!     midi: MidiIn,
//!     #[port]
//!     brushes: Control<bool>,
//!     #[host(notes = [(36, "Kick"), (38, "Snare")], controllers = [(4, "Hi-hat pedal")])]
//!     names: MidiNames,
//! }
//!
//! impl Process for Drums {
//!     fn run(&mut self, _: Io<Self>) {
//!         if self.brushes.changed() {
//!             let beater = if self.brushes.get() { "brush" } else { "stick" };
//!             self.names.set_note(Note::clamped(38), format_args!("Snare ({beater})"));
//!         }
//!     }
//! }
//! ```

mod document;
mod interface;
mod keys;
mod name;

use std::fmt::Display;
use std::mem::take;

use lv2_core::Error;
use lv2_core::extend::{Cycle, Declaration, Description, Field, Marker, Setup};
use lv2_midi::{Controller, Note};

#[doc(hidden)]
pub use self::interface::__note_names;
use self::interface::{INTERFACE, Shared};
pub use self::keys::MidiNameKeys;
use self::name::{Name, Names};
use crate::publisher::Publisher;

const UPDATE: &str = "http://ardour.org/lv2/midnam#update";

/// A `#[host]` field that gives the host names for notes and controllers. A plugin has at most one, and
/// its names apply on every channel. The [module's documentation](self) has an example.
///
/// The first names come from its [keys](MidiNameKeys). Change them in `run`, such as when a file has
/// loaded, and the host is told as the cycle ends. They are not saved, so derive them from what is.
/// In a host without midnam they have no effect.
pub struct MidiNames {
    names: Box<Names>,
    has_changed: bool,
}

lv2_core::__opaque_debug!(MidiNames);

impl MidiNames {
    /// Names a note, or removes its name if `name` is empty. A name is cut after 63 bytes.
    ///
    /// This makes no heap call, so pass `format_args!` to join several parts. Setting the name that the
    /// note already has does not disturb the host.
    pub fn set_note(&mut self, note: Note, name: impl Display) {
        self.has_changed |= self.names.notes[usize::from(note.get())].replace(Name::new(&name));
    }

    /// Names a controller, in the same way as [`set_note`](Self::set_note).
    pub fn set_controller(&mut self, controller: Controller, name: impl Display) {
        let old = &mut self.names.controllers[usize::from(controller.get())];
        self.has_changed |= old.replace(Name::new(&name));
    }
}

/// The link of [`MidiNames`].
#[doc(hidden)]
pub struct __Link(Publisher<Names>);

// SAFETY: it has no port, and the host's pointers stay in the link.
unsafe impl Field for MidiNames {
    type Keys = MidiNameKeys;
    type Link = __Link;
    type Io<'a> = ();

    const KEYS: MidiNameKeys = MidiNameKeys::NEW;
    const DESCRIPTION: &'static Description =
        &Description::nothing().declares(&[INTERFACE, Declaration::optional_feature(UPDATE)]);
    const MARKER: Marker = Marker::Host;

    fn new(keys: &'static MidiNameKeys, setup: &mut Setup) -> Result<(Self, __Link), Error> {
        let names = keys.names();
        // SAFETY: the feature's data is `LV2_Midnam`, which is a handle and a function of it.
        let publisher =
            unsafe { Publisher::new(setup, "MidiNames", UPDATE, &*names, Shared::new) }?;
        let has_changed = false;
        Ok((Self { names, has_changed }, __Link(publisher)))
    }

    #[inline]
    fn lend<'a>(_: &'a mut __Link, _: Cycle<'a>) {}

    #[inline]
    fn end(&mut self, link: &mut __Link, cycle: Cycle) {
        self.record_edits(link);
        link.0.notify_host(cycle);
    }

    #[inline]
    fn record_edits(&mut self, link: &mut __Link) {
        if take(&mut self.has_changed) {
            link.0.publish(&self.names);
        }
    }
}
