//! Atom ports.

mod atom_in;
mod atom_out;
mod capacity;
mod description;
mod inbox;
mod outbox;
#[cfg(feature = "resize-port")]
mod resizable;
#[cfg(feature = "resize-port")]
mod resizer;
mod shared;
mod value;

pub use atom_in::{AtomIn, EventIter, Events};
pub use atom_out::{AtomOut, EventSink};
pub use description::AtomKeys;
#[cfg(feature = "resize-port")]
pub use resizable::{Resizable, ResizableSink, ResizableSlot};
pub use shared::{ControlInput, NotifyOutput};
pub use value::{ValueIn, ValueOut, ValueSlot};
