//! The triple buffer that the SDK's other crates share. It is not part of the SDK's promised API.

mod atomics;
mod buffer;

#[doc(hidden)]
pub use buffer::{Input, Output, new};
