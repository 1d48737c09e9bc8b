//! Asking the host for a larger buffer.

use lv2_core::extend::{Cycle, Setup, uri};
use lv2_core::sys::{self, LV2_Resize_Port_Resize};

use crate::layout::{WORD, Word};

pub(super) const RESIZE: &str = uri(sys::LV2_RESIZE_PORT__resize);
const SUCCESS: i64 = 0;

/// An atom states its size in 32 bits, and a slice may have only 31 on some targets.
const LARGEST: usize = i32::MAX as usize / WORD * WORD;

/// The host's feature, and the index of the port.
#[derive(Clone, Copy)]
pub struct Resize(Option<(LV2_Resize_Port_Resize, u32)>);

impl Resize {
    pub(super) fn of(setup: &Setup) -> Self {
        // SAFETY: the data of this feature is an `LV2_Resize_Port_Resize`.
        let feature = setup.host().feature(RESIZE).map(|it| unsafe { it.read() });
        Self(feature.zip(setup.entry().index()))
    }
}

/// The way to a larger buffer for one port, during one piece.
#[derive(Clone, Copy)]
pub(super) struct Resizer<'a>(pub(super) Resize, pub(super) Cycle<'a>);

impl Resizer<'_> {
    /// Asks for twice `bytes`, or else for less and less, down to `least` more than `bytes`.
    /// Returns where the buffer now is, and its size.
    ///
    /// # Safety
    /// Nothing borrows the buffer, and on success nothing uses its old address again.
    pub(super) unsafe fn grow(self, bytes: usize, least: usize) -> Option<(*mut Word, usize)> {
        let (Self(Resize(feature), cycle), mut more) = (self, bytes.max(least));
        let (host, index) = feature?;
        let resize = host.resize?;
        loop {
            let size = bytes
                .saturating_add(more)
                .min(LARGEST)
                .next_multiple_of(WORD);
            if size < bytes.saturating_add(least) {
                return None;
            }
            // SAFETY: the function takes its own data and is of the audio class, and the caller
            // vouches for the buffer.
            let status = unsafe { cycle.reconnecting(|| resize(host.data, index, size)) };
            if i64::from(status) == SUCCESS {
                return Some((cycle.pointer(0).cast(), size));
            } else if more == least {
                return None;
            }
            more = (more / 2).max(least);
        }
    }
}
