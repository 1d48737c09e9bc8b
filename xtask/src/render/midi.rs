//! Turns the ticks of a MIDI file into frames and transport positions.

mod file;

use lv2_atom::AtomBuf;

pub use self::file::Song;
use self::file::{Division, Message};
use crate::host::atoms::{self, Position};

#[derive(Debug, PartialEq)]
pub enum Event {
    Midi(Vec<u8>),
    Position(Position),
}

impl Event {
    pub fn to_atom(&self) -> AtomBuf {
        match self {
            Self::Midi(bytes) => atoms::midi(bytes),
            Self::Position(position) => atoms::object("time:Position", &position.properties()),
        }
    }
}

/// Events in order, each with its frame.
pub struct Score {
    pub events: Vec<(u64, Event)>,
    pub end: u64,
}

impl Song {
    /// `bpm` counts quarter notes, and holds until the file sets a tempo.
    pub fn score(self, rate: u32, bpm: f64) -> Score {
        let (mut quarter_seconds, mut beats_per_bar, mut unit) = (60.0 / bpm, 4.0, 4);
        let (mut seconds, mut beat, mut bars, mut last_tick) = (0.0, 0.0, 0.0, 0);
        let start = Event::Position(Position::start(bpm as f32));
        let (mut events, mut frame) = (vec![(0, start)], 0);
        for (tick, message) in self.messages {
            let ticks = (tick - std::mem::replace(&mut last_tick, tick)) as f64;
            let passed = match self.division {
                Division::PerQuarter(count) => ticks / count * quarter_seconds,
                Division::PerSecond(count) => ticks / count,
            };
            let beats = passed / quarter_seconds * f64::from(unit) / 4.0;
            (seconds, beat, bars) = (seconds + passed, beat + beats, bars + beats / beats_per_bar);
            frame = (seconds * f64::from(rate)).round() as u64;
            // Sums of floats fall just short of a bar line as often as past it.
            if (bars - bars.round()).abs() < 1e-9 {
                bars = bars.round();
            }
            match message {
                Message::Midi(bytes) => {
                    events.push((frame, Event::Midi(bytes)));
                    continue;
                }
                Message::End => continue,
                Message::Tempo(microseconds) => quarter_seconds = f64::from(microseconds) / 1e6,
                Message::Metre(count, new_unit) => {
                    (beats_per_bar, unit, bars) = (count.into(), new_unit, bars.ceil());
                }
            }
            let position = Position {
                frame: frame as i64,
                beat,
                bar: bars as i64,
                bar_beat: (bars.fract() * beats_per_bar) as f32,
                beats_per_bar: beats_per_bar as f32,
                unit,
                beats_per_minute: (60.0 / quarter_seconds * f64::from(unit) / 4.0) as f32,
            };
            events.pop_if(|it| it.0 == frame && matches!(it.1, Event::Position(_)));
            events.push((frame, Event::Position(position)));
        }
        Score { events, end: frame }
    }
}

#[test]
fn positions_count_beats_in_the_unit_of_the_metre() {
    let song = Song {
        division: Division::PerQuarter(10.0),
        messages: vec![(40, Message::Metre(6, 8)), (80, Message::Tempo(1_000_000))],
    };
    let after_a_bar_of_each_and_a_quarter = Position {
        frame: 400,
        beat: 12.0,
        bar: 2,
        bar_beat: 2.0,
        beats_per_bar: 6.0,
        unit: 8,
        beats_per_minute: 120.0,
    };
    let events = song.score(100, 120.0).events;
    assert_eq!(
        events[2],
        (400, Event::Position(after_a_bar_of_each_and_a_quarter))
    );
}
