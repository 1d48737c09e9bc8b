//! The atom input and the atom output that fields share for MIDI, time and patch messages.
//!
//! In each direction, the shared port is the plugin's event port with `designation = Control`, or
//! else its first event port. If the plugin has none, the SDK adds a port called `control` or
//! `notify` after the plugin's own ports.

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

/// Lets an extension's field read events from the plugin's shared atom input, on which hosts send
/// such things as transport and property messages.
///
/// Keep it in the field's [`Link`](Field::Link), and call it from the field's hooks on the audio
/// thread. Each reader sees every event, so reading takes nothing away from other fields.
///
/// ```
/// # use lv2_atom::ControlInput;
/// # use lv2_sdk::extend::Cycle;
/// /// The body of a `Field::enter` that keeps the latest float sent to the plugin.
/// fn enter(latest: &mut f32, input: &mut ControlInput, cycle: Cycle) -> usize {
///     input.enter(cycle, |atom| atom.read::<f32>().ok(), |number| *latest = number)
/// }
/// ```
#[derive(Debug)]
pub struct ControlInput {
    port: SharedPort,
    inbox: Inbox,
    types: Types,
}

impl ControlInput {
    /// Returns the declaration that a field needs the shared atom input. `statements` are added to
    /// that port's Turtle. The port makes the plugin require `urid:map`.
    pub const fn declare(statements: &'static [Statement]) -> Declaration {
        Declaration::shared_port(
            CONTROL,
            statements,
            (&CONTROL_PORT, <AtomIn as Field>::DESCRIPTION),
        )
    }

    /// Like [`declare`](Self::declare), but for a field that also works without the shared atom
    /// input and without `urid:map`. If nothing else in the plugin needs them, both are optional
    /// for the host.
    pub const fn declare_optional(statements: &'static [Statement]) -> Declaration {
        const ATTRIBUTES: &Attributes =
            &CONTROL_PORT.property(PortProperty::ConnectionOptional, true);
        const DESCRIPTION: &Description =
            &<AtomIn as Field>::DESCRIPTION.declares(&[Declaration::optional_feature(Map::URI)]);
        Declaration::shared_port(CONTROL, statements, (ATTRIBUTES, DESCRIPTION))
    }

    /// The layout entry of the plugin's shared atom input, or `None` if no field declares that it
    /// needs one.
    pub fn port(layout: &'static Layout) -> Option<Entry> {
        layout.shared_port(CONTROL)
    }

    /// Returns an `atom:supports` statement, which says that a port carries the type or class with
    /// this URI. Pass it to [`declare`](Self::declare).
    pub const fn supports(uri: &'static str) -> Statement {
        Statement::new(SUPPORTS, Value::Uri(uri))
    }

    /// Creates a reader at instantiation. Fails if no field has [declared](Self::declare) the
    /// shared input, or if the host lacks `urid:map`.
    ///
    /// # Safety
    /// The field must pass the reader only the `Cycle`s that the field itself was given, and must
    /// call [`begin`](Self::begin) first in each cycle.
    pub unsafe fn new(setup: &Setup) -> Result<Self, Error> {
        let types = Types::map(Map::of(setup.host())?)?;
        Ok(Self {
            port: find(setup, CONTROL)?,
            inbox: Inbox::EMPTY,
            types,
        })
    }

    /// Moves the reader to the first event of a new cycle. Call this from [`Field::begin`].
    #[inline]
    pub fn begin(&mut self, cycle: Cycle) {
        // SAFETY: the shared port with this role is an atom input.
        unsafe {
            self.inbox
                .begin(cycle.shared(self.port), cycle.frames(), &self.types)
        }
    }

    /// Applies the field's messages that are due now, and returns the frame of its next message, or
    /// `usize::MAX` if there is none. Call this from [`Field::enter`] and return the result, so
    /// that the SDK splits the cycle at that frame.
    ///
    /// `read` returns `Some` for an atom that is one of the field's messages, and may be called
    /// more than once for the same event. `apply` is called once for each message, just before the
    /// call of the author's `run` that starts at the message's frame.
    #[inline]
    pub fn enter<'a, T>(
        &'a mut self,
        cycle: Cycle<'a>,
        read: impl Fn(Atom<'a>) -> Option<T>,
        mut apply: impl FnMut(T),
    ) -> usize {
        let consume = |frame, atom| match read(atom) {
            Some(_) if frame > cycle.start() => false,
            message => {
                message.map(&mut apply);
                true
            }
        };
        // SAFETY: the caller of `new` promised to call `begin` first in each cycle.
        unsafe { self.inbox.consume_while(&self.types, consume) }
    }
}

/// Lets an extension's field send events on the plugin's shared atom output, on which hosts receive
/// such things as property changes.
///
/// Keep it in the field's [`Link`](Field::Link), and call it from the field's hooks on the audio
/// thread. The events of all the fields that write to the port are merged in time order.
///
/// ```
/// # use lv2_atom::NotifyOutput;
/// # use lv2_sdk::extend::Cycle;
/// /// The body of a `Field::end` that reports a level in each cycle, if there is room.
/// fn end(level: f32, output: &mut NotifyOutput, cycle: Cycle) {
///     let _ = output.try_push_with(cycle, 0, |writer| writer.write(level));
///     output.end(cycle);
/// }
/// ```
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
    /// Returns the declaration that a field needs the shared atom output. `statements` are added to
    /// that port's Turtle. The port makes the plugin require `urid:map`.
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

    /// The layout entry of the plugin's shared atom output, or `None` if no field declares that it
    /// needs one.
    pub fn port(layout: &'static Layout) -> Option<Entry> {
        layout.shared_port(NOTIFY)
    }

    /// Creates a writer at instantiation. Fails if no field has [declared](Self::declare) the
    /// shared output, or if the host lacks `urid:map`.
    ///
    /// # Safety
    /// The field must keep the writer in its link, and pass it only the `Cycle`s that the field
    /// itself was given. In every cycle of the plugin, it must call [`begin`](Self::begin) first
    /// and [`end`](Self::end) last.
    pub unsafe fn new(setup: &mut Setup) -> Result<Self, Error> {
        Ok(Self {
            port: find(setup, NOTIFY)?,
            outbox: notify_outbox(setup)?,
        })
    }

    /// The URIDs of the standard atom types.
    #[inline]
    pub fn types(&self) -> &Types {
        self.outbox.types()
    }

    /// Logs how many events the port has dropped, if any, and forgets its buffer's capacity. Call
    /// this from [`Field::activate`].
    pub fn activate(&mut self) {
        self.outbox.activate();
    }

    /// Starts an empty sequence in the port, unless another field has done so in this cycle. Call
    /// this from [`Field::begin`].
    #[inline]
    pub fn begin(&mut self, cycle: Cycle) {
        if !self.outbox.is_open.get() {
            // SAFETY: the shared port with this role is an atom output.
            unsafe { self.outbox.open(cycle.shared(self.port)) }
        }
    }

    /// Sends the atom that the closure `write` writes, as an event `frame` frames after
    /// [`Cycle::start`]. Returns the reason if it could not be sent.
    #[inline]
    pub fn try_push_with(
        &self,
        cycle: Cycle,
        frame: usize,
        write: impl FnOnce(Writer<'_>) -> Result<Written, WriteError>,
    ) -> Result<(), WriteError> {
        // SAFETY: the caller of `new` promised to call `begin` first in each cycle.
        unsafe { self.outbox.push(Span::of(cycle), frame, write) }
    }

    /// How many bytes of events the port can still take in this cycle.
    #[doc(hidden)]
    #[inline]
    pub fn __free_bytes(&self) -> usize {
        self.outbox.free_bytes()
    }

    /// Completes the port's sequence, so that the host sees the events sent in this cycle. Call
    /// this from [`Field::end`].
    #[inline]
    pub fn end(&mut self, _cycle: Cycle) {
        // SAFETY: the caller of `new` promised to call `begin` first in each cycle.
        unsafe { self.outbox.close() }
    }

    /// Leaves an empty sequence in the port after the plugin has panicked. Call this from
    /// [`Field::silence`].
    pub fn silence(&mut self, cycle: Cycle) {
        // SAFETY: the shared port with this role is an atom output.
        unsafe { self.outbox.silence(cycle.shared(self.port)) }
    }
}
