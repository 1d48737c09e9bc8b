//! Asks the host for a larger port buffer, through the feature `rsz:resize`.

use lv2_core::extend::{Cycle, Setup, uri};
use lv2_core::sys::{self, LV2_Resize_Port_Resize};

use crate::layout::{WORD, Word};

pub(super) const RESIZE: &str = uri(sys::LV2_RESIZE_PORT__resize);
const SUCCESS: i64 = 0;

/// The largest buffer size to ask for. An atom's size has 32 bits, but on some targets a slice's
/// size may use only 31.
const LARGEST: usize = i32::MAX as usize / WORD * WORD;

/// The host's `rsz:resize` feature with the index of the port to resize, or `None` if the host
/// lacks the feature.
#[derive(Clone, Copy)]
pub struct Resize(Option<(LV2_Resize_Port_Resize, u32)>);

impl Resize {
    pub(super) fn of(setup: &Setup) -> Self {
        // SAFETY: the data of this feature is an `LV2_Resize_Port_Resize`.
        let feature = setup.host().feature(RESIZE).map(|it| unsafe { it.read() });
        Self(feature.zip(setup.entry().index()))
    }
}

/// Everything needed to ask the host for a larger buffer for one port, during one call of the
/// author's `run`.
#[derive(Clone, Copy)]
pub(super) struct Resizer<'a>(pub(super) Resize, pub(super) Cycle<'a>);

impl Resizer<'_> {
    /// Asks the host to enlarge a buffer of `bytes` by at least `least` bytes. It first asks for
    /// double the size, and halves the increase after each refusal. Returns the buffer's new
    /// address and size, or `None` if the host refuses them all.
    ///
    /// # Safety
    /// Nothing may borrow the buffer, and after a success nothing may use its old address.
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
            // SAFETY: the host's function gets its own data pointer, and belongs to the audio
            // threading class. The caller guarantees that the buffer may move.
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
