//! Container atoms, which hold other atoms. Their readers stop at the first child that runs past
//! the container's end.

mod object;
mod object_writer;
mod sequence;
mod sequence_writer;
mod tuple;

pub use object::{Object, Property};
pub use object_writer::ObjectWriter;
pub use sequence::{Sequence, Stamp, TimeUnit};
pub use sequence_writer::SequenceWriter;
pub(crate) use sequence_writer::sort_last;
pub use tuple::{Tuple, TupleWriter};
