//! Which morphing ports the host has made signals. Each cycle copies this as it starts.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::Host;
use crate::extend::{Buffer, Entry, Layout};

/// By position, whether the port has become a signal.
pub(crate) struct Morphs(Box<[AtomicBool]>);

impl Morphs {
    pub(crate) fn new(layout: &Layout) -> Self {
        let ports = layout.by_index.len() * usize::from(layout.has_morphing_port());
        Self((0..ports).map(|_| AtomicBool::new(false)).collect())
    }

    /// What the morphing port at this position points to.
    pub(super) fn at(&self, position: usize) -> Buffer {
        match self.0[position].load(Ordering::Relaxed) {
            true => Buffer::Signal,
            false => Buffer::Control,
        }
    }
}

impl Host {
    /// For extensions: makes a [morphing](crate::extend::Port::morphing) port a signal, or a control
    /// again, from the next cycle on. Any other port stays as it is.
    ///
    /// # Safety
    /// The port is this plugin's, and the host knows: it connects a buffer of that kind before it
    /// runs the plugin again.
    pub unsafe fn morph(&self, port: Entry, is_signal: bool) {
        if let Some(flag) = self.morphs.0.get(port.node().position) {
            flag.store(is_signal, Ordering::Relaxed);
        }
    }
}
