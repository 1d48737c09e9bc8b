//! What `compat` says of a retyped state field, against what the SDK does with the saved value.

use std::path::PathBuf;

use lv2_core::__private::Package;
use lv2_host::{Config, Instance};
use lv2_manifest::{Library, Shape};
use lv2_sdk::prelude::*;
use lv2_sdk::state::Serde;

use super::assert_worst;
use crate::compat::Level::{Breaking, Minor, Unknown};
use crate::compat::shape;

struct Sample {
    name: &'static str,
    shape: Shape,
    start: fn() -> Instance,
}

/// A plugin with one state field, whose value is the hardest of its type to read as another.
macro_rules! sample {
    ($ty:ty = $value:expr) => {{
        #[derive(Plugin)]
        #[plugin(uri = "urn:p", version = (2, 0))]
        struct Holder {
            #[state(default = || $value)]
            value: State<$ty>,
        }
        impl Process for Holder {
            fn run(&mut self, _: Io<Self>) {
                let _ = &self.value;
            }
        }
        let package: Package = &[];
        let library = Library::of(&[Holder::LAYOUT], package).unwrap();
        Sample {
            name: stringify!($ty),
            shape: library.plugins()[0].state_fields().unwrap().remove(0).shape,
            start: || Config::default().instantiate::<Holder>().unwrap(),
        }
    }};
}

macro_rules! object {
    ($($item:tt)*) => {
        #[derive(AtomObject, Default)]
        #[atom(uri = "urn:p#Step")]
        $($item)*
    };
}

object!(
    struct Step {
        note: u8,
    }
);
object!(
    struct Wider {
        note: i32,
    }
);
object!(
    struct Renamed {
        pitch: Option<u8>,
    }
);
object!(
    struct Kept {
        #[atom(uri = "urn:p#Step/note")]
        pitch: u8,
    }
);
object!(
    struct Optional {
        note: u8,
        gate: Option<f32>,
    }
);
object!(
    struct Defaulted {
        note: u8,
        #[atom(default)]
        gate: f32,
    }
);
object!(
    struct Required {
        note: u8,
        gate: f32,
    }
);
object!(
    enum Two {
        #[default]
        Rest,
        Note {
            key: u8,
        },
    }
);
object!(
    enum Three {
        #[default]
        Tie,
        Note {
            key: u8,
        },
        Rest,
    }
);

#[test]
fn a_new_type_is_breaking_exactly_if_the_old_value_does_not_restore() {
    let samples = [
        sample!(i8 = i8::MIN),
        sample!(u8 = u8::MAX),
        sample!(i16 = i16::MIN),
        sample!(u16 = u16::MAX),
        sample!(i32 = i32::MIN),
        sample!(u32 = u32::MAX),
        sample!(i64 = i64::MIN),
        sample!(u64 = u64::MAX),
        sample!(usize = usize::MAX),
        sample!(f32 = 0.5),
        sample!(f64 = 0.5),
        sample!(bool = true),
        sample!(String = "a".into()),
        sample!(PathBuf = "/a".into()),
        sample!(Option<i32> = Some(i32::MIN)),
        sample!(Vec<u8> = vec![255; 3]),
        sample!(Vec<u16> = vec![u16::MAX; 3]),
        sample!(Vec<i32> = vec![i32::MIN; 3]),
        sample!(Vec<Option<i32>> = vec![None; 3]),
        sample!([u16; 2] = [u16::MAX; 2]),
        sample!([i32; 2] = [i32::MIN; 2]),
        sample!([i32; 4] = [i32::MIN; 4]),
        sample!((i32, i32) = (i32::MIN, i32::MIN)),
        sample!((u16, f32) = (u16::MAX, 0.5)),
        sample!(Step = Step { note: 255 }),
        sample!(Wider = Wider { note: -1 }),
        sample!(Kept = Kept { pitch: 255 }),
        sample!(Two = Two::Rest),
        sample!(Three = Three::Tie),
    ];
    let mut wrong = Vec::new();
    for (old, new) in samples
        .iter()
        .flat_map(|a| samples.iter().map(move |b| (a, b)))
    {
        // Its `None` is the value that nothing else reads, and its `Some` tests all the rest.
        if (old.name, new.name) == ("Option<i32>", "i32") {
            assert_worst(
                &shape::compare(&old.shape, &new.shape),
                Breaking,
                "from Option<i32> to i32",
            );
            continue;
        }
        let changes = shape::compare(&old.shape, &new.shape);
        if changes.at(Breaking).next().is_none() != restores(old, new) {
            wrong.push(format!("{} to {}: {changes:?}", old.name, new.name));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

fn restores(old: &Sample, new: &Sample) -> bool {
    let [old, new] = [old, new].map(|it| (it.start)());
    #[expect(unsafe_code)]
    // SAFETY: both instances outlive these calls, and do nothing else.
    let restored = unsafe {
        new.state_access()
            .restore(&old.state_access().save().unwrap())
    };
    restored.is_ok() && new.log().is_empty()
}

#[test]
fn a_member_may_come_if_it_can_be_absent_and_may_never_go() {
    let step = sample!(Vec<Step> = vec![Step::default()]);
    for (new, reads, level, phrase) in [
        (
            sample!(Vec<Optional> = vec![]),
            true,
            Minor,
            "`[].gate` is new",
        ),
        (
            sample!(Vec<Defaulted> = vec![]),
            true,
            Minor,
            "`[].gate` is new",
        ),
        (
            sample!(Vec<Required> = vec![]),
            false,
            Breaking,
            "#[atom(default)]",
        ),
        // It reads, and the saved note is lost with no report.
        (
            sample!(Vec<Renamed> = vec![]),
            true,
            Breaking,
            "`[].note` is gone",
        ),
    ] {
        assert_eq!(restores(&step, &new), reads, "{}", new.name);
        assert_worst(&shape::compare(&step.shape, &new.shape), level, phrase);
    }
}

#[test]
fn serde_cannot_be_compared() {
    let old = sample!((f32, Serde<u8>) = (0.0, Serde(1)));
    let new = sample!((f32, Serde<String>) = (0.0, Serde(String::new())));
    assert_worst(
        &shape::compare(&old.shape, &new.shape),
        Unknown,
        "`1` could not be compared",
    );
}
