//! Audio files that are not plain WAV.

use std::fs;

use support::{Audio, Run};

use crate::{Desk, noise};

/// A tag with a title, and so many bytes of padding that its size leaves out.
fn id3(padding: usize) -> Vec<u8> {
    let frame = b"TIT2\0\0\0\x05\0\0\0Take";
    [
        b"ID3\x03\0\0\0\0\x01\x0F",
        &frame[..],
        &vec![0; 128 + padding],
    ]
    .concat()
}

fn source() -> Desk {
    let desk = Desk::example("amp");
    let sine = |channel, frame| (frame as f32 * 0.05 * (channel + 1) as f32).sin() * 0.5;
    Audio::from_fn(2, 30_001, sine).write(&desk.path("source.wav"));
    desk
}

#[test]
fn each_format_gives_the_frames_that_ffmpeg_decodes() {
    let desk = source();
    for (flags, tolerance) in [
        ("-f aiff", 0.0),
        (
            "-f aiff -c:a pcm_s24be -write_id3v2 1 -metadata title=Take",
            0.0,
        ),
        ("-f aiff -c:a pcm_s16le", 0.0),
        ("-f aiff -c:a pcm_f32be", 0.0),
        ("-f flac -sample_fmt s16 -ac 1", 0.0),
        ("-f flac -sample_fmt s32 -ac 6", 0.0),
        ("-f ogg -c:a flac", 0.0),
        ("-f ogg -c:a libvorbis", 1e-4),
        ("-f mp3", 1e-4),
        (
            "-f mp3 -ac 1 -ar 22050 -q:a 4 -write_id3v1 1 -metadata title=Take",
            1e-4,
        ),
        ("-f mp3 -id3v2_version 0 -write_xing 0", 1e-4),
    ] {
        desk.ffmpeg(format!("-i source.wav {flags} in").split(' '));
        desk.ffmpeg("-i in -c:a pcm_f32le expected.wav".split(' '));
        let finished = desk.command(&["-i", "in"]).succeeds();
        assert!(
            !finished.stderr.contains("warning"),
            "{flags}: {finished:?}"
        );
        let [mut ours, theirs] = ["out.wav", "expected.wav"].map(|it| {
            let file = hound::WavReader::open(desk.path(it)).unwrap();
            let spec = (file.spec().channels, file.spec().sample_rate);
            let samples = file.into_samples::<f32>().map(Result::unwrap);
            (spec, samples.collect::<Vec<_>>())
        });
        // ffmpeg loses the end of a Vorbis file as short as this one.
        if flags.contains("vorbis") {
            assert_eq!(ours.1.len(), 2 * 30_001);
            ours.1.truncate(theirs.1.len());
        }
        assert_eq!(
            (ours.0, ours.1.len()),
            (theirs.0, theirs.1.len()),
            "{flags}"
        );
        let mut pairs = ours.1.iter().zip(&theirs.1);
        assert!(pairs.all(|(a, b)| (a - b).abs() <= tolerance), "{flags}");
    }
}

#[test]
fn a_leading_id3_tag_changes_nothing() {
    let desk = source();
    for format in ["wav", "flac", "aiff", "mp3"] {
        desk.ffmpeg(["-i", "source.wav", "-f", format, "plain"]);
        let (plain, expected) = (
            fs::read(desk.path("plain")).unwrap(),
            desk.render(&["-i", "plain"]),
        );
        for tags in [id3(0), id3(3), id3(0).repeat(2)] {
            desk.write("tagged", [&tags[..], &plain].concat());
            assert!(desk.render(&["-i", "tagged"]) == expected, "{format}");
        }
    }
    desk.write("tagged", id3(0));
    desk.refuses(&["-i", "tagged"], "no audio after its ID3 tag");
}

#[test]
fn a_file_that_is_cut_short_gets_a_warning() {
    let desk = source();
    for format in ["flac", "aiff", "mp3"] {
        desk.ffmpeg(["-i", "source.wav", "-f", format, "in"]);
        let (whole, bytes) = (
            desk.render(&["-i", "in"]),
            fs::read(desk.path("in")).unwrap(),
        );
        desk.write("in", &bytes[..bytes.len() * 3 / 4]);
        let mut command = desk.command(&["-i", "in"]);
        command
            .succeeds()
            .says(&["cut short", "of the 30001 frames"]);
        let part = Audio::read(&desk.path("out.wav"));
        assert!(part.frames() > 10_000 && whole.channels[1].starts_with(&part.channels[1]));
    }
}

#[test]
fn an_mp3_may_be_joined_to_another_or_start_within_a_frame() {
    let desk = source();
    desk.ffmpeg("-i source.wav in.mp3".split(' '));
    let (one, bytes) = (
        desk.render(&["-i", "in.mp3"]),
        fs::read(desk.path("in.mp3")).unwrap(),
    );
    desk.write("in.mp3", bytes.repeat(2));
    let two = desk.render(&["-i", "in.mp3"]);
    assert!(two.frames() >= 2 * one.frames() && two.channels[0].starts_with(&one.channels[0]));
    desk.write("in.mp3", &bytes[bytes.len() / 2 + 1..]);
    assert!(desk.render(&["-i", "in.mp3"]).peak() > 0.4);
}

#[test]
fn it_names_what_it_cannot_decode() {
    let desk = source();
    for (flags, words) in [
        ("-f ogg -c:a libopus", "compressed as Opus"),
        ("-f ogg -c:a libvorbis -ac 6", "Vorbis with 6 channels"),
        ("-f ipod", "it is MPEG-4, which"),
        ("-f adts", "it is AAC, which"),
        ("-f w64", "it is Wave64, which"),
    ] {
        desk.ffmpeg(format!("-i source.wav {flags} in").split(' '));
        desk.refuses(&["-i", "in"], words);
    }
    desk.write("in", "fLaC and no more");
    desk.refuses(&["-i", "in"], "as FLAC, its header cannot be read");
    desk.ffmpeg("-i source.wav -f flac in".split(' '));
    noise(1, 10).write(&desk.path("in.wav"));
    desk.refuses(&["-i", "in.wav", "-i", "in"], "a second audio file");
}

#[test]
fn no_damage_to_a_compressed_file_makes_it_panic() {
    let (desk, mut random) = (source(), fastrand::Rng::with_seed(7));
    for format in ["flac", "aiff", "mp3", "ogg"] {
        desk.ffmpeg(["-i", "source.wav", "-t", "0.05", "-f", format, "whole"]);
        for _ in 0..10 {
            let mut file = fs::read(desk.path("whole")).unwrap();
            for reach in [64, file.len()] {
                file[random.usize(4..reach)] = [0, 0xFF, random.u8(..)][random.usize(..3)];
            }
            desk.write("in", &file);
            let output = desk.command(&["-i", "in"]).output().unwrap();
            assert!(matches!(output.status.code(), Some(0 | 1)), "{output:?}");
        }
    }
}
