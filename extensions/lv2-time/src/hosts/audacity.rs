//! Corrects the positions of Audacity 3.2.4, whose frame is out of date.
//!
//! See `LV2Instance.cpp`, and `SendToInstance` in `LV2Ports.cpp`.
//!
//! - `ProcessBlock` never advances the frame, so every block of a render is at frame 0 and speed 1.
//! - In playback, several blocks in a row get the position of the first. The frame is also used as
//!   the event's time stamp, so the position arrives at the end of a block.
//!
//! Audacity is recognised by sending the speed, then the frame, and nothing else. jalv sends the
//! frame first, and only when it changes, so from jalv the same frame twice means a loop.

use crate::{Position, Timeline};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Audacity {
    /// The frame of the previous position, if that position looked like Audacity's.
    last_frame: Option<i64>,
}

impl Audacity {
    /// Removes the frame from a position of Audacity's if it is out of date, which means that it
    /// lies between the previous position's frame and the timeline's current one.
    pub(super) fn without_stale_frame(&mut self, position: Position, now: &Timeline) -> Position {
        let bare = Position {
            frame: position.frame,
            speed: Some(1.0),
            is_speed_first: true,
            ..Position::new()
        };
        let frame = position.frame.filter(|_| position == bare);
        match (std::mem::replace(&mut self.last_frame, frame), frame) {
            (Some(last), Some(frame)) if (last..=now.frame()).contains(&frame) => Position {
                frame: None,
                ..position
            },
            _ => position,
        }
    }
}
