//! The [LV2 time specification](https://lv2plug.in/ns/ext/time): the host's tempo, meter and
//! position in the song.
//!
//! A host sends a [`Position`] only when something changes, and may leave out any part of it. A
//! [`Timeline`] merges these messages and keeps counting between them. A plugin gets a timeline
//! that is kept up to date by declaring a [`Transport`] field. A [`Clock`] follows a timeline and
//! ticks once for each [`NoteValue`], such as every eighth note.
//!
//! Two words of DAWs recur here. The transport *rolls* while the song plays, and the host *locates*
//! when it moves the play head to another place.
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
mod motion;
mod note_value;
mod position;
mod steps;
mod timeline;
mod transport;

pub use clock::{Clock, Tick};
pub use note_value::NoteValue;
pub use position::Position;
pub use steps::Step;
pub use timeline::Timeline;
pub use transport::Transport;
