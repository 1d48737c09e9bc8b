//! Hands the latest value from one thread to another, and neither waits.
//!
//! Each side owns a buffer, which it swaps for a third. The crate `triple_buffer` does the same, but
//! its licence, the MPL, would bind everyone who ships a plugin with state.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::{Acquire, Release};

use crossbeam_utils::atomic::AtomicCell;

#[derive(Default)]
struct Buffer<T> {
    /// Which publication it last was, from 1.
    number: u64,
    value: T,
}

/// `None` only during a swap.
type Owned<T> = Option<Box<Buffer<T>>>;

const _: () = assert!(AtomicCell::<Owned<()>>::is_lock_free());

struct Middle<T> {
    buffer: AtomicCell<Owned<T>>,
    /// Raised only after the swap. So if the reader has a lower number, `buffer` is newer than its own.
    published: AtomicU64,
}

struct Side<T> {
    own: Owned<T>,
    middle: Arc<Middle<T>>,
}

impl<T> Side<T> {
    #[inline]
    fn buffer(&mut self) -> &mut Buffer<T> {
        self.own.as_mut().expect("a swap gives a buffer back")
    }

    #[inline]
    fn swap(&mut self) {
        self.own = self.middle.buffer.swap(self.own.take());
    }
}

/// The writer's side.
pub(crate) struct Input<T>(Side<T>);

/// The reader's side.
pub(crate) struct Output<T>(Side<T>);

pub(crate) fn new<T: Default>() -> (Input<T>, Output<T>) {
    let buffer = || Some(Box::default());
    let middle = Arc::new(Middle {
        buffer: AtomicCell::new(buffer()),
        published: AtomicU64::new(0),
    });
    let side = |middle| Side {
        own: buffer(),
        middle,
    };
    (Input(side(middle.clone())), Output(side(middle)))
}

impl<T> Input<T> {
    /// The next value, which starts as some earlier one.
    #[inline]
    pub(crate) fn input_buffer_mut(&mut self) -> &mut T {
        &mut self.0.buffer().value
    }

    #[inline]
    pub(crate) fn publish(&mut self) {
        let number = self.0.middle.published.load(Acquire) + 1;
        self.0.buffer().number = number;
        self.0.swap();
        self.0.middle.published.store(number, Release);
    }
}

impl<T> Output<T> {
    /// The value of the last [`update`](Self::update).
    #[inline]
    pub(crate) fn output_buffer_mut(&mut self) -> &mut T {
        &mut self.0.buffer().value
    }

    /// Takes the latest value, if there is a new one.
    #[inline]
    pub(crate) fn update(&mut self) {
        if self.0.middle.published.load(Acquire) > self.0.buffer().number {
            self.0.swap();
        }
    }
}

#[cfg(test)]
mod tests {
    use std::thread;

    #[test]
    fn the_reader_gets_the_latest_value_and_keeps_it() {
        let (mut input, mut output) = super::new();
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
    }

    #[test]
    fn across_threads_values_are_whole_and_never_go_back() {
        const LAST: u32 = 200_000;
        let (mut input, mut output) = super::new::<[u32; 16]>();
        let writer = thread::spawn(move || {
            for number in 1..=LAST {
                input.input_buffer_mut().fill(number);
                input.publish();
            }
        });
        let (mut before, mut is_over) = (0, false);
        while !is_over {
            is_over = writer.is_finished();
            output.update();
            let value = *output.output_buffer_mut();
            assert!(value == [value[0]; 16] && value[0] >= before, "{value:?}");
            before = value[0];
        }
        writer.join().unwrap();
        output.update();
        assert_eq!(output.output_buffer_mut()[0], LAST);
    }
}
