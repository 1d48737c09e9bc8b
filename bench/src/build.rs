//! Builds each contender's shared library.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use support::{Run, cache, cargo, cargo_lv2, checkout};
use tempfile::TempDir;

fn folder() -> PathBuf {
    let folder = cache().join("bench");
    std::fs::create_dir_all(&folder).expect("the target folder is writable");
    folder
}

/// A package of this workspace, bundled as its author would.
pub fn ours(package: &str) -> PathBuf {
    cargo_lv2(checkout())
        .args(["bundle", package])
        .env("CARGO_TARGET_DIR", folder())
        .succeeds();
    folder().join(format!("lv2/{package}.lv2/{package}.so"))
}

/// A C peer, as fast as the compiler can make it for this processor.
pub fn c_peer(name: &str) -> PathBuf {
    let library = folder().join(format!("{name}.so"));
    Command::new("cc")
        .args([
            "-O3",
            "-march=native",
            "-shared",
            "-fPIC",
            "-Wall",
            "-Werror",
            "-o",
        ])
        .args([&library, &checkout().join(format!("bench/peers/{name}.c"))])
        .arg("-lm")
        .succeeds();
    library
}

/// One of LV2's own examples, as Debian builds it.
pub fn lv2_example(name: &str) -> PathBuf {
    let library = PathBuf::from(format!("/usr/lib/lv2/eg-{name}.lv2/{name}.so"));
    assert!(
        library.exists(),
        "{library:?} is missing: install lv2-examples"
    );
    library
}

pub fn rust_lv2() -> PathBuf {
    let mut command = cargo(&checkout().join("bench/peers/rust-lv2"));
    command
        .args(["build", "--release", "--locked"])
        .env("CARGO_TARGET_DIR", folder())
        .succeeds();
    folder().join("release/librust_lv2_gain.so")
}

/// Prints the size of `amp` and of its twin on the `lv2` crate, and the time of a clean build.
pub fn compare() {
    let sizes =
        [ours("amp"), rust_lv2()].map(|path| path.metadata().expect("it was built").len() / 1000);
    let mut times = [Duration::MAX; 2];
    for _ in 0..5 {
        for (time, folder) in times
            .iter_mut()
            .zip(["examples/amp", "bench/peers/rust-lv2"])
        {
            *time = clean_build(&checkout().join(folder)).min(*time);
        }
    }
    let [ours, theirs] = times.map(|time| time.as_secs_f64());
    println!("\n| `amp` | Ours | `lv2` 0.6 | Ours over theirs |\n|---|--:|--:|--:|");
    println!(
        "| Stripped | {} KB | {} KB | {:.2} |",
        sizes[0],
        sizes[1],
        sizes[0] as f64 / sizes[1] as f64
    );
    println!(
        "| Clean release build | {ours:.1} s | {theirs:.1} s | {:.2} |",
        ours / theirs
    );
}

fn clean_build(package: &Path) -> Duration {
    let target = TempDir::new().expect("there is a temporary folder");
    let start = Instant::now();
    cargo(package)
        .args(["build", "--release", "--locked"])
        .env("CARGO_TARGET_DIR", target.path())
        .env("CARGO_BUILD_BUILD_DIR", target.path())
        .succeeds();
    start.elapsed()
}
