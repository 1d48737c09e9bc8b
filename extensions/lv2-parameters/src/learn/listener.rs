//! Reads controller messages, and sets the parameters that they are bound to.

use std::cell::Cell;
use std::mem::swap;
use std::rc::Rc;
use std::sync::Arc;

use lv2_atom::{ControlInput, FromAtom};
use lv2_core::__private::{Fields, NewValue};
use lv2_core::Error;
use lv2_core::extend::{Cycle, Setup};
use lv2_midi::{Controller, MidiEvent, MidiMessage, U7};
use lv2_urid::{Map, Urid, Urids};

use crate::bindings::{self, __Source, __rebind, CAPACITY};
use crate::table::{Descriptions, Table, assign};
use crate::{__is_learnable, ParameterId};

/// The part of MIDI learn that the author cannot reach.
pub struct Listener {
    input: ControlInput,
    midi_event: Urid<MidiEvent>,
    table: Rc<Table>,
    /// The node of the field, whose text this rewrites when it learns.
    node: usize,
    /// A copy of that text, and room for the next.
    text: String,
    edited: String,
    /// For each controller, the index of its parameter.
    targets: [Cell<Option<usize>>; 128],
    /// The index of the parameter that waits for a controller.
    waiting: Cell<Option<usize>>,
}

impl Listener {
    /// # Safety
    /// The field declares the control input, and calls `begin` first in each cycle.
    pub(super) unsafe fn new(setup: &mut Setup) -> Result<Self, Error> {
        Ok(Self {
            // SAFETY: the caller's promise is passed on.
            input: unsafe { ControlInput::new(setup) }?,
            midi_event: Urids::map(Map::of(setup.host())?)?,
            table: Table::of(setup)?,
            node: setup.entry().__node(),
            text: String::with_capacity(CAPACITY),
            edited: String::with_capacity(CAPACITY),
            targets: [const { Cell::new(None) }; 128],
            waiting: Cell::new(None),
        })
    }

    pub(super) fn descriptions(&self) -> Arc<Descriptions> {
        self.table.descriptions.clone()
    }

    /// Takes the bindings from the field's text.
    pub(super) fn follow(&mut self, text: &str) {
        bindings::remove(text, &mut self.text, |_, _| false);
        read(
            &self.text,
            &self.table.descriptions,
            &self.targets,
            &self.waiting,
        );
    }

    pub(super) fn begin(&mut self, cycle: Cycle) {
        self.input.begin(cycle);
    }

    /// Applies the messages at the start of a piece, and returns the frame of the next that matters.
    pub(super) fn enter(&mut self, plugin: &mut dyn Fields, cycle: Cycle) -> usize {
        let (targets, waiting, parameters) =
            (&self.targets, &self.waiting, &*self.table.descriptions);
        let target = |controller: Controller| targets[usize::from(controller.get())].get();
        let is_learnt =
            |controller, value| waiting.get().is_some() && is_from_the_user(controller, value);
        let pick = |atom| match MidiMessage::from_atom(atom, &self.midi_event) {
            Ok(MidiMessage::ControlChange {
                controller, value, ..
            }) if is_learnt(controller, value) || target(controller).is_some() => {
                Some((controller, value))
            }
            _ => None,
        };
        self.input.enter(cycle, pick, |(controller, value)| {
            if let Some(index) = waiting.get().filter(|_| is_learnt(controller, value)) {
                let source = Some(__Source::Controller(controller));
                __rebind(
                    &self.text,
                    &mut self.edited,
                    parameters.all[index].symbol(),
                    source,
                );
                swap(&mut self.text, &mut self.edited);
                read(&self.text, parameters, targets, waiting);
                assign(plugin, self.node, NewValue::Text(&self.text));
            }
            if let Some(info) = target(controller).map(|index| &parameters.all[index]) {
                self.table
                    .set(plugin, info, info.value_at(position(value)).into(), cycle);
            }
        })
    }
}

fn read(
    text: &str,
    parameters: &Descriptions,
    targets: &[Cell<Option<usize>>; 128],
    waiting: &Cell<Option<usize>>,
) {
    targets.iter().chain([waiting]).for_each(|it| it.set(None));
    for (source, symbol) in bindings::entries(text) {
        let index = parameters.index_of(ParameterId::of(symbol));
        let index = index.filter(|&it| __is_learnable(parameters.all[it].entry));
        match source {
            __Source::Controller(controller) => targets[usize::from(controller.get())].set(index),
            __Source::Next => waiting.set(index),
        }
    }
}

/// Keyboards and hosts send some controllers by themselves: with a program change, as parts of an
/// RPN, or when the transport stops. Binding one of those is never what the user meant.
fn is_from_the_user(controller: Controller, value: U7) -> bool {
    !matches!((controller.get(), value.get()), (0 | 32 | 6 | 38 | 96..=101 | 120.., _) | (64, 0))
}

/// 64 is exactly half way, so that a centred knob gives a centred pan.
fn position(value: U7) -> f32 {
    match f32::from(value.get()) {
        low @ ..=64.0 => low / 128.0,
        high => 0.5 + (high - 64.0) / 126.0,
    }
}
