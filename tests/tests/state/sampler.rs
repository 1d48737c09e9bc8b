//! `sampler` in a lilv host.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::process::Command;

use support::{Audio, Bundle, Run};
use tempfile::TempDir;

use crate::{BLOCK, Script};

pub const URI: &str = "urn:lv2-sdk:sampler";
pub const SET: &str = "set urn:lv2-sdk:sampler#sample";
const NOTE: [&str; 2] = ["midi 0 144 60 127", "run 1"];

fn level(value: f32) -> Audio {
    Audio::from_fn(1, 100 * BLOCK, |_, _| value)
}

#[test]
fn a_set_changes_the_sample_while_it_plays_with_no_heap_call_in_run() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("level.wav");
    level(0.25).write(&path);
    let script = Script::default()
        .lines(&["default"])
        .lines(&NOTE)
        .with_path(SET, &path);
    let script = script
        .lines(&["run 1", "wait"])
        .lines(&NOTE)
        .lines(&["wait", "run 1"]);
    let (audio, printed) = script.play(&Bundle::example("sampler"), URI);
    assert_eq!(audio[0], 0.75, "the default sound starts at its peak");
    assert_eq!(audio[2 * BLOCK..], [0.25; 2 * BLOCK]);
    printed.says(&["the worker used the heap: 1.", "patch#Set", "level.wav"]);
    assert_eq!(printed.stderr, "");
}

#[test]
fn wav_and_flac_of_any_rate_depth_and_channel_count_play_at_their_pitch() {
    let (bundle, folder) = (Bundle::example("sampler"), TempDir::new().unwrap());
    let formats = [
        ("wav", "pcm_u8", "u8", 22_050, 1),
        ("wav", "pcm_s16le", "s16", 44_100, 2),
        ("wav", "pcm_s24le", "s32", 96_000, 6),
        ("wav", "pcm_s32le", "s32", 192_000, 3),
        ("wav", "pcm_f32le", "flt", 48_000, 16),
        ("wav", "pcm_f64le", "dbl", 88_200, 2),
        ("wav", "pcm_mulaw", "s16", 8_000, 1),
        ("flac", "flac", "s16", 44_100, 1),
        ("flac", "flac", "s32", 96_000, 8),
    ];
    let mut script = Script::default();
    for (extension, codec, depth, rate, channels) in formats {
        let path = folder.path().join(format!("{codec}-{depth}.{extension}"));
        let tone = vec!["0.5*sin(2*PI*200*t)"; channels].join("|");
        let mut ffmpeg = Command::new("ffmpeg");
        ffmpeg.args([
            "-nostdin",
            "-f",
            "lavfi",
            "-i",
            &format!("aevalsrc={tone}:s={rate}:d=0.3"),
        ]);
        ffmpeg
            .args(["-c:a", codec, "-sample_fmt", depth])
            .arg(&path)
            .succeeds();
        script = script
            .with_path(SET, &path)
            .lines(&["run 1", "wait", NOTE[0], "run 49"]);
    }
    let (audio, printed) = script.play(&bundle, URI);
    assert_eq!(printed.stderr, "");
    let expected = Audio::sine(1, 49 * BLOCK, 200.0, 0.5);
    for (audio, format) in audio.chunks(50 * BLOCK).zip(formats) {
        println!("{format:?}");
        Audio::from_interleaved(1, &audio[BLOCK..]).assert_close(&expected, 0.02);
    }
}

#[test]
fn a_file_with_any_name_survives_being_saved_while_its_drive_is_away() {
    let (bundle, folder) = (Bundle::example("sampler"), TempDir::new().unwrap());
    let at = |name| folder.path().join(name);
    fs::create_dir(at("drive")).unwrap();
    let path = at("drive").join(OsStr::from_bytes(b"caf\xC3\xA9 #1 \xFF.wav"));
    level(0.5).write(&path);
    let script = Script::default().with_path(SET, &path).lines(&["run 1"]);
    script.with_path("save", &at("first")).play(&bundle, URI);

    fs::rename(at("drive"), at("away")).unwrap();
    let script = Script::default()
        .with_path("restore", &at("first/state.ttl"))
        .lines(&NOTE);
    let (audio, printed) = script.with_path("save", &at("second")).play(&bundle, URI);
    assert_eq!(audio, [0.0; BLOCK]);
    printed.says(&["cannot load", "drive/café #1"]);

    fs::rename(at("away"), at("drive")).unwrap();
    fs::remove_dir_all(at("first")).unwrap();
    let script = Script::default().with_path("restore", &at("second/state.ttl"));
    assert_eq!(script.lines(&NOTE).play(&bundle, URI).0, [0.5; BLOCK]);
}

#[test]
fn a_state_with_the_default_sound_still_plays_after_the_bundle_has_moved() {
    let (bundle, folder) = (Bundle::example("sampler"), TempDir::new().unwrap());
    let saved = folder.path().join("saved");
    let (before, _) = Script::default()
        .lines(&NOTE)
        .with_path("save", &saved)
        .play(&bundle, URI);
    let moved = bundle.lv2_path().join("élan 2.lv2");
    fs::rename(bundle.path(), &moved).unwrap();
    let script = Script::default().with_path("restore", &saved.join("state.ttl"));
    let (after, printed) = script.lines(&NOTE).play(&Bundle::at(moved), URI);
    assert_eq!((after, &*printed.stderr), (before, ""));
}
