//! Tests how a `Timeline` merges positions and counts between them.

use lv2_atom::{AtomBuf, Schema};
use lv2_time::{Clock, NoteValue, Position, Timeline};
use lv2_urid::{HasUri, Table, Urids};

const RATE: f64 = 48_000.0;

fn rolling(position: Position) -> Timeline {
    let mut timeline = Timeline::new(RATE);
    timeline.apply(&position.with_speed(1.0));
    timeline
}

fn beat_frames(timeline: &Timeline, frames: usize) -> Vec<usize> {
    timeline.beats(frames).map(|beat| beat.frame).collect()
}

/// A position in 4/4 as Ardour sends it, with the beat rounded down to a tick.
fn in_ticks(frame: usize, beat: f64, tempo: f64) -> Position {
    let beat = (beat * 1920.0).floor() / 1920.0;
    let position = Position::new()
        .with_frame(frame as i64)
        .with_speed(1.0)
        .with_beats_per_minute(tempo);
    position
        .with_bar((beat / 4.0) as i64)
        .with_bar_beat(f64::from((beat % 4.0) as f32))
}

#[test]
fn it_stands_still_until_told_to_roll() {
    let timeline = Timeline::new(RATE).at(100_000);
    assert_eq!(
        (timeline.frame(), timeline.beat(), timeline.is_rolling()),
        (0, 0.0, false)
    );
    assert_eq!(beat_frames(&timeline, 100_000), []);
}

#[test]
fn only_a_valid_tempo_from_the_host_counts_as_one() {
    let mut timeline = rolling(Position::new().with_beats_per_minute(0.0));
    assert!(!timeline.has_tempo());
    timeline.apply(&Position::new().with_beats_per_minute(120.0));
    timeline.apply(&Position::new().with_speed(0.0));
    assert!(timeline.has_tempo());
}

#[test]
fn a_note_is_a_part_of_a_whole_note() {
    let (timeline, eighth) = (Timeline::new(RATE), NoteValue::new(1, 8));
    let notes = [
        eighth,
        eighth.dotted(),
        eighth.triplet(),
        NoteValue::new(2, 1),
    ];
    assert_eq!(
        notes.map(|it| timeline.frames_per(it)),
        [12_000.0, 18_000.0, 8000.0, 192_000.0]
    );
}

#[test]
#[should_panic(expected = "neither number of a note value can be 0")]
fn a_note_has_a_length() {
    NoteValue::new(1, 0);
}

#[test]
fn a_frame_and_a_speed_are_enough() {
    let timeline = rolling(Position::new().with_frame(108_000));
    assert_eq!(
        (timeline.bar(), timeline.bar_beat(), timeline.beat()),
        (1, 0.5, 4.5)
    );
    assert!(timeline.jumped() && !timeline.at(1).jumped());
}

#[test]
fn a_count_in_has_negative_frames_and_bars() {
    let timeline = rolling(Position::new().with_frame(-24_000));
    let beats: Vec<_> = timeline
        .beats(24_001)
        .map(|beat| (beat.frame, beat.bar, beat.index))
        .collect();
    assert_eq!(beats, [(0, -1, 3), (24_000, 0, 0)]);
}

#[test]
fn a_partial_position_keeps_the_rest() {
    let mut timeline =
        rolling(Position::new().with_beats_per_bar(3.0).with_beat_unit(8)).at(36_000);
    timeline.apply(&Position::new().with_beats_per_minute(60.0));
    assert!(!timeline.jumped());
    assert_eq!(beat_frames(&timeline, 80_000), [24_000, 72_000]);
    timeline.advance(72_000);
    assert_eq!(
        (timeline.bar(), timeline.bar_beat(), timeline.frame()),
        (1, 0.0, 108_000)
    );
    assert_eq!((timeline.beats_per_bar(), timeline.beat_unit()), (3.0, 8));
}

#[test]
fn the_running_beat_survives_a_change_of_meter() {
    let mut timeline = rolling(Position::new()).at(96_000);
    timeline.apply(
        &Position::new()
            .with_bar(1)
            .with_bar_beat(0.0)
            .with_beats_per_bar(3.0),
    );
    assert_eq!((timeline.beat(), timeline.jumped()), (4.0, false));
    assert_eq!(
        (timeline.at(72_000).bar(), timeline.at(72_000).beat()),
        (2, 7.0)
    );
}

#[test]
fn a_beat_alone_or_a_beat_in_the_bar_alone_moves_the_bar() {
    let mut timeline = rolling(Position::new().with_beat(9.5));
    assert_eq!((timeline.bar(), timeline.bar_beat()), (2, 1.5));
    timeline.advance(59_000);
    timeline.apply(&Position::new().with_bar_beat(0.0));
    assert_eq!((timeline.bar(), timeline.beat()), (3, 12.0));
}

#[test]
fn speed_scales_time_and_reverse_has_no_beats() {
    let mut timeline = Timeline::new(RATE);
    timeline.apply(&Position::new().with_speed(2.0));
    assert_eq!(beat_frames(&timeline, 24_001), [0, 12_000, 24_000]);
    timeline.apply(&Position::new().with_speed(-1.0));
    assert_eq!(
        (timeline.at(24_000).beat(), beat_frames(&timeline, 99_000)),
        (-1.0, vec![])
    );
}

#[test]
fn steps_start_afresh_in_a_bar_of_three_and_a_half_beats() {
    let timeline = rolling(Position::new().with_beats_per_bar(3.5));
    assert_eq!(
        beat_frames(&timeline, 110_000),
        [0, 24_000, 48_000, 72_000, 84_000, 108_000]
    );
    let steps: Vec<_> = timeline.steps(96_001, 2).map(|step| step.index).collect();
    assert_eq!(steps, [0, 1, 2, 3, 4, 5, 6, 0, 1]);
}

#[test]
fn rounded_positions_in_every_block_move_no_beat() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..50 {
        let tempo = f64::from(random.u32(40..300));
        let length = RATE * 60.0 / tempo;
        let start = random.usize(..1_000_000);
        let (mut timeline, mut frame, mut found) = (Timeline::new(RATE), start, Vec::new());
        while frame < start + 500_000 {
            let frames = random.usize(0..3000);
            timeline.apply(&in_ticks(frame, frame as f64 / length, tempo));
            found.extend(timeline.beats(frames).map(|beat| frame + beat.frame));
            timeline.advance(frames);
            frame += frames;
        }
        let exact = (0..).map(|beat| f64::from(beat) * length);
        let exact: Vec<_> = exact
            .skip_while(|&at| at < start as f64 - 1e-6)
            .take_while(|&at| at < frame as f64 - 1e-6)
            .collect();
        assert_eq!(found.len(), exact.len(), "at {tempo}");
        assert!(
            found
                .iter()
                .zip(exact)
                .all(|(&at, exact)| at == (exact + 1e-6) as usize),
            "at {tempo}"
        );
    }
}

#[test]
fn a_tempo_that_is_reported_late_counts_from_its_beat() {
    for (late, tempo) in [(3, 60.0), (79, 97.0), (700, 171.0), (1000, 60.0)] {
        let mut timeline = rolling(Position::new()).at(24_000 + late);
        let length = RATE * 60.0 / tempo;
        timeline.apply(&in_ticks(24_000 + late, 1.0 + late as f64 / length, tempo));
        assert_eq!(
            beat_frames(&timeline, 60_000)[0],
            length as usize - late,
            "{late} frames late"
        );
    }
}

#[test]
fn a_host_that_drifts_gets_each_beat_once() {
    let mut random = fastrand::Rng::with_seed(2);
    let (mut timeline, mut found) = (Timeline::new(RATE), Vec::new());
    for frame in (0..4_800_000).step_by(240) {
        let error = if frame == 0 {
            0.0
        } else {
            random.f64() * 0.04 - 0.02
        };
        timeline.apply(&in_ticks(frame, frame as f64 / 24_000.0 + error, 120.0));
        found.extend(
            timeline
                .beats(240)
                .map(|beat| beat.bar * 4 + i64::from(beat.index)),
        );
        timeline.advance(240);
    }
    assert_eq!(found[..200], (0..200).collect::<Vec<_>>());
}

#[test]
fn numbers_of_any_type_are_read_and_a_whole_beat_regains_its_fraction() {
    let table = Table::new();
    let schema = Schema::<Position>::map(table.as_map()).unwrap();
    let key = |name| {
        table
            .as_map()
            .map(&format!("http://lv2plug.in/ns/ext/time#{name}"))
            .unwrap()
    };
    let atom = AtomBuf::build(schema.types(), |writer| {
        writer.object(table.as_map().map(Position::URI).unwrap(), |object| {
            object.push(key("beat"), 9_i64)?;
            object.push(key("barBeat"), 1.25_f64)?;
            object.push(key("bar"), 2.0_f32)?;
            object.push(key("beatsPerMinute"), 90)?;
            object.push(key("speed"), f32::NAN)?;
            object.push(key("frame"), "soon")
        })
    });
    let position = schema.read(atom.unwrap().as_atom(schema.types())).unwrap();
    assert_eq!(
        position,
        Position::new()
            .with_beat(9.0)
            .with_bar_beat(1.25)
            .with_bar(2)
            .with_beats_per_minute(90.0)
    );
    assert_eq!(rolling(position).beat(), 9.25);
    assert_eq!(
        schema.read(schema.to_buf(position).unwrap().as_atom(schema.types())),
        Ok(position)
    );
}

#[test]
fn no_position_makes_a_value_infinite_or_a_step_stray() {
    let floats = [
        0.0,
        -1.0,
        1e-300,
        0.001,
        0.5,
        1.0,
        120.0,
        9e5,
        9e14,
        1e300,
        f64::NAN,
        f64::INFINITY,
    ];
    let integers = [0, -1, 7, i64::MAX, i64::MIN];
    let mut random = fastrand::Rng::with_seed(3);
    let (mut timeline, mut clock) = (Timeline::new(RATE), Clock::default());
    for _ in 0..20_000 {
        let mut position = Position::new();
        position.beat_unit = random.choice([0, 1, 2, 4, 8, u32::MAX]);
        let Position {
            speed,
            bar_beat,
            beat,
            beats_per_bar,
            beats_per_minute,
            frame,
            bar,
            ..
        } = &mut position;
        for field in [speed, bar_beat, beat, beats_per_bar, beats_per_minute] {
            *field = random.choice(floats).filter(|_| random.bool());
        }
        for field in [frame, bar] {
            *field = random.choice(integers).filter(|_| random.bool());
        }
        timeline.apply(&position);
        assert!(timeline.beat().is_finite(), "{timeline:?}");
        assert!(
            (0.0..timeline.beats_per_bar()).contains(&timeline.bar_beat()),
            "{timeline:?}"
        );
        let frames: Vec<_> = timeline
            .steps(16, random.u32(..5))
            .map(|step| step.frame)
            .collect();
        assert!(frames.is_sorted_by(|a, b| a < b) && frames.iter().all(|&frame| frame < 16));
        let ticks = clock.ticks(&timeline, 16, NoteValue::new(1, random.u32(1..)));
        let frames: Vec<_> = ticks.map(|tick| tick.frame).collect();
        assert!(frames.is_sorted_by(|a, b| a < b) && frames.iter().all(|&frame| frame < 16));
        timeline.advance(16);
    }
}
