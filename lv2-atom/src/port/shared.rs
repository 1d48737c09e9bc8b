//! The one input and the one output that MIDI, time and patch messages share.
//!
//! Each is the plugin's event port with `designation = Control`, or else its first. A plugin with
//! none gets a port `control` or `notify` after its own.

use std::rc::Rc;

use lv2_core::extend::{
    Attributes, Cycle, Declaration, Description, Direction, Entry, Field, Layout, PortProperty,
    Setup, SharedPort,
};
use lv2_core::{Designation, Error, Statement, Value};
use lv2_urid::{Map, Urids};

use super::description::{CONTROL, NOTIFY, SUPPORTS};
use super::inbox::Inbox;
use super::outbox::{Outbox, Span};
use super::{AtomIn, AtomOut};
use crate::{Atom, Types, WriteError, Writer, Written};

const fn fallback(
    direction: Direction,
    symbol: &'static str,
    name: &'static str,
    comment: &'static str,
) -> Attributes {
    Attributes::new(Some(direction))
        .field(symbol, name, comment)
        .designation(Designation::Control)
}

const CONTROL_PORT: Attributes = fallback(
    Direction::Input,
    "control",
    "Control",
    "Messages from the host.",
);

fn find(setup: &Setup, role: &str) -> Result<SharedPort, Error> {
    setup.shared_port(role).ok_or_else(|| {
        Error::new(format_args!(
            "a field uses the {role}, but does not declare it"
        ))
    })
}

/// For extensions: a field's reader of the plugin's control input. Keep it in the field's link.
///
/// Each reader sees every event, and takes none away from the others.
#[derive(Debug)]
pub struct ControlInput {
    port: SharedPort,
    inbox: Inbox,
    types: Types,
}

impl ControlInput {
    /// Declares that the field needs the port, of which `statements` are then true. The port
    /// requires `urid:map`.
    pub const fn declare(statements: &'static [Statement]) -> Declaration {
        Declaration::shared_port(
            CONTROL,
            statements,
            (&CONTROL_PORT, <AtomIn as Field>::DESCRIPTION),
        )
    }

    /// As [`declare`](Self::declare), for a field that can do without the port and `urid:map`. If
    /// the plugin has no other need of them, both are optional.
    pub const fn declare_optional(statements: &'static [Statement]) -> Declaration {
        const ATTRIBUTES: &Attributes =
            &CONTROL_PORT.property(PortProperty::ConnectionOptional, true);
        const DESCRIPTION: &Description =
            &<AtomIn as Field>::DESCRIPTION.declares(&[Declaration::optional_feature(Map::URI)]);
        Declaration::shared_port(CONTROL, statements, (ATTRIBUTES, DESCRIPTION))
    }

    /// The port, if the plugin has one.
    pub fn port(layout: &'static Layout) -> Option<Entry> {
        layout.shared_port(CONTROL)
    }

    /// The statement that a port carries the type or class with this URI.
    pub const fn supports(uri: &'static str) -> Statement {
        Statement::new(SUPPORTS, Value::Uri(uri))
    }

    /// A reader, for a field that [declares](Self::declare) the port.
    ///
    /// # Safety
    /// The field gives it only its own cycles, and calls [`begin`](Self::begin) first in each.
    pub unsafe fn new(setup: &Setup) -> Result<Self, Error> {
        let types = Types::map(Map::of(setup.host())?)?;
        Ok(Self {
            port: find(setup, CONTROL)?,
            inbox: Inbox::EMPTY,
            types,
        })
    }

    /// Call it from [`Field::begin`].
    #[inline]
    pub fn begin(&mut self, cycle: Cycle) {
        // SAFETY: the port that serves this role is an atom input.
        unsafe {
            self.inbox
                .begin(cycle.shared(self.port), cycle.frames(), &self.types)
        }
    }

    /// Call it from [`Field::enter`], and return its result: the frame of the field's next message.
    ///
    /// `read` picks out the field's messages, and may see an event more than once. `apply` gets
    /// each of them once, at the start of the piece that begins at its frame.
    #[inline]
    pub fn enter<'a, T>(
        &'a mut self,
        cycle: Cycle<'a>,
        read: impl Fn(Atom<'a>) -> Option<T>,
        mut apply: impl FnMut(T),
    ) -> usize {
        let pass = |frame, atom| match read(atom) {
            Some(_) if frame > cycle.start() => false,
            message => {
                message.map(&mut apply);
                true
            }
        };
        // SAFETY: `new` was promised that `begin` has started this cycle.
        unsafe { self.inbox.pass_while(&self.types, pass) }
    }
}

/// For extensions: a field's writer to the plugin's notify output. Keep it in the field's link.
///
/// The events of all writers are merged in time order.
pub struct NotifyOutput {
    port: SharedPort,
    outbox: Rc<Outbox>,
}

lv2_core::__opaque_debug!(NotifyOutput);

pub(super) fn notify_outbox(setup: &mut Setup) -> Result<Rc<Outbox>, Error> {
    setup.local(|setup| {
        let port = setup.host().layout().shared_port(NOTIFY);
        let symbol = port.map(|port| port.symbol()).unwrap_or_default();
        Ok(Outbox::new(
            Types::map(Map::of(setup.host())?)?,
            symbol,
            setup,
        ))
    })
}

impl NotifyOutput {
    /// Declares that the field needs the port, of which `statements` are then true. The port
    /// requires `urid:map`.
    pub const fn declare(statements: &'static [Statement]) -> Declaration {
        const ATTRIBUTES: &Attributes = &fallback(
            Direction::Output,
            "notify",
            "Notify",
            "Messages to the host.",
        );
        Declaration::shared_port(
            NOTIFY,
            statements,
            (ATTRIBUTES, <AtomOut as Field>::DESCRIPTION),
        )
    }

    /// The port, if the plugin has one.
    pub fn port(layout: &'static Layout) -> Option<Entry> {
        layout.shared_port(NOTIFY)
    }

    /// A writer, for a field that [declares](Self::declare) the port.
    ///
    /// # Safety
    /// The field keeps it in its link and gives it only its own cycles. In every cycle of the plugin
    /// it calls [`begin`](Self::begin) first and [`end`](Self::end) last.
    pub unsafe fn new(setup: &mut Setup) -> Result<Self, Error> {
        Ok(Self {
            port: find(setup, NOTIFY)?,
            outbox: notify_outbox(setup)?,
        })
    }

    /// The URIDs of the standard types.
    #[inline]
    pub fn types(&self) -> &Types {
        self.outbox.types()
    }

    /// Call it from [`Field::activate`].
    pub fn activate(&mut self) {
        self.outbox.activate();
    }

    /// Call it from [`Field::begin`].
    #[inline]
    pub fn begin(&mut self, cycle: Cycle) {
        if !self.outbox.is_open.get() {
            // SAFETY: the port that serves this role is an atom output.
            unsafe { self.outbox.open(cycle.shared(self.port)) }
        }
    }

    /// Sends the atom that `write` makes, `frame` frames after the start of the cycle's piece, or
    /// says why it was left out.
    #[inline]
    pub fn try_push_with(
        &self,
        cycle: Cycle,
        frame: usize,
        write: impl FnOnce(Writer<'_>) -> Result<Written, WriteError>,
    ) -> Result<(), WriteError> {
        // SAFETY: `new` was promised that `begin` has been called in this cycle.
        unsafe { self.outbox.push(Span::of(cycle), frame, write) }
    }

    /// How many bytes of events the port can still take in this cycle.
    #[doc(hidden)]
    #[inline]
    pub fn __free_bytes(&self) -> usize {
        self.outbox.free_bytes()
    }

    /// Call it from [`Field::end`].
    #[inline]
    pub fn end(&mut self, _cycle: Cycle) {
        // SAFETY: `new` was promised that `begin` has been called in this cycle.
        unsafe { self.outbox.close() }
    }

    /// Call it from [`Field::silence`].
    pub fn silence(&mut self, cycle: Cycle) {
        // SAFETY: the port that serves this role is an atom output.
        unsafe { self.outbox.silence(cycle.shared(self.port)) }
    }
}
