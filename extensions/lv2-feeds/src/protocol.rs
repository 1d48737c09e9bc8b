//! The messages between a plugin's feeds and its editors.
//!
//! Hosts pass them through ring buffers, and drop what does not fit:
//!
//! | Host | Ring to the editor | Ring to the plugin | When a ring is full |
//! |---|---|---|---|
//! | Ardour | 8 port buffers of at least 32 KiB, filled even after the editor has closed | At least as large | Drops, and logs an error from the audio thread |
//! | jalv | 16 port buffers | 16 port buffers | Drops. Version 1.6.8 also overruns its stack on a message to the plugin of over 1 KiB |
//! | Carla | 32 port buffers of at least 8 KiB | One port buffer | Drops |
//! | Qtractor | One port buffer, of 1 KiB unless the port asks for more | The same | Drops to the editor. To the plugin it writes half a message, and later misreads it |
//!
//! So both ports ask for room, and a sender stops after a fixed number of bytes until the other
//! side answers. An editor sends almost nothing but answers, so the ring of a stopped plugin does not
//! fill up. The plugin's regular [`ToEditor::Ping`] restarts an exchange whose message was lost.
//!
//! Nothing here is stored, and both ends come from one build, so the protocol may change. Each
//! direction has its own classes, so that a message that a host echoes back is ignored.

use lv2_atom::AtomObject;

/// The seconds of audio between two pings.
pub(crate) const PING_SECONDS: f64 = 0.25;

/// The most bytes of a value that the plugin sends in answer to one [`ToPlugin::Fetch`].
pub(crate) const DOWNLOAD_BURST: usize = 32 << 10;

/// The most bytes of a value in one [`ToPlugin::Piece`], which keeps the message below 1 KiB.
pub(crate) const UPLOAD_PIECE: usize = 768;

/// How many pieces an editor sends before it waits for an answer.
pub(crate) const UPLOAD_BURST: usize = 24;

/// The size that the event input asks for. It holds a burst, and another from a closing editor.
pub(crate) const INPUT_SIZE: i64 = 64 << 10;

/// An upper limit on the bytes that a message takes in a port, besides its samples or its bytes.
pub(crate) const OVERHEAD: usize = 160;

/// A part of the encoded value of a feed.
#[derive(AtomObject, Clone, Copy, Debug, PartialEq)]
#[atom(uri = "urn:lv2-sdk:feeds:Piece", crate = lv2_atom)]
pub struct Piece<'a> {
    /// The number that the sender gave this value.
    pub version: u32,
    /// Where `bytes` start in the value.
    pub offset: u32,
    /// The length of the whole value.
    pub size: u32,
    /// The part itself.
    pub bytes: &'a [u8],
}

/// A message from an editor. `editor` is its random id, and `feed` is a [`feed_id`](crate::keys::feed_id).
#[derive(AtomObject, Clone, Copy, Debug, PartialEq)]
#[atom(uri = "urn:lv2-sdk:feeds:ToPlugin", crate = lv2_atom)]
#[allow(missing_docs)]
pub enum ToPlugin<'a> {
    /// The editor has opened, or answers a ping.
    Hello { editor: u32 },
    /// The editor is closing.
    Goodbye { editor: u32 },
    /// The editor has had the [`ToEditor::Audio`] with this `sent`.
    Heard { feed: u32, sent: u32 },
    /// Asks for the pieces of an offered value from `offset` on.
    Fetch {
        feed: u32,
        version: u32,
        offset: u32,
    },
    /// A part of a new value for a state field.
    Piece {
        feed: u32,
        editor: u32,
        piece: Piece<'a>,
    },
    /// Ends a burst of pieces, and asks how much of the value has arrived. `burst` counts the bursts.
    Ask { feed: u32, version: u32, burst: u32 },
}

/// A message from the plugin. The host gives it to every open editor.
#[derive(AtomObject, Clone, Copy, Debug, PartialEq)]
#[atom(uri = "urn:lv2-sdk:feeds:ToEditor", crate = lv2_atom)]
#[allow(missing_docs)]
pub enum ToEditor<'a> {
    /// Asks every editor to say that it is still open.
    Ping,
    /// Interleaved samples. `position` counts the frames before them, dropped ones included, and
    /// `sent` counts the bytes of the feed's messages so far. Both wrap around. A message with no
    /// samples asks for a [`ToPlugin::Heard`].
    Audio {
        feed: u32,
        sent: u32,
        position: u32,
        sample_rate: f32,
        samples: &'a [f32],
    },
    /// Names the feed's present value. It also ends each burst of pieces.
    Offer { feed: u32, version: u32 },
    /// A part of a feed's value.
    Piece { feed: u32, piece: Piece<'a> },
    /// Answers a [`ToPlugin::Ask`]: the plugin has the first `offset` bytes.
    Received {
        feed: u32,
        version: u32,
        burst: u32,
        offset: u32,
    },
    /// The plugin has taken or refused an editor's value. Every later offer of the feed is newer.
    Done { feed: u32, version: u32 },
}

/// A number that differs between instances, editors and processes.
pub(crate) fn random() -> u32 {
    use std::hash::{BuildHasher, RandomState};
    RandomState::new().hash_one(std::time::SystemTime::now()) as u32
}
