//! Every example as a built binary, under hosts in C that watch what it does.

mod real_time;
mod stress;
mod unloading;

use std::os::unix::fs::symlink;

use support::{Bundle, example_names};
use tempfile::TempDir;

/// A folder for `LV2_PATH` that links to these bundles.
fn folder_of<'a>(bundles: impl IntoIterator<Item = &'a Bundle>) -> TempDir {
    let folder = TempDir::new().unwrap();
    for path in bundles.into_iter().map(Bundle::path) {
        symlink(path, folder.path().join(path.file_name().unwrap())).unwrap();
    }
    folder
}

fn examples() -> Vec<Bundle> {
    example_names()
        .iter()
        .map(|name| Bundle::example(name))
        .collect()
}
