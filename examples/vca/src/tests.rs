use lv2_test::{Instance, TestHost};

use crate::Vca;

#[test]
fn it_is_a_plain_amplifier_in_a_host_with_no_features() {
    let host = TestHost::new().without_features();
    let mut vca = host.instantiate::<Vca>().unwrap();
    vca.set("gain", 1.5).set("envelope", 0.5);
    assert_eq!(vca.process([&[1.0, -2.0]]), [[0.75, -1.5]]);
    assert_eq!(vca.get("level"), 0.75);
}

#[test]
fn the_level_is_cv_while_either_input_is() {
    let mut vca = Instance::new::<Vca>();
    vca.set("gain", 2.0).morph("envelope", true);
    vca.write("envelope", &[0.0, 0.25, 1.0])
        .write("audio_in", &[0.5; 3]);
    assert_eq!(vca.run(3).read("audio_out"), [0.0, 0.25, 1.0]);
    assert_eq!(vca.read("level"), [0.0, 0.5, 2.0]);

    vca.morph("envelope", false).set("envelope", 0.25);
    assert_eq!(vca.run(3).get("level"), 0.5);
}

#[test]
fn wild_cv_gives_a_level_in_range() {
    let mut vca = Instance::new::<Vca>();
    vca.morph("gain", true)
        .write("gain", &[f32::NAN, f32::INFINITY, -1.0]);
    assert_eq!(vca.run(3).read("level"), [0.0, 2.0, 0.0]);
}

#[test]
fn unconnected_cv_counts_as_the_default() {
    let mut vca = Instance::new::<Vca>();
    vca.set("gain", 0.5)
        .run(1)
        .morph("gain", true)
        .set_connected("gain", false);
    assert_eq!(vca.run(2).read("level"), [1.0, 1.0]);
    vca.morph("gain", false);
    assert_eq!(vca.run(2).get("level"), 1.0);
}
