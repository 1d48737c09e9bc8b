//! Sends a feed's value to the editors: the worker encodes it, and the audio thread sends the pieces.

use std::mem::{replace, take};

use lv2_atom::ToAtom;
use lv2_core::extend::{Cycle, Declaration, Setup};
use lv2_core::{Error, Host};
use lv2_state::__private::{Codec, ValueCopy};
use lv2_urid::{Map, Urids};
use lv2_worker::{JobQueue, Work, Worker};

use super::{Channel, attempt};
use crate::protocol::{DOWNLOAD_BURST, Piece, ToEditor, ToPlugin, random};

/// The most bytes of a value in one message.
const PIECE: usize = 4096;

/// For how many pings a newer value waits for an editor that has stopped fetching the older one.
const PATIENCE_PINGS: u64 = 4;

pub(crate) struct Encoder<T: ToAtom> {
    codec: Codec<T>,
    failure: String,
}

impl<T: ToAtom + Send + Sync + 'static> Work for Encoder<T> {
    type Job = ValueCopy<T>;
    /// The emptied copy, for the next job, and the value's bytes. No value has no bytes.
    type Reply = (ValueCopy<T>, Vec<u8>);

    fn work(&mut self, mut copy: ValueCopy<T>, host: &Host) -> Option<Self::Reply> {
        let bytes = attempt(host, &self.failure, || {
            let bytes = copy.get().map(|value| self.codec.encode(value, host));
            copy.clear();
            bytes.transpose()
        });
        copy.clear();
        Some((copy, bytes.flatten().unwrap_or_default()))
    }
}

pub(crate) struct Download<T: ToAtom + Send + Sync + 'static> {
    pub(crate) worker: Worker<Encoder<T>>,
    pub(crate) queue: JobQueue<Encoder<T>>,
    /// `None` while the worker has it.
    copy: Option<ValueCopy<T>>,
    bytes: Vec<u8>,
    version: u32,
    /// Whether the value has changed since it was last given to the worker.
    pub(crate) is_stale: bool,
    /// Whether `bytes` may be sent, and whether the bytes that the worker is making may be.
    is_valid: bool,
    will_be_valid: bool,
    /// The offset of the next piece of this burst, and the offset at which the burst ends.
    burst: Option<(usize, usize)>,
    next_offer: u64,
    /// Until this time an editor is thought to be fetching `bytes`. A newer value waits meanwhile, or
    /// a large value that keeps changing would never arrive.
    busy_until: u64,
}

impl<T: ToAtom + Send + Sync + 'static> Download<T> {
    pub(crate) const DECLARATION: Declaration = JobQueue::<Encoder<T>>::OPTIONAL;

    /// # Safety
    /// It stays in the field's link, and is used only in the hooks of a cycle.
    pub(crate) unsafe fn new(setup: &mut Setup, copy: ValueCopy<T>) -> Result<Self, Error> {
        let encoder = Encoder {
            codec: Urids::map(Map::of(setup.host())?)?,
            failure: format!("`{}` cannot be sent to the editor", setup.entry().path()),
        };
        // SAFETY: the caller's promise is passed on.
        let (worker, queue) = unsafe { JobQueue::new(setup, encoder, 16) }?;
        Ok(Self {
            worker,
            queue,
            copy: Some(copy),
            bytes: Vec::new(),
            // An editor may outlive an instance, and must not take the next one's value for its own.
            version: random(),
            is_stale: true,
            is_valid: false,
            will_be_valid: false,
            burst: None,
            next_offer: 0,
            busy_until: 0,
        })
    }

    /// Makes sure that no value older than the present one is sent from now on.
    pub(crate) fn restart(&mut self) {
        (self.is_stale, self.is_valid, self.will_be_valid) = (true, false, false);
        (self.burst, self.busy_until) = (None, 0);
    }

    pub(crate) fn receive(&mut self, message: ToPlugin) {
        if let ToPlugin::Fetch {
            version, offset, ..
        } = message
            && self.is_valid
        {
            let offset = match version == self.version {
                true => self.bytes.len().min(offset as usize),
                false => 0,
            };
            // Of two editors the one that has less is served first, and the other skips what it has.
            if self.burst.is_none_or(|(next, _)| offset < next) {
                self.burst = Some((offset, self.bytes.len().min(offset + DOWNLOAD_BURST)));
            }
        }
    }

    /// Does this cycle's part of the transfer. `fill` puts the present value into an empty copy.
    #[inline]
    pub(crate) fn end(
        &mut self,
        channel: &Channel,
        cycle: Cycle,
        fill: impl FnOnce(&mut ValueCopy<T>),
    ) {
        if let Some((copy, bytes)) = self.worker.reply() {
            // There is always room after a reply.
            let _ = self.worker.retire(replace(&mut self.bytes, bytes));
            (self.copy, self.is_valid) = (Some(copy), take(&mut self.will_be_valid));
            (self.version, self.burst, self.next_offer) = (self.version.wrapping_add(1), None, 0);
            if self.is_valid {
                self.busy_until = channel.after_pings(PATIENCE_PINGS);
            }
        }
        if channel.is_open {
            self.send(channel, cycle);
            if self.is_stale
                && channel.now >= self.busy_until
                && let Some(mut copy) = self.copy.take()
            {
                fill(&mut copy);
                (self.is_stale, self.will_be_valid) = (false, true);
                // This is the only job, so the queue has room.
                let _ = self.queue.schedule(copy);
            }
        } else if self.is_stale {
            self.restart();
        }
        self.queue.end(&mut self.worker, cycle);
    }

    fn send(&mut self, channel: &Channel, cycle: Cycle) {
        let (feed, version, size) = (channel.feed, self.version, self.bytes.len());
        while let Some((offset, end)) = self.burst
            && let room @ 1.. = channel.room()
        {
            let next = end.min(offset + room.min(PIECE));
            let piece = Piece {
                version,
                offset: offset as u32,
                size: size as u32,
                bytes: &self.bytes[offset..next],
            };
            if !channel.send(cycle, ToEditor::Piece { feed, piece }) {
                break;
            }
            (self.burst, self.next_offer) = ((next < end).then_some((next, end)), 0);
            self.busy_until = match next < size {
                true => channel.after_pings(PATIENCE_PINGS),
                false => 0,
            };
        }
        if channel.has_opened {
            self.next_offer = 0;
        }
        if self.is_valid
            && self.burst.is_none()
            && channel.now >= self.next_offer
            && channel.send(cycle, ToEditor::Offer { feed, version })
        {
            self.next_offer = channel.after_pings(1);
        }
    }
}
