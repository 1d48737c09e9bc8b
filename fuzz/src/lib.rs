//! Each target is a function that panics if the SDK mishandles what it makes of some bytes.
//!
//! `scripts/fuzz` has libFuzzer choose the bytes, and `cargo test` takes them from a seed.

#![deny(unsafe_code)]

mod atoms;
mod calls;
mod description;
mod events;
mod feeds;
mod forge;
mod input;
mod midi;
mod patch;
mod raw;
mod sequence;
mod state;
mod strings;
#[cfg(test)]
mod tests;

pub use atoms::atoms;
pub use calls::calls;
pub use description::description;
pub use events::events;
pub use feeds::feeds;
pub use midi::midi;
pub use patch::patch;
pub use state::state;
pub use strings::strings;

/// The program of one target. Built without `cargo fuzz`, it replays the files that it is given.
#[macro_export]
macro_rules! main {
    ($target:ident) => {
        #[cfg(fuzzing)]
        libfuzzer_sys::fuzz_target!(|bytes: &[u8]| $crate::$target(bytes));

        #[cfg(not(fuzzing))]
        fn main() -> std::io::Result<()> {
            for path in std::env::args_os().skip(1) {
                $crate::$target(&std::fs::read(path)?);
            }
            Ok(())
        }
    };
}
