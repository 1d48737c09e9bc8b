use lv2_sdk::prelude::*;
use lv2_sdk::time::Position;
use lv2_test::Instance;

use super::Metro;

fn rolling_from(frame: i64) -> Position {
    Position::new().with_frame(frame).with_speed(1.0)
}

/// Plays three seconds and returns the frames on which clicks start. It also checks that short and
/// long blocks give the same frames.
fn clicks(positions: &[(usize, Position)]) -> Vec<usize> {
    let [short, long] = [100, 144_000].map(|block| {
        let mut metro = Instance::new::<Metro>();
        for &(frame, position) in positions {
            metro.send_position(frame, position);
        }
        let blocks = (0..144_000 / block).map(|_| metro.run(block).read("out").to_vec());
        blocks.flatten().collect::<Vec<_>>()
    });
    assert!(short == long);
    let peak = db_to_gain(-6.0);
    (0..long.len())
        .filter(|&frame| long[frame] == peak)
        .collect()
}

#[test]
fn it_is_silent_until_the_transport_rolls() {
    assert!(clicks(&[]).is_empty());
    assert_eq!(clicks(&[(100_005, rolling_from(0))]), [100_005, 124_005]);
}

#[test]
fn it_follows_a_change_of_tempo_between_beats() {
    let slower = Position::new().with_beats_per_minute(60.0);
    assert_eq!(
        clicks(&[(0, rolling_from(0)), (36_000, slower)]),
        [0, 24_000, 60_000, 108_000]
    );
}

#[test]
fn it_stops_and_carries_on() {
    let speed = |speed| Position::new().with_speed(speed);
    let positions = [
        (0, rolling_from(0)),
        (30_000, speed(0.0)),
        (100_000, speed(1.0)),
    ];
    assert_eq!(clicks(&positions), [0, 24_000, 118_000, 142_000]);
}

#[test]
fn a_loop_clicks_once_where_it_starts_again() {
    let positions = [0, 48_000, 96_000].map(|frame| (frame, rolling_from(0)));
    assert_eq!(
        clicks(&positions),
        [0, 24_000, 48_000, 72_000, 96_000, 120_000]
    );
    let positions = [0, 50_001, 100_002].map(|frame| (frame, rolling_from(23_000)));
    assert_eq!(
        clicks(&positions),
        [
            1000, 25_000, 49_000, 51_001, 75_001, 99_001, 101_002, 125_002
        ]
    );
}

#[test]
fn it_clicks_through_a_count_in() {
    assert_eq!(
        clicks(&[(0, rolling_from(-30_000))])[..3],
        [6000, 30_000, 54_000]
    );
}

#[test]
fn a_restart_stops_the_transport_and_keeps_the_tempo_and_meter() {
    let mut metro = Instance::new::<Metro>();
    let waltz = rolling_from(5000)
        .with_beats_per_minute(90.0)
        .with_beats_per_bar(3.0);
    metro.send_position(0, waltz).run(10).restart();
    assert_eq!(metro.run(48_000).read("out"), [0.0; 48_000]);

    metro.send_position(0, Position::new().with_speed(1.0));
    let out = metro.run(128_000).read("out");
    assert_eq!(out[32_000], db_to_gain(-6.0));
    assert!(out[..32_000] == out[96_000..]);
}
