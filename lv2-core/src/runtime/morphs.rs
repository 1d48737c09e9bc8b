//! Records which morphing ports the host has switched from control to signal. Each cycle copies
//! these flags as it starts.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::Host;
use crate::extend::{Buffer, Entry, Layout};

/// One flag for each port, in field order, which is set while the port is morphed into a signal.
/// The list is empty if the plugin has no morphing port.
pub(crate) struct Morphs(Box<[AtomicBool]>);

impl Morphs {
    pub(crate) fn new(layout: &Layout) -> Self {
        let ports = layout.by_index.len() * usize::from(layout.has_morphing_port());
        Self((0..ports).map(|_| AtomicBool::new(false)).collect())
    }

    /// Whether the morphing port at `position`, in field order, is now a control or a signal.
    pub(super) fn at(&self, position: usize) -> Buffer {
        match self.0[position].load(Ordering::Relaxed) {
            true => Buffer::Signal,
            false => Buffer::Control,
        }
    }
}

impl Host {
    /// Whether the host has switched this port from a control to a signal.
    #[doc(hidden)]
    pub fn __is_morphed(&self, port: Entry) -> bool {
        let flag = self.morphs.0.get(port.node().position);
        flag.is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    /// Switches a [morphing](crate::extend::Port::morphing) port to a signal if `is_signal`, or
    /// else back to a control, from the next cycle on. It has no effect on a port that is not
    /// morphing. This is meant for extensions.
    ///
    /// # Safety
    /// `port` must belong to this plugin. The host must know of the change, and must connect a
    /// buffer of the new kind before it runs the plugin again.
    pub unsafe fn morph(&self, port: Entry, is_signal: bool) {
        if let Some(flag) = self.morphs.0.get(port.node().position) {
            flag.store(is_signal, Ordering::Relaxed);
        }
    }
}
