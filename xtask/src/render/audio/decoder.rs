//! AIFF, FLAC, MP3 and Ogg files, through symphonia.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{ErrorKind, Seek, SeekFrom};
use std::panic::catch_unwind;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};
use symphonia::core::codecs::audio::AudioDecoder;
use symphonia::core::codecs::audio::well_known::{CODEC_ID_OPUS, CODEC_ID_VORBIS};
use symphonia::core::errors::Error;
use symphonia::core::formats::{FormatReader, TrackType};
use symphonia::core::io::{MediaSource, MediaSourceStream, ReadOnlySource};
use symphonia::core::units::Duration;
use symphonia::default::{get_codecs, get_probe};

use super::{CONVERT, Reader};
use crate::report;

/// The most frames of padding that an MP3's header can state.
const MAX_PADDING: u64 = 4095;

#[derive(Clone, Copy, PartialEq)]
pub enum Codec {
    Aiff,
    Flac,
    Mp3,
    Ogg,
}

impl Codec {
    fn name(self) -> &'static str {
        match self {
            Self::Aiff => "AIFF",
            Self::Flac => "FLAC",
            Self::Mp3 => "MP3",
            Self::Ogg => "Ogg",
        }
    }
}

/// The file is decoded twice. Many state no length or a wrong one, and the first pass finds any
/// damage before the plugin is built.
pub fn open(path: &Path, start: u64, codec: Codec) -> Result<Reader> {
    let name = codec.name();
    let measure = || -> Result<_> {
        let decoder = Decoder::new(path, start, codec)?.exhaust()?;
        if codec != Codec::Mp3 || decoder.padding <= MAX_PADDING {
            return Ok(decoder);
        }
        // MP3s that have been joined go on after the end that the first one states.
        let mut decoder = Decoder::new(path, start, codec)?;
        decoder.keeps_padding = true;
        decoder.exhaust()
    };
    let measured = catch_unwind(measure).unwrap_or_else(|_| Err(anyhow!("it is damaged")));
    let measured = measured.map_err(|cause| anyhow!("as {name}, {cause:#}\n{CONVERT}"))?;
    let (rate, channels) = measured.layout.context("it holds no audio")?;
    let frames = measured.frames;
    if let Some(stated) = measured.stated_frames.filter(|&it| it > frames) {
        report::warning(format_args!(
            "the {name} file is cut short or damaged: it gives {frames} of the {stated} frames that it states"
        ));
    }

    let (mut decoder, mut waiting) = (Decoder::new(path, start, codec)?, VecDeque::new());
    decoder.keeps_padding = measured.keeps_padding;
    let source = move |count| {
        while waiting.len() < count {
            waiting.extend(decoder.next()?.context("it has changed meanwhile")?);
        }
        Ok(waiting.drain(..count).collect())
    };
    Reader::new(rate, channels, frames, Box::new(source))
}

struct Decoder {
    packets: Box<dyn FormatReader>,
    codec: Box<dyn AudioDecoder>,
    track: u32,
    stated_frames: Option<u64>,
    /// The sample rate and the channels of what has been decoded.
    layout: Option<(u32, usize)>,
    frames: u64,
    /// The frames past the stated end that have been left out.
    padding: u64,
    keeps_padding: bool,
}

impl Decoder {
    fn new(path: &Path, start: u64, codec: Codec) -> Result<Self> {
        let probe = |seeks| -> Result<_> {
            let mut file = File::open(path)?;
            file.seek(SeekFrom::Start(start))?;
            let source: Box<dyn MediaSource> = match seeks {
                true => Box::new(file),
                false => Box::new(ReadOnlySource::new(file)),
            };
            let stream = MediaSourceStream::new(source, <_>::default());
            Ok(get_probe().probe(&<_>::default(), stream, <_>::default(), <_>::default())?)
        };
        // Where symphonia can seek, it counts from the file's first byte, guesses the length of an
        // MP3, and refuses an AIFF file that is cut short.
        let packets = match start == 0 && codec != Codec::Mp3 {
            true => probe(true).or_else(|_| probe(false)),
            false => probe(false),
        };
        let packets = packets.context("its header cannot be read")?;
        let track = packets.default_track(TrackType::Audio);
        let track = track.context("it holds no audio")?;
        let parameters = track.codec_params.as_ref().and_then(|it| it.audio());
        let parameters = parameters.context("its codec is unknown")?;
        ensure!(
            parameters.codec != CODEC_ID_OPUS,
            "its audio is compressed as Opus"
        );
        // symphonia 0.6.1 gives wrong samples for these, and no error.
        let channels = parameters.channels.as_ref().map_or(0, |it| it.count());
        ensure!(
            parameters.codec != CODEC_ID_VORBIS || channels <= 2,
            "its audio is Vorbis with {channels} channels, and two are the limit"
        );
        let codec = get_codecs().make_audio_decoder(parameters, &<_>::default());
        Ok(Self {
            codec: codec.context("its audio cannot be decoded")?,
            track: track.id,
            stated_frames: track.num_frames,
            packets,
            layout: None,
            frames: 0,
            padding: 0,
            keeps_padding: false,
        })
    }

    fn exhaust(mut self) -> Result<Self> {
        while self.next()?.is_some() {}
        Ok(self)
    }

    /// The interleaved samples of the next packet.
    fn next(&mut self) -> Result<Option<Vec<f32>>> {
        let frames = self.frames;
        let damaged = || format!("it is damaged after frame {frames}");
        let mut packet = loop {
            match self.packets.next_packet() {
                Ok(Some(packet)) if packet.track_id == self.track => break packet,
                Ok(Some(_)) => {}
                Ok(None) => return Ok(None),
                Err(Error::IoError(it)) if it.kind() == ErrorKind::UnexpectedEof => {
                    return Ok(None);
                }
                Err(Error::ResetRequired) => bail!("a second stream starts at frame {frames}"),
                Err(error) => return Err(error).with_context(damaged),
            }
        };
        if self.keeps_padding {
            packet.trim_end = Duration::ZERO;
        }
        self.padding += packet.trim_end.get();
        let audio = self.codec.decode(&packet).with_context(damaged)?;
        let layout = (audio.spec().rate(), audio.num_planes());
        ensure!(
            *self.layout.get_or_insert(layout) == layout,
            "its sample rate or its channels change at frame {frames}"
        );
        self.frames += audio.frames() as u64;
        let mut samples = Vec::new();
        audio.copy_to_vec_interleaved(&mut samples);
        Ok(Some(samples))
    }
}
