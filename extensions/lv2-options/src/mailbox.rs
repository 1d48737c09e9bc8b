//! Passes an option's latest value to the audio thread, without making that thread lock or free
//! memory.

use std::marker::PhantomData;
use std::sync::Arc;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Release};
use std::sync::atomic::{AtomicBool, AtomicPtr};

use lv2_core::__private::Contained;

struct Message<T> {
    is_unread: bool,
    /// The new value. After the audio thread has read it, this holds the old value instead, so that
    /// the sender drops it.
    value: Contained<Option<T>>,
}

impl<T> Message<T> {
    fn new(value: Option<T>) -> Box<Self> {
        Box::new(Self {
            is_unread: value.is_some(),
            value: Contained::new(value),
        })
    }
}

/// A slot between two threads that always holds exactly one message. To send or receive, a thread
/// atomically swaps a message of its own with the one in the slot.
pub(crate) struct Mailbox<T> {
    message: AtomicPtr<Message<T>>,
    has_new_value: AtomicBool,
    owned: PhantomData<Box<Message<T>>>,
}

// SAFETY: a shared mailbox only moves values between threads, and never hands out a reference to
// one.
unsafe impl<T: Send> Sync for Mailbox<T> {}

impl<T> Mailbox<T> {
    pub(crate) fn send(&self, value: T) {
        let before = self.exchange(Message::new(Some(value)));
        self.has_new_value.store(true, Release);
        drop(before);
    }

    fn exchange(&self, message: Box<Message<T>>) -> Box<Message<T>> {
        // SAFETY: the pointer came from `Box::into_raw`, and the swap gives it to this call alone.
        unsafe { Box::from_raw(self.message.swap(Box::into_raw(message), AcqRel)) }
    }
}

impl<T> Drop for Mailbox<T> {
    fn drop(&mut self) {
        // SAFETY: the pointer came from `Box::into_raw`, and is not used again.
        drop(unsafe { Box::from_raw(*self.message.get_mut()) });
    }
}

/// The end of a mailbox from which the audio thread takes new values.
pub struct Receiver<T> {
    pub(crate) mailbox: Arc<Mailbox<T>>,
    /// A message that has already been read, to swap for the next one. It is `None` only during the
    /// swap.
    spare: Option<Box<Message<T>>>,
}

impl<T> Receiver<T> {
    pub(crate) fn new() -> Self {
        Self {
            mailbox: Arc::new(Mailbox {
                message: AtomicPtr::new(Box::into_raw(Message::new(None))),
                has_new_value: AtomicBool::new(false),
                owned: PhantomData,
            }),
            spare: Some(Message::new(None)),
        }
    }

    /// Puts the latest value into `field`, if a new one has been sent. The old value is not dropped
    /// here, but by the sender later.
    #[inline]
    pub(crate) fn update(&mut self, field: &mut Option<T>) {
        let has_new_value = &self.mailbox.has_new_value;
        if has_new_value.load(Acquire)
            && has_new_value.swap(false, Acquire)
            && let Some(spare) = self.spare.take()
        {
            let message = self.spare.insert(self.mailbox.exchange(spare));
            if std::mem::take(&mut message.is_unread) {
                std::mem::swap(&mut *message.value, field);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_receiver_never_goes_back_and_ends_with_the_last_value() {
        let (mut receiver, mut field) = (Receiver::new(), None);
        let (mailbox, alive) = (receiver.mailbox.clone(), Arc::new(()));
        std::thread::scope(|scope| {
            let send = || (1..=20_000).for_each(|number| mailbox.send((number, alive.clone())));
            let (sender, mut latest) = (scope.spawn(send), None);
            while !sender.is_finished() {
                receiver.update(&mut field);
                let number = field.as_ref().map(|it| it.0);
                assert!(number >= std::mem::replace(&mut latest, number));
            }
        });
        receiver.update(&mut field);
        assert_eq!(field.map(|it| it.0), Some(20_000));
        drop((receiver, mailbox));
        assert_eq!(Arc::strong_count(&alive), 1);
    }
}
