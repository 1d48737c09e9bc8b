//! How much an output port can hold.

use crate::Types;
use crate::layout::{self, Word};

/// Works out the capacity of an output from its header, which hosts fill in differently.
#[derive(Clone, Copy, Debug, Default)]
pub struct Room {
    address: usize,
    pub(super) bytes: usize,
    /// The header as the last cycle left it.
    pub(super) left: Word,
}

impl Room {
    /// The bytes that may be written at `port`, header included.
    ///
    /// # Safety
    /// `port` is the buffer of an atom output in this cycle.
    #[inline]
    pub(super) unsafe fn measure(&mut self, port: *const Word, types: &Types) -> usize {
        // SAFETY: by the spec the host has put a header there.
        let header = unsafe { *port };
        let [size, kind] = layout::split(header);
        // Some hosts say the capacity once, and from then on leave our last output in the port.
        if kind == types.chunk.get() || port.addr() != self.address || header != self.left {
            // By the spec the size leaves the header out, but lv2lint counts it. The smaller is safe.
            self.bytes = (size as usize).min(isize::MAX as usize);
            self.address = port.addr();
        }
        self.bytes
    }

    /// The same port, once the host has resized it.
    #[cfg(feature = "resize-port")]
    pub(super) fn moved(self, port: *const Word, bytes: usize) -> Self {
        Self {
            address: port.addr(),
            bytes,
            ..self
        }
    }
}
