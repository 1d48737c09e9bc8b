//! The context in which a field is built at instantiation.

use std::any::Any;
use std::rc::Rc;
use std::sync::Arc;

use crate::access::Setter;
use crate::extend::{Entry, Field, SharedPort};
use crate::{Error, Host, Init};

/// The context that [`Field::new`] receives while the host instantiates the plugin, which is not on
/// the audio thread.
///
/// It gives access to the host, to the field's own entry in the layout, and to the values and ports
/// that fields share.
///
/// ```
/// # use std::sync::{Arc, atomic::AtomicU32};
/// # use lv2_sdk::{Error, extend::Setup};
/// #[derive(Default)]
/// struct Overruns(AtomicU32);
///
/// /// Every field of one instance that calls this gets the same counter.
/// fn overruns(setup: &mut Setup) -> Result<Arc<Overruns>, Error> {
///     setup.shared(|_| Ok(Overruns::default()))
/// }
/// ```
pub struct Setup<'a> {
    pub(crate) host: &'a mut Host,
    /// The layout node of the field that is being built.
    pub(crate) node: usize,
    pub(crate) locals: Vec<Rc<dyn Any>>,
    pub(crate) setters: Vec<Setter>,
    pub(crate) unbroken_frames: usize,
}

crate::__opaque_debug!(Setup<'_>);

impl Setup<'_> {
    /// The host that is instantiating the plugin.
    pub fn host(&self) -> &Host {
        self.host
    }

    /// The layout entry of the field that is being built, which gives its symbol, URI and port
    /// index.
    pub fn entry(&self) -> Entry {
        self.host.layout().entry(self.node)
    }

    /// Returns the instance's single value of type `T`, which all its fields and threads share. The
    /// first field to ask for that type creates the value with `make`.
    ///
    /// The C functions of an extension's interface cannot reach the fields themselves. They reach
    /// these values instead, through [`Host::shared`].
    pub fn shared<T: Any + Send + Sync>(
        &mut self,
        make: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<Arc<T>, Error> {
        if let Some(shared) = self.host.shared_arc() {
            return Ok(shared);
        }
        let shared = Arc::new(make(self)?);
        self.host.share(shared.clone());
        Ok(shared)
    }

    /// Returns the instance's single value of type `T`, which its fields share on the audio thread
    /// only. The first field to ask for that type creates the value with `make`. Keep the `Rc` in
    /// the field's [`Link`](Field::Link).
    pub fn local<T: Any>(
        &mut self,
        make: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<Rc<T>, Error> {
        if let Some(local) = self.locals.iter().find_map(|it| it.clone().downcast().ok()) {
            return Ok(local);
        }
        let local = Rc::new(make(self)?);
        self.locals.push(local.clone());
        Ok(local)
    }

    /// The port that fields share under the name `role`, or `None` if no field has asked for one
    /// with [`Declaration::shared_port`](crate::extend::Declaration::shared_port).
    pub fn shared_port(&self, role: &str) -> Option<SharedPort> {
        let entry = self.host.layout().shared_port(role)?;
        Some(SharedPort(entry.node().position))
    }

    /// The first port of the field that is being built, as a [`SharedPort`]. Compare it with the
    /// result of [`shared_port`](Self::shared_port) to learn whether this field's port is the
    /// shared one, or hand it to other fields.
    pub fn own_port(&self) -> SharedPort {
        SharedPort(self.entry().node().position)
    }

    /// Makes the SDK's scratch buffers at least `frames` long, so that their size never forces it
    /// to split a block of up to that length. Scratch buffers stand in for audio and CV ports that
    /// overlap or are unconnected.
    pub fn keep_unbroken(&mut self, frames: usize) {
        self.unbroken_frames = self.unbroken_frames.max(frames);
    }

    /// The field must declare `Declaration::__SETTERS`.
    #[doc(hidden)]
    pub fn __add_setter(&mut self, setter: Setter) {
        self.setters.push(setter);
    }

    #[doc(hidden)]
    pub fn __own<T: Init + Send>(&mut self) -> Result<T, Error> {
        T::init(self.host)
    }

    pub(crate) fn inner<F: Field>(
        &mut self,
        offset: usize,
        keys: &'static F::Keys,
    ) -> Result<(F, F::Link), Error> {
        self.node += offset;
        let built = F::new(keys, self);
        self.node -= offset;
        built
    }
}
