//! Audacity 3.2.4, whose frame is stale (`LV2Instance.cpp`, and `SendToInstance` in `LV2Ports.cpp`).
//!
//! - `ProcessBlock` never advances the frame, so every block of a render is at frame 0 and speed 1.
//! - In playback, several blocks get the position of the first. Its time stamp is the frame too, so
//!   it arrives at a block's end.
//!
//! It sends the speed, then the frame, and no more. jalv sends the frame first and only when it
//! changes, so there the same frame twice is a loop.

use crate::{Position, Timeline};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Audacity {
    /// The frame of the last position, if that could be Audacity's.
    last_frame: Option<i64>,
}

impl Audacity {
    /// Drops a frame that the transport has passed since the last position.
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
