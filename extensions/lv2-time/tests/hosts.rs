//! Tests each host's quirks in songs that the recordings lack, by computing positions as that host
//! does.

use lv2_atom::{AtomBuf, Schema};
use lv2_time::{Clock, NoteValue, Position, Timeline};
use lv2_urid::{HasUri, Table, Urids};

const RATE: f64 = 48_000.0;
const METERS: [(u32, u32); 6] = [(4, 4), (3, 4), (6, 8), (7, 8), (3, 2), (5, 16)];

/// A position with these keys, in this order.
fn sent(properties: &[(&str, f64)]) -> Position {
    thread_local!(static TABLE: Table = Table::new());
    TABLE.with(|table| {
        let map = table.as_map();
        let schema = Schema::<Position>::map(map).unwrap();
        let atom = AtomBuf::build(schema.types(), |writer| {
            writer.object(map.map(Position::URI).unwrap(), |object| {
                properties.iter().try_for_each(|(name, value)| {
                    let key = map.map(&format!("http://lv2plug.in/ns/ext/time#{name}"));
                    object.push(key.unwrap(), *value)
                })
            })
        });
        schema.read(atom.unwrap().as_atom(schema.types())).unwrap()
    })
}

/// Plays blocks that may start with a position, and returns the frame, bar and index of each beat.
fn play(
    frames: std::ops::Range<usize>,
    block: usize,
    mut position: impl FnMut(usize) -> Option<Position>,
) -> Vec<(usize, i64, u32)> {
    let (mut timeline, mut found, mut last) = (Timeline::new(RATE), Vec::new(), f64::MIN);
    for frame in frames.clone().step_by(block) {
        position(frame).inspect(|it| timeline.apply(it));
        assert!(frame == frames.start || !timeline.jumped(), "at {frame}");
        // The beat may move back only by part of a beat, when a guess is corrected.
        assert!(timeline.beat() > last - 0.5, "at {frame}");
        last = timeline.beat();
        let block = block.min(frames.end - frame);
        let beats = timeline.beats(block);
        found.extend(beats.map(|beat| (frame + beat.frame, beat.bar, beat.index)));
        timeline.advance(block);
    }
    found
}

/// A song with a single meter and a single tempo, which is in quarter notes a minute.
#[derive(Clone, Copy, Debug)]
struct Song {
    tempo: f64,
    beats: u32,
    unit: u32,
}

impl Song {
    fn random(random: &mut fastrand::Rng) -> Self {
        let (beats, unit) = random.choice(METERS).unwrap();
        let tempo = random.u32(60..200).into();
        Self { tempo, beats, unit }
    }

    fn frames_per_beat(self) -> f64 {
        RATE * 240.0 / self.tempo / f64::from(self.unit)
    }

    /// Returns the expected beats from beat `first` up to frame `end`, when playback starts on the
    /// frame nearest to `first`.
    fn beats_from(self, first: u32, end: usize) -> Vec<(usize, i64, u32)> {
        let frame = |beat| f64::from(beat) * self.frames_per_beat() + 1e-6;
        let at = |beat| (frame(beat) as usize).max(frame(first).round() as usize);
        let beats = (first..).map(|it| (at(it), (it / self.beats).into(), it % self.beats));
        beats.take_while(|beat| beat.0 < end).collect()
    }

    /// Returns the position at `frame` with its keys in JUCE's order. It counts notes of the value
    /// `note`, and lacks the keys in `omitted`.
    fn speed_first(self, frame: usize, note: u32, omitted: &[&str]) -> Position {
        let tempo = self.tempo * f64::from(note) / 4.0;
        let beat = frame as f64 * tempo / 60.0 / RATE;
        let bar = f64::from(self.beats * note) / f64::from(self.unit);
        let mut properties = vec![
            ("speed", 1.0),
            ("frame", frame as f64),
            ("bar", (beat / bar).floor()),
            ("barBeat", f64::from((beat % bar) as f32)),
            ("beat", beat),
            ("beatUnit", self.unit.into()),
            ("beatsPerBar", self.beats.into()),
            ("beatsPerMinute", tempo),
        ];
        properties.retain(|it| !omitted.contains(&it.0));
        sent(&properties)
    }

    fn qtractor(self, frame: usize) -> Position {
        // Qtractor rounds to a tick before it takes the whole beat.
        let beat = (frame as f64 / self.frames_per_beat() + 1.0 / 1920.0) as u32;
        Position::new()
            .with_frame(frame as f32 as i64)
            .with_speed(1.0)
            .with_bar((beat / self.beats).into())
            .with_beat((beat % self.beats + 1).into())
            .with_bar_beat((beat - beat % self.beats).into())
            .with_beat_unit(self.unit)
            .with_beats_per_bar(self.beats.into())
            .with_beats_per_minute(self.tempo)
    }
}

#[test]
fn juce_is_exact_whichever_keys_its_application_supplies() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..60 {
        let (song, first) = (Song::random(&mut random), random.u32(..200));
        let start = (f64::from(first) * song.frames_per_beat()).round() as usize;
        let (end, block) = (start + 300_000, random.usize(1000..4000));
        for omitted in [&[][..], &["bar"], &["bar", "barBeat"]] {
            let found = play(start..end, block, |it| {
                Some(song.speed_first(it, 4, omitted))
            });
            let expected = song.beats_from(first, end);
            assert_eq!(found, expected, "{song:?} without {omitted:?}");
        }
    }
}

#[test]
fn juce_keeps_its_count_through_a_change_of_meter() {
    // One bar of 4/4, two of 6/8, then 3/4, at 120 quarter notes a minute.
    let sections = [(0.0, 4, 4), (4.0, 6, 8), (10.0, 3, 4)];
    for omitted in [&["bar"][..], &["bar", "barBeat"]] {
        let found = play(0..330_000, 1001, |frame| {
            let quarters = frame as f64 / 24_000.0;
            let &(start, beats, unit) = sections.iter().rfind(|it| it.0 <= quarters).unwrap();
            let tempo = 120.0;
            let mut position = Song { tempo, beats, unit }.speed_first(frame, 4, omitted);
            let in_bar = (quarters - start) % f64::from(beats * 4 / unit);
            position.bar_beat = position.bar_beat.and(Some(in_bar));
            Some(position)
        });
        let expected = (0..4).map(|it| (it * 24_000, 0, it));
        let expected = expected
            .chain((0..12).map(|it| (96_000 + it * 12_000, 1 + it / 6, it % 6)))
            .chain((0..4).map(|it| (240_000 + it * 24_000, 3 + it / 3, it % 3)))
            .map(|(frame, bar, index)| (frame, bar as i64, index as u32));
        assert_eq!(found, expected.collect::<Vec<_>>(), "without {omitted:?}");
    }
}

#[test]
fn a_host_that_only_shares_juces_order_is_believed_once_it_has_shown_that() {
    let (tempo, beats, unit) = (120.0, 6, 8);
    let song = Song { tempo, beats, unit };
    let found = play(48_000..300_000, 1000, |it| {
        Some(song.speed_first(it, 8, &[]))
    });
    assert_eq!(found, song.beats_from(4, 300_000));
}

#[test]
fn qtractor_loses_no_beat_where_its_frames_are_rounded() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..300 {
        // Up to an hour into the song, where an `f32` holds every 16th frame.
        let (song, far) = (
            Song::random(&mut random),
            random.choice([20, 7000]).unwrap(),
        );
        let first = random.u32(..far);
        let start = (f64::from(first) * song.frames_per_beat()).round() as usize;
        let (end, mut last) = (start + 300_000, None);
        let found = play(start..end, 256 << random.u32(..4), |frame| {
            let position = song.qtractor(frame);
            let place = Some((position.bar, position.beat));
            (std::mem::replace(&mut last, place) != place).then_some(position)
        });
        for (found, expected) in found.iter().zip(song.beats_from(first, end)) {
            let is_right = found.0.abs_diff(expected.0) <= 1;
            assert!(is_right, "{found:?} for {expected:?} in {song:?}");
            assert_eq!((found.1, found.2), (expected.1, expected.2), "{song:?}");
        }
        assert!(found.len() >= song.beats_from(first, end - 1).len());
    }
}

#[test]
fn qtractor_is_within_a_block_after_a_locate_beyond_a_change_of_tempo() {
    let (tempo, beats, unit) = (120.0, 4, 4);
    let song = Song { tempo, beats, unit };
    // Earlier bars were slower or faster, so the frame does not give the right beat.
    for delay in [-20_000, -5000, 3000, 11_000, 500_000] {
        let mut last = None;
        let found = play(970_000..1_200_000, 1024, |frame| {
            let position = song.qtractor(frame).with_frame(frame as i64 + delay);
            let place = Some((position.bar, position.beat));
            (std::mem::replace(&mut last, place) != place).then_some(position)
        });
        let found: Vec<_> = found.iter().filter(|it| (it.1, it.2) > (10, 1)).collect();
        let expected = song.beats_from(42, 1_199_000);
        for (found, expected) in found.iter().zip(&expected) {
            assert!(found.0.abs_diff(expected.0) <= 1024, "{found:?} at {delay}");
            assert_eq!((found.1, found.2), (expected.1, expected.2), "at {delay}");
        }
        assert!(found.len() >= expected.len());
    }
}

#[test]
fn audacitys_playback_repeats_a_late_frame_and_loses_no_beat() {
    // Several blocks get the first one's position, and it is due on their last frame.
    let (mut timeline, mut found) = (Timeline::new(RATE), Vec::new());
    for frame in (0..100_000).step_by(500) {
        let stated = frame - frame % 2000;
        let due = stated.min(499);
        found.extend(timeline.beats(due).map(|beat| frame + beat.frame));
        timeline.advance(due);
        timeline.apply(&sent(&[("speed", 1.0), ("frame", stated as f64)]));
        assert!(!timeline.jumped());
        let beats = timeline.beats(500 - due);
        found.extend(beats.map(|beat| frame + due + beat.frame));
        timeline.advance(500 - due);
    }
    assert_eq!(found, [0, 24_000, 48_000, 72_000, 96_000]);
}

#[test]
fn a_beat_in_the_bar_that_is_rounded_up_to_the_bar_line_is_still_carlas() {
    let mut timeline = Timeline::new(RATE);
    let position = Position::new()
        .with_frame(192_000)
        .with_bar(1)
        .with_bar_beat(4.0)
        .with_beat(3.0);
    let position = position.with_beats_per_bar(4.0).with_beat_unit(4);
    let position = position.with_beats_per_minute(120.0);
    // Without the first position, the second would be read as Qtractor's third beat of bar 1.
    timeline.apply(&position.with_frame(180_000).with_bar_beat(3.5));
    timeline.apply(&position);
    assert_eq!((timeline.bar(), timeline.beat()), (2, 8.0));
}

#[test]
fn a_locate_to_a_beat_whose_frame_is_rounded_up_plays_it_once() {
    // At 133 beats a minute the second beat is at frame 21,654.1.
    let located = Position::new().with_beats_per_minute(133.0);
    let located = located
        .with_frame(21_655)
        .with_beat(21_655.0 * 133.0 / 60.0 / RATE);
    let speed = |speed| Position::new().with_speed(speed);
    let mut timeline = Timeline::new(RATE);
    timeline.apply(&located);
    timeline.advance(100);
    timeline.apply(&speed(1.0));
    assert_eq!(timeline.beats(1).count(), 1);
    let ticks = Clock::default().ticks(&timeline, 1, NoteValue::new(1, 4));
    assert_eq!(ticks.count(), 1);

    // Stopping just after a beat and carrying on does not repeat it.
    timeline.advance(21_654);
    assert_eq!(timeline.beats(1).count(), 0);
    timeline.apply(&speed(0.0));
    timeline.apply(&speed(1.0));
    assert_eq!(timeline.beats(20_000).count(), 0);
}

#[test]
fn timelines_at_one_place_are_equal_whatever_the_blocks_were() {
    let timeline = Timeline::new(RATE);
    assert_eq!(timeline.at(100), timeline.at(50).at(50));
}

#[test]
fn no_numbers_in_a_hosts_manner_make_a_value_infinite() {
    let numbers = [0.0, -1.0, 1.0, 3.0, 8.0, 9e5, 4e9, 9e14, 1e300, f64::NAN];
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..1000 {
        let song = Song::random(&mut random);
        let usual = random.choice([song.qtractor(0), song.speed_first(0, 4, &[])]);
        let (mut timeline, mut position) = (Timeline::new(RATE), usual.unwrap());
        for _ in 0..20 {
            timeline.apply(&position);
            assert!(timeline.beat().is_finite(), "{timeline:?}");
            assert!((0.0..timeline.beats_per_bar()).contains(&timeline.bar_beat()));
            assert!(timeline.beats(16).all(|beat| beat.frame < 16));
            timeline.advance(16);
            let number = random.choice(numbers).unwrap();
            position = match random.u32(..8) {
                0 => position.with_frame(number as i64),
                1 => position.with_speed(number),
                2 => position.with_bar(number as i64),
                3 => position.with_bar_beat(number),
                4 => position.with_beat(number),
                5 => position.with_beat_unit(number as u32),
                6 => position.with_beats_per_bar(number),
                _ => position.with_beats_per_minute(number),
            };
        }
    }
}
