use lv2_sdk::prelude::*;
use lv2_test::Instance;

use crate::Scope;

#[test]
fn it_leaves_the_signal_alone_and_sends_nothing_without_an_editor() {
    let ramp = |sign: f32| Vec::from_iter((0..600u16).map(|frame| sign * f32::from(frame)));
    let (mut scope, signal) = (Instance::new::<Scope>(), [ramp(1.0), ramp(-1.0)]);
    assert_eq!(scope.process([&signal[0], &signal[1]]), signal);
    assert!(scope.received::<Atom>("traces").is_empty());
}
