//! A queue of messages of any length, which allocates only when it is made.

use std::sync::Mutex;
use std::{iter, thread};

use rtrb::{Consumer, Producer, RingBuffer};

/// Each message is a word for its length in bytes, and then its bytes in whole words.
pub(super) struct Queue {
    /// Only `try_lock` is used on this, so that unlocking never has a thread to wake.
    writer: Mutex<Producer<u64>>,
    pub(super) reader: Mutex<Reader>,
}

pub(super) struct Reader {
    ring: Consumer<u64>,
    /// The last message, in one piece and aligned as an atom has to be.
    message: Vec<u64>,
}

impl Queue {
    pub(super) fn new(bytes: usize) -> Self {
        let (writer, ring) = RingBuffer::new(bytes / 8);
        let message = Vec::with_capacity(bytes / 8);
        let (writer, reader) = (Mutex::new(writer), Mutex::new(Reader { ring, message }));
        // On some systems a mutex allocates when it is first locked.
        drop((writer.lock(), reader.lock()));
        Self { writer, reader }
    }

    /// Returns false if there is no room, or if another thread is pushing and this may not wait.
    pub(super) fn push(&self, message: &[u8], may_wait: bool) -> bool {
        let mut writer = loop {
            match self.writer.try_lock() {
                Ok(writer) => break writer,
                Err(_) if may_wait => thread::yield_now(),
                Err(_) => return false,
            }
        };
        let words = message.chunks(8).map(|bytes| {
            let mut word = [0; 8];
            word[..bytes.len()].copy_from_slice(bytes);
            u64::from_ne_bytes(word)
        });
        let room = writer.write_chunk_uninit(1 + words.len());
        room.map(|it| it.fill_from_iter(iter::once(message.len() as u64).chain(words)))
            .is_ok()
    }
}

impl Reader {
    pub(super) fn pop(&mut self) -> Option<&[u8]> {
        let length = self.ring.pop().ok()? as usize;
        self.message.clear();
        let words = self.ring.read_chunk(length.div_ceil(8)).ok()?;
        self.message.extend(words);
        bytemuck::cast_slice(&self.message).get(..length)
    }
}
