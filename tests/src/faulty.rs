//! A plugin in C with every kind of port and interface, and any one fault.

use std::fs;
use std::process::Command;
use std::sync::LazyLock;

use tempfile::TempDir;

use crate::{Bundle, Run, checkout};

/// A bundle of `faulty.c`, with each phrase of its Turtle replaced. The variable `FAULT` of whatever
/// loads it chooses the fault.
#[track_caller]
pub fn faulty_plugin(edits: &[(&str, &str)]) -> Bundle {
    static LIBRARY: LazyLock<Vec<u8>> = LazyLock::new(|| {
        let folder = TempDir::new().unwrap();
        let mut compiler = Command::new("cc");
        compiler.args(["-g", "-shared", "-fPIC", "-fno-builtin", "-o", "faulty.so"]);
        compiler
            .arg(checkout().join("tests/src/faulty.c"))
            .arg("-lm");
        compiler.current_dir(&folder).succeeds();
        fs::read(folder.path().join("faulty.so")).unwrap()
    });
    let mut turtle = include_str!("faulty.ttl").to_owned();
    for (old, new) in edits {
        assert!(turtle.contains(old), "no {old:?} in faulty.ttl");
        turtle = turtle.replacen(old, new, 1);
    }
    let parent = TempDir::new().unwrap();
    let path = parent.path().join("faulty.lv2");
    fs::create_dir(&path).unwrap();
    fs::write(path.join("manifest.ttl"), turtle).unwrap();
    fs::write(path.join("faulty.so"), &*LIBRARY).unwrap();
    Bundle::owned(path, parent)
}
