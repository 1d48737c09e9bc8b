//! Tests the ticks of a `Clock`, with the transport rolling and stopped.

use lv2_time::{Clock, NoteValue, Position, Timeline};

const RATE: f64 = 48_000.0;
const QUARTER: NoteValue = NoteValue::new(1, 4);

fn speed(speed: f64) -> Position {
    Position::new().with_speed(speed)
}

/// Returns the frame and count of each tick. Blocks are also split at each position, as they are
/// for a plugin.
fn ticks_in_blocks(
    note: NoteValue,
    positions: &[(usize, Position)],
    end: usize,
    mut block: impl FnMut() -> usize,
) -> Vec<(usize, i64)> {
    let (mut timeline, mut clock) = (Timeline::new(RATE), Clock::default());
    let (mut positions, mut frame, mut found) = (positions.iter().peekable(), 0, Vec::new());
    while frame < end {
        while let Some((_, position)) = positions.next_if(|it| it.0 == frame) {
            timeline.apply(position);
        }
        let frames = block().min(positions.peek().map_or(end, |it| it.0) - frame);
        let ticks = clock.ticks(&timeline, frames, note);
        found.extend(ticks.map(|tick| (frame + tick.frame, tick.count)));
        timeline.advance(frames);
        frame += frames;
    }
    found
}

fn ticks(note: NoteValue, positions: &[(usize, Position)], end: usize) -> Vec<(usize, i64)> {
    ticks_in_blocks(note, positions, end, || end)
}

#[test]
fn the_grid_starts_at_beat_0_and_crosses_bar_lines() {
    let from = |frame| [(0, speed(1.0).with_frame(frame))];
    assert_eq!(
        ticks(QUARTER.dotted(), &from(70_000), 80_000),
        [(2000, 2), (38_000, 3), (74_000, 4)]
    );
    assert_eq!(
        ticks(QUARTER.dotted(), &from(-40_000), 50_000),
        [(4000, -1), (40_000, 0)]
    );
}

#[test]
fn it_carries_on_in_phase_wherever_the_transport_stops() {
    let exact = [(0, 0), (24_000, 1), (48_000, 2), (72_000, 3)];
    for stop in [1, 23_999, 24_000, 24_001, 30_000] {
        for stopped in [speed(0.0), speed(0.0).with_frame(0), speed(-1.0)] {
            let positions = [(0, speed(1.0)), (stop, stopped)];
            assert_eq!(ticks(QUARTER, &positions, 80_000), exact, "at {stop}");
        }
    }
}

#[test]
fn it_joins_the_songs_grid_when_the_transport_starts() {
    assert_eq!(
        ticks(QUARTER, &[(30_000, speed(1.0))], 60_000),
        [(0, 0), (24_000, 1), (30_000, 0), (54_000, 1)]
    );
    assert_eq!(
        ticks(QUARTER, &[(24_000, speed(1.0))], 60_000),
        [(0, 0), (24_000, 0), (48_000, 1)]
    );
}

#[test]
fn a_new_tempo_keeps_the_phase_while_stopped() {
    let slower = Position::new().with_beats_per_minute(60.0);
    assert_eq!(
        ticks(QUARTER, &[(36_000, slower)], 110_000),
        [(0, 0), (24_000, 1), (60_000, 2), (108_000, 3)]
    );
}

#[test]
fn a_restart_matters_only_while_stopped() {
    for (speed, expected) in [(speed(0.0), (0, 0)), (speed(1.0), (18_000, 2))] {
        let (mut timeline, mut clock) = (Timeline::new(RATE), Clock::default());
        timeline.apply(&speed);
        assert_eq!(clock.ticks(&timeline, 30_000, QUARTER).count(), 2);
        clock.restart();
        let first = clock.ticks(&timeline.at(30_000), 30_000, QUARTER).next();
        assert_eq!(first.map(|it| (it.frame, it.count)), Some(expected));
    }
}

#[test]
fn a_new_note_value_takes_its_place_on_the_same_grid() {
    let (timeline, mut clock) = (Timeline::new(RATE), Clock::default());
    // The clock advances whether or not its ticks are read.
    drop(clock.ticks(&timeline, 30_000, QUARTER));
    let first = clock.ticks(&timeline, 9000, QUARTER.triplet()).next();
    assert_eq!(first.map(|it| (it.frame, it.count)), Some((2000, 2)));
}

#[test]
fn a_host_that_drifts_and_stops_gets_each_tick_once() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..20 {
        let position = |frame: usize| {
            let error = random.f64() * 0.04 - 0.02;
            let beat = frame as f64 / 24_000.0 + if frame == 0 { 0.0 } else { error };
            (frame, speed(1.0).with_beat(beat))
        };
        let mut positions: Vec<_> = (0..480_000).step_by(240).map(position).collect();
        positions.push((480_000, speed(0.0)));
        let found = ticks(NoteValue::new(1, 16).triplet(), &positions, 600_000);
        assert!(found.len() >= 150 && found.iter().zip(0..).all(|(it, count)| it.1 == count));
    }
}

#[test]
fn any_cutting_into_blocks_gives_the_same_ticks() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..200 {
        let note = NoteValue::new(random.u32(1..4), random.u32(4..50));
        // Round numbers put ticks exactly on changes and on the edges of blocks.
        let grain = random.choice([1, 1000]).unwrap();
        let mut frame = 0;
        let change = |_| {
            frame += random.usize(..30_000 / grain) * grain;
            let position = speed(random.choice([0.0, 0.0, 1.0, 1.0, 0.5, -1.0]).unwrap());
            let position = match random.u8(..6) {
                0 => position.with_beats_per_minute(f64::from(random.u32(2..10) * 30)),
                1 => position.with_beats_per_minute(40.0 + random.f64() * 200.0),
                2 => position.with_frame(random.i64(-50..5000) * 1000),
                3 => position.with_beats_per_bar(6.0).with_beat_unit(8),
                _ => position,
            };
            (frame, position)
        };
        let positions: Vec<_> = (0..10).map(change).collect();
        let whole = ticks(note, &positions, 400_000);
        let block = || random.usize(..=2000 / grain) * grain;
        assert!(!whole.is_empty());
        assert_eq!(ticks_in_blocks(note, &positions, 400_000, block), whole);
    }
}
