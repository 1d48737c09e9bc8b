//! Many loads, instances and threads under valgrind. `scripts/sanitize` runs the same program.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use support::{
    Audio, Bundle, Finished, Run, Scratch, c_program, cache, checkout, host, plugin_source,
};
use walkdir::WalkDir;

use crate::{examples, folder_of};

pub fn program() -> &'static str {
    static PROGRAM: LazyLock<PathBuf> =
        LazyLock::new(|| c_program("tests/tests/reliability/stress.c", &["lilv-0"]));
    PROGRAM.to_str().unwrap()
}

fn valgrind(lv2_path: &Path, counts: [&str; 2]) -> Finished {
    host("valgrind", lv2_path, lv2_path)
        .args([
            "--quiet",
            "--error-exitcode=3",
            "--fair-sched=yes",
            "--read-inline-info=no",
        ])
        .args([
            "--leak-check=full",
            "--errors-for-leak-kinds=definite,indirect",
        ])
        .arg(concat!(
            "--suppressions=",
            env!("CARGO_MANIFEST_DIR"),
            "/tests/reliability/loader.supp"
        ))
        .arg(program())
        .args(counts)
        .succeeds()
}

#[test]
fn a_thousand_cycles_and_64_instances_are_clean() {
    let bundles = examples();
    let folder = folder_of(&bundles);
    host(program(), folder.path(), folder.path())
        .args(["1000", "64"])
        .succeeds();
    valgrind(folder.path(), ["1000", "64"]).says(&["1000 cycles, 64 instances"]);
}

/// The SDK with another version, and another layout of what every handle points to.
fn next_release() -> PathBuf {
    let release = cache().join("next-release");
    let is_sdk = |entry: &walkdir::DirEntry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() != 1
            || name.starts_with("lv2-")
            || ["Cargo.toml", "README.md", "adapters", "extensions"].contains(&&*name)
    };
    let (mut changes, version) = (0, env!("CARGO_PKG_VERSION"));
    for entry in WalkDir::new(checkout()).into_iter().filter_entry(is_sdk) {
        let path = entry.unwrap().into_path();
        let Ok(old) = fs::read_to_string(&path) else {
            continue;
        };
        let name = path.strip_prefix(checkout()).unwrap();
        let text = match name.to_str().unwrap() {
            "Cargo.toml" => {
                let (start, members) = old.split_once("members = [").unwrap();
                let rest = members.split_once(']').unwrap().1;
                format!("{start}members = [\"lv2-sdk\"]{rest}")
                    .replace(&format!("\"{version}\""), "\"99.0.0\"")
                    .replace(&format!("\"={version}\""), "\"=99.0.0\"")
            }
            "lv2-core/src/host.rs" => old.replace(
                "pub struct Host {",
                "#[repr(C, align(256))]\npub struct Host {",
            ),
            _ => old.clone(),
        };
        changes += usize::from(text != old);
        // What has not changed keeps its time, and so is not compiled again.
        let copy = release.join(name);
        if fs::read_to_string(&copy).ok().as_ref() != Some(&text) {
            fs::create_dir_all(copy.parent().unwrap()).unwrap();
            fs::write(copy, text).unwrap();
        }
    }
    assert_eq!(changes, 2);
    release
}

#[test]
fn plugins_on_two_versions_of_the_sdk_share_a_process() {
    let project = Scratch::plugin("newer", &plugin_source("uri = \"urn:test:newer\""));
    let [ours, theirs] =
        [checkout(), &next_release()].map(|root| format!("{:?}", root.join("lv2-sdk")));
    project.replace("Cargo.toml", &ours, &theirs);
    project.lv2(&["bundle", "--profile=dev"]).succeeds();
    assert!(
        fs::read_to_string(project.path("Cargo.lock"))
            .unwrap()
            .contains("99.0.0")
    );
    let bundles = [Bundle::example("amp"), project.bundle("newer")];
    let folder = folder_of(&bundles);
    valgrind(folder.path(), ["4", "8"]).says(&["2 plugins"]);

    let input = Audio::sine(1, 1000, 440.0, 0.8);
    input.write(&project.path("in.wav"));
    let chain = r"lv2=p='urn\:test\:newer',lv2=p='urn\:lv2-sdk\:amp':c=gain=-20";
    host("ffmpeg", folder.path(), &project.path(""))
        .args(["-nostdin", "-i", "in.wav", "-af", chain])
        .args(["-c:a", "pcm_f32le", "out.wav"])
        .succeeds();
    let output = Audio::read(&project.path("out.wav"));
    output.assert_close(&Audio::sine(1, 1000, 440.0, 0.04), 1e-6);
}
