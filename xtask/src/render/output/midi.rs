//! Writes a standard MIDI file: a track of tempos and metres, and one for each output of the plugin.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{BufWriter, Write};

use anyhow::{Context, Result};
use midly::live::LiveEvent;
use midly::num::{u24, u28};
use midly::{Arena, Header, MetaMessage, Smf, Timing, TrackEvent, TrackEventKind};

use crate::render::midi::Event;

const TICKS_PER_QUARTER: u16 = 960;

pub struct MidiWriter {
    file: File,
    rate: f64,
    frames: u64,
    /// The changes of tempo and metre, in order. The first is at frame 0.
    tempos: Vec<Tempo>,
    tracks: Vec<Track>,
}

/// The tempo and the metre from some frame on.
struct Tempo {
    frame: u64,
    tick: f64,
    quarter_seconds: f64,
    /// The beats of a bar, and the power of two that gives their unit.
    metre: (u8, u8),
}

#[derive(Default)]
struct Track {
    name: String,
    messages: Vec<(u64, Vec<u8>)>,
    /// The channel and the number of each note that sounds.
    held: BTreeSet<(u8, u8)>,
}

impl MidiWriter {
    /// `score` is what the plugin is sent, which starts with a position.
    pub fn new(file: File, ports: &[&str], rate: u32, frames: u64, score: &[(u64, Event)]) -> Self {
        let track = |name: &&str| Track {
            name: name.to_string(),
            ..Track::default()
        };
        let mut writer = Self {
            file,
            rate: rate.into(),
            frames,
            tempos: Vec::new(),
            tracks: ports.iter().map(track).collect(),
        };
        for &(frame, ref event) in score.iter().take_while(|it| it.0 <= frames) {
            if let Event::Position(position) = event {
                let quarters_a_minute =
                    f64::from(position.beats_per_minute) * 4.0 / f64::from(position.unit);
                let longest = f64::from(u24::max_value().as_int()) / 1e6;
                writer.tempos.push(Tempo {
                    frame,
                    tick: writer.tick(frame),
                    quarter_seconds: (60.0 / quarters_a_minute).min(longest),
                    metre: (position.beats_per_bar as u8, position.unit.ilog2() as u8),
                });
            }
        }
        writer
    }

    fn tick(&self, frame: u64) -> f64 {
        let started = self.tempos.partition_point(|it| it.frame <= frame);
        self.tempos[..started].last().map_or(0.0, |tempo| {
            let seconds = (frame - tempo.frame) as f64 / self.rate;
            tempo.tick + seconds / tempo.quarter_seconds * f64::from(TICKS_PER_QUARTER)
        })
    }

    /// Adds a message, unless it comes after the end.
    pub fn write(&mut self, track: usize, frame: u64, bytes: &[u8]) -> Result<()> {
        LiveEvent::parse(bytes).ok().with_context(|| {
            format!("the plugin put out {bytes:02X?} at frame {frame}, which is no MIDI message")
        })?;
        if frame > self.frames {
            return Ok(());
        }
        let track = &mut self.tracks[track];
        match *bytes {
            // A note that starts as the file ends would have no length.
            [0x90..=0x9F, _, 1..=127] if frame == self.frames => return Ok(()),
            [status @ 0x90..=0x9F, note, 1..=127] => track.held.insert((status & 0xF, note)),
            [status @ 0x80..=0x9F, note, _] => track.held.remove(&(status & 0xF, note)),
            _ => false,
        };
        track.messages.push((frame, bytes.into()));
        Ok(())
    }

    /// Returns a few words on what the file holds.
    pub fn finish(mut self) -> Result<String> {
        // Notes that still sound are ended, or a sequencer would hold them for ever.
        for track in &mut self.tracks {
            let ends = track.held.iter();
            let ends = ends.map(|&(channel, note)| (self.frames, vec![0x80 | channel, note, 64]));
            track.messages.extend(ends);
        }
        let timing = Timing::Metrical(TICKS_PER_QUARTER.into());
        let arena = Arena::new();
        let mut smf = Smf::new(Header::new(midly::Format::Parallel, timing));
        smf.tracks.push(self.track(self.tempo_map())?);
        for track in &self.tracks {
            let name = MetaMessage::TrackName(track.name.as_bytes());
            let mut events = vec![(0, TrackEventKind::Meta(name))];
            for (frame, bytes) in &track.messages {
                events.push((*frame, LiveEvent::parse(bytes)?.as_track_event(&arena)));
            }
            smf.tracks.push(self.track(events)?);
        }
        let mut file = BufWriter::new(&self.file);
        smf.write_std(&mut file)?;
        file.flush()?;

        let count: usize = self.tracks.iter().map(|it| it.messages.len()).sum();
        let plural = if count == 1 { "" } else { "s" };
        let seconds = self.frames as f64 / self.rate;
        Ok(format!("{seconds:.2} s, {count} MIDI message{plural}"))
    }

    fn tempo_map(&self) -> Vec<(u64, TrackEventKind<'static>)> {
        let (mut events, mut stated) = (Vec::new(), [None; 2]);
        for tempo in &self.tempos {
            let microseconds = (tempo.quarter_seconds * 1e6).round() as u32;
            let now = [
                // A click for each quarter note, which has eight thirty-second notes.
                MetaMessage::TimeSignature(tempo.metre.0, tempo.metre.1, 24, 8),
                MetaMessage::Tempo(microseconds.into()),
            ];
            for (message, stated) in now.into_iter().zip(&mut stated) {
                if stated.replace(message) != Some(message) {
                    events.push((tempo.frame, TrackEventKind::Meta(message)));
                }
            }
        }
        events
    }

    fn track<'a>(&self, mut events: Vec<(u64, TrackEventKind<'a>)>) -> Result<Vec<TrackEvent<'a>>> {
        events.sort_by_key(|it| it.0);
        events.push((self.frames, TrackEventKind::Meta(MetaMessage::EndOfTrack)));
        let mut last = 0;
        let timed = events.into_iter().map(|(frame, kind)| {
            let tick = self.tick(frame).round() as u64;
            let delta = u32::try_from(tick - std::mem::replace(&mut last, tick)).ok();
            let delta = delta.and_then(u28::try_from).context(
                "a pause is longer than a MIDI file can state\nhelp: give a shorter `--length`",
            )?;
            Ok(TrackEvent { delta, kind })
        });
        timed.collect()
    }
}
