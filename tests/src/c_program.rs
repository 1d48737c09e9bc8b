//! Test programs in C, so that another compiler checks our layouts against the real headers.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::NamedTempFile;

use crate::{Run, cache, checkout};

/// Compiles a C file, named from the checkout's root, with these `pkg-config` packages.
pub fn c_program(source: &str, packages: &[&str]) -> PathBuf {
    let flags = Command::new("pkg-config")
        .args(["--cflags", "--libs"])
        .args(packages)
        .succeeds();
    fs::create_dir_all(cache()).unwrap();
    let program = cache().join(Path::new(source).file_stem().unwrap());
    let built = NamedTempFile::new_in(cache()).unwrap().into_temp_path();
    let mut compiler = Command::new("cc");
    compiler.arg(checkout().join(source)).arg("-o").arg(&built);
    compiler.args(flags.stdout.split_whitespace()).succeeds();
    // Another test may be running the last one.
    built.persist(&program).unwrap();
    program
}
