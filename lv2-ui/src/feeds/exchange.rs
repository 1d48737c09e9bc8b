//! The typed values of a UI's feeds.
//!
//! Encoding and decoding need the host's URID map, which a UI may call only on the UI thread. So handles
//! only read and replace the values here, and [`Exchange::update`] converts them.

use std::any::Any;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Instant;

use lv2_atom::{AtomBuf, FromAtom, ToAtom};
use lv2_core::extend::Layout;
use lv2_core::{Error, Host};
use lv2_feeds::__private::{Client, Codec, Kind, NamedValue};
use lv2_urid::{Map, Urids};

type Erased = Arc<dyn Any + Send + Sync>;

/// A feed whose type the UI has named.
struct Typed {
    value: Option<Erased>,
    /// Whether the UI has set `value`, and it has yet to be encoded.
    is_unsent: bool,
    encode: fn(&Erased, &Host) -> Result<Vec<u8>, Error>,
    decode: fn(&[u8], &Host) -> Result<Erased, Error>,
}

pub(crate) trait FeedValue: ToAtom + for<'a> FromAtom<'a> + Send + Sync + 'static {}

impl<T: ToAtom + for<'a> FromAtom<'a> + Send + Sync + 'static> FeedValue for T {}

impl Typed {
    fn of<T: FeedValue>() -> Self {
        Self {
            value: None,
            is_unsent: false,
            encode: |value, host| {
                let value = value.downcast_ref().ok_or("it is of another type")?;
                Codec::<T>::map(Map::of(host)?)?.encode(value, host)
            },
            decode: |bytes, host| Ok(Codec::<T>::map(Map::of(host)?)?.decode(bytes, host)?),
        }
    }
}

pub(crate) struct Exchange {
    pub(crate) client: Client,
    layout: &'static Layout,
    typed: BTreeMap<u32, Typed>,
    /// The id of the plugin's `ViewState`, if it has one.
    view: Option<u32>,
    opened: Instant,
}

impl Exchange {
    /// Returns `None` if the plugin has no feed.
    pub(crate) fn new(layout: &'static Layout, map: Map) -> Result<Option<Self>, Error> {
        let view = Kind::all(layout)
            .find(|it| it.1 == Kind::View)
            .map(|it| it.0);
        Ok(Client::new(layout, map)?.map(|client| Self {
            client,
            layout,
            typed: view
                .map(|id| (id, Typed::of::<Vec<NamedValue>>()))
                .into_iter()
                .collect(),
            view,
            opened: Instant::now(),
        }))
    }

    fn typed<T: FeedValue>(&mut self, feed: u32) -> &mut Typed {
        self.typed.entry(feed).or_insert_with(Typed::of::<T>)
    }

    pub(super) fn get<T: FeedValue>(&mut self, feed: u32) -> Option<Arc<T>> {
        self.typed::<T>(feed).value.clone()?.downcast().ok()
    }

    pub(super) fn set<T: FeedValue>(&mut self, feed: u32, value: Arc<T>) {
        let typed = self.typed::<T>(feed);
        typed.value = Some(value);
        typed.is_unsent = true;
    }

    /// The UI's settings, once they have arrived from the plugin.
    pub(super) fn settings(&mut self) -> Option<Arc<Vec<NamedValue>>> {
        self.get(self.view?)
    }

    /// Moves the UI's changed settings into those of the plugin, if these have arrived.
    pub(crate) fn merge_settings(&mut self, changed: &mut BTreeMap<String, AtomBuf>) {
        if let Some((feed, settings)) = self.view.zip(self.settings())
            && !changed.is_empty()
        {
            let mut merged = Vec::clone(&settings);
            merged.retain(|it| !changed.contains_key(&it.name));
            let changed = std::mem::take(changed).into_iter();
            merged.extend(changed.map(|(name, value)| NamedValue { name, value }));
            merged.sort_by(|a, b| a.name.cmp(&b.name));
            self.set(feed, Arc::new(merged));
        }
    }

    /// Encodes the values that the UI has set, and decodes those that have arrived. Returns whether any
    /// has arrived, and adds what went wrong to `errors`. Call it on the UI thread.
    pub(crate) fn update(
        &mut self,
        host: &Host,
        is_closing: bool,
        errors: &mut Vec<String>,
    ) -> bool {
        let mut has_new = false;
        for (&feed, typed) in &mut self.typed {
            let mut report = |what, error| {
                let field = self.layout.entries().nth(feed as usize);
                let name = field.map(|it| it.path()).unwrap_or_default();
                errors.push(format!("the editor cannot {what} `{name}`: {error}"));
            };
            if let Some(value) = typed.value.as_ref().filter(|_| typed.is_unsent) {
                if is_closing || !self.client.is_uploading(feed) {
                    typed.is_unsent = false;
                    match (typed.encode)(value, host) {
                        Ok(bytes) => self.client.upload(feed, bytes),
                        Err(error) => report("send", error),
                    }
                }
            } else if let Some(bytes) = self.client.take_download(feed) {
                let decoded = (!bytes.is_empty()).then(|| (typed.decode)(&bytes, host));
                match decoded.transpose() {
                    Ok(value) => (typed.value, has_new) = (value, true),
                    Err(error) => report("read", error),
                }
            }
        }
        if !is_closing {
            self.client.tick(self.opened.elapsed());
        } else if !self.client.close() {
            errors.push("the editor closed before its last change had reached the plugin".into());
        }
        has_new
    }
}
