//! The [LV2 time specification](https://lv2plug.in/ns/ext/time): where the host's transport is.
//!
//! A host sends a [`Position`] only when something changes, and only the parts that it likes. A
//! [`Timeline`] merges them and keeps counting in between. A plugin gets one by having a
//! [`Transport`] field. A [`Clock`] ticks along it, once for each [`NoteValue`].
//!
//! ```
//! use lv2_time::{Position, Timeline};
//!
//! let mut timeline = Timeline::new(48_000.0);
//! timeline.apply(&Position::new().with_speed(1.0).with_beats_per_minute(90.0));
//! timeline.advance(160_000);
//! assert_eq!((timeline.bar(), timeline.bar_beat()), (1, 1.0));
//! assert_eq!(timeline.beats(40_000).map(|beat| beat.frame).collect::<Vec<_>>(), [0, 32_000]);
//! ```

mod clock;
mod hosts;
mod merge;
mod note_value;
mod position;
mod steps;
mod sweep;
mod timeline;
mod transport;

pub use clock::{Clock, Tick};
pub use note_value::NoteValue;
pub use position::Position;
pub use steps::Step;
pub use timeline::Timeline;
pub use transport::Transport;
