//! Hands the latest value from one thread to another, and neither waits.
//!
//! Each side owns a buffer, which it swaps for a third. The crate `triple_buffer` does the same, but
//! its licence, the MPL, would bind everyone who ships a plugin with state.

use std::sync::Arc;
use std::sync::atomic::Ordering::{Acquire, Release};

use crate::atomics::{AtomicCell, AtomicU64};

#[derive(Default)]
struct Buffer<T> {
    /// The number of the `publish` call that last published this buffer, counted from 1.
    number: u64,
    value: T,
}

/// A buffer that one side or the middle owns. It is `None` only during a swap.
type Owned<T> = Option<Box<Buffer<T>>>;

struct Middle<T> {
    buffer: AtomicCell<Owned<T>>,
    /// The number of the latest publication. It is raised only after the swap, so a reader whose
    /// own buffer has a lower number knows that `buffer` is newer.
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
pub struct Input<T>(Side<T>);

/// The reader's side.
pub struct Output<T>(Side<T>);

/// Makes both sides of a triple buffer, whose three values start as the default.
pub fn new<T: Default>() -> (Input<T>, Output<T>) {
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
    /// The buffer to fill for the next `publish`. It still holds some earlier value.
    #[inline]
    pub fn input_buffer_mut(&mut self) -> &mut T {
        &mut self.0.buffer().value
    }

    /// Makes the filled buffer the latest value.
    #[inline]
    pub fn publish(&mut self) {
        let number = self.0.middle.published.load(Acquire) + 1;
        self.0.buffer().number = number;
        self.0.swap();
        self.0.middle.published.store(number, Release);
    }
}

impl<T> Output<T> {
    /// The value that the last [`update`](Self::update) took.
    #[inline]
    pub fn output_buffer_mut(&mut self) -> &mut T {
        &mut self.0.buffer().value
    }

    /// Takes the latest value, if there is a new one.
    #[inline]
    pub fn update(&mut self) {
        if self.0.middle.published.load(Acquire) > self.0.buffer().number {
            self.0.swap();
        }
    }
}
