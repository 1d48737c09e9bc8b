use std::fs::{self, File};
use std::path::Path;

use support::{Bundle, Run, c_program, host};
use tempfile::TempDir;

/// A valid MIDI message of any kind.
fn message(random: &mut fastrand::Rng) -> Vec<u8> {
    let (channel, first, second) = (random.u8(..16), random.u8(..128), random.u8(1..128));
    match random.u8(..12) {
        0..3 => vec![0x90 | channel, first, second],
        3..6 => vec![0x80 | channel, first, second - 1],
        6..8 => vec![
            [0xA0, 0xB0, 0xE0][random.usize(..3)] | channel,
            first,
            second,
        ],
        8 => vec![[0xC0, 0xD0][random.usize(..2)] | channel, first],
        9 => [&[0xF0], &*vec![first; random.usize(..40)], &[0xF7]].concat(),
        10 => [
            vec![0xF1, first],
            vec![0xF2, first, second],
            vec![0xF3, first],
        ][random.usize(..3)]
        .clone(),
        _ => vec![[0xF6, 0xF8, 0xFA, 0xFB, 0xFC, 0xFE, 0xFF][random.usize(..7)]],
    }
}

#[test]
fn fifths_sends_the_same_events_as_eg_fifths() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut input = String::new();
    for _ in 0..200 {
        let mut frames: Vec<_> = (0..random.usize(..64)).map(|_| random.u32(..256)).collect();
        frames.sort();
        for frame in frames {
            let bytes: Vec<_> = message(&mut random).iter().map(u8::to_string).collect();
            input += &format!("{frame} {} {}\n", bytes.len(), bytes.join(" "));
        }
        input += "-1\n";
    }
    let home = TempDir::new().unwrap();
    fs::write(home.path().join("input"), &input).unwrap();

    let program = c_program("tests/tests/events/midi_host.c", &["lilv-0"]);
    let play = |lv2_path: &Path, uri| {
        let mut command = host(program.to_str().unwrap(), lv2_path, home.path());
        command
            .arg(uri)
            .stdin(File::open(home.path().join("input")).unwrap())
            .succeeds()
            .stdout
    };
    let ours = play(Bundle::example("fifths").lv2_path(), "urn:lv2-sdk:fifths");
    let theirs = play(
        Path::new("/usr/lib/lv2"),
        "http://lv2plug.in/plugins/eg-fifths",
    );
    assert!(theirs.lines().count() > input.lines().count() + 2000);
    assert_eq!(ours, theirs);
}
