//! Atom ports.

mod atom_in;
mod atom_out;
mod description;
mod inbox;
mod outbox;
mod room;
mod shared;
mod value;

pub use atom_in::{AtomIn, EventIter, Events};
pub use atom_out::{AtomOut, EventSink};
pub use description::AtomKeys;
pub use shared::{ControlInput, NotifyOutput};
pub use value::{ValueIn, ValueOut, ValueSlot};
