//! What a host sent while it played a song, and the beats that a plugin should find in it.
//!
//! The beats follow from the song and the host's frames alone, so they owe nothing to `lv2-time`.
//! `tests/fixtures/README.md` describes the text.

use lv2_sdk::atom::{Atom, AtomBuf, Types};
use lv2_sdk::urid::{Table, Urids};
use support::RATE;

use crate::home::Home;

pub struct Take {
    /// Its first line.
    pub title: String,
    pub block: usize,
    pub frames: usize,
    pub sections: Vec<Section>,
    pub sent: Vec<Sent>,
    /// Whether the song played straight through, whatever frames were sent.
    is_render: bool,
}

/// Bars of one tempo and meter.
pub struct Section {
    first_bar: i64,
    beats_per_bar: u32,
    frames_per_beat: f64,
}

/// A position.
pub struct Sent {
    /// The frames of audio before it.
    pub time: usize,
    atom_type: String,
    /// The key, type and value of each property, in the host's order.
    properties: Vec<(String, String, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Beat {
    pub time: usize,
    pub bar: i64,
    pub index: u32,
    /// The beats of the song before it.
    pub count: usize,
    /// How often the host has located or looped before it.
    pub jumps: usize,
}

impl Take {
    /// The lines of the recorder, after a line that starts with `take`.
    pub fn parse(text: &str) -> Self {
        let mut lines = text.lines().filter(|line| !line.is_empty());
        let title = lines.next().unwrap();
        let setting = |name| title.split(' ').find_map(|word| word.strip_prefix(name));
        let (mut keys, mut sent) = (Vec::new(), Vec::new());
        for line in lines {
            let words: Vec<_> = line.split(' ').collect();
            if words[0] == "keys" {
                keys = words[1..].to_vec();
                continue;
            }
            let properties = keys[1..].iter().zip(&words[1..]).map(|(key, value)| {
                let (key, kind) = key.split_once('=').unwrap();
                (key.into(), kind.into(), value.parse().unwrap())
            });
            sent.push(Sent {
                time: words[0].parse().unwrap(),
                atom_type: keys[0].into(),
                properties: properties.collect(),
            });
        }
        let frames = setting("frames=").unwrap().parse().unwrap();
        sent.retain(|it| it.time < frames);
        let sections = setting("song=").unwrap().split(',');
        Self {
            title: title.into(),
            block: setting("block=").unwrap().parse().unwrap(),
            frames,
            sections: sections.map(Section::parse).collect(),
            sent,
            is_render: setting("render").is_some(),
        }
    }

    /// What the recorder has written so far.
    pub fn live(home: &Home, song: &str, block: usize) -> Self {
        // It writes the positions of a block before its audio.
        let frames = home.audio().len();
        let title = format!("take song={song} block={block} frames={frames}");
        Self::parse(&format!("{title}\n{}", home.text("positions")))
    }

    /// Every beat that the host played, in order.
    pub fn beats(&self) -> Vec<Beat> {
        let (song, mut beats) = (self.song(), Vec::new());
        // How far the song is ahead of the audio, and the first frame of it that has not been played.
        let (mut lead, mut unplayed, mut jumps) = (0, 0.0, 0);
        let (mut was_rolling, mut stopped_at) = (false, 0);
        let ends = self.sent.iter().skip(1).map(|it| it.time);
        for (sent, end) in self.sent.iter().zip(ends.chain([self.frames])) {
            let frame = match self.is_render {
                true => sent.time as i64,
                false => sent.get("frame") as i64,
            };
            let (time, is_rolling) = (sent.time as i64, sent.get("speed") == 1.0);
            let (expected, slack) = match was_rolling {
                true => (time + lead, self.block as i64),
                false => (stopped_at, 0),
            };
            if (frame - expected).abs() > slack {
                // A beat during the frame before is the one that the host has located to.
                (lead, unplayed, jumps) = (frame - time, frame as f64 - 0.999, jumps + 1);
            } else if !was_rolling || frame < expected {
                // Of Qtractor's two clocks, which may be a block apart, its tracks play by the one behind.
                lead = frame - time;
            }
            (was_rolling, stopped_at) = (is_rolling, frame);
            if is_rolling {
                let until = (end as i64 + lead) as f64;
                let played = song.iter().filter(|it| (unplayed..until).contains(&it.0));
                beats.extend(played.map(|&(frame, beat)| Beat {
                    time: (frame as i64 - lead).max(time) as usize,
                    jumps,
                    ..beat
                }));
                unplayed = until.max(unplayed);
            }
        }
        beats
    }

    /// The frame of each beat of the first hundred bars.
    fn song(&self) -> Vec<(f64, Beat)> {
        // A little late, so that rounding puts no beat before its frame.
        let (mut frame, mut song) = (1e-5, Vec::new());
        for bar in 0..100 {
            let section = self
                .sections
                .iter()
                .rfind(|it| it.first_bar <= bar)
                .unwrap();
            for index in 0..section.beats_per_bar {
                let beat = Beat {
                    time: 0,
                    bar,
                    index,
                    count: song.len(),
                    jumps: 0,
                };
                song.push((frame, beat));
                frame += section.frames_per_beat;
            }
        }
        song
    }

    /// Asserts that this is `metro`, with one click on each beat and the high one on each bar line.
    #[track_caller]
    pub fn assert_clicks(&self, audio: &[f32]) {
        // Only a click's first sample is at its peak. Ten frames in, only the high one is below zero.
        let audio = &audio[..self.frames];
        let peak = audio.iter().copied().fold(0.0, f32::max);
        let starts = (0..audio.len() - 10).filter(|&at| peak > 0.0 && audio[at] > peak * 0.9999);
        let clicks: Vec<_> = starts.map(|at| (at, audio[at + 10] < 0.0)).collect();
        let beats = self.beats().into_iter();
        let beats = beats.filter(|beat| beat.time < audio.len() - 10);
        let beats: Vec<_> = beats.map(|beat| (beat.time, beat.index == 0)).collect();
        assert!(beats.len() > 10, "too few beats in {}", self.title);
        assert_eq!(clicks, beats, "{}", self.title);
    }
}

impl Section {
    /// `3:7/8@100` is 7/8 from bar 3, at 100 quarter notes a minute.
    fn parse(text: &str) -> Self {
        let numbers = text.split([':', '/', '@']).map(|it| it.parse().unwrap());
        let [bar, beats, unit, tempo] = numbers.collect::<Vec<u32>>().try_into().unwrap();
        Self {
            first_bar: bar.into(),
            beats_per_bar: beats,
            frames_per_beat: f64::from(RATE * 240) / f64::from(tempo * unit),
        }
    }
}

impl Sent {
    pub fn get(&self, key: &str) -> f64 {
        self.properties.iter().find(|it| it.0 == key).unwrap().2
    }

    /// The atom as the host wrote it.
    pub fn atom(&self, urids: &Table) -> AtomBuf {
        let types = Types::map(urids.as_map()).unwrap();
        let urid = |space: &str, name: &str| match name.contains(':') {
            true => urids.as_map().map(name).unwrap(),
            false => {
                let uri = format!("http://lv2plug.in/ns/ext/{space}#{name}");
                urids.as_map().map(&uri).unwrap()
            }
        };
        let object = AtomBuf::build(&types, |writer| {
            writer.object(urid("time", "Position"), |object| {
                self.properties.iter().try_for_each(|(key, kind, value)| {
                    let key = urid("time", key);
                    match kind.as_str() {
                        "Int" => object.push(key, *value as i32),
                        "Long" => object.push(key, *value as i64),
                        "Float" => object.push(key, *value as f32),
                        _ => object.push(key, *value),
                    }
                })
            })
        });
        let object = object.unwrap();
        Atom::new(Some(urid("atom", &self.atom_type)), object.body(), &types).into()
    }
}
