//! Which editors of one instance are open.

use std::cell::Cell;

use crate::protocol::PING_SECONDS;

/// How many pings an editor may leave unanswered before it counts as closed.
const MISSED_PINGS: u64 = 8;

/// All feeds of an instance share this, and each reports every message and cycle to it. So doing
/// any of that twice has the same effect as doing it once.
///
/// Time is counted in frames that the plugin has run. An editor cannot answer a plugin that is
/// stopped, so it does not expire meanwhile.
pub(super) struct Editors {
    /// Each editor's id, and the time until which it counts as open.
    open: [Cell<(u32, u64)>; 8],
    pub(super) now: Cell<u64>,
    /// How many times an editor has opened.
    pub(super) openings: Cell<u32>,
    pub(super) next_ping: Cell<u64>,
    /// The frames between two pings.
    pub(super) interval: u64,
}

impl Editors {
    pub(super) fn new(sample_rate: f64) -> Self {
        Self {
            open: Default::default(),
            now: Cell::new(0),
            openings: Cell::new(0),
            next_ping: Cell::new(0),
            interval: ((sample_rate * PING_SECONDS) as u64).clamp(1, u32::MAX.into()),
        }
    }

    #[inline]
    pub(super) fn is_any_open(&self) -> bool {
        self.open.iter().any(|it| it.get().1 > self.now.get())
    }

    fn find(&self, editor: u32) -> Option<&Cell<(u32, u64)>> {
        let is_it = |(id, until)| id == editor && until > self.now.get();
        self.open.iter().find(|it| is_it(it.get()))
    }

    pub(super) fn hello(&self, editor: u32) {
        let place = self.find(editor).or_else(|| {
            self.openings.update(|count| count.wrapping_add(1));
            self.open.iter().min_by_key(|it| it.get().1)
        });
        if let Some(place) = place {
            place.set((editor, self.now.get() + MISSED_PINGS * self.interval));
        }
    }

    pub(super) fn goodbye(&self, editor: u32) {
        if let Some(place) = self.find(editor) {
            place.take();
        }
    }
}
