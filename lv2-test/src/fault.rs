//! What fails a test by itself.

use std::fmt;

/// What a plugin must not do in `run`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// It panicked, and is silent from now on.
    Panicked,
    /// It allocated or freed memory, this many times.
    HeapCalls(usize),
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Panicked => formatter.write_str("the plugin panicked in `run`"),
            Self::HeapCalls(count) => write!(
                formatter,
                "the plugin made {count} heap calls in `run`, and any can drop audio; allocate in `Init` or on a worker"
            ),
        }
    }
}

impl std::error::Error for Fault {}
