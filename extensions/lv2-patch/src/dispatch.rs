//! The two ports on which patch messages travel, for all of a plugin's properties.

mod pending;
mod responder;

use std::rc::Rc;

use lv2_atom::{ControlInput, NotifyOutput};
use lv2_core::extend::{Cycle, Declaration, Setup, uri};
use lv2_core::{Designation, Error, Statement, Value, sys};
use lv2_state::StateChanged;
use lv2_urid::{HasUri, Map};

use self::responder::Responder;
use crate::mirror::Mirrors;
use crate::terms::patch;

/// What the Turtle says of both ports. jalv needs the designation: it sends the messages of its own
/// controls and dialogs only to a port that has it.
const PORT_STATEMENTS: &[Statement] = &[
    ControlInput::supports(patch!("Message")),
    Statement::new(
        uri(sys::LV2_CORE__designation),
        Value::Uri(Designation::Control.uri()),
    ),
];

pub(crate) const PORTS: Declaration = Declaration::all(&[
    Map::REQUIRED,
    ControlInput::declare(PORT_STATEMENTS),
    NotifyOutput::declare(PORT_STATEMENTS),
]);

pub(crate) const STATE_CHANGED: Declaration =
    NotifyOutput::declare(&[ControlInput::supports(StateChanged::URI)]);

/// Reads the host's requests and answers them, for all properties. It lives in the link of the first
/// property, whose hooks are called before those of the others.
pub(crate) struct Dispatcher {
    input: ControlInput,
    responder: Responder,
}

impl Dispatcher {
    /// # Safety
    /// The field declares [`PORTS`], keeps this in its link, and passes each of its hooks on.
    pub(crate) unsafe fn new(setup: &mut Setup, mirrors: Rc<Mirrors>) -> Result<Self, Error> {
        // SAFETY: the caller's promise is passed on, and each hook below calls theirs.
        let (input, output) = unsafe { (ControlInput::new(setup)?, NotifyOutput::new(setup)?) };
        let responder = Responder::new(setup.host(), output, mirrors)?;
        Ok(Self { input, responder })
    }

    pub(crate) fn activate(&mut self) {
        self.responder.output.activate();
    }

    pub(crate) fn begin(&mut self, cycle: Cycle) {
        self.input.begin(cycle);
        self.responder.begin(cycle);
    }

    pub(crate) fn enter(&mut self, cycle: Cycle) -> usize {
        let responder = &self.responder;
        let next = self.input.enter(
            cycle,
            |atom| responder.read(atom),
            |request| responder.answer(&request, cycle.start()),
        );
        responder.send_changes(cycle.start());
        next
    }

    pub(crate) fn end(&mut self, cycle: Cycle) {
        self.responder.end(cycle);
    }

    pub(crate) fn silence(&mut self, cycle: Cycle) {
        self.responder.output.silence(cycle);
    }
}
