//! The host, as a UI sees it on the UI thread.

use std::cell::Cell;
use std::marker::PhantomData;
use std::path::Path;
use std::ptr::NonNull;
use std::sync::Arc;

use lv2_core::extend::{Address, uri};
use lv2_core::{Error, Host, Plugin, sys};
use lv2_urid::{Map, Unmap, Urid, Urids};
use raw_window_handle::WindowHandle;

use crate::remote::Connection;
use crate::{
    Access, Atomics, Protocol, Readable, Receiver, Remote, Sender, Shared, UiKeys, Writable, widget,
};

/// The host of a UI for the plugin `P`. A [`View`](crate::View) gets it in `new`, and takes from it
/// the handles by which it talks to the plugin. It cannot leave the host's UI thread.
///
/// ```
/// # use lv2_sdk::{field, prelude::*, ui::{Receiver, UiHost}};
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:tuner")]
/// struct Tuner {
///     #[port]
///     pitches: AtomOut<f32>,
/// }
///
/// fn listen(host: &UiHost<Tuner>) -> Result<Receiver<AtomOut<f32>>, Error> {
///     host.receiver(field!(Tuner.pitches))
/// }
/// ```
pub struct UiHost<P> {
    core: Host,
    /// Whether the host has called `cleanup`. A view outlives that call if the host makes it while
    /// one of the view's methods is running.
    is_closed: Cell<bool>,
    keys: UiKeys,
    remote: Remote<P>,
    thread: PhantomData<*const ()>,
}

lv2_core::__opaque_debug!(UiHost<P> where P);

impl<P: Plugin> UiHost<P> {
    pub(crate) fn new(core: Host, keys: UiKeys, connection: Connection) -> Self {
        Self {
            core,
            is_closed: Cell::new(false),
            keys,
            remote: Remote::new(Arc::new(connection)),
            thread: PhantomData,
        }
    }

    /// The host's features and log. It fails once the host has called `cleanup`, which makes them
    /// invalid.
    pub(crate) fn core(&self) -> Result<&Host, Error> {
        match self.is_closed.get() {
            false => Ok(&self.core),
            true => Err(Error::new("the UI has been closed")),
        }
    }

    pub(crate) fn close(&self) {
        self.is_closed.set(true);
    }

    /// The handle to the plugin's parameters and the host's options. Clone it to use it on another
    /// thread.
    pub fn remote(&self) -> &Remote<P> {
        &self.remote
    }

    /// The host's window, in which the UI is to embed its own. It is `None` if the host gave no
    /// parent, or if the UI's [`Toolkit`](crate::Toolkit) is not `X11`, `Windows` or `Cocoa`.
    ///
    /// The parent of a Gtk or Qt UI is the [`feature`](Self::feature) `ui:parent`.
    pub fn parent(&self) -> Option<WindowHandle<'_>> {
        let parent = self.feature(uri(sys::LV2_UI__parent))?;
        let raw = widget::window(self.keys.toolkit, parent)?;
        // SAFETY: by the spec it is a window of the UI's class, for the UI to be put in.
        Some(unsafe { WindowHandle::borrow_raw(raw) })
    }

    /// The path of the plugin's `.lv2` folder, which holds its assets.
    pub fn bundle(&self) -> &Path {
        self.core.bundle()
    }

    /// Makes a [`Receiver`] for an atom output, for the peaks of audio ports, or for another
    /// [`Readable`] field.
    ///
    /// It fails if the field uses a protocol other than those of controls and atoms, and the UI's
    /// key `protocols` does not list it. No host would send such updates.
    pub fn receiver<F: Readable>(&self, field: Address<P, F>) -> Result<Receiver<F>, Error> {
        let (protocol, urids) = (self.protocol(F::PROTOCOL)?, Urids::map(self.map()?)?);
        let connection = self.remote.connection.clone();
        Ok(Receiver::new(connection, field.entry(), protocol, urids))
    }

    /// Makes a [`Sender`] for an atom input, or for another [`Writable`] field. It fails if the
    /// field uses a protocol other than those of controls and atoms, and the UI's key `protocols`
    /// does not list it.
    pub fn sender<F: Writable>(&self, field: Address<P, F>) -> Result<Sender<F>, Error> {
        Ok(Sender {
            connection: self.remote.connection.clone(),
            port: field.entry(),
            protocol: self.protocol(F::PROTOCOL)?,
            urids: Urids::map(self.map()?)?,
        })
    }

    /// Gives direct access to a [`Shared`] field of the running plugin. It is `None` unless the
    /// host has both instance access and data access.
    pub fn access<T: Atomics>(&self, field: Address<P, Shared<T>>) -> Option<Access<T>> {
        Access::find(self.core().ok()?, &self.remote.connection, field.entry())
    }

    /// The window's saved width and height in points, if the host lets the UI ask the plugin directly.
    #[doc(hidden)]
    pub fn __saved_size(&self) -> Option<[u16; 2]> {
        // SAFETY: `core` fails after `cleanup`, and `self` cannot leave the UI thread.
        unsafe { lv2_feeds::__private::saved_size(self.core().ok()?) }
    }

    /// The host's URID map. A UI is not instantiated without one, so this fails only after the UI
    /// has been closed.
    pub fn map(&self) -> Result<Map<'_>, Error> {
        Map::of(self.core()?)
    }

    /// The host's `urid:unmap`. It fails if the host has none.
    pub fn unmap(&self) -> Result<Unmap<'_>, Error> {
        Unmap::of(self.core()?)
    }

    /// Whether the host offers the feature with this URI.
    pub fn has_feature(&self, uri: &str) -> bool {
        self.core.has_feature(uri)
    }

    /// For extensions: the data of the host feature with this URI. It is `None` if the feature is
    /// missing, its data is null, or the UI has been closed.
    pub fn feature<T>(&self, uri: &str) -> Option<NonNull<T>> {
        self.core().ok()?.feature(uri)
    }

    fn protocol(&self, protocol: Protocol) -> Result<Urid, Error> {
        if !Protocol::OF_OUTPUTS.contains(&protocol) && !self.keys.protocols.contains(&protocol) {
            return Err(Error::new(format_args!(
                "it uses the protocol <{}> and does not declare it; add it to `#[ui(protocols = […])]`",
                protocol.uri
            )));
        }
        Ok(self.map()?.map(protocol.uri)?)
    }
}
