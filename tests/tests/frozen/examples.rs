//! Projects and presets that were made with the examples still fit them.

use std::collections::BTreeSet;
use std::fs;

use support::hosts::Insert;
use support::{Audio, Bundle, Run, example_names, host};

use crate::fixture;

/// `URI INDEX SYMBOL` for each port, as lilv sees it.
fn ports(bundle: &Bundle) -> Vec<String> {
    let lilv = |program| host(program, bundle.lv2_path(), bundle.lv2_path());
    let mut ports = Vec::new();
    for uri in lilv("lv2ls").succeeds().stdout.lines() {
        let info = lilv("lv2info").arg(uri).succeeds().stdout;
        let symbols = info
            .lines()
            .filter_map(|it| it.trim().strip_prefix("Symbol:"));
        for (index, symbol) in symbols.enumerate() {
            ports.push(format!("{uri} {index} {}", symbol.trim()));
        }
    }
    ports
}

#[test]
fn every_port_keeps_its_index_and_symbol() {
    let frozen = fs::read_to_string(fixture("example-ports.txt")).unwrap();
    let frozen: BTreeSet<_> = frozen.lines().collect();
    let bundles = example_names().into_iter().map(|it| Bundle::example(&it));
    let present: Vec<_> = bundles.flat_map(|it| ports(&it)).collect();
    let present = present.iter().map(String::as_str);

    let lost = &frozen - &present.clone().collect();
    assert!(lost.is_empty(), "saved projects refer to these: {lost:#?}");
    let new = Vec::from_iter(present.filter(|it| !frozen.contains(it))).join("\n");
    assert!(
        new.is_empty(),
        "add to tests/fixtures/example-ports.txt:\n{new}"
    );
}

#[test]
fn a_users_preset_sounds_as_its_settings() {
    let eq = Bundle::example("eq");
    let folder = eq.lv2_path().join("eq-vocal.lv2");
    fs::create_dir(&folder).unwrap();
    for file in ["manifest.ttl", "vocal.ttl"] {
        fs::copy(fixture("eq-vocal.lv2").join(file), folder.join(file)).unwrap();
    }
    let impulse = Audio::from_fn(2, 2000, |_, frame| if frame == 0 { 0.5 } else { 0.0 });
    let insert = || Insert::new(&eq, "urn:lv2-sdk:eq");
    let by_hand = insert()
        .set("band_1_shape", 3.0)
        .set("band_1_frequency", 90.0)
        .set("band_2_frequency", 2500.0)
        .set("band_2_gain", -4.5)
        .set("band_2_q", 2.0)
        .set("band_4_shape", 2.0)
        .set("band_4_frequency", 9000.0)
        .set("band_4_gain", 3.0)
        .lv2file(&impulse);
    assert!(by_hand.channels != insert().lv2file(&impulse).channels);
    let loaded = insert().lv2file_with(&["-P", "Vocal"], &impulse);
    loaded.assert_close(&by_hand, 1e-7);
}
