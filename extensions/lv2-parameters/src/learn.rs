//! MIDI learn, as a field.

mod keys;
mod listener;

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

pub use keys::{__is_midi_learn, LearnKeys};
use listener::Listener;
use lv2_atom::ControlInput;
use lv2_core::__private::Access;
use lv2_core::Error;
use lv2_core::extend::{Cycle, Declaration, Description, Field, Marker, Setup};
use lv2_midi::{Controller, MidiEvent};
use lv2_patch::Property;
use lv2_urid::HasUri;

use crate::bindings::{self, __Source, __rebind, __source_of, CAPACITY};
use crate::table::Descriptions;
use crate::{__is_learnable, ParameterId, change_request};

type Text = Property<String>;

/// A `#[property]` field that lets MIDI controllers move parameters. Having the field is enough: the
/// user binds a controller in the editor, and each of its messages then sets the parameter at its own
/// frame, just before `run`.
///
/// The bindings are saved with the project, and factory presets leave them alone. A controller counts
/// on every channel, and `run` still sees its messages. A control port follows only in a host that
/// lets the plugin [set](crate::ParameterInfo::is_settable) it.
///
/// The methods are for a plugin that has a learn button of its own. They suit the audio thread.
///
/// ```
/// # use lv2_sdk::{field, parameters::MidiLearn, prelude::*};
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:wah")]
/// struct Wah {
///     #[property(range = 300.0..=3000.0, logarithmic)]
///     frequency: Property<f32>,
///     #[property]
///     learn: MidiLearn,
///     #[port]
///     learn_pedal: Trigger,
/// }
///
/// impl Process for Wah {
///     fn run(&mut self, _: Io<Self>) {
///         if self.learn_pedal.fired() {
///             self.learn.start(field!(Wah.frequency));
///         }
///     }
/// }
/// ```
#[derive(Debug)]
pub struct MidiLearn {
    text: Text,
    /// Room in which the next text is put together.
    edited: String,
    parameters: Arc<Descriptions>,
}

impl MidiLearn {
    /// Binds the next controller that moves to this parameter. It returns false for an unknown id, and
    /// for a parameter that lacks a minimum or a maximum.
    pub fn start(&mut self, id: impl Into<ParameterId>) -> bool {
        self.rebind(id.into(), Some(__Source::Next))
    }

    /// Removes the parameter's controller, and stops waiting for one.
    pub fn forget(&mut self, id: impl Into<ParameterId>) {
        self.rebind(id.into(), None);
    }

    /// The controller that moves this parameter, if it has one.
    pub fn controller(&self, id: impl Into<ParameterId>) -> Option<Controller> {
        let symbol = self.parameters.find(id.into())?.symbol();
        __source_of(self.text.get(), symbol).find_map(__Source::controller)
    }

    fn rebind(&mut self, id: ParameterId, source: Option<__Source>) -> bool {
        let Some(info) = self
            .parameters
            .find(id)
            .filter(|it| __is_learnable(it.entry))
        else {
            return false;
        };
        __rebind(self.text.get(), &mut self.edited, info.symbol(), source);
        self.text.set(&self.edited)
    }

    /// A project that was saved during the wait for a controller must not bind the first that moves.
    fn stop_restored_wait(&mut self) {
        let is_waiting = |text| bindings::entries(text).any(|it| it.0 == __Source::Next);
        if self.text.__is_restored() && is_waiting(self.text.get()) {
            bindings::remove(self.text.get(), &mut self.edited, |source, _| {
                source == __Source::Next
            });
            self.text.set(&self.edited);
        }
    }

    fn share_changes(&self, listener: &RefCell<Listener>) {
        if self.text.changed() {
            listener.borrow_mut().follow(self.text.get());
        }
    }
}

// SAFETY: the property inside gets every hook. The listener reads only the shared input, which the
// field declares, and its `begin` comes first in each cycle.
unsafe impl Field for MidiLearn {
    type Keys = LearnKeys;
    type Link = (<Text as Field>::Link, Rc<RefCell<Listener>>);
    type Io<'a> = ();

    const KEYS: LearnKeys = LearnKeys::NEW;
    const DESCRIPTION: &'static Description = &Text::DESCRIPTION.declares(&[
        Text::DESCRIPTION.__declarations(),
        ControlInput::declare(&[ControlInput::supports(MidiEvent::URI)]),
        change_request::DECLARATION,
        Declaration::__SETTERS,
    ]);
    const MARKER: Marker = Marker::Property;

    fn new(keys: &'static LearnKeys, setup: &mut Setup) -> Result<(Self, Self::Link), Error> {
        let (text, link) = Text::new(&keys.0, setup)?;
        // SAFETY: `begin` below starts each cycle, and the setter is called only within one.
        let listener = unsafe { Listener::new(setup) }?;
        let (edited, parameters) = (String::with_capacity(CAPACITY), listener.descriptions());
        let listener = Rc::new(RefCell::new(listener));
        let shared = listener.clone();
        setup.__add_setter(Rc::new(move |plugin, cycle| {
            shared.borrow_mut().enter(plugin, cycle)
        }));
        Ok((
            Self {
                text,
                edited,
                parameters,
            },
            (link, listener),
        ))
    }

    fn activate(&mut self, (link, _): &mut Self::Link) {
        self.text.activate(link);
    }

    #[inline]
    fn begin(&mut self, (link, listener): &mut Self::Link, cycle: Cycle) {
        self.text.begin(link, cycle);
        self.stop_restored_wait();
        self.share_changes(listener);
        listener.borrow_mut().begin(cycle);
    }

    #[inline]
    fn enter(&mut self, (link, listener): &mut Self::Link, cycle: Cycle) -> usize {
        let next = self.text.enter(link, cycle);
        self.share_changes(listener);
        next
    }

    #[inline]
    fn lend<'a>(_: &'a mut Self::Link, _: Cycle<'a>) {}

    #[inline]
    fn leave(&mut self, (link, listener): &mut Self::Link, cycle: Cycle) {
        self.text.leave(link, cycle);
        self.share_changes(listener);
    }

    #[inline]
    fn end(&mut self, (link, _): &mut Self::Link, cycle: Cycle) {
        self.text.end(link, cycle);
    }

    fn record_edits(&mut self, (link, _): &mut Self::Link) {
        self.text.record_edits(link);
    }

    fn __access(&mut self, node: usize, access: &mut Access) {
        self.text.__access(node, access);
    }

    fn silence((link, _): &mut Self::Link, cycle: Cycle) {
        Text::silence(link, cycle);
    }
}
