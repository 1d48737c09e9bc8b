//! Imports, compiles, bundles and compares every bundle of some unpacked Debian packages.
//!
//! Usage: `corpus WORK PACKAGE…`, where each package is a folder. `scripts/corpus` runs it.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs};

use support::{cargo_lv2, checkout, import};

#[derive(Default)]
struct Tally {
    plugins: usize,
    same: usize,
    mended: usize,
}

fn main() -> ExitCode {
    let mut arguments = env::args_os().skip(1).map(PathBuf::from);
    let work = arguments.next().expect("usage: corpus WORK PACKAGE…");
    let mut is_whole = true;
    println!(
        "| Package | Plugins | The same | The same but for faults | Different |\n|---|--:|--:|--:|--:|"
    );
    for package in arguments {
        let mut tally = Tally::default();
        for bundle in bundles(&package) {
            round_trip(&bundle, &work, &mut tally);
        }
        let Tally {
            plugins,
            same,
            mended,
        } = tally;
        let (name, different) = (
            package.file_name().unwrap().display(),
            plugins - same - mended,
        );
        println!("| {name} | {plugins} | {same} | {mended} | {different} |");
        is_whole &= plugins > 0 && different == 0;
    }
    ExitCode::from(u8::from(!is_whole))
}

/// Every bundle below a folder, since not all packages use `/usr/lib/lv2`.
fn bundles(folder: &Path) -> Vec<PathBuf> {
    if folder.join("manifest.ttl").exists() {
        return vec![folder.into()];
    }
    let entries = fs::read_dir(folder).unwrap().map(Result::unwrap);
    let folders = entries.filter(|entry| entry.file_type().unwrap().is_dir());
    folders.flat_map(|entry| bundles(&entry.path())).collect()
}

fn round_trip(original: &Path, work: &Path, tally: &mut Tally) {
    let count = import::describe(original).len();
    tally.plugins += count;
    let stem = original.file_stem().unwrap().to_string_lossy();
    let name = format!(
        "x-{}",
        stem.replace(|it: char| !it.is_ascii_alphanumeric(), "-")
    );
    let folder = work.join(&name);
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    let mut import = cargo_lv2(checkout());
    import.arg("import").arg(original).arg("--out").arg(&folder);
    if count == 0 || !succeeds(&mut import) {
        return;
    }
    fs::copy(checkout().join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let mut bundle = cargo_lv2(&folder);
    // Each crate is built once, so what makes the next build quick only fills the disk.
    bundle
        .args(["bundle", "--profile=dev"])
        .env("CARGO_INCREMENTAL", "0");
    bundle.env("CARGO_BUILD_BUILD_DIR", work.join("build"));
    if !succeeds(&mut bundle) {
        return;
    }
    let bundle = folder.join(format!("target/lv2/{name}.lv2"));
    for (uri, verdict) in import::compare(original, &folder, &bundle) {
        match (&verdict.differences[..], &verdict.mended[..]) {
            ([], []) => tally.same += 1,
            ([], _) => tally.mended += 1,
            (differences, _) => eprintln!("<{uri}>\n  {}", differences.join("\n  ")),
        }
    }
}

fn succeeds(command: &mut Command) -> bool {
    let output = command.output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    // A warning of the compiler's points at a line, and imported code should earn none. But nothing
    // turns off its progress reports on a long constant, such as the description of 30,000 ports.
    let reports = said.matches("help: the constant being evaluated").count();
    let is_clean = output.status.success() && said.matches("--> src/").count() <= reports;
    if !is_clean {
        eprintln!("{command:?}\n{said}");
    }
    is_clean
}
