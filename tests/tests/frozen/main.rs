//! What the first release wrote, in `tests/fixtures`, still means the same.

mod description;
mod examples;

use std::path::PathBuf;

fn fixture(name: &str) -> PathBuf {
    support::checkout().join("tests/fixtures").join(name)
}
