use lv2_test::Instance;

use crate::{Scope, Trace, Watch};

fn ramp(sign: f32) -> Vec<f32> {
    (0..600u16).map(|frame| sign * f32::from(frame)).collect()
}

#[test]
fn it_leaves_the_signal_alone_and_sends_nothing_unasked() {
    let (mut scope, signal) = (Instance::new::<Scope>(), [ramp(1.0), ramp(-1.0)]);
    assert_eq!(scope.process([&signal[0], &signal[1]]), signal);
    assert!(scope.received::<Trace>("traces").is_empty());
}

#[test]
fn a_watcher_gets_every_frame() {
    let (mut scope, signal) = (Instance::new::<Scope>(), [ramp(1.0), ramp(-1.0)]);
    scope.send("watch", 0, Watch {});
    assert_eq!(scope.process([&signal[0], &signal[1]]), signal);
    let mut seen = [Vec::new(), Vec::new()];
    for (frame, trace) in scope.received::<Trace>("traces") {
        assert_eq!((frame, trace.sample_rate), (seen[0].len(), 48_000.0));
        seen[0].extend_from_slice(trace.left);
        seen[1].extend_from_slice(trace.right);
    }
    assert_eq!(seen, signal);
}

#[test]
fn the_stream_stops_three_seconds_after_the_last_request() {
    let mut scope = Instance::new::<Scope>();
    scope.send("watch", 0, Watch {});
    let is_streaming = |_: &u32| !scope.run(480).received::<Trace>("traces").is_empty();
    assert_eq!((0..400).take_while(is_streaming).count(), 300);
}
