//! The state field that an editor can read and replace.

use std::ops::{Deref, DerefMut};

use lv2_core::Error;
use lv2_core::extend::{Cycle, Declaration, Description, Field, Marker, Setup};
use lv2_state::__private::{
    ValueCopy, copy_value, declarations, is_changed, replace_as_restored, with_feed,
};
use lv2_state::{State, StateKeys, StateValue};

use crate::keys::Kind;
use crate::plugin::{Channel, Download, Upload};
use crate::protocol::DOWNLOAD_BURST;

/// A `#[state]` field that the editor can read with `Remote::state`, and replace with
/// `Remote::set_state`. The value may be of any size.
///
/// It dereferences to a [`State`], which `run` uses as usual, and it takes the same keys. It is saved
/// exactly as a `State` is, so a released plugin can change from one to the other.
/// `T` needs a `Default` or an `Init`, even if the field has the key `default`.
///
/// The editor follows every change that `run` or a restore makes, except changes through a shared
/// reference, as to an atomic. A value from the editor replaces the whole state at the start of a
/// cycle. [`State::restored`] is then true, and the host is told that the project has changed. The
/// host's worker encodes, decodes and frees the values; in a host without one the editor gets nothing.
///
/// ```
/// use lv2_sdk::feeds::Editable;
/// use lv2_sdk::prelude::*;
///
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:shaper")]
/// struct Shaper {
///     #[port]
///     audio: Mono,
///     /// The gain for each sixteenth of the input's range, which the user draws.
///     #[state(default = || [1.0; 16])]
///     curve: Editable<[f32; 16]>,
/// }
///
/// impl Process for Shaper {
///     fn run(&mut self, mut io: Io<Self>) {
///         io.audio.map(|sample| sample * self.curve[((sample.abs() * 16.0) as usize).min(15)]);
///     }
/// }
///
/// let mut shaper = lv2_test::Instance::new::<Shaper>();
/// assert_eq!(shaper.save().get("curve"), Some([1.0f32; 16]));
/// ```
#[derive(Debug)]
pub struct Editable<T>(pub(crate) State<T>);

impl<T> Deref for Editable<T> {
    type Target = State<T>;

    #[inline]
    fn deref(&self) -> &State<T> {
        &self.0
    }
}

impl<T> DerefMut for Editable<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut State<T> {
        &mut self.0
    }
}

/// The part of an editable field that the author cannot reach.
pub struct Link<T: StateValue> {
    state: <State<T> as Field>::Link,
    pub(crate) channel: Channel,
    pub(crate) download: Download<T>,
    upload: Upload<T>,
    /// Whether the value that this cycle began with has just come from an editor.
    pub(crate) is_uploaded: bool,
}

impl<T: StateValue> Editable<T> {
    pub(crate) const DECLARATION: Declaration =
        Declaration::all(&[Declaration::all(declarations::<T>()), Channel::DECLARATION]);
}

// SAFETY: it passes its own cycle on to the state field, which has no port of its own either, and
// touches only the two shared ports, which it declares, through the channel in its link.
unsafe impl<T: StateValue> Field for Editable<T> {
    type Keys = StateKeys<T>;
    type Link = Link<T>;
    type Io<'a> = ();

    const KEYS: StateKeys<T> = with_feed(
        State::<T>::KEYS,
        Kind::Value.statement(),
        DOWNLOAD_BURST / 2,
    );
    const DESCRIPTION: &'static Description =
        &Description::resource(&[]).declares(&[Self::DECLARATION]);
    const MARKER: Marker = Marker::State;

    fn new(keys: &'static StateKeys<T>, setup: &mut Setup) -> Result<(Self, Link<T>), Error> {
        let (field, state) = State::new(keys, setup)?;
        // SAFETY: all stay in the link. The channel gets every hook, and the others those of cycles.
        let link = unsafe {
            Link {
                state,
                channel: Channel::new(setup)?,
                download: Download::new(setup, ValueCopy::for_state())?,
                upload: Upload::new(setup)?,
                is_uploaded: false,
            }
        };
        Ok((Self(field), link))
    }

    fn activate(&mut self, link: &mut Link<T>) {
        self.0.activate(&mut link.state);
        link.channel.activate();
    }

    #[inline]
    fn begin(&mut self, link: &mut Link<T>, cycle: Cycle) {
        self.0.begin(&mut link.state, cycle);
        link.channel.begin(cycle, |message| {
            link.download.receive(message);
            link.upload.receive(message);
        });
        let take = |value| replace_as_restored(&mut self.0, value);
        link.is_uploaded = link.upload.finish(link.channel.feed, take);
        if link.is_uploaded || self.0.restored() {
            link.download.restart();
        }
    }

    #[inline]
    fn lend<'a>(_: &'a mut Link<T>, _: Cycle<'a>) {}

    #[inline]
    fn leave(&mut self, link: &mut Link<T>, cycle: Cycle) {
        self.0.leave(&mut link.state, cycle);
    }

    fn end(&mut self, link: &mut Link<T>, cycle: Cycle) {
        link.download.is_stale |= is_changed(&self.0, &link.state);
        self.0.end(&mut link.state, cycle);
        link.upload.end(&link.channel, cycle);
        link.download
            .end(&link.channel, cycle, |copy| copy_value(&self.0, copy));
        link.channel.end(cycle);
    }

    fn record_edits(&mut self, link: &mut Link<T>) {
        link.download.is_stale |= is_changed(&self.0, &link.state);
        self.0.record_edits(&mut link.state);
    }

    fn silence(link: &mut Link<T>, cycle: Cycle) {
        State::silence(&mut link.state, cycle);
        link.channel.silence(cycle);
    }
}
