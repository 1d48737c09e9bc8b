use std::f32::consts::TAU;

use super::*;

#[test]
fn each_note_plays_its_factory_sound_from_its_frame() {
    for (note, (name, rate, samples)) in (KICK..).zip(sounds::factory()) {
        let host = lv2_test::TestHost::new().sample_rate(rate.into());
        let mut drums = host.instantiate::<Drums>().unwrap();
        drums.send("notes", 10, midi(&[0x90, note, 127])).run(1000);
        let played = drums.read("main_left").iter().map(|it| it * 32768.0);
        let expected = [0; 10].into_iter().chain(samples);
        let mut pairs = played.zip(expected.map(f32::from));
        assert!(
            pairs.all(|(played, stored)| (played - stored).abs() <= 1.0),
            "{name}"
        );
    }
}

#[test]
fn hits_add_up_follow_velocity_and_ignore_note_offs_and_other_notes() {
    let mut drums = Folder::new().drums();
    assert_eq!(
        level(&mut drums, &[KICK, SNARE, SNARE, 35, 52, 0, 127]),
        1.0
    );
    drums.restart().send("notes", 0, midi(&[0x90, KICK, 64]));
    drums.send("notes", 1, midi(&[0x80, KICK, 0])).run(64);
    assert!((drums.read("main_left")[63] - 0.127).abs() < 0.001);
    assert_eq!(drums.get("pads[0].level"), drums.read("main_left")[63]);
}

#[test]
fn a_roll_never_cuts_a_hit_off() {
    let mut drums = Folder::new().drums();
    let mut last = 0.0;
    for _ in 0..20 {
        let audio = drums
            .send("notes", 0, midi(&[0x90, SNARE, 127]))
            .run(1200)
            .read("main_left");
        assert!((audio[0] - last - 0.25).abs() < 0.001);
        last = audio[1199];
    }
}

#[test]
fn the_closed_hat_chokes_the_open_one_and_nothing_else() {
    let mut drums = Folder::new().drums();
    assert_eq!(level(&mut drums, &[KICK, OPEN_HAT, OPEN_HAT]), 0.625);
    let choked = strike(&mut drums, &[CLOSED_HAT]);
    assert_no_click(0.75, &choked);
    assert_eq!(choked[4799], 0.625);
    drums.set_property("pads[6].choke", 0, 2);
    assert_eq!(level(&mut drums, &[OPEN_HAT, CLOSED_HAT]), 0.1875);
}

#[test]
fn all_sound_off_fades_everything_and_a_restart_stops_it() {
    let mut drums = Folder::new().drums();
    strike(&mut drums, &[KICK]);
    let audio = strike(drums.send("notes", 0, midi(&[0xB0, 120, 0])), &[]);
    assert_no_click(0.5, &audio);
    assert_eq!(audio[1200], 0.0);
    strike(&mut drums, &[KICK]);
    assert_eq!(drums.restart().run(4).read("main_left"), [0.0; 4]);
}

#[test]
fn a_sample_keeps_its_pitch_at_any_rate_and_tune_moves_it() {
    let folder = Folder::new();
    let sine = |hertz: f32, frame: usize, rate: u32| {
        0.5 * (TAU * hertz * frame as f32 / rate as f32).sin()
    };
    for (rate, tune, hertz) in [
        (22_050, 0.0, 1e3),
        (44_100, 12.0, 2e3),
        (96_000, -12.0, 500.0),
    ] {
        let samples = (0..20_000).map(|frame| (sine(1e3, frame, rate) * 32768.0) as i16);
        write_wav(&folder.path("sine.wav"), rate, 1, samples);
        let mut drums = folder.drums();
        drums.set_property("pads[0].sample", 0, folder.path("sine.wav"));
        let audio = strike(drums.set_property("pads[0].tune", 0, tune), &[KICK]);
        let error = |frame: usize| (audio[frame] - sine(hertz, frame, 48_000)).abs();
        assert!((5..4800).all(|frame| error(frame) < 0.0005), "{rate} Hz");
    }
}

#[test]
fn gain_and_pan_glide_and_damping_shortens() {
    let mut drums = Folder::new().drums();
    strike(&mut drums, &[KICK]);
    drums
        .set_property("pads[0].gain", 0, -20.0)
        .set_property("pads[0].pan", 0, 50.0);
    assert_no_click(0.5, &strike(&mut drums, &[]));
    let [left, right] = ["main_left", "main_right"].map(|side| drums.read(side)[4799]);
    assert!((left - 0.025).abs() < 1e-6 && (right - 0.05).abs() < 1e-6);
    drums.set_property("pads[2].damping", 0, 50.0);
    assert!((level(&mut drums, &[SNARE]) - 0.25 * (-2.5_f32).exp()).abs() < 1e-4);
}

#[test]
fn a_pad_plays_on_its_aux_output_or_else_on_the_main_one() {
    let mut drums = Folder::new().drums();
    drums.set_property("pads[2].output", 0, 2);
    assert_eq!(level(&mut drums, &[KICK, SNARE]), 0.75);
    let aux = ["aux_1_left", "aux_2_left", "aux_2_right"];
    aux.iter()
        .for_each(|port| _ = drums.set_connected(port, true));
    assert_eq!(level(&mut drums, &[KICK, SNARE]), 0.5);
    assert_eq!(aux.map(|port| drums.read(port)[0]), [0.0, 0.25, 0.25]);
}

#[test]
fn a_learnt_controller_and_the_routing_outlast_a_preset_and_a_save() {
    let mut drums = Instance::new::<Drums>();
    drums
        .set_property("learn", 0, "20=pads_1_tune")
        .set_property("pads[0].output", 0, 3)
        .run(64);
    let saved = drums.load_preset("Deep").run(64).save();
    let mut drums = Instance::new::<Drums>();
    drums.restore(&saved).run(64);
    assert_eq!(drums.notified("pads[0].tune"), Some(-3.0_f32));
    assert_eq!(drums.notified("pads[0].output"), Some(3));
    drums.send("notes", 0, midi(&[0xB0, 20, 127])).run(64);
    assert_eq!(drums.notified("pads[0].tune"), Some(24.0_f32));
}

#[test]
fn every_preset_has_its_own_sound_and_keeps_the_hats_in_one_group() {
    let presets = ["Standard", "Deep", "Tight"];
    let [standard, deep, tight] = presets.map(|preset| {
        let mut drums = Instance::new::<Drums>();
        assert_eq!(drums.presets(), presets);
        let hats = strike(drums.load_preset(preset), &[OPEN_HAT, CLOSED_HAT]);
        assert_eq!(hats[2400..], strike(drums.restart(), &[CLOSED_HAT])[2400..]);
        let beat = strike(drums.restart(), &[KICK, SNARE, CLOSED_HAT, 49]);
        assert!(beat.iter().all(|sample| sample.abs() < 1.0));
        beat
    });
    assert!(standard != deep && standard != tight && deep != tight);
}
