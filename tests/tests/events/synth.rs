use std::fs;

use support::{Background, Bundle, Jack, RATE, Run, c_program, host};
use tempfile::TempDir;

#[test]
fn in_jalv_a_note_starts_on_its_frame_and_at_its_pitch() {
    let bundle = Bundle::example("synth");
    let client = c_program("tests/tests/events/jack_note.c", &["jack"]);
    let home = TempDir::new().unwrap();
    let jack = Jack::start("synth");
    let on_jack = |program: &str| jack.client(host(program, bundle.lv2_path(), home.path()));
    let _jalv =
        Background::start(on_jack("jalv").args(["-i", "-x", "-n", "synth", "urn:lv2-sdk:synth"]));
    on_jack(client.to_str().unwrap())
        .args(["synth:notes", "synth:out", "note.raw"])
        .succeeds();

    let bytes = fs::read(home.path().join("note.raw")).unwrap();
    let audio: Vec<_> = bytes
        .as_chunks()
        .0
        .iter()
        .copied()
        .map(f32::from_ne_bytes)
        .collect();
    assert_eq!(audio.iter().position(|&sample| sample != 0.0), Some(100));

    let rises: Vec<_> = (1000..audio.len())
        .filter(|&at| audio[at - 1] < 0.0 && audio[at] >= 0.0)
        .collect();
    let rises: Vec<_> = rises
        .into_iter()
        .filter(|&at| audio[at] - audio[at - 1] > 0.02)
        .collect();
    let period = (rises[rises.len() - 1] - rises[0]) as f64 / (rises.len() - 1) as f64;
    let hertz = f64::from(RATE) / period;
    assert!((hertz - 440.0).abs() < 0.1, "{hertz} Hz");
}
