//! Tests Ardour's positions in meters whose beat is not a quarter note.

use lv2_atom::{AtomBuf, Schema};
use lv2_time::{Clock, NoteValue, Position, Timeline};
use lv2_urid::{HasUri, Table, Urids};

const RATE: f64 = 48_000.0;
const QUARTER: NoteValue = NoteValue::new(1, 4);

/// The positions that Ardour 7.3 sent in blocks of 1024 frames, in 6/8 at 90 quarter notes a
/// minute. Each is written as `(bar * 6 + barBeat) * 1920`.
const SIX_EIGHT: [u32; 122] = [
    0, 61, 123, 184, 246, 307, 369, 430, 492, 553, 614, 676, 737, 799, 860, 922, 1943, 2004, 2066,
    2127, 2189, 2250, 2312, 2373, 2435, 2496, 2557, 2619, 2680, 2742, 2803, 2865, 3886, 3948, 4009,
    4070, 4132, 4193, 4255, 4316, 4378, 4439, 4500, 4562, 4623, 4685, 4746, 5768, 5829, 5891, 5952,
    6013, 6075, 6136, 6198, 6259, 6321, 6382, 6444, 6505, 6566, 6628, 6689, 7711, 7772, 7834, 7895,
    7956, 8018, 8079, 8141, 8202, 8264, 8325, 8387, 8448, 8509, 8571, 8632, 9654, 9715, 9777, 9838,
    9900, 9961, 10022, 10084, 10145, 10207, 10268, 10330, 10391, 10452, 10514, 11535, 11597, 11658,
    11720, 11781, 11843, 11904, 11965, 12027, 12088, 12150, 12211, 12273, 12334, 12396, 12457,
    13478, 13540, 13601, 13663, 13724, 13786, 13847, 13908, 13970, 14031, 14093, 14154,
];

/// A position with nothing but the property that only Ardour sends.
fn marked() -> Position {
    let table = Table::new();
    let map = table.as_map();
    let schema = Schema::<Position>::map(map).unwrap();
    let scale = map.map("http://ardour.org/lv2/time#scale").unwrap();
    let atom = AtomBuf::build(schema.types(), |writer| {
        writer.object(map.map(Position::URI).unwrap(), |it| {
            it.push(scale, 1.0_f32)
        })
    });
    let position = schema.read(atom.unwrap().as_atom(schema.types())).unwrap();
    // The property that identifies Ardour must survive being written and read again.
    schema
        .read(schema.to_buf(position).unwrap().as_atom(schema.types()))
        .unwrap()
}

fn at(base: Position, frame: usize, tempo: f64, (beats, unit): (u32, u32), beat: f64) -> Position {
    let beats = f64::from(beats);
    base.with_frame(frame as i64)
        .with_speed(1.0)
        .with_beats_per_minute(tempo)
        .with_beats_per_bar(beats)
        .with_beat_unit(unit)
        .with_bar((beat / beats) as i64)
        .with_bar_beat(f64::from((beat % beats) as f32))
}

/// Returns the beat that Ardour 7 and later report at `quarters` quarter notes into a song.
fn stated(quarters: f64, unit: u32) -> f64 {
    let ticks = (quarters * 1920.0).round() as u32;
    let (whole, ticks, per_beat) = (ticks / 1920, ticks % 1920, 4 * 1920 / unit);
    f64::from((whole * unit + 2) / 4 + ticks / per_beat) + f64::from(ticks % per_beat) / 1920.0
}

/// Plays blocks that each start with a position, and returns the frames of the beats. Only the
/// first position may be a jump.
fn play(
    timeline: &mut Timeline,
    frames: std::ops::Range<usize>,
    block: usize,
    position: impl Fn(usize) -> Position,
) -> Vec<usize> {
    let mut found = Vec::new();
    for frame in frames.clone().step_by(block) {
        timeline.apply(&position(frame));
        assert!(
            frame == frames.start || !timeline.jumped(),
            "at {frame}: {timeline:?}"
        );
        let block = block.min(frames.end - frame);
        found.extend(timeline.beats(block).map(|beat| frame + beat.frame));
        timeline.advance(block);
    }
    found
}

fn multiples(length: f64, frames: std::ops::Range<usize>) -> Vec<usize> {
    let all = (0..).map(|beat| (f64::from(beat) * length + 1e-6) as usize);
    all.take_while(|&at| at < frames.end)
        .filter(|at| frames.contains(at))
        .collect()
}

fn replay(base: Position, tempo: f64) -> (Vec<usize>, Timeline) {
    let mut timeline = Timeline::new(RATE);
    let found = play(&mut timeline, 0..SIX_EIGHT.len() * 1024, 1024, |frame| {
        let beat = f64::from(SIX_EIGHT[frame / 1024]) / 1920.0;
        assert!((beat - stated(frame as f64 / 32_000.0, 8)).abs() < 1e-9);
        at(base, frame, tempo, (6, 8), beat)
    });
    (found, timeline)
}

#[test]
fn recorded_positions_give_every_eighth_whichever_note_the_tempo_counts() {
    for tempo in [90.0, 180.0] {
        let (found, timeline) = replay(marked(), tempo);
        assert_eq!(found, multiples(16_000.0, 0..120_000), "at {tempo}");
        assert_eq!(timeline.beats_per_minute(), 180.0);
        assert_eq!(timeline.frames_per(QUARTER), 32_000.0);
    }
}

#[test]
fn without_the_mark_or_in_half_notes_only_the_second_beat_is_late() {
    for (base, tempo) in [(Position::new(), 90.0), (marked(), 45.0)] {
        let (found, _) = replay(base, tempo);
        assert_eq!(found[..2], [0, 16_384]);
        assert_eq!(found[2..], multiples(16_000.0, 32_000..120_000));
    }
}

#[test]
fn a_note_has_its_length_before_the_transport_has_rolled() {
    for (base, meter, frames) in [
        (marked(), (6, 8), 32_000.0),
        (marked(), (2, 2), 32_000.0),
        (Position::new(), (6, 8), 64_000.0),
        (Position::new(), (2, 2), 16_000.0),
    ] {
        let mut timeline = Timeline::new(RATE);
        timeline.apply(&at(base, 0, 90.0, meter, 0.0).with_speed(0.0));
        assert_eq!(timeline.frames_per(QUARTER), frames, "in {meter:?}");
    }
}

#[test]
fn beats_are_exact_from_any_start_in_each_kind_of_host() {
    let (mut random, mark) = (fastrand::Rng::with_seed(4), marked());
    for _ in 0..200 {
        let meters = [(6, 8), (7, 8), (2, 2), (3, 2), (5, 16), (2, 1), (3, 4)];
        let meter @ (_, unit) = random.choice(meters).unwrap();
        let tempo = f64::from(random.u32(60..200));
        let per_quarter = f64::from(unit) / 4.0;
        let quarter = RATE * 60.0 / tempo;
        let start = random.usize(..1_000_000) * random.usize(..2);
        let (frames, block) = (start..start + 200_000, random.usize(200..4000));
        let exact = |frame| frame as f64 / quarter * per_quarter;
        let hosts: [(_, &dyn Fn(usize) -> Position); 3] = [
            ("Ardour 7", &|it| {
                at(mark, it, tempo, meter, stated(it as f64 / quarter, unit))
            }),
            ("Ardour 6", &|it| at(mark, it, tempo, meter, exact(it))),
            ("the spec", &|it| {
                at(Position::new(), it, tempo * per_quarter, meter, exact(it))
            }),
        ];
        for (host, position) in hosts {
            assert_eq!(
                play(&mut Timeline::new(RATE), frames.clone(), block, position),
                multiples(quarter / per_quarter, frames.clone()),
                "{host} in {meter:?} at {tempo} from {start} by {block}"
            );
        }
    }
}

#[test]
fn a_wrong_guess_in_two_two_is_put_right_without_a_jump() {
    // After a change of tempo the frame no longer gives the beat, and Ardour reports the second
    // quarter note as it does the third.
    let (mut timeline, mark) = (Timeline::new(RATE), marked());
    let found = play(&mut timeline, 1_000_000..1_100_000, 1000, |frame| {
        let quarters = 41.25 + (frame - 1_000_000) as f64 / 32_000.0;
        at(mark, frame, 90.0, (2, 2), stated(quarters, 2))
    });
    assert_eq!(found, [1_088_000]);
}

#[test]
fn a_clock_keeps_its_pace_through_meters_that_are_reported_late() {
    let (mut timeline, mut clock, mark) = (Timeline::new(RATE), Clock::default(), marked());
    let mut found = Vec::new();
    // The quarter note, the bar and the meter with which each section starts.
    let sections = [
        (0.0, 0, (3, 4)),
        (3.0, 1, (6, 8)),
        (9.0, 3, (2, 2)),
        (13.0, 4, (2, 4)),
        (15.0, 5, (2, 2)),
        (19.0, 6, (4, 4)),
        (23.0, 7, (7, 8)),
    ];
    for frame in (0..800_000).step_by(7001) {
        let quarters = frame as f64 / 32_000.0;
        let (start, bars, meter) = *sections.iter().rfind(|it| it.0 <= quarters).unwrap();
        let beat = f64::from(bars * meter.0) + stated(quarters - start, meter.1);
        timeline.apply(&at(mark, frame, 90.0, meter, beat));
        assert!(!timeline.jumped(), "at {frame}");
        let ticks = clock.ticks(&timeline, 7001, NoteValue::new(1, 64));
        found.extend(ticks.map(|tick| (tick.count, frame + tick.frame)));
        timeline.advance(7001);
    }
    let exact = (0..400).map(|count| (count as i64, count * 2000));
    assert_eq!(found[..400], exact.collect::<Vec<_>>());
}
