//! The faults that fail a test without any assertion.

use std::fmt;

/// Something that a plugin did in `run` and must not. [`Instance::run`](crate::Instance::run) panics
/// on it, and [`Instance::try_run`](crate::Instance::try_run) returns it.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// # #[derive(Plugin)]
/// # #[plugin(uri = "urn:example:leaky")]
/// # struct Leaky {
/// #     tape: Vec<u8>,
/// # }
/// # impl Process for Leaky {
/// #     fn run(&mut self, _: Io<Self>) {
/// #         self.tape.push(0);
/// #     }
/// # }
/// let mut leaky = lv2_test::Instance::new::<Leaky>();
/// # #[cfg(feature = "heap-check")]
/// assert_eq!(leaky.try_run(64), Err(lv2_test::Fault::HeapCalls(1)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The plugin panicked, and is silent from now on.
    Panicked,
    /// The plugin allocated or freed memory this many times. Only the default cargo feature
    /// `heap-check` detects that.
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
