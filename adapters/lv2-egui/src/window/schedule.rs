//! Decides when the window's thread next wakes, and whether a frame would be seen.

use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use baseview::WindowContext;

use super::State;
use super::system::NativeWindow;

/// How often the system is asked whether the window is visible. An embedded window gets no event
/// when the host's window is minimised, and not always when it is restored.
const CHECK_INTERVAL: Duration = Duration::from_millis(250);

#[derive(Default)]
pub(super) struct Schedule {
    /// When the pending timer will fire, if one has been started.
    timer: Option<Instant>,
    /// When the window was last found visible, unless it has been found hidden since.
    seen: Option<Instant>,
}

impl Schedule {
    /// Asks for a frame after `delay`.
    pub(super) fn wake(&mut self, window: &WindowContext, delay: Duration) {
        // A timer cannot be cancelled, so a new one is started only if no earlier one is pending.
        let now = Instant::now();
        if let Some(due) = now.checked_add(delay)
            && self.timer.is_none_or(|timer| timer <= now || timer > due)
        {
            self.timer = Some(due);
            window.request_redraw_after(delay);
        }
    }

    /// Whether the user can see the window. While they cannot, a timer brings the next check.
    pub(super) fn is_visible(
        &mut self,
        state: &State,
        native: &NativeWindow,
        window: &WindowContext,
    ) -> bool {
        if self
            .seen
            .is_none_or(|seen| seen.elapsed() >= CHECK_INTERVAL)
        {
            self.seen = native.is_visible().then(Instant::now);
            state
                .is_visible
                .store(self.seen.is_some(), Ordering::SeqCst);
        }
        if self.seen.is_none() {
            self.wake(window, CHECK_INTERVAL);
        }
        self.seen.is_some()
    }
}
