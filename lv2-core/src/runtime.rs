//! The C functions that a host calls on a plugin, and the code that makes those calls safe.

mod connections;
mod denormals;
mod entry_points;
mod guard;
mod instance;
mod morphs;
mod parser;
mod reentry;
mod run;
mod scratch;

pub use denormals::without_flushing;
pub use entry_points::{descriptor, end_run};
pub use guard::with_host;

pub use parser::{PARSER_URI, ParseFn};
pub(crate) use {connections::Connections, morphs::Morphs, reentry::Reentry};
