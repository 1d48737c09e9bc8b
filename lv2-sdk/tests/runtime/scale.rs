use lv2_sdk::prelude::*;
use lv2_sdk::{Scale, field};

#[derive(Plugin)]
#[plugin(uri = "urn:test:scales")]
struct Scales {
    #[port(range = -10.0..=30.0, steps = 5)]
    linear: Control<f32>,
    #[port(range = 20.0..=20_000.0, steps = 4, logarithmic)]
    hertz: Control<f32>,
    #[port(range = -100.0..=-1.0, logarithmic)]
    negative: Control<f32>,
    #[port(range = 1..=7)]
    whole: Control<i32>,
    #[port(range = 3.0..=3.0)]
    fixed: Control<f32>,
    #[port]
    unbounded: Control<f32>,
    #[port(range = 0.0..=5000.0, midpoint = 250.0)]
    skewed: Control<f32>,
    #[port(range = -60.0..=6.0, midpoint = -12.0, reversed)]
    both: Smoothed,
    #[port(range = 1..=5, reversed)]
    reversed: Control<i32>,
}

macro_rules! scale {
    ($name:ident) => {
        field!(Scales.$name).entry().attributes().scale(48_000.0)
    };
}

fn steps(scale: Scale) -> Vec<f32> {
    (0..scale.steps().unwrap())
        .map(|step| scale.at_step(step))
        .collect()
}

#[test]
fn steps_follow_the_formulas_of_port_props() {
    assert_eq!(steps(scale!(linear)), [-10.0, 0.0, 10.0, 20.0, 30.0]);
    assert_eq!(steps(scale!(hertz)), [20.0, 200.0, 2000.0, 20_000.0]);
    assert_eq!(steps(scale!(whole)), [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]);
    assert_eq!(
        [600.0, 700.0].map(|value| scale!(hertz).nearest_step(value)),
        [1, 2]
    );
    assert_eq!(scale!(negative).steps(), None);
}

#[test]
fn positions_follow_the_curve() {
    assert_eq!(scale!(linear).normalize(0.0), 0.25);
    assert_eq!(scale!(negative).denormalize(0.5), -10.0);
    assert_eq!(scale!(negative).normalize(-10.0), 0.5);
}

#[test]
fn a_midpoint_and_a_reversal_move_positions_but_not_steps() {
    for (scale, expected) in [
        (scale!(skewed), [0.0, 250.0, 5000.0]),
        (scale!(both), [6.0, -12.0, -60.0]),
        (scale!(reversed), [5.0, 3.0, 1.0]),
    ] {
        for (position, value) in [0.0, 0.5, 1.0].into_iter().zip(expected) {
            assert!(
                (scale.denormalize(position) - value).abs() < 1e-3,
                "{scale:?}"
            );
            assert!(
                (scale.normalize(value) - position).abs() < 1e-6,
                "{scale:?}"
            );
        }
    }
    assert_eq!(steps(scale!(reversed)), [1.0, 2.0, 3.0, 4.0, 5.0]);
    assert_eq!(size_of::<Control<f32>>(), 32, "two fit in a cache line");
}

#[test]
fn any_number_converts_to_one_in_range() {
    let mut random = fastrand::Rng::with_seed(3);
    for scale in [
        scale!(linear),
        scale!(hertz),
        scale!(negative),
        scale!(whole),
        scale!(fixed),
        scale!(unbounded),
        scale!(skewed),
        scale!(both),
        scale!(reversed),
    ] {
        let range = scale.minimum()..=scale.maximum();
        let special = [f32::NAN, f32::INFINITY, f32::NEG_INFINITY, 0.0];
        for wild in (0..500)
            .map(|_| f32::from_bits(random.u32(..)))
            .chain(special)
        {
            assert!(
                (0.0..=1.0).contains(&scale.normalize(wild)),
                "{scale:?} {wild}"
            );
            assert!(range.contains(&scale.denormalize(wild)), "{scale:?} {wild}");
            assert!(range.contains(&scale.at_step(wild.to_bits())));
            assert!(scale.nearest_step(wild) < scale.steps().unwrap_or(1));
        }
    }
}
