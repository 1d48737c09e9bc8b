//! One feed's use of the plugin's event input and output.

use std::cell::RefCell;
use std::rc::Rc;

use lv2_atom::{AtomValue, ControlInput, FromAtom, NotifyOutput, ToAtom};
use lv2_core::extend::{Cycle, Declaration, Setup, uri};
use lv2_core::{Error, Statement, Value, sys};
use lv2_urid::{Map, Urids};

use super::editors::Editors;
use crate::keys::feed_id;
use crate::protocol::{INPUT_SIZE, OVERHEAD, ToEditor, ToPlugin};

/// Reads and writes a feed's messages, and keeps track of the open editors.
pub struct Channel {
    pub(crate) feed: u32,
    input: ControlInput,
    output: NotifyOutput,
    to_plugin: <ToPlugin<'static> as AtomValue>::Urids,
    to_editor: <ToEditor<'static> as AtomValue>::Urids,
    editors: Rc<Editors>,
    /// The time at which this cycle began, in frames.
    pub(crate) now: u64,
    /// Whether an editor is open in this cycle, and whether one has opened at its start.
    pub(crate) is_open: bool,
    pub(crate) has_opened: bool,
    openings: u32,
    /// The bytes of the output that are left for the SDK's other messages.
    reserved: usize,
}

impl Channel {
    pub(crate) const DECLARATION: Declaration = Declaration::all(&[
        Map::REQUIRED,
        ControlInput::declare(&[Statement::new(
            uri(sys::LV2_RESIZE_PORT__minimumSize),
            Value::Integer(INPUT_SIZE),
        )]),
        NotifyOutput::declare(&[]),
    ]);

    /// # Safety
    /// The field declares [`DECLARATION`](Self::DECLARATION), keeps this in its link, and gives it only
    /// its own cycles. In each it calls [`begin`](Self::begin) first and [`end`](Self::end) last.
    pub(crate) unsafe fn new(setup: &mut Setup) -> Result<Self, Error> {
        // SAFETY: the caller's promise is passed on, and `begin` and `end` call theirs.
        let (input, output) = unsafe { (ControlInput::new(setup)?, NotifyOutput::new(setup)?) };
        let editors = setup.local(|setup| Ok(Editors::new(setup.host().sample_rate())))?;
        let map = Map::of(setup.host())?;
        Ok(Self {
            feed: feed_id(setup.host().layout(), setup.entry()),
            input,
            output,
            to_plugin: Urids::map(map)?,
            to_editor: Urids::map(map)?,
            editors,
            now: 0,
            is_open: false,
            has_opened: false,
            openings: 0,
            reserved: 0,
        })
    }

    pub(crate) fn activate(&mut self) {
        self.output.activate();
    }

    /// Starts a cycle, and calls `receive` with each of its messages for this feed.
    #[inline]
    pub(crate) fn begin(&mut self, cycle: Cycle, receive: impl FnMut(ToPlugin)) {
        self.input.begin(cycle);
        self.output.begin(cycle);
        self.now = self.editors.now.get();
        self.reserved = self.output.__free_bytes() / 8;
        let receive = RefCell::new(receive);
        // No message is returned, so all are passed at once and none of them splits the cycle.
        let read = |atom| {
            match ToPlugin::from_atom(atom, &self.to_plugin).ok()? {
                ToPlugin::Hello { editor } => self.editors.hello(editor),
                ToPlugin::Goodbye { editor } => self.editors.goodbye(editor),
                message @ (ToPlugin::Heard { feed, .. }
                | ToPlugin::Fetch { feed, .. }
                | ToPlugin::Piece { feed, .. }
                | ToPlugin::Ask { feed, .. }) => {
                    if feed == self.feed {
                        receive.borrow_mut()(message);
                    }
                }
            }
            None::<()>
        };
        self.input.enter(cycle, read, drop);
        self.is_open = self.editors.is_any_open();
        let openings = self.editors.openings.get();
        self.has_opened = std::mem::replace(&mut self.openings, openings) != openings;
    }

    /// The time at which `pings` more pings will have been sent.
    pub(crate) fn after_pings(&self, pings: u64) -> u64 {
        self.now + pings * self.editors.interval
    }

    /// How many bytes of samples or of a value one more message can hold in this cycle.
    pub(crate) fn room(&self) -> usize {
        let free = self.output.__free_bytes();
        free.saturating_sub(self.reserved + OVERHEAD)
    }

    /// Sends a message at the end of the cycle, and returns whether the output had room for it.
    pub(crate) fn send(&self, cycle: Cycle, message: ToEditor) -> bool {
        let write = |writer: lv2_atom::Writer| message.to_atom(writer, &self.to_editor);
        self.output.try_push_with(cycle, usize::MAX, write).is_ok()
    }

    #[inline]
    pub(crate) fn end(&mut self, cycle: Cycle) {
        let next_ping = &self.editors.next_ping;
        if self.is_open && self.now >= next_ping.get() && self.send(cycle, ToEditor::Ping) {
            next_ping.set(self.after_pings(1));
        }
        self.editors.now.set(self.now + cycle.frames() as u64);
        self.output.end(cycle);
    }

    pub(crate) fn silence(&mut self, cycle: Cycle) {
        self.output.silence(cycle);
    }
}
