//! The editor's end of the protocol. It deals in bytes, and neither calls a host nor reads a clock.

mod history;
mod uploads;

use std::collections::BTreeMap;
use std::time::Duration;

pub use history::History;
use lv2_atom::{Atom, AtomBuf, Schema};
use lv2_core::Error;
use lv2_core::extend::Layout;
use lv2_urid::{Map, Urids};

use self::uploads::Uploads;
use crate::keys::Kind;
use crate::protocol::{Piece, ToEditor, ToPlugin, random};

/// How long an editor that hears nothing waits before it says hello again. Each further wait is
/// longer by as much, so that a stopped plugin's ring takes days to fill.
const RETRY: Duration = Duration::from_secs(1);

/// The messages that wait to be given to the host.
struct Outgoing {
    schema: Schema<ToPlugin<'static>>,
    messages: Vec<AtomBuf>,
}

impl Outgoing {
    fn push(&mut self, message: ToPlugin) {
        self.messages.extend(self.schema.to_buf(message));
    }
}

/// What has arrived of one feed's value.
#[derive(Default)]
struct Download {
    /// The version that has arrived whole.
    complete: Option<u32>,
    /// The bytes of that version, until they are taken.
    unread: Option<Vec<u8>>,
    /// The version that is arriving, and its bytes so far.
    partial: Option<(u32, Vec<u8>)>,
}

impl Download {
    fn add(&mut self, piece: Piece) {
        if self.complete == Some(piece.version) {
            return;
        }
        if piece.offset == 0 && self.received(piece.version) == 0 {
            self.partial = Some((piece.version, Vec::new()));
        }
        // A piece may overlap what has arrived, if another editor asked for it.
        if let Some((version, bytes)) = &mut self.partial
            && *version == piece.version
            && let Some(known) = bytes.len().checked_sub(piece.offset as usize)
        {
            bytes.extend(piece.bytes.get(known..).unwrap_or_default());
            if bytes.len() >= piece.size as usize {
                (self.complete, self.unread) = self.partial.take().unzip();
            }
        }
    }

    fn received(&self, version: u32) -> u32 {
        let partial = self.partial.as_ref().filter(|it| it.0 == version);
        partial.map_or(0, |it| it.1.len() as u32)
    }
}

/// One editor's exchange with the feeds of its plugin.
pub struct Client {
    id: u32,
    schema: Schema<ToEditor<'static>>,
    outgoing: Outgoing,
    downloads: BTreeMap<u32, Download>,
    histories: BTreeMap<u32, History>,
    uploads: Uploads,
    /// When the plugin was last heard or greeted, and how many greetings it has left unanswered.
    last_contact: Duration,
    unanswered: u32,
    has_heard: bool,
}

impl Client {
    /// A client that has said hello, or `None` if the plugin has no feed.
    pub fn new(layout: &'static Layout, map: Map) -> Result<Option<Self>, Error> {
        if Kind::all(layout).next().is_none() {
            return Ok(None);
        }
        let id = random();
        let mut client = Self {
            id,
            schema: Urids::map(map)?,
            outgoing: Outgoing {
                schema: Urids::map(map)?,
                messages: Vec::new(),
            },
            downloads: BTreeMap::new(),
            histories: BTreeMap::new(),
            uploads: Uploads::new(id),
            last_contact: Duration::ZERO,
            unanswered: 0,
            has_heard: false,
        };
        for (feed, kind) in Kind::all(layout) {
            match kind {
                Kind::Presence => {}
                Kind::Value | Kind::View => {
                    drop(client.downloads.insert(feed, Download::default()))
                }
                Kind::Audio(channels) => {
                    drop(client.histories.insert(feed, History::new(channels)))
                }
            }
        }
        client.outgoing.push(ToPlugin::Hello { editor: id });
        Ok(Some(client))
    }

    /// Handles an event from the plugin's output, which must be aligned to 64 bits. Returns whether it
    /// brought audio that the editor is waiting for.
    pub fn receive(&mut self, event: &[u8]) -> bool {
        let atom = Atom::from_bytes(event, self.schema.types());
        let Ok(message) = atom.and_then(|atom| self.schema.read(atom)) else {
            return false;
        };
        self.has_heard = true;
        let out = &mut self.outgoing;
        match message {
            ToEditor::Ping => {
                out.push(ToPlugin::Hello { editor: self.id });
                self.uploads.ask(out);
            }
            ToEditor::Audio {
                feed,
                sent,
                position,
                sample_rate,
                samples,
            } => {
                if let Some(history) = self.histories.get_mut(&feed) {
                    if history.should_answer(sent, samples) {
                        out.push(ToPlugin::Heard { feed, sent });
                    }
                    return history.add(position, sample_rate, samples);
                }
            }
            // Until the plugin has the editor's value, what it sends is older than that.
            ToEditor::Offer { feed, .. } | ToEditor::Piece { feed, .. }
                if self.uploads.has(feed) => {}
            ToEditor::Offer { feed, version } => {
                let download = self.downloads.get(&feed);
                if let Some(download) = download.filter(|it| it.complete != Some(version)) {
                    let offset = download.received(version);
                    out.push(ToPlugin::Fetch {
                        feed,
                        version,
                        offset,
                    });
                }
            }
            ToEditor::Piece { feed, piece } => {
                self.downloads.entry(feed).and_modify(|it| it.add(piece));
            }
            ToEditor::Received {
                feed,
                version,
                burst,
                offset,
            } => {
                self.uploads.received((feed, version), burst, offset, out);
            }
            ToEditor::Done { feed, version } => self.uploads.done((feed, version), out),
        }
        false
    }

    /// Says hello again if the plugin has been silent for long. `now` is the editor's age.
    pub fn tick(&mut self, now: Duration) {
        if std::mem::take(&mut self.has_heard) {
            (self.last_contact, self.unanswered) = (now, 0);
        } else if now >= self.last_contact + RETRY * (self.unanswered + 1) {
            (self.last_contact, self.unanswered) = (now, self.unanswered + 1);
            self.outgoing.push(ToPlugin::Hello { editor: self.id });
        }
    }

    /// Takes the bytes of a feed's value, if a new one has arrived whole. No value has no bytes.
    pub fn take_download(&mut self, feed: u32) -> Option<Vec<u8>> {
        self.downloads.get_mut(&feed)?.unread.take()
    }

    /// The latest frames of an audio feed.
    pub fn history(&mut self, feed: u32) -> Option<&mut History> {
        self.histories.get_mut(&feed)
    }

    /// Starts to send a new value for a state field, in place of any that is on its way.
    pub fn upload(&mut self, feed: u32, bytes: Vec<u8>) {
        self.downloads.insert(feed, Download::default());
        self.uploads.push(feed, bytes, &mut self.outgoing);
    }

    /// Whether a value for this feed is on its way. Wait for it before you send the next, unless the
    /// editor is closing, or a stopped plugin's ring would fill up.
    pub fn is_uploading(&self, feed: u32) -> bool {
        self.uploads.has(feed)
    }

    /// Sends what it can of the values that are on their way, and says goodbye. Returns false if a
    /// value was too large for that.
    pub fn close(&mut self) -> bool {
        let is_all_sent = self.uploads.flush(&mut self.outgoing);
        self.outgoing.push(ToPlugin::Goodbye { editor: self.id });
        is_all_sent
    }

    /// Takes the messages that are to be written to the plugin's input, in order.
    pub fn take_messages(&mut self) -> Vec<AtomBuf> {
        std::mem::take(&mut self.outgoing.messages)
    }
}
