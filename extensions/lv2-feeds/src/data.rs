//! The field that publishes large data to the editor.

use std::sync::Arc;

use lv2_atom::{FromAtom, ToAtom};
use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Field, Marker, Setup};
use lv2_state::__private::ValueCopy;

use crate::FeedKeys;
use crate::keys::Kind;
use crate::plugin::{Channel, Download};
use crate::protocol::DOWNLOAD_BURST;

/// How many replaced values can wait in the field for the worker to drop them.
const MOST_OLD: usize = 8;

/// A `#[host]` field that shows the editor a value of any size, such as the waveform of a file. The
/// editor gets it from `Remote::data`. `T` is any owned type that is written and read as an atom, such
/// as a `Vec<f32>` or a struct that derives `AtomObject`.
///
/// Make the value off the audio thread, in an `Arc`, and [`publish`](Self::publish) it in `run`. It is
/// sent in pieces, and again to each editor that opens later. The host's worker encodes it and frees
/// old values; in a host without a worker the editor gets nothing. The value is not saved.
///
/// ```
/// use std::sync::Arc;
/// use lv2_sdk::feeds::DataFeed;
/// use lv2_sdk::prelude::*;
///
/// struct Sample {
///     frames: Vec<f32>,
///     /// `Load::load` makes this along with the frames.
///     peaks: Arc<Vec<f32>>,
/// }
/// # impl Load for Sample {
/// #     fn load(_: &std::path::Path, _: &Host) -> Result<Self, Error> {
/// #         Ok(Self { frames: Vec::new(), peaks: Arc::default() })
/// #     }
/// # }
///
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:player")]
/// struct Player {
///     #[property]
///     sample: File<Sample>,
///     #[host]
///     waveform: DataFeed<Vec<f32>>,
/// }
///
/// impl Process for Player {
///     fn run(&mut self, _: Io<Self>) {
///         self.waveform.publish(self.sample.get().map(|sample| &sample.peaks));
///     }
/// }
/// ```
pub struct DataFeed<T> {
    value: Option<Arc<T>>,
    /// Replaced values, which must not be dropped on the audio thread.
    old: Vec<Arc<T>>,
    /// The id of the feed that has seen `value`, or `None` after a change. It differs from the link's
    /// own id after the author has swapped two fields.
    seen_by: Option<u32>,
    has_worker: bool,
}

lv2_core::__opaque_debug!(DataFeed<T> where T);

impl<T> DataFeed<T> {
    /// Sets the value that editors see, or with `None` withdraws it. Publishing the same `Arc` again
    /// only compares two pointers, so you can call this in every `run`.
    ///
    /// It returns false, and changes nothing, if the host has no worker or if so many old values are
    /// waiting to be freed that there is no room for another. Try again in a later cycle.
    #[inline]
    pub fn publish(&mut self, value: Option<&Arc<T>>) -> bool {
        if value.map(Arc::as_ptr) == self.value.as_ref().map(Arc::as_ptr) {
            return true;
        }
        if !self.has_worker || self.old.len() == MOST_OLD {
            return false;
        }
        self.old
            .extend(std::mem::replace(&mut self.value, value.cloned()));
        self.seen_by = None;
        true
    }
}

/// The part of a data feed that the author cannot reach.
pub struct Link<T: ToAtom + Send + Sync + 'static> {
    channel: Channel,
    download: Download<T>,
}

// SAFETY: it touches only the two shared ports, which it declares, through the channel in its link.
unsafe impl<T: ToAtom + for<'a> FromAtom<'a> + Send + Sync + 'static> Field for DataFeed<T> {
    type Keys = FeedKeys;
    type Link = Link<T>;
    type Io<'a> = ();

    const KEYS: FeedKeys = FeedKeys::new(Kind::Value, DOWNLOAD_BURST);
    const DESCRIPTION: &'static Description =
        &Description::resource(&[]).declares(&[Channel::DECLARATION, Download::<T>::DECLARATION]);
    const MARKER: Marker = Marker::Host;

    fn new(_: &'static FeedKeys, setup: &mut Setup) -> Result<(Self, Link<T>), Error> {
        // SAFETY: both stay in the link. The channel gets every hook, and the download those of cycles.
        let (channel, download) = unsafe {
            (
                Channel::new(setup)?,
                Download::new(setup, ValueCopy::for_shared())?,
            )
        };
        let field = Self {
            value: None,
            old: Vec::with_capacity(MOST_OLD),
            seen_by: None,
            has_worker: download.queue.is_served(),
        };
        Ok((field, Link { channel, download }))
    }

    fn activate(&mut self, link: &mut Link<T>) {
        link.channel.activate();
    }

    #[inline]
    fn begin(&mut self, Link { channel, download }: &mut Link<T>, cycle: Cycle) {
        channel.begin(cycle, |message| download.receive(message));
    }

    #[inline]
    fn lend<'a>(_: &'a mut Link<T>, _: Cycle<'a>) {}

    #[inline]
    fn end(&mut self, Link { channel, download }: &mut Link<T>, cycle: Cycle) {
        // One place stays free, or the worker's reply would be held back.
        while download.worker.room() > 1
            && let Some(old) = self.old.pop()
        {
            let _ = download.worker.retire(old);
        }
        download.is_stale |= self.seen_by.replace(channel.feed) != Some(channel.feed);
        download.end(channel, cycle, |copy| copy.share(self.value.clone()));
        channel.end(cycle);
    }

    fn silence(link: &mut Link<T>, cycle: Cycle) {
        link.channel.silence(cycle);
    }
}
