//! MIDI files: each event reaches the plugin on its frame.

use support::Audio;

use crate::Desk;

const END: &[u8] = b"\0\xFF\x2F\0";

fn file(format: u8, division: [u8; 2], tracks: &[&[u8]]) -> Vec<u8> {
    let mut bytes = [
        b"MThd\0\0\0\x06",
        &[0, format, 0, tracks.len() as u8][..],
        &division,
    ]
    .concat();
    for track in tracks {
        bytes.extend(
            [
                b"MTrk",
                &(track.len() as u32 + 4).to_be_bytes(),
                *track,
                END,
            ]
            .concat(),
        );
    }
    bytes
}

/// At 96 ticks to the beat: 120 BPM for one beat, then 240. Notes start on beats 1 and 3.
pub fn two_tempos() -> Vec<u8> {
    let tempos = b"\0\xFF\x03\x04Caf\xE9\0\xFF\x51\x03\x07\xA1\x20\x60\xFF\x51\x03\x03\xD0\x90";
    // With running status, which goes on past a marker, and note-ons of velocity 0.
    let notes = b"\0\xF0\x03\x7E\x7F\xF7\x60\x90\x3C\x7F\x10\x3C\0\0\xFF\x06\x01A\x81\x30\x3C\x7F\x10\x3C\0";
    file(1, [0, 96], &[tempos, notes])
}

/// The first frame of each sound that follows a silence.
fn onsets(audio: &Audio) -> Vec<usize> {
    let loud = (0..audio.frames()).filter(|&it| audio.channels[0][it] != 0.0);
    let mut last = None;
    loud.filter(|&it| last.replace(it).is_none_or(|last| it - last > 1000))
        .collect()
}

/// The sampler, with a sample that is one click.
fn clicker() -> Desk {
    let desk = Desk::example("sampler");
    Audio::from_fn(1, 4, |_, _| 0.5).write(&desk.path("click.wav"));
    desk
}

#[test]
fn notes_follow_the_tempo_map_in_every_form_of_file() {
    let desk = clicker();
    let single = b"\x60\x90\x3C\x7F\0\xFF\x51\x03\x03\xD0\x90\x81\x40\x90\x3C\x7F\x10\x80\x3C\0";
    let wrapped = [
        b"RIFF\0\0\0\0RMIDdata\0\0\0\0",
        &two_tempos()[..],
        b"LIST\0\0\0\0",
    ]
    .concat();
    let mut with_alien_chunk = two_tempos();
    with_alien_chunk.splice(14..14, *b"XFIH\0\0\0\x02ab");
    for (what, bytes) in [
        ("format 1", two_tempos()),
        ("format 0", file(0, [0, 96], &[single])),
        ("RIFF", wrapped),
        ("an unknown chunk", with_alien_chunk),
        (
            "timecode",
            file(0, [0xE7, 4], &[b"\x32\x90\x3C\x7F\x32\x3C\x7F"]),
        ),
    ] {
        desk.write("in.mid", bytes);
        let audio = desk.render(&[
            "-i",
            "in.mid",
            "-s",
            "sample=click.wav",
            "--block-length=100",
        ]);
        assert_eq!(onsets(&audio), [24_000, 48_000], "{what}");
        assert_eq!(audio.channels[0][24_000], 0.5, "{what}");
    }
    desk.write("in.mid", two_tempos());
    assert_eq!(desk.render(&["-i", "in.mid"]).frames(), 50_000 + 2 * 48_000);
    assert_eq!(desk.render(&["-i", "in.mid", "--tail=0"]).frames(), 50_000);
}

#[test]
fn the_transport_follows_the_tempo() {
    let audio = Desk::example("metro").render(&["--length=1", "--bpm=180"]);
    let onsets = onsets(&audio);
    assert_eq!(onsets.len(), 3, "{onsets:?}");
    for (beat, onset) in onsets.into_iter().enumerate() {
        // A click starts at a zero crossing.
        assert!(
            onset.abs_diff(beat * 16_000) <= 1,
            "beat {beat} is at {onset}"
        );
    }
}

#[test]
fn it_names_what_is_wrong_with_a_file() {
    let desk = clicker();
    for (bytes, words) in [
        (file(2, [0, 96], &[b""]), "MIDI format 2"),
        (file(0, [0, 0], &[b""]), "gives a tick no length"),
        (
            file(1, [0, 96], &[b"", b"\0\x3C\x7F"]),
            "track 2, near byte 35: an event has no status",
        ),
        (two_tempos()[..60].into(), "track 2 of 2: it is cut short"),
    ] {
        desk.write("in.mid", bytes);
        desk.refuses(&["-i", "in.mid"], words);
    }
    desk.write("in.mid", two_tempos());
    desk.refuses(
        &["-i", "in.mid", "-s", "sample=gone.wav"],
        "cannot open that file",
    );
    desk.refuses(
        &["-i", "in.mid", "-s", "sample=in.mid"],
        "it reported an error",
    );
    desk.refuses(&["-i", "click.wav"], "it has no audio input");
}
