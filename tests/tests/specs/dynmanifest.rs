use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use lv2_sdk::dynmanifest::{Discovery, Dynamic, Listing, Variant};
use lv2_sdk::prelude::*;
use lv2_test::TestHost;
use support::hosts::Insert;
use support::{Audio, Bundle, Finished, Run, c_program, cargo_lv2, host};
use tempfile::TempDir;

const STEM: &str = "urn:lv2-sdk:shapers/";
const SHIPPED: [&str; 3] = ["fold", "rectify", "soft-clip"];

static LIBRARY: LazyLock<PathBuf> =
    LazyLock::new(|| c_program("tests/tests/specs/library.c", &["lilv-0"]));

fn add_table(shapers: &Bundle, name: &str, content: &str) {
    fs::write(shapers.path().join("tables").join(name), content).unwrap();
}

fn lilv(program: &str, shapers: &Bundle, arguments: &[&str]) -> Finished {
    host(program, shapers.lv2_path(), shapers.lv2_path())
        .args(arguments)
        .succeeds()
}

fn ids(printed: &Finished) -> Vec<&str> {
    printed
        .stdout
        .lines()
        .filter_map(|line| line.strip_prefix(STEM))
        .collect()
}

#[test]
fn each_table_is_listed_by_lv2ls_and_sounds_in_lv2apply() {
    let shapers = Bundle::example("shapers");
    let listed = lilv("lv2ls", &shapers, &[]);
    assert_eq!(
        (ids(&listed), listed.stdout.lines().count()),
        (SHIPPED.to_vec(), 3)
    );

    // No rebuild, and no change to the Turtle.
    add_table(&shapers, "Über \"kopf\" #2.TXT", "\u{FEFF}1\r\n\r\n-1\r\n");
    lilv("lv2ls", &shapers, &["--names"])
        .says(&["Shaper: Über \"kopf\" #2\n", "Shaper: soft clip\n"]);

    let input = Audio::sine(1, 1000, 440.0, 0.8);
    let curves = [
        ("rectify", f32::abs as fn(f32) -> f32),
        ("soft-clip", |x| 1.5 * x - 0.5 * x * x * x),
        ("%C3%9Cber%20%22kopf%22%20%232", |x| -x),
    ];
    for (id, curve) in curves {
        let output = Insert::new(&shapers, &format!("{STEM}{id}")).lv2apply(&input);
        let expected = Audio::from_fn(1, 1000, |_, frame| curve(input.channels[0][frame]));
        output.assert_close(&expected, 2e-3);
    }
}

#[test]
fn a_variant_has_the_presets_of_its_struct() {
    let (shapers, input) = (Bundle::example("shapers"), Audio::sine(1, 1000, 440.0, 0.1));
    let uri = format!("{STEM}rectify");
    let output = Insert::new(&shapers, &uri).lv2file_with(&["-P", "Hot"], &input);
    let rectified = Audio::from_fn(1, 1000, |_, frame| input.channels[0][frame].abs());
    output.assert_close(&rectified.amplified(18.0), 1e-5);
}

#[test]
fn a_bad_table_is_skipped_with_its_name_and_line() {
    let shapers = Bundle::example("shapers");
    add_table(&shapers, "bad.txt", "-1\n\n%s half\n1\n");
    add_table(&shapers, "fold.TXT", "0\n1\n");
    add_table(&shapers, "._fold.txt", "\0\u{5}");
    add_table(&shapers, "notes.md", "Not a table");
    let reports = [
        "tables/bad.txt: line 3: `%s half`",
        "its id `fold` is empty or taken",
    ];
    let listed = lilv("lv2ls", &shapers, &[]);
    assert_eq!(ids(listed.says(&reports)), SHIPPED);
    assert_eq!(listed.stderr.lines().count(), 2, "{}", listed.stderr);

    // The library's descriptor uses the host's log, and the bundle that the host names.
    let elsewhere = Bundle::example("shapers");
    let loaded = Command::new(&*LIBRARY)
        .arg(elsewhere.path().join("shapers.so"))
        .arg("plugins")
        .arg(shapers.path())
        .succeeds();
    assert_eq!(
        ids(loaded.says(&reports).says(&["log Shapers: skipped"])),
        SHIPPED
    );
    assert_eq!(loaded.stderr, "");

    fs::remove_dir_all(shapers.path().join("tables")).unwrap();
    let listed = lilv("lv2ls", &shapers, &[]);
    assert_eq!(
        listed.says(&["cannot list its plugins", "tables"]).stdout,
        ""
    );
}

#[test]
fn each_generated_document_is_whole_and_valid() {
    let shapers = Bundle::example("shapers");
    let printed = Command::new(&*LIBRARY)
        .current_dir(shapers.lv2_path())
        .args(["./shapers.lv2/shapers.so", "turtle"])
        .succeeds();
    let documents: Vec<_> = printed.stdout.split("# urn:").skip(1).collect();
    // A plugin and a preset for each table.
    assert_eq!(documents.len(), 6);
    for (number, document) in documents.iter().enumerate() {
        let path = shapers.path().join(format!("{number}.ttl"));
        fs::write(path, format!("# {document}")).unwrap();
    }
    shapers.validate();
    assert!(
        !printed.stdout.contains("dynmanifest"),
        "{}",
        printed.stdout
    );
}

#[test]
fn the_bundle_installs_over_itself() {
    let (shapers, home) = (Bundle::example("shapers"), TempDir::new().unwrap());
    for _ in 0..2 {
        let mut install = cargo_lv2(home.path());
        install
            .arg("install")
            .arg(shapers.path())
            .arg("--dest")
            .arg(home.path().join("lv2"))
            .succeeds();
    }
    let installed = Bundle::at(home.path().join("lv2/shapers.lv2"));
    assert_eq!(ids(&lilv("lv2ls", &installed, &[])), SHIPPED);
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:constants")]
struct Constant {
    #[port]
    value: ControlOut<i32>,
    #[host]
    variant: Variant<Constant>,
}

impl Dynamic for Constant {
    type Data = i32;

    fn discover(found: &mut Discovery<i32>) -> Result<(), Error> {
        for (id, value) in [("a", 1), ("..", 2), ("", 3), ("a", 4)] {
            found.add(Listing::new(id, value));
        }
        panic!("the rest are lost");
    }
}

impl Process for Constant {
    fn run(&mut self, _: Io<Self>) {
        self.value.set(*self.variant);
    }
}

#[test]
fn the_variants_before_a_panic_remain() {
    let start = |id| TestHost::new().instantiate_variant::<Constant>(id);
    assert_eq!(start("a").unwrap().run(1).get("value"), 1.0);
    let error = start("").err().unwrap().to_string();
    assert!(
        error.ends_with(": <urn:test:constants/a> <urn:test:constants/%2E%2E>"),
        "{error}"
    );
}

#[test]
fn a_variant_that_is_exported_plainly_is_refused_at_bundle_time() {
    let error =
        lv2_manifest::Library::of(&[Constant::LAYOUT], &[("version", "1.0.0")]).unwrap_err();
    assert!(error.to_string().contains("export_dynamic!"), "{error}");
}
