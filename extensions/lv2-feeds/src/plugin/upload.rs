//! Takes a new value from an editor: the audio thread hands each piece to the worker, which joins and
//! decodes them.

use std::sync::Arc;

use lv2_core::extend::{Cycle, Setup};
use lv2_core::{Error, Host};
use lv2_state::__private::Codec;
use lv2_state::StateValue;
use lv2_urid::{Map, Urids};
use lv2_worker::{Full, JobQueue, Work, Worker};

use super::{Channel, attempt};
use crate::protocol::{Piece, ToEditor, ToPlugin, UPLOAD_BURST, UPLOAD_PIECE};

/// For how many pings an unfinished value from one editor keeps out those of other editors.
const PATIENCE_PINGS: u64 = 4;

struct Job {
    bytes: [u8; UPLOAD_PIECE],
    length: usize,
    is_first: bool,
    /// The value's version, if this is its last piece.
    ends: Option<u32>,
}

struct Decoder<T: StateValue> {
    codec: Codec<T>,
    bytes: Vec<u8>,
    failure: String,
}

impl<T: StateValue> Work for Decoder<T> {
    type Job = Job;
    /// The version, and the value unless it was damaged.
    type Reply = (u32, Option<Arc<T>>);

    fn work(&mut self, job: Job, host: &Host) -> Option<Self::Reply> {
        if job.is_first {
            self.bytes.clear();
        }
        self.bytes.extend(&job.bytes[..job.length]);
        let (version, bytes) = (job.ends?, std::mem::take(&mut self.bytes));
        let value = attempt(host, &self.failure, || self.codec.decode(&bytes, host));
        Some((version, value))
    }
}

/// The value that is arriving, or that arrived last.
#[derive(Clone, Copy, Default)]
struct Arriving {
    editor: u32,
    version: u32,
    size: usize,
    received: usize,
}

pub(crate) struct Upload<T: StateValue> {
    worker: Worker<Decoder<T>>,
    queue: JobQueue<Decoder<T>>,
    arriving: Option<Arriving>,
    /// Whether a piece has arrived in this cycle, and whether one has lately.
    has_progressed: bool,
    is_busy: bool,
    busy_until: u64,
    /// A decoded value that the field could not take yet.
    waiting: Option<(u32, Option<Arc<T>>)>,
    /// The version that was last taken or refused.
    done: Option<u32>,
    /// The message that is to be sent as this cycle ends. An editor asks again if it gets none.
    answer: Option<ToEditor<'static>>,
}

impl<T: StateValue> Upload<T> {
    /// # Safety
    /// It stays in the field's link, and is used only in the hooks of a cycle.
    pub(crate) unsafe fn new(setup: &mut Setup) -> Result<Self, Error> {
        let decoder = Decoder {
            codec: Urids::map(Map::of(setup.host())?)?,
            bytes: Vec::new(),
            failure: format!(
                "the editor's value for `{}` is ignored",
                setup.entry().path()
            ),
        };
        // SAFETY: the caller's promise is passed on.
        let (worker, queue) = unsafe { JobQueue::new(setup, decoder, 2 * UPLOAD_BURST) }?;
        Ok(Self {
            worker,
            queue,
            arriving: None,
            has_progressed: false,
            is_busy: false,
            busy_until: 0,
            waiting: None,
            done: None,
            answer: None,
        })
    }

    pub(crate) fn receive(&mut self, message: ToPlugin) {
        match message {
            ToPlugin::Piece { editor, piece, .. } => self.add(editor, piece),
            ToPlugin::Ask { feed, version, .. } if self.done == Some(version) => {
                self.answer = Some(ToEditor::Done { feed, version });
            }
            // Another editor's turn comes when this value is complete. It asks again at each ping.
            ToPlugin::Ask { version, .. }
                if self.unfinished().is_some_and(|it| it.version != version) => {}
            ToPlugin::Ask {
                feed,
                version,
                burst,
            } => {
                let arriving = self.arriving.filter(|it| it.version == version);
                let offset = arriving.map_or(0, |it| it.received as u32);
                self.answer = Some(ToEditor::Received {
                    feed,
                    version,
                    burst,
                    offset,
                });
            }
            _ => {}
        }
    }

    /// The value that an editor has begun to send, unless it is complete or has been abandoned.
    fn unfinished(&self) -> Option<Arriving> {
        self.arriving
            .filter(|it| it.received < it.size && self.is_busy)
    }

    /// Hands a piece to the worker if it is the next one of a value, and ignores it otherwise.
    fn add(&mut self, editor: u32, piece: Piece) {
        let mut arriving = match self.arriving {
            Some(it) if it.version == piece.version => it,
            _ if self.unfinished().is_some_and(|it| it.editor != editor) => return,
            _ => Arriving {
                editor,
                version: piece.version,
                size: piece.size as usize,
                received: 0,
            },
        };
        let (length, lacking) = (piece.bytes.len(), arriving.size - arriving.received);
        if piece.offset as usize != arriving.received
            || !(1..=lacking.min(UPLOAD_PIECE)).contains(&length)
        {
            return;
        }
        let mut job = Job {
            bytes: [0; _],
            length,
            is_first: arriving.received == 0,
            ends: (length == lacking).then_some(piece.version),
        };
        job.bytes[..length].copy_from_slice(piece.bytes);
        if self.queue.schedule(job).is_ok() {
            arriving.received += length;
            (self.arriving, self.has_progressed, self.is_busy) = (Some(arriving), true, true);
        }
    }

    /// Offers a decoded value to `take`. Returns true once a value has been taken or was damaged.
    #[inline]
    pub(crate) fn finish(
        &mut self,
        feed: u32,
        take: impl FnOnce(Arc<T>) -> Result<(), Full<Arc<T>>>,
    ) -> bool {
        let Some((version, value)) = self.waiting.take().or_else(|| self.worker.reply()) else {
            return false;
        };
        if let Some(Err(Full(value))) = value.map(take) {
            self.waiting = Some((version, Some(value)));
            return false;
        }
        (self.done, self.answer) = (Some(version), Some(ToEditor::Done { feed, version }));
        true
    }

    #[inline]
    pub(crate) fn end(&mut self, channel: &Channel, cycle: Cycle) {
        if std::mem::take(&mut self.has_progressed) {
            self.busy_until = channel.after_pings(PATIENCE_PINGS);
        }
        self.is_busy = channel.now < self.busy_until;
        if let Some(answer) = self.answer.take() {
            channel.send(cycle, answer);
        }
        self.queue.end(&mut self.worker, cycle);
    }
}
