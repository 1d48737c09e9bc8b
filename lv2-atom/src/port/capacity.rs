//! Finds out how many bytes an atom output port can hold.

use crate::Types;
use crate::layout::{self, Word};

/// Works out and remembers the capacity of an atom output. Hosts give it in the buffer's header,
/// but they differ in how and when they do so.
#[derive(Clone, Copy, Debug, Default)]
pub struct Capacity {
    address: usize,
    pub(super) bytes: usize,
    /// The header that the plugin left in the port at the end of the last cycle.
    pub(super) last_header: Word,
}

impl Capacity {
    /// Returns the number of bytes that may be written at `port`, including the header.
    ///
    /// # Safety
    /// `port` must be the buffer of an atom output in this cycle.
    #[inline]
    pub(super) unsafe fn measure(&mut self, port: *const Word, types: &Types) -> usize {
        // SAFETY: by the spec the host has put a header there.
        let header = unsafe { *port };
        let [size, kind] = layout::split(header);
        // Some hosts state the capacity only once, and then leave our last output in the port. So
        // the size is a capacity only if the header is a chunk's, has changed, or is at a new
        // address.
        if kind == types.chunk.get() || port.addr() != self.address || header != self.last_header {
            // By the spec the size excludes the header, but lv2lint includes it. Assuming that it
            // is included gives the smaller capacity, which is safe with both.
            self.bytes = (size as usize).min(isize::MAX as usize);
            self.address = port.addr();
        }
        self.bytes
    }

    /// Returns this record with the address and size that the port has after the host has resized
    /// it.
    #[cfg(feature = "resize-port")]
    pub(super) fn moved(self, port: *const Word, bytes: usize) -> Self {
        Self {
            address: port.addr(),
            bytes,
            ..self
        }
    }
}
