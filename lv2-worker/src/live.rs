//! The instances whose workers may still be called.
//!
//! JUCE calls `work` for a message that it has queued even after `cleanup`, and does not wait for a
//! call that is under way. So a message names its instance by a number that is never used again, and
//! `work` dereferences the handle only once it has found that number here.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};

use lv2_core::__private::lock;

use crate::workers::Workers;

/// The first bytes of each message, which tell it from bytes that the host made up.
const MAGIC: &[u8; 4] = b"lv2w";

pub(crate) type Message = [u8; 8];

static LIVE: Mutex<Vec<(Message, Arc<Workers>)>> = Mutex::new(Vec::new());

/// Keeps an instance in the list of live ones. It is dropped with the fields' links, before the
/// `Host` is.
pub(crate) struct Registration {
    pub(crate) message: Message,
    pub(crate) workers: Arc<Workers>,
}

impl Registration {
    pub(crate) fn new(workers: Arc<Workers>) -> Self {
        static NEXT: AtomicU32 = AtomicU32::new(0);
        let mut message = [0; 8];
        message[..4].copy_from_slice(MAGIC);
        message[4..].copy_from_slice(&NEXT.fetch_add(1, Relaxed).to_ne_bytes());
        lock(&LIVE).push((message, workers.clone()));
        Self { message, workers }
    }
}

impl Drop for Registration {
    fn drop(&mut self) {
        let mut live = lock(&LIVE);
        live.retain(|it| it.0 != self.message);
        live.shrink_to_fit();
        drop(live);
        self.workers.close();
    }
}

pub(crate) fn is_ours(message: &[u8]) -> bool {
    message.len() == size_of::<Message>() && message.starts_with(MAGIC)
}

/// The workers that a message is for, unless their instance has ended.
pub(crate) fn find(message: &[u8]) -> Option<Arc<Workers>> {
    Some(lock(&LIVE).iter().find(|it| it.0 == message)?.1.clone())
}
