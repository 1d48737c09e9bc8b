//! How a feed is marked in the plugin's layout, where its editor finds it.

use lv2_core::__private::for_bundler;
use lv2_core::extend::{Attributes, Entry, Layout};
use lv2_core::{Statement, Value};

const PREDICATE: &str = "sdk:feed";

/// What an editor has to do for a feed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// It only has to say that it is open.
    Presence,
    /// It fetches a value, and may replace it.
    Value,
    /// It fetches and replaces its own settings.
    View,
    /// It receives audio with this many channels.
    Audio(usize),
}

impl Kind {
    pub(crate) const fn statement(self) -> Statement {
        let number = match self {
            Self::Presence => 0,
            Self::Value => -1,
            Self::View => -2,
            Self::Audio(channels) => channels as i64,
        };
        for_bundler(PREDICATE, Value::Integer(number))
    }

    /// Every feed of a plugin, with its id.
    pub fn all(layout: &'static Layout) -> impl Iterator<Item = (u32, Self)> {
        // An array has the attributes of its elements, but is not a resource itself.
        let resources = (0..)
            .zip(layout.entries())
            .filter(|it| it.1.resource().is_some());
        resources.filter_map(|(id, entry)| match entry.stated(PREDICATE)? {
            Value::Integer(0) => Some((id, Self::Presence)),
            Value::Integer(-1) => Some((id, Self::Value)),
            Value::Integer(-2) => Some((id, Self::View)),
            Value::Integer(channels @ 1..) => Some((id, Self::Audio(channels as usize))),
            _ => None,
        })
    }
}

/// The number by which messages name a field: its place among the entries of the layout.
pub fn feed_id(layout: &'static Layout, field: Entry) -> u32 {
    layout.entries().take_while(|entry| *entry != field).count() as u32
}

/// The keys of `#[host]` on an [`AudioFeed`](crate::AudioFeed), a [`DataFeed`](crate::DataFeed) or an
/// [`EditorPresence`](crate::EditorPresence). There are none.
#[derive(Clone, Copy, Debug)]
pub struct FeedKeys {
    attributes: Attributes,
}

impl FeedKeys {
    /// `room` is how many bytes the feed may have on their way to the editor.
    pub(crate) const fn new(kind: Kind, room: usize) -> Self {
        // The notify output asks for twice what each field says that it sends.
        let attributes = Attributes::new(None)
            .add(kind.statement())
            .__sends(room / 2);
        Self { attributes }
    }

    lv2_core::extend::keys!(base);
}
