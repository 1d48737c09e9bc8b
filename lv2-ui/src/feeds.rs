//! The UI's side of the plugin's feeds: audio, large data, editable state and the UI's own settings.

mod exchange;
mod view;

use std::sync::Arc;

pub(crate) use exchange::Exchange;
use lv2_atom::{FromAtom, ToAtom};
use lv2_core::__private::lock;
use lv2_core::Plugin;
use lv2_core::extend::{Address, Entry};
use lv2_feeds::__private::feed_id;
use lv2_feeds::{AudioFeed, DataFeed, Editable};
use lv2_state::StateValue;
pub use view::ViewValue;

use crate::Remote;

/// The latest frames of an [`AudioFeed`], from [`Remote::audio`], which has an example.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RecentAudio<const CHANNELS: usize> {
    /// The samples of each channel, oldest first.
    pub channels: [Vec<f32>; CHANNELS],
    /// The plugin's sample rate. Until audio has arrived, it is the host's option or else 48,000.
    pub sample_rate: f32,
    /// How many frames the feed has had since the UI opened. The difference between two calls is the
    /// number of frames at the end of `channels` that are new.
    pub end: u64,
}

impl<P: Plugin> Remote<P> {
    fn with_feed<R>(&self, field: Entry, body: impl FnOnce(&mut Exchange, u32) -> R) -> Option<R> {
        let mut exchange = lock(self.connection.feeds.as_ref()?);
        Some(body(&mut exchange, feed_id(P::LAYOUT, field)))
    }

    /// Returns the last `frames` frames that the plugin has pushed to an [`AudioFeed`]. Each channel
    /// has exactly that length, with zeros at the start for what is not known. The UI keeps 262,144
    /// frames.
    ///
    /// After each call, the view's `changed` is called when more audio arrives. So an egui editor that
    /// calls this in `draw` keeps being redrawn, and one that stops calling it rests.
    ///
    /// ```
    /// # use lv2_sdk::{feeds::AudioFeed, field, prelude::*, ui::Remote};
    /// # #[derive(Plugin)]
    /// # #[plugin(uri = "urn:example:analyser")]
    /// # struct Analyser {
    /// #     #[host]
    /// #     signal: AudioFeed<2>,
    /// # }
    /// fn left_peak(plugin: &Remote<Analyser>) -> f32 {
    ///     let [left, _] = plugin.audio(field!(Analyser.signal), 4096).channels;
    ///     left.into_iter().map(f32::abs).fold(0.0, f32::max)
    /// }
    /// ```
    pub fn audio<const CHANNELS: usize>(
        &self,
        field: Address<P, AudioFeed<CHANNELS>>,
        frames: usize,
    ) -> RecentAudio<CHANNELS> {
        let mut audio = RecentAudio {
            channels: std::array::from_fn(|_| vec![0.0; frames]),
            sample_rate: self.options().sample_rate.unwrap_or(48_000.0) as f32,
            end: 0,
        };
        self.with_feed(field.entry(), |exchange, feed| {
            if let Some(history) = exchange.client.history(feed) {
                audio.channels = std::array::from_fn(|channel| history.latest(channel, frames));
                audio.sample_rate = history.sample_rate.unwrap_or(audio.sample_rate);
                audio.end = history.end;
            }
        });
        audio
    }

    /// Returns the value that the plugin has published in a [`DataFeed`]. It is `None` until the whole
    /// value has arrived, and while the plugin publishes none.
    ///
    /// The first call always gives `None`, since the value is decoded on the host's UI thread. The view's
    /// `changed` is called whenever there is a new value. Each call returns the same `Arc` until then.
    pub fn data<T>(&self, field: Address<P, DataFeed<T>>) -> Option<Arc<T>>
    where
        T: ToAtom + for<'a> FromAtom<'a> + Send + Sync + 'static,
    {
        self.with_feed(field.entry(), |exchange, feed| exchange.get(feed))?
    }

    /// Returns the value of an [`Editable`] state field. It follows the plugin's own edits and the host's
    /// restores, and shows at once what [`set_state`](Self::set_state) has set.
    ///
    /// It is `None` at the first call, and until the running plugin has sent the whole value. The view's
    /// `changed` is called whenever there is a new value.
    ///
    /// ```
    /// # use lv2_sdk::{feeds::Editable, field, prelude::*, ui::Remote};
    /// # #[derive(Plugin)]
    /// # #[plugin(uri = "urn:example:arpeggio")]
    /// # struct Arpeggio {
    /// #     #[state]
    /// #     notes: Editable<Vec<i32>>,
    /// # }
    /// fn transpose(plugin: &Remote<Arpeggio>) {
    ///     if let Some(notes) = plugin.state(field!(Arpeggio.notes)) {
    ///         plugin.set_state(field!(Arpeggio.notes), notes.iter().map(|it| it + 12).collect());
    ///     }
    /// }
    /// ```
    pub fn state<T: StateValue>(&self, field: Address<P, Editable<T>>) -> Option<Arc<T>> {
        self.with_feed(field.entry(), |exchange, feed| exchange.get(feed))?
    }

    /// Replaces the whole value of an [`Editable`] state field. Any edit that the plugin has made since
    /// the UI last got the value is overwritten.
    ///
    /// You may call this in every frame of a drag: while one value is on its way, only the latest of the
    /// following ones is kept. If the UI closes while more than 18 KiB are still unsent, the change is
    /// lost and an error is logged.
    pub fn set_state<T: StateValue>(&self, field: Address<P, Editable<T>>, value: T) {
        self.with_feed(field.entry(), |exchange, feed| {
            exchange.set(feed, Arc::new(value))
        });
    }
}
