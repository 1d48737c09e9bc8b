//! Reads a file of `--input` whole.

#[path = "../render"]
#[allow(clippy::duplicate_mod)]
mod render {
    pub mod midi;
}

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use symphonia::core::formats::TrackType;
use symphonia::core::io::MediaSourceStream;
use symphonia::default::{get_codecs, get_probe};

pub use self::render::midi::{Event, Song};

/// The whole audio file is kept in memory, so its samples are limited to half a gibibyte.
const MAX_SAMPLES: usize = 1 << 27;
const TOO_LONG: &str = "it is too long to keep in memory\nhelp: cut a few minutes from it";

pub enum Input {
    Song(Song),
    Audio(Audio),
}

pub struct Audio {
    pub rate: u32,
    pub channels: usize,
    /// The interleaved samples.
    pub samples: Vec<f32>,
}

pub fn read(path: &Path) -> Result<Input> {
    // Opening a pipe would wait for ever.
    ensure!(fs::metadata(path)?.is_file(), "it is not a regular file");
    let mut header = Vec::new();
    File::open(path)?.take(12).read_to_end(&mut header)?;
    if header.starts_with(b"MThd") || header.ends_with(b"RMID") {
        return Ok(Input::Song(Song::parse(&fs::read(path)?)?));
    }

    let stream = MediaSourceStream::new(Box::new(File::open(path)?), <_>::default());
    let packets = get_probe().probe(&<_>::default(), stream, <_>::default(), <_>::default());
    let mut packets = packets
        .ok()
        .context("it is no WAV, AIFF, FLAC, MP3, Ogg or standard MIDI file")?;
    let track = packets.default_track(TrackType::Audio);
    let codec = track.and_then(|it| it.codec_params.as_ref()?.audio());
    let mut decoder =
        get_codecs().make_audio_decoder(codec.context("it holds no audio")?, &<_>::default())?;
    let (mut layout, mut samples, mut block) = (None, Vec::new(), Vec::<f32>::new());
    // A file that is cut short plays as far as it goes.
    while let Ok(Some(packet)) = packets.next_packet() {
        let audio = decoder.decode(&packet)?;
        let own = (audio.spec().rate(), audio.num_planes());
        ensure!(
            *layout.get_or_insert(own) == own,
            "its format changes midway"
        );
        audio.copy_to_vec_interleaved(&mut block);
        samples.extend(&block);
        ensure!(samples.len() <= MAX_SAMPLES, TOO_LONG);
    }
    let (rate, channels) = layout
        .filter(|_| !samples.is_empty())
        .context("it holds no audio")?;
    ensure!(
        samples.iter().all(|it: &f32| it.is_finite()),
        "it holds samples that are not numbers"
    );
    Ok(Input::Audio(Audio {
        rate,
        channels,
        samples,
    }))
}
