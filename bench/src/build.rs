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

/// The bundle of a package of this workspace, made as its author would.
pub fn bundle(package: &str, is_tuned: bool) -> PathBuf {
    let target = folder().join(if is_tuned { "tuned" } else { "plain" });
    cargo_lv2(checkout())
        .args(["bundle", "--no-ui", package])
        .args(is_tuned.then_some("--tuned"))
        .env("CARGO_TARGET_DIR", &target)
        .succeeds();
    target.join(format!("lv2/{package}.lv2"))
}

/// The library of a package's plain bundle.
pub fn ours(package: &str) -> PathBuf {
    bundle(package, false).join(format!("{package}.so"))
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

/// The bundle of a C peer that has Turtle.
pub fn c_bundle(name: &str) -> PathBuf {
    let bundle = folder().join(format!("{name}.lv2"));
    let turtle = checkout().join(format!("bench/peers/{name}.ttl"));
    std::fs::create_dir_all(&bundle)
        .and_then(|()| std::fs::copy(turtle, bundle.join("manifest.ttl")))
        .and_then(|_| std::fs::rename(c_peer(name), bundle.join(format!("{name}.so"))))
        .expect("the target folder is writable");
    bundle
}

/// A bundle of a Debian package.
pub fn debian(package: &str, name: &str) -> PathBuf {
    let bundle = PathBuf::from(format!("/usr/lib/lv2/{name}.lv2"));
    assert!(bundle.exists(), "{bundle:?} is missing: install {package}");
    bundle
}

/// One of LV2's own examples, as Debian builds it.
pub fn lv2_example(name: &str) -> PathBuf {
    debian("lv2-examples", &format!("eg-{name}")).join(format!("{name}.so"))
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
