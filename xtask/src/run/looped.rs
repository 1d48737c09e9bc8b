//! The files of `--input`, which play over and over, and the transport that goes with them.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use lv2_atom::AtomBuf;
use rubato::audioadapter_buffers::direct::InterleavedSlice;
use rubato::{Fft, FixedSync, Resampler, WindowFunction};
use serde::{Deserialize, Serialize};

use super::files::{self, Event, Input};
use crate::host::atoms::Position;
use crate::report;

const SUSTAIN: u8 = 64;
const ALL_NOTES_OFF: u8 = 123;

/// The input files, in a form that each new player reads quickly.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Prepared {
    /// A file of interleaved floats at the server's sample rate, and its number of channels.
    audio: Option<(PathBuf, usize)>,
    midi: Option<PathBuf>,
}

impl Prepared {
    /// Checks the files, and writes what it makes of them into `folder`.
    pub fn new(paths: &[PathBuf], rate: u32, folder: &Path) -> Result<Self> {
        let mut prepared = Self::default();
        for path in paths {
            (prepared.add(path, rate, folder))
                .with_context(|| format!("cannot loop {}", path.display()))?;
        }
        Ok(prepared)
    }

    fn add(&mut self, path: &Path, rate: u32, folder: &Path) -> Result<()> {
        let Input::Audio(audio) = files::read(path)? else {
            ensure!(
                self.midi.is_none(),
                "it is a second MIDI file, and one is the limit"
            );
            fs::copy(path, self.midi.insert(folder.join("input.mid")))?;
            return Ok(());
        };
        ensure!(
            self.audio.is_none(),
            "it is a second audio file, and one is the limit"
        );
        ensure!(
            (1000..=768_000).contains(&audio.rate),
            "its sample rate is not between 1 and 768 kHz"
        );
        let (channels, mut samples) = (audio.channels, audio.samples);
        let frames = samples.len() / channels;
        if audio.rate != rate {
            report::status(
                "Resampling",
                format_args!("from {} Hz to {rate} Hz", audio.rate),
            );
            let (from, to) = (audio.rate as usize, rate as usize);
            let window = WindowFunction::BlackmanHarris2;
            let mut resampler =
                Fft::new_custom(from, to, 2048, 1, channels, window, FixedSync::Both)?;
            let input = InterleavedSlice::new(&samples, channels, frames)?;
            samples = resampler.process_all(&input, frames, None)?.take_data();
        }
        let (path, _) = self.audio.insert((folder.join("input.f32"), channels));
        let mut file = BufWriter::new(File::create(path)?);
        samples
            .iter()
            .try_for_each(|it| file.write_all(&it.to_ne_bytes()))?;
        Ok(file.flush()?)
    }
}

/// Plays the files on the audio thread. Both start again when the longer one ends.
pub struct Loop {
    /// The interleaved samples, as the bytes of floats.
    audio: Vec<u8>,
    channels: usize,
    /// Each event with its frame and its atom, in order.
    events: Vec<(u64, Event, AtomBuf)>,
    has_midi: bool,
    length: u64,
    /// The frame of the loop at which the next block starts.
    position: u64,
    /// The index of the next event to send.
    next: usize,
}

impl Loop {
    /// `bpm` is the tempo, unless the MIDI file sets one.
    pub fn new(prepared: &Prepared, rate: u32, bpm: f64) -> Result<Self> {
        let (audio, channels) = match &prepared.audio {
            Some((path, channels)) => (fs::read(path)?, *channels),
            None => (Vec::new(), 0),
        };
        let mut length = audio.len().checked_div(4 * channels).unwrap_or(0).max(1) as u64;
        let mut events = vec![(0, Event::Position(Position::start(bpm as f32)))];
        let song = prepared.midi.as_deref().map(files::read).transpose()?;
        if let Some(Input::Song(song)) = song {
            let score = song.score(rate, bpm);
            // A file whose events are all at its start would otherwise repeat on every frame.
            length = length.max(score.end).max(u64::from(rate) / 10);
            events = score.events;
            events.extend(releases(&events).map(|it| (length, it)));
        }
        let with_atom = |(frame, event): (u64, Event)| {
            let atom = event.to_atom();
            (frame.min(length - 1), event, atom)
        };
        Ok(Self {
            audio,
            channels,
            events: events.into_iter().map(with_atom).collect(),
            has_midi: prepared.midi.is_some(),
            length,
            position: 0,
            next: 0,
        })
    }

    pub fn has_audio(&self) -> bool {
        self.channels > 0
    }

    pub fn has_midi(&self) -> bool {
        self.has_midi
    }

    pub fn position(&self) -> u64 {
        self.position
    }

    /// Goes on from where an earlier player stopped. A MIDI file starts again instead, since the
    /// plugin would miss its held notes and its controllers.
    pub fn resume(&mut self, position: u64) {
        if !self.has_midi {
            self.position = position % self.length;
        }
    }

    /// Adds the next block to one of a plugin's `inputs` audio inputs, which has this `index` among
    /// them. The file's channels are repeated if they are too few, and mixed if they are too many.
    pub fn add_audio(&self, index: usize, inputs: usize, block: &mut [f32]) {
        let Some(first) = index.checked_rem(self.channels) else {
            return;
        };
        let (samples, sources) = (
            self.audio.as_chunks().0,
            (first..self.channels).step_by(inputs),
        );
        let gain = 1.0 / sources.len() as f32;
        for channel in sources {
            for (frame, sum) in (self.position..).zip(&mut *block) {
                let sample = samples.get((frame % self.length) as usize * self.channels + channel);
                *sum += gain * sample.map_or(0.0, |it| f32::from_ne_bytes(*it));
            }
        }
    }

    /// Moves on by a block, and passes each event in it to `send` with its frame in the block.
    pub fn advance(&mut self, frames: usize, mut send: impl FnMut(usize, &Event, &AtomBuf)) {
        let mut done = 0;
        while done < frames as u64 {
            let end = self.length.min(self.position + frames as u64 - done);
            while let Some((frame, event, atom)) =
                self.events.get(self.next).filter(|it| it.0 < end)
            {
                send(
                    (done + frame.saturating_sub(self.position)) as usize,
                    event,
                    atom,
                );
                self.next += 1;
            }
            done += end - self.position;
            self.position = end % self.length;
            // Without a MIDI file the transport rolls on, and does not jump back.
            if self.position == 0 && self.has_midi {
                self.next = 0;
            }
        }
    }
}

/// Messages that end the notes of each channel that is played, so that none hangs over the loop's end.
fn releases(events: &[(u64, Event)]) -> impl Iterator<Item = Event> + use<> {
    let is_played = |channel: &u8| {
        let is_note = |it: &[u8]| it.first() == Some(&(0x90 | channel));
        (events.iter()).any(|it| matches!(&it.1, Event::Midi(bytes) if is_note(bytes)))
    };
    let played = Vec::from_iter((0..16).filter(is_played));
    let release =
        |channel| [SUSTAIN, ALL_NOTES_OFF].map(|it| Event::Midi(vec![0xB0 | channel, it, 0]));
    played.into_iter().flat_map(release)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of_wav(rate: u32, frames: &[[f32; 2]]) -> Loop {
        let folder = tempfile::tempdir().unwrap();
        let spec = hound::WavSpec {
            channels: 2,
            sample_rate: rate,
            bits_per_sample: 32,
            sample_format: hound::SampleFormat::Float,
        };
        let path = folder.path().join("in.wav");
        let mut wav = hound::WavWriter::create(&path, spec).unwrap();
        frames
            .as_flattened()
            .iter()
            .for_each(|it| wav.write_sample(*it).unwrap());
        wav.finalize().unwrap();
        let prepared = Prepared::new(&[path], 48_000, folder.path()).unwrap();
        Loop::new(&prepared, 48_000, 120.0).unwrap()
    }

    fn block<const N: usize>(looped: &Loop, index: usize, inputs: usize) -> [f32; N] {
        let mut block = [0.0; N];
        looped.add_audio(index, inputs, &mut block);
        block
    }

    #[test]
    fn audio_repeats_without_a_gap_and_is_mixed_for_one_input() {
        let mut looped = of_wav(48_000, &[[1.0, 3.0], [2.0, 4.0], [0.0, 8.0]]);
        looped.advance(5, |_, _, _| {});
        assert_eq!(block(&looped, 1, 2), [8.0, 3.0, 4.0, 8.0, 3.0]);
        assert_eq!(block(&looped, 0, 1), [4.0, 2.0, 3.0]);
        assert_eq!(block(&looped, 2, 4), [0.0, 1.0]);
    }

    #[test]
    fn audio_at_another_rate_keeps_its_pitch() {
        let sine = |at: usize, rate: f32| (at as f32 * 100.0 * std::f32::consts::TAU / rate).sin();
        let frames = Vec::from_iter((0..4410).map(|at| [sine(at, 44_100.0); 2]));
        let looped = of_wav(44_100, &frames);
        assert_eq!(looped.length, 4800);
        let played: [f32; 4000] = block(&looped, 0, 2);
        assert!((800..4000).all(|at| (played[at] - sine(at, 48_000.0)).abs() < 0.02));
    }

    #[test]
    fn midi_repeats_on_time_and_releases_its_notes() {
        // One note starts with the track, which ends a quarter note later.
        let file = b"MThd\0\0\0\x06\0\0\0\x01\0\x01MTrk\0\0\0\x08\0\x92\x3C\x40\x01\xFF\x2F\0";
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("a.mid"), file).unwrap();
        let prepared = Prepared::new(&[folder.path().join("a.mid")], 100, folder.path()).unwrap();
        let (mut looped, mut sent) = (Loop::new(&prepared, 100, 120.0).unwrap(), Vec::new());
        for start in [0, 32] {
            looped.advance(32, |frame, event, _| match event {
                Event::Midi(bytes) => sent.push((start + frame, bytes[0], bytes[1])),
                Event::Position(_) => sent.push((start + frame, 0, 0)),
            });
        }
        let first = [(0, 0, 0), (0, 0x92, 60), (49, 0xB2, 64), (49, 0xB2, 123)];
        assert_eq!(sent, [&first[..], &[(50, 0, 0), (50, 0x92, 60)]].concat());
    }
}
