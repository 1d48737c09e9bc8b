//! What a field is built from.

use std::any::Any;
use std::rc::Rc;
use std::sync::Arc;

use crate::extend::{Entry, Field, SharedPort};
use crate::{Error, Host, Init};

/// The host and the plugin, as a field sees them at instantiation.
pub struct Setup<'a> {
    pub(crate) host: &'a mut Host,
    /// The layout node of the field that is being built.
    pub(crate) node: usize,
    pub(crate) locals: Vec<Rc<dyn Any>>,
    pub(crate) unbroken_frames: usize,
}

crate::__opaque_debug!(Setup<'_>);

impl Setup<'_> {
    /// The host.
    pub fn host(&self) -> &Host {
        self.host
    }

    /// The field that is being built, with its symbol, URI and port index.
    pub fn entry(&self) -> Entry {
        self.host.layout().entry(self.node)
    }

    /// The instance's one `T` for all threads, which the first field to ask makes.
    ///
    /// It is all that an interface's C functions can reach: see [`Host::shared`].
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

    /// The instance's one `T` for the audio thread, which the first field to ask makes. Keep it in
    /// a [`Link`](Field::Link).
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

    /// The port that serves a role, if some field [declares](crate::extend::Declaration::shared_port) it.
    pub fn shared_port(&self, role: &str) -> Option<SharedPort> {
        let entry = self.host.layout().shared_port(role)?;
        Some(SharedPort(entry.node().position))
    }

    /// The field's own first port, to compare with a [`shared_port`](Self::shared_port) or to hand to
    /// other fields.
    pub fn own_port(&self) -> SharedPort {
        SharedPort(self.entry().node().position)
    }

    /// Sizes the scratch buffers for `frames`, so that they never make the SDK split a block up to that long.
    pub fn keep_unbroken(&mut self, frames: usize) {
        self.unbroken_frames = self.unbroken_frames.max(frames);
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
