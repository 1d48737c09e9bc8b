//! What the first release wrote, in `tests/fixtures`, still means the same.

mod description;
mod examples;
mod midi_learn;

use std::path::PathBuf;

fn fixture(name: &str) -> PathBuf {
    support::checkout().join("tests/fixtures").join(name)
}
