//! The values that an editor is sending. They go one at a time, since they share the host's ring.

use std::collections::VecDeque;

use super::Outgoing;
use crate::protocol::{Piece, ToPlugin, UPLOAD_BURST, UPLOAD_PIECE, random};

struct Upload {
    feed: u32,
    version: u32,
    bytes: Vec<u8>,
    /// The offset after the last piece that was sent.
    sent: usize,
}

impl Upload {
    /// Sends up to `pieces` more pieces, and returns how many it sent.
    fn send(&mut self, editor: u32, pieces: usize, out: &mut Outgoing) -> usize {
        let chunks = self.bytes[self.sent..].chunks(UPLOAD_PIECE).take(pieces);
        let count = chunks.len();
        for bytes in chunks {
            let piece = Piece {
                version: self.version,
                offset: self.sent as u32,
                size: self.bytes.len() as u32,
                bytes,
            };
            out.push(ToPlugin::Piece {
                feed: self.feed,
                editor,
                piece,
            });
            self.sent += bytes.len();
        }
        count
    }
}

pub(super) struct Uploads {
    editor: u32,
    /// The first is being sent.
    queue: VecDeque<Upload>,
    last_version: u32,
    /// The number of the last burst. Only the first answer to it starts another, so repeated questions
    /// do not multiply the pieces that are on their way.
    burst: u32,
}

impl Uploads {
    pub(super) fn new(editor: u32) -> Self {
        Self {
            editor,
            queue: VecDeque::new(),
            last_version: random(),
            burst: 0,
        }
    }

    pub(super) fn has(&self, feed: u32) -> bool {
        self.queue.iter().any(|upload| upload.feed == feed)
    }

    pub(super) fn push(&mut self, feed: u32, bytes: Vec<u8>, out: &mut Outgoing) {
        let was_idle = self.queue.is_empty();
        self.queue.retain(|upload| upload.feed != feed);
        self.last_version = self.last_version.wrapping_add(1);
        let version = self.last_version;
        self.queue.push_back(Upload {
            feed,
            version,
            bytes,
            sent: 0,
        });
        if was_idle {
            self.send_burst(out);
        }
    }

    fn send_burst(&mut self, out: &mut Outgoing) {
        if let Some(upload) = self.queue.front_mut() {
            upload.send(self.editor, UPLOAD_BURST, out);
            self.burst = self.burst.wrapping_add(1);
            self.ask(out);
        }
    }

    /// Asks the plugin how much it has of the value that is being sent.
    pub(super) fn ask(&self, out: &mut Outgoing) {
        if let Some(&Upload { feed, version, .. }) = self.queue.front() {
            out.push(ToPlugin::Ask {
                feed,
                version,
                burst: self.burst,
            });
        }
    }

    pub(super) fn received(
        &mut self,
        value: (u32, u32),
        burst: u32,
        offset: u32,
        out: &mut Outgoing,
    ) {
        if let Some(upload) = self.queue.front_mut()
            && (upload.feed, upload.version) == value
            && burst == self.burst
            && (offset as usize) < upload.bytes.len()
        {
            upload.sent = offset as usize;
            self.send_burst(out);
        }
    }

    pub(super) fn done(&mut self, value: (u32, u32), out: &mut Outgoing) {
        if self
            .queue
            .pop_front_if(|it| (it.feed, it.version) == value)
            .is_some()
        {
            self.send_burst(out);
        }
    }

    /// Sends the rest of each value that fits in one last burst. Returns whether all did.
    pub(super) fn flush(&mut self, out: &mut Outgoing) -> bool {
        let (mut pieces, mut is_all_sent) = (UPLOAD_BURST, true);
        for mut upload in self.queue.drain(..) {
            match upload.bytes.len() - upload.sent <= pieces * UPLOAD_PIECE {
                true => pieces -= upload.send(self.editor, pieces, out),
                false => is_all_sent = false,
            }
        }
        is_all_sent
    }
}
