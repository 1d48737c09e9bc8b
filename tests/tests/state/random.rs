//! Random values of random types come back exactly, from Carla's way of storing and from lilv's.

mod plugin;

use lv2_test::{Instance, TestHost};
use support::{Run, Scratch};

use crate::{BLOCK, Script};

const SAME: [f32; 9] = [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0];

#[test]
fn through_raw_bytes() {
    let start = || {
        TestHost::new()
            .raw_state()
            .instantiate::<plugin::Randomised>()
            .unwrap()
    };
    let compare = |plugin: &mut Instance, seed: i32| {
        plugin.set("seed", seed).run(9).run(9).read("out").to_vec()
    };
    // One instance saves them all, so each save meets the keys of those before.
    let mut saver = start();
    for seed in 1..=30 {
        assert!(compare(&mut start(), seed).iter().all(|count| *count > 0.0));
        assert_eq!(compare(saver.set("fill", true), seed), SAME);
        let mut reopened = start();
        assert_eq!(
            compare(reopened.restore(&saver.save()), seed),
            SAME,
            "seed {seed}"
        );
        assert_eq!(reopened.log(), [""; 0]);
    }
}

#[test]
fn through_turtle() {
    let source = format!("{}\nexport!(Randomised);", include_str!("random/plugin.rs"));
    let project = Scratch::plugin_with("randomised", &["patch"], &source);
    project.append("Cargo.toml", "fastrand = \"2\"\n");
    project.lv2(&["bundle", "--profile=dev"]).succeeds();
    let bundle = project.bundle("randomised");

    let compare = |script: Script, seed| {
        script.lines(&[&format!("control seed {seed}"), "run 1", "wait", "run 1"])
    };
    // sratom, which would print the notifications, crashes on the lowest Long.
    let (mut saving, mut restoring) = (
        Script::default().lines(&["quiet", "control fill 1"]),
        Script::default().lines(&["quiet"]),
    );
    for seed in 1..=20 {
        let folder = project.path(format!("saved-{seed}"));
        saving = compare(saving, seed)
            .with_path("save", &folder)
            .lines(&["wait"]);
        restoring = compare(
            restoring.with_path("restore", &folder.join("state.ttl")),
            seed,
        );
    }
    for script in [saving, restoring] {
        let (audio, printed) = script.play(&bundle, "urn:test:random");
        assert_eq!(audio.len(), 20 * 2 * BLOCK);
        for (blocks, seed) in audio.chunks(2 * BLOCK).zip(1..) {
            assert_eq!(
                blocks[BLOCK..][..9],
                SAME,
                "seed {seed}: {}",
                printed.stderr
            );
        }
    }
}
