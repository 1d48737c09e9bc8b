//! The field in which a plugin saves its editor's own settings.

use std::sync::Arc;

use lv2_atom::{AtomBuf, AtomObject};
use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Field, Marker, Setup};
use lv2_state::__private::{shared_value, with_feed};
use lv2_state::{State, StateKeys};

use crate::keys::Kind;
use crate::window_size::WindowSize;
use crate::{Editable, editable};

/// One setting of an editor. Projects store a tuple of these, so its URIs can never change.
#[derive(AtomObject, Clone, Debug, PartialEq)]
#[atom(uri = "urn:lv2-sdk:view#Setting", crate = lv2_atom)]
pub struct NamedValue {
    /// The name that the editor gave the setting.
    pub name: String,
    /// The setting's value, of any standard type.
    pub value: AtomBuf,
}

type Settings = Vec<NamedValue>;

/// A `#[state]` field that saves the editor's own settings with the project: its window's size, the
/// open tab, a zoom. The plugin only declares it, and never reads it. The editor reads and changes a
/// setting by name, with `Remote::view`. An egui editor also reopens at the size that it had.
///
/// Factory presets leave the settings alone. So does any state that the host restores while an editor
/// is open, such as a preset that the user saved. Settings reach the plugin only while it runs, and
/// only in a host that has a worker. If a plugin has several of these fields, the first is used.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:analyser")]
/// struct Analyser {
///     #[state]
///     view: lv2_sdk::feeds::ViewState,
/// }
/// ```
#[derive(Debug)]
pub struct ViewState(Editable<Settings>);

/// The part of a view's field that the author cannot reach.
pub struct Link {
    inner: editable::Link<Settings>,
    /// The settings that the last cycle had, to put back after a restore.
    kept: Arc<Settings>,
    size: WindowSize,
}

// SAFETY: it passes its own cycle on to the editable field, whose ports it declares.
unsafe impl Field for ViewState {
    type Keys = StateKeys<Settings>;
    type Link = Link;
    type Io<'a> = ();

    const KEYS: Self::Keys =
        with_feed(State::<Settings>::KEYS, Kind::View.statement(), 1024).kept_by_presets(true);
    const DESCRIPTION: &'static Description = &Description::resource(&[])
        .declares(&[Editable::<Settings>::DECLARATION, WindowSize::DECLARATION]);
    const MARKER: Marker = Marker::State;

    fn new(keys: &'static Self::Keys, setup: &mut Setup) -> Result<(Self, Link), Error> {
        let (field, inner) = Editable::new(keys, setup)?;
        let kept = shared_value(&field).clone();
        let size = WindowSize::new(setup)?;
        Ok((Self(field), Link { inner, kept, size }))
    }

    fn activate(&mut self, link: &mut Link) {
        self.0.activate(&mut link.inner);
        link.size.update(&self.0);
    }

    #[inline]
    fn begin(&mut self, Link { inner, kept, size }: &mut Link, cycle: Cycle) {
        let was_open = inner.channel.is_open;
        self.0.begin(inner, cycle);
        if Arc::ptr_eq(kept, shared_value(&self.0)) {
            return;
        }
        let is_restored_under_editor = was_open && inner.channel.is_open && !inner.is_uploaded;
        // If `replace` refuses the clone, dropping it frees nothing.
        let is_put_back = is_restored_under_editor && self.0.replace(kept.clone()).is_ok();
        size.update(&self.0);
        let worker = &mut inner.download.worker;
        if !is_put_back && worker.room() > 0 {
            let _ = worker.retire(std::mem::replace(kept, shared_value(&self.0).clone()));
        }
    }

    #[inline]
    fn lend<'a>(_: &'a mut Link, _: Cycle<'a>) {}

    #[inline]
    fn leave(&mut self, link: &mut Link, cycle: Cycle) {
        self.0.leave(&mut link.inner, cycle);
    }

    fn end(&mut self, link: &mut Link, cycle: Cycle) {
        self.0.end(&mut link.inner, cycle);
    }

    fn record_edits(&mut self, link: &mut Link) {
        self.0.record_edits(&mut link.inner);
    }

    fn silence(link: &mut Link, cycle: Cycle) {
        Editable::silence(&mut link.inner, cycle);
    }
}
