use std::fs;

use super::*;
use crate::kit::parse;

fn problem(drums: &mut Instance) -> String {
    drums.notified::<&str>("problem").unwrap().into()
}

#[test]
fn a_pads_own_file_overrides_the_kits_until_it_is_cleared() {
    let folder = Folder::new();
    let mut drums = folder.drums();
    write_wav(
        &folder.path("own.wav"),
        48_000,
        2,
        [4096, -8192].repeat(9000),
    );
    drums.set_property("pads[0].sample", 0, folder.path("own.wav"));
    assert_eq!(
        (level(&mut drums, &[KICK]), drums.read("main_right")[9]),
        (0.125, -0.25)
    );
    drums.set_property("kit", 0, folder.text("other.kit", "Kick = s.wav"));
    assert_eq!(level(&mut drums, &[KICK, SNARE]), 0.125);
    drums.set_property("pads[0].sample", 0, Path::new(""));
    assert_eq!(level(&mut drums, &[KICK]), 0.25);
}

#[test]
fn changing_a_file_under_a_ringing_hit_does_not_click() {
    let folder = Folder::new();
    let other = folder.steady("other.wav", -0.5);
    let changes = [
        ("kit", folder.text("other.kit", "Kick = other.wav"), false),
        ("kit", PathBuf::new(), false),
        ("pads[0].sample", other.clone(), true),
        ("pads[0].sample", PathBuf::new(), true),
    ];
    for (property, path, has_own_file) in changes {
        let mut drums = folder.drums();
        if has_own_file {
            drums.set_property("pads[0].sample", 0, folder.path("k.wav"));
        }
        strike(&mut drums, &[KICK]);
        drums.set_property(property, 7, &path);
        let audio = (0..75).flat_map(|_| drums.run(64).read("main_left").to_vec());
        let audio: Vec<_> = audio.collect();
        assert_no_click(0.5, &audio);
        assert_eq!(audio[4799], 0.0);
        // The old content was let go, or this file would wait for ever.
        drums.set_property("kit", 0, folder.text("last.kit", "Snare = c.wav"));
        drums
            .set_property("pads[0].sample", 0, folder.path("o.wav"))
            .run(64);
        assert_eq!(strike(&mut drums, &[KICK, SNARE])[0], 0.1875);
    }
}

#[test]
fn a_restore_under_a_ringing_hit_does_not_click() {
    let mut drums = Folder::new().drums();
    strike(&mut drums, &[KICK]);
    assert_no_click(0.5, &strike(drums.load_preset("Deep"), &[]));
}

#[test]
fn a_bad_choice_is_explained_and_the_old_sounds_play_on() {
    let folder = Folder::new();
    let mut drums = folder.drums();
    drums.set_property(
        "kit",
        0,
        folder.text("bad.kit", "Kick = s.wav\nCowbell = c.wav"),
    );
    assert_eq!(level(&mut drums, &[KICK]), 0.5);
    assert!(problem(&mut drums).contains("line 2 names no pad; try Kick, Rim, Snare"));

    let whole = fs::read(folder.path("k.wav")).unwrap();
    drums
        .set_property("pads[0].sample", 0, folder.path("s.wav"))
        .run(64);
    let no_rate = [&whole[..24], &[0; 8], &whole[32..]].concat();
    for (bytes, reason) in [
        (&no_rate[..], "it holds no audio"),
        (&b"text"[..], "it is not a WAV"),
        (&whole[..9001], "it is cut short"),
    ] {
        drums.set_property("pads[0].sample", 0, folder.text("bad.wav", bytes));
        assert_eq!(level(&mut drums, &[KICK]), 0.25);
        assert!(
            drums
                .log()
                .pop()
                .unwrap()
                .contains(&format!("bad.wav: {reason}"))
        );
    }
}

#[test]
fn a_missing_sample_is_named_and_plays_again_once_it_is_back() {
    let folder = Folder::new();
    let saved = folder.drums().save();
    fs::remove_file(folder.path("s.wav")).unwrap();
    let mut drums = Instance::new::<Drums>();
    assert_eq!(strike(drums.restore(&saved), &[KICK, SNARE])[0], 0.5);
    assert!(problem(&mut drums).starts_with("Snare: cannot load s.wav: "));
    let saved = drums.save();
    folder.steady("s.wav", 0.25);
    assert_eq!(
        strike(drums.restore(&saved).restart(), &[KICK, SNARE])[0],
        0.75
    );
    assert_eq!(problem(&mut drums), "");
}

#[test]
fn a_sample_is_also_sought_beside_the_kit_unless_it_could_be_another() {
    let folder = Folder::new();
    let mut drums = folder.drums();
    folder.steady("toms/k.wav", 0.125);
    let text = "Kick = kicks/k.wav\nLow tom = toms/k.wav\nSnare = snares/s.wav";
    drums.set_property("kit", 0, folder.text("flat.kit", text));
    drums.run(64);
    assert!(problem(&mut drums).starts_with("Kick: cannot load kicks/k.wav"));
    assert_eq!(
        [KICK, SNARE].map(|note| level(&mut drums, &[note])),
        [0.0, 0.25]
    );
}

#[test]
fn a_kit_may_be_typed_and_saved_in_any_usual_way() {
    let expected = parse("Kick = Große #1.wav\nOpen Hat = hats/open.wav".as_bytes()).unwrap();
    assert_eq!(expected[0], Some("Große #1.wav".into()));
    assert_eq!(expected[10], Some("hats/open.wav".into()));
    let windows = "\u{FEFF}Kick = Große #1.wav\r\nOpen Hat = hats\\open.wav\r\n";
    for text in [
        windows.into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        b"Kick = Gro\xDFe #1.wav\rOpen Hat = hats/open.wav\r".to_vec(),
        "; Mine\n\n open_hat: \"hats/open.wav\" # new\nRim =\nKICK\t=Große #1.wav ".into(),
    ] {
        assert_eq!(parse(&text).unwrap(), expected, "{text:?}");
    }
}

#[test]
fn a_mistake_in_a_kit_is_named_by_its_line() {
    for (text, message) in [
        ("# Mine\r\nkick.wav", "line 2 is not like `Kick = kick.wav`"),
        (
            "Kick = a.wav\nkick = b.wav",
            "line 2 gives Kick a second file",
        ),
        ("", "it names no samples"),
    ] {
        assert_eq!(parse(text.as_bytes()).unwrap_err().to_string(), message);
    }
}

#[test]
fn a_kit_from_windows_or_macos_finds_its_samples_whatever_their_case_and_accents() {
    let folder = Folder::new();
    let mut drums = folder.drums();
    folder.steady("snares/caisse \u{E9}.wav", 0.125);
    let text = "Kick = K.WAV\nSnare = snares/Caisse\u{A0}e\u{301}.wav";
    drums.set_property("kit", 0, folder.text("foreign.kit", text));
    assert_eq!(level(&mut drums, &[KICK, SNARE]), 0.625);
}
