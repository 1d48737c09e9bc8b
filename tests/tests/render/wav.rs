//! WAV files in and out.

use std::fs;

use support::{Audio, Run};

use crate::{Desk, noise};

/// 16-bit mono at 48 kHz.
const FORMAT: &[u8] = b"fmt \x10\0\0\0\x01\0\x01\0\x80\xBB\0\0\0\x77\x01\0\x02\0\x10\0";
const DATA: &[u8] = b"data\x04\0\0\0\0\x40\0\x80";

fn riff(chunks: &[&[u8]]) -> Vec<u8> {
    let body = chunks.concat();
    [
        b"RIFF",
        &(body.len() as u32 + 4).to_le_bytes(),
        b"WAVE",
        &body[..],
    ]
    .concat()
}

#[test]
fn it_reads_what_ffmpeg_writes_as_ffmpeg_does() {
    let desk = Desk::example("amp");
    noise(2, 1001).write(&desk.path("source.wav"));
    for flags in [
        "-c:a pcm_u8 -ac 1",
        "-c:a pcm_s16le -metadata title=Takes -write_bext 1 -write_peak on",
        "-c:a pcm_s24le -ac 1",
        "-c:a pcm_s24le -ac 6",
        "-c:a pcm_s32le -rf64 always",
        "-c:a pcm_f32le",
        "-c:a pcm_f64le",
    ] {
        println!("{flags}");
        desk.ffmpeg(format!("-i source.wav {flags} in.wav").split(' '));
        let decoded = desk.ffmpeg("-i in.wav -f f32le -".split(' '));
        let expected: Vec<_> = decoded
            .as_chunks()
            .0
            .iter()
            .map(|&it| f32::from_le_bytes(it))
            .collect();
        let ours: Vec<_> = desk.render(&["-i", "in.wav"]).interleaved().collect();
        assert_eq!(ours, expected);
    }
    // Written to a pipe, its sizes are never filled in.
    desk.write(
        "in.wav",
        desk.ffmpeg("-i source.wav -c:a pcm_f32le -f wav -".split(' ')),
    );
    assert_eq!(desk.render(&["-i", "in.wav"]), noise(2, 1001));
}

#[test]
fn it_reads_untidy_files() {
    let desk = Desk::example("amp");
    let big_endian = b"RIFX\0\0\0\x28WAVEfmt \0\0\0\x10\0\x01\0\x01\0\0\xBB\x80\0\x01\x77\0\0\x02\0\x10data\0\0\0\x04\x40\0\x80\0";
    for (what, file) in [
        (
            "a padded chunk",
            riff(&[b"iXML\x03\0\0\0abc\0", FORMAT, DATA]),
        ),
        (
            "an unpadded chunk",
            riff(&[FORMAT, b"iXML\x03\0\0\0abc", DATA]),
        ),
        ("the format last", riff(&[DATA, FORMAT])),
        (
            "a tag after the audio",
            riff(&[FORMAT, DATA, b"id3 \x02\0\0\0ab"]),
        ),
        ("a size of 0", riff(&[FORMAT, b"data\0\0\0\0", &DATA[8..]])),
        ("big-endian", big_endian.into()),
    ] {
        desk.write("TAKE 1.MID", file);
        assert_eq!(
            desk.render(&["-i", "TAKE 1.MID"]).channels,
            [[0.5, -1.0]],
            "{what}"
        );
    }
    desk.write("in.wav", riff(&[FORMAT, b"data\x40\0\0\0\0\x40\0"]));
    desk.command(&["-i", "in.wav"])
        .succeeds()
        .says(&["ends after 3 of the 64 bytes"]);
    assert_eq!(Audio::read(&desk.path("out.wav")).channels, [[0.5]]);
}

#[test]
fn it_names_what_it_cannot_read() {
    let desk = Desk::example("amp");
    noise(1, 2000).write(&desk.path("source.wav"));
    for (flags, words) in [
        ("-c:a pcm_mulaw", "compressed as mu-law"),
        ("-c:a adpcm_ms", "compressed as ADPCM"),
        ("-c:a pcm_s64le", "samples have 64 bits"),
    ] {
        desk.ffmpeg(format!("-i source.wav {flags} in.wav").split(' '));
        desk.refuses(&["-i", "in.wav"], words);
    }
    for (file, words) in [
        (Vec::new(), "it is empty"),
        (b"<html>".into(), "it is no WAV, AIFF"),
        (riff(&[DATA]), "no `fmt` chunk"),
        (riff(&[FORMAT]), "no `data` chunk"),
        (
            riff(&[FORMAT, b"data\0\0\0\0LIST\0\0\0\0"]),
            "holds no audio",
        ),
    ] {
        desk.write("in.wav", file);
        desk.refuses(&["-i", "in.wav"], words);
    }
    Audio::from_fn(1, 900, |_, frame| 1.0 / (frame as f32 - 700.0)).write(&desk.path("in.wav"));
    desk.refuses(&["-i", "in.wav"], "holds inf at frame 700");
    desk.refuses(&["-i", "gone.wav"], "cannot read gone.wav");
    desk.refuses(&["-i", "./out.wav"], "would replace the input");
    desk.refuses(
        &["-i", "source.wav", "--sample-rate", "44100"],
        "does not resample",
    );
    desk.refuses(&["--length", "100000"], "more than the 4 GiB");
    desk.refuses(&[], "there is no input");
}

#[test]
fn no_damage_to_a_file_makes_it_panic() {
    let desk = Desk::example("synth");
    let mut random = fastrand::Rng::with_seed(7);
    for round in 0..120 {
        let mut file = match round % 2 {
            0 => riff(&[
                b"ds64\x10\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0",
                FORMAT,
                DATA,
            ]),
            _ => crate::midi::two_tempos(),
        };
        for _ in 0..2 {
            let at = random.usize(4..file.len());
            file[at] = [0, 0xFF, random.u8(..)][random.usize(..3)];
        }
        file.truncate(random.usize(8..file.len() * 4));
        desk.write("in", &file);
        let output = desk
            .command(&["-i", "in", "--length=0.001"])
            .output()
            .unwrap();
        assert!(
            matches!(output.status.code(), Some(0 | 1)),
            "{file:02X?}: {output:?}"
        );
    }
}

#[test]
fn it_writes_integers_and_tells_of_clipping() {
    let desk = Desk::example("amp");
    let channels = vec![vec![0.25, -2.0, 2.0]];
    Audio { channels }.write(&desk.path("in.wav"));
    for (format, top) in [("16", 1 << 15), ("24", 1 << 23)] {
        let mut command = desk.command(&["-i", "in.wav", "--sample-format", format]);
        command.succeeds().says(&["clipped by 6.0 dB"]);
        let file = hound::WavReader::open(desk.path("out.wav")).unwrap();
        let samples: Vec<i32> = file.into_samples().map(Result::unwrap).collect();
        assert_eq!(samples, [top / 4, -top, top - 1]);
    }
    let permissions = |name| fs::metadata(desk.path(name)).unwrap().permissions();
    assert_eq!(permissions("out.wav"), permissions("in.wav"));
}

#[test]
fn the_progress_bar_is_for_terminals() {
    let desk = Desk::example("amp");
    let mut command = desk.command(&["--length=1"]);
    let piped = command.env_remove("CARGO_TERM_PROGRESS_WHEN").succeeds();
    assert!(!piped.stderr.contains('\r'));
    let drawn = command.env("CARGO_TERM_PROGRESS_WHEN", "always").succeeds();
    drawn.says(&["\r   Rendering [", "0%", "1.00 s, mono, 48000 Hz, silent"]);
}
