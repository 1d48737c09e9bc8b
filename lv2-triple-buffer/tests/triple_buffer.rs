//! Checks the triple buffer under every interleaving of a writer and a reader.

#[path = "../src/buffer.rs"]
mod triple_buffer;

mod atomics {
    pub use loom::sync::atomic::AtomicU64;

    /// A lock orders memory as the real cell's swap does: it acquires and releases.
    pub struct AtomicCell<T>(loom::sync::Mutex<T>);

    impl<T> AtomicCell<T> {
        pub fn new(value: T) -> Self {
            Self(loom::sync::Mutex::new(value))
        }

        pub fn swap(&self, value: T) -> T {
            std::mem::replace(&mut self.0.lock().unwrap(), value)
        }
    }
}

use std::sync::Arc;
use std::sync::atomic::Ordering::{Acquire, Release};

#[test]
fn the_reader_gets_the_latest_value_and_keeps_it() {
    loom::model(|| {
        let (mut input, mut output) = triple_buffer::new();
        let mut latest = 0;
        for publications in [0, 1, 0, 0, 2, 3, 0, 1, 1] {
            for _ in 0..publications {
                latest += 1;
                *input.input_buffer_mut() = latest;
                input.publish();
            }
            *input.input_buffer_mut() = -1;
            output.update();
            assert_eq!(*output.output_buffer_mut(), latest);
        }
    });
}

#[test]
fn a_reader_never_goes_back_nor_misses_a_finished_publication() {
    const LAST: u64 = 2;
    loom::model(|| {
        let (mut input, mut output) = triple_buffer::new();
        let finished = Arc::new(atomics::AtomicU64::new(0));
        let writer = loom::thread::spawn({
            let finished = finished.clone();
            move || {
                for number in 1..=LAST {
                    *input.input_buffer_mut() = number;
                    input.publish();
                    *input.input_buffer_mut() = u64::MAX;
                    finished.store(number, Release);
                }
            }
        });
        let mut seen = 0;
        for _ in 0..3 {
            let least = seen.max(finished.load(Acquire));
            output.update();
            seen = *output.output_buffer_mut();
            assert!((least..=LAST).contains(&seen), "{seen} after {least}");
        }
        writer.join().unwrap();
        output.update();
        assert_eq!(*output.output_buffer_mut(), LAST);
    });
}
