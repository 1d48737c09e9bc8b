//! Atoms that hold other atoms. Their readers stop at the first child that runs past the end.

mod object;
mod object_writer;
mod sequence;
mod sequence_writer;
mod tuple;

pub use object::{Object, Property};
pub use object_writer::ObjectWriter;
pub use sequence::{Sequence, Stamp, TimeUnit};
pub use sequence_writer::SequenceWriter;
pub use tuple::{Tuple, TupleWriter};
