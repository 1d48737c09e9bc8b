//! Every target on seeded bytes.

use std::panic::catch_unwind;

macro_rules! seeded {
    ($($target:ident: $cases:literal),*) => {$(
        #[test]
        fn $target() {
            for seed in 0..$cases {
                let mut random = fastrand::Rng::with_seed(seed);
                let bytes: Vec<_> = (0..random.usize(..400)).map(|_| random.u8(..)).collect();
                assert!(catch_unwind(|| crate::$target(&bytes)).is_ok(), "seed {seed}");
            }
        }
    )*};
}

seeded!(atoms: 10_000, calls: 200, description: 500, events: 2000, feeds: 200, midi: 1000, patch: 300, state: 300, strings: 1000);
