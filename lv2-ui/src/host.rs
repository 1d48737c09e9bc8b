//! What a UI has of its host on the UI thread.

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

/// The host of a UI for the plugin `P`. It cannot leave the host's UI thread.
pub struct UiHost<P> {
    core: Host,
    /// A view can outlast `cleanup`, if the host calls that while the view is busy.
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

    /// The host's features and log, until `cleanup` ends them.
    pub(crate) fn core(&self) -> Result<&Host, Error> {
        match self.is_closed.get() {
            false => Ok(&self.core),
            true => Err(Error::new("the UI has been closed")),
        }
    }

    pub(crate) fn close(&self) {
        self.is_closed.set(true);
    }

    /// The plugin's parameters and the host's options. A clone works on any thread.
    pub fn remote(&self) -> &Remote<P> {
        &self.remote
    }

    /// The window to be a child of, if the host gave one and the UI's class is a window system.
    ///
    /// The parent of a Gtk or Qt UI is the [`feature`](Self::feature) `ui:parent`.
    pub fn parent(&self) -> Option<WindowHandle<'_>> {
        let parent = self.feature(uri(sys::LV2_UI__parent))?;
        let raw = widget::window(self.keys.toolkit, parent)?;
        // SAFETY: by the spec it is a window of the UI's class, for the UI to be put in.
        Some(unsafe { WindowHandle::borrow_raw(raw) })
    }

    /// The `.lv2` folder, where the assets are.
    pub fn bundle(&self) -> &Path {
        self.core.bundle()
    }

    /// Follows an atom output, the peaks of audio ports, or a port of another protocol.
    ///
    /// It fails if the UI's key `protocols` lacks the field's, since no host would then send it.
    pub fn receiver<F: Readable>(&self, field: Address<P, F>) -> Result<Receiver<F>, Error> {
        let (protocol, urids) = (self.protocol(F::PROTOCOL)?, Urids::map(self.map()?)?);
        let connection = self.remote.connection.clone();
        Ok(Receiver::new(connection, field.entry(), protocol, urids))
    }

    /// Writes to an atom input, or to a port of another protocol that `protocols` names.
    pub fn sender<F: Writable>(&self, field: Address<P, F>) -> Result<Sender<F>, Error> {
        Ok(Sender {
            connection: self.remote.connection.clone(),
            port: field.entry(),
            protocol: self.protocol(F::PROTOCOL)?,
            urids: Urids::map(self.map()?)?,
        })
    }

    /// A field of the running plugin, if the host has both instance access and data access.
    pub fn access<T: Atomics>(&self, field: Address<P, Shared<T>>) -> Option<Access<T>> {
        Access::find(self.core().ok()?, &self.remote.connection, field.entry())
    }

    /// The host's map, without which no UI is instantiated.
    pub fn map(&self) -> Result<Map<'_>, Error> {
        Map::of(self.core()?)
    }

    /// The host's unmap. The error says that it has none.
    pub fn unmap(&self) -> Result<Unmap<'_>, Error> {
        Unmap::of(self.core()?)
    }

    /// Whether the host offers the feature with this URI.
    pub fn has_feature(&self, uri: &str) -> bool {
        self.core.has_feature(uri)
    }

    /// For extensions: a feature's data, unless the feature is missing or its data is null.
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
