//! One cycle: the fields' hooks around the author's `run`.

use std::mem::MaybeUninit;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::connections::Connections;
use super::instance::Audio;
use super::scratch::Spare;
use crate::extend::Cycle;
use crate::{Host, Process};

/// # Safety
/// Each connected port is valid for `frames`, and the function suits this processor.
pub(super) type CycleFn<P> = unsafe fn(&mut Audio<P>, &Host, usize);

/// The best build of the cycle that this processor can run. All give the same bits, since Rust never
/// contracts or reorders floating-point operations.
pub(super) fn fastest<P: Process>() -> CycleFn<P> {
    #[cfg(all(target_arch = "x86_64", not(target_feature = "avx2")))]
    if std::arch::is_x86_feature_detected!("avx2") {
        /// # Safety
        /// As for [`cycle`], and the processor has AVX2.
        #[target_feature(enable = "avx2")]
        unsafe fn with_avx2<P: Process>(audio: &mut Audio<P>, host: &Host, frames: usize) {
            // SAFETY: the caller's promise is passed on.
            unsafe { cycle(audio, host, frames) }
        }
        return with_avx2;
    }
    cycle
}

/// # Safety
/// Each connected port is valid for `frames`.
#[inline(always)]
unsafe fn cycle<P: Process>(audio: &mut Audio<P>, host: &Host, frames: usize) {
    let Audio {
        connections,
        plugin,
        link,
        ..
    } = audio;
    let is_direct = prepare::<P>(connections, host, frames);
    let mut spare: Spare = MaybeUninit::uninit();
    plugin.begin(link, whole::<P>(connections, host, frames));
    let mut start = 0;
    loop {
        let limit = if is_direct {
            frames
        } else {
            connections.redirect(start, frames, &mut spare)
        };
        let mut piece = Cycle {
            start,
            end: limit,
            ..whole::<P>(connections, host, frames)
        };
        // Every piece but that of an empty cycle has a frame, so the loop ends.
        piece.end = plugin.enter(link, piece).max(start + 1).min(limit);
        plugin.run(P::lend(link, piece));
        let end = piece.end;
        // Two calls, so that each is compiled for a constant.
        if end == frames {
            plugin.leave(link, piece);
        } else {
            plugin.leave(
                link,
                Cycle {
                    is_last: false,
                    ..piece
                },
            );
        }
        if !is_direct {
            // SAFETY: the ports are valid for `frames`, and `redirect` covered this piece.
            unsafe { connections.copy_back(start, end) };
        }
        if end == frames {
            break;
        }
        start = end;
    }
    // Not left to the worker interface, to which PipeWire passes a pointer that is not the handle.
    if const { P::LAYOUT.calls_end_run() } {
        Process::end_run(plugin);
    }
    plugin.end(link, whole::<P>(connections, host, frames));
}

/// The cycle of a plugin that has panicked.
///
/// # Safety
/// Each connected port is valid for `frames`.
#[cold]
pub(super) unsafe fn silent<P: Process>(audio: &mut Audio<P>, host: &Host, frames: usize) {
    let Audio {
        connections, link, ..
    } = audio;
    prepare::<P>(connections, host, frames);
    // SAFETY: the caller's promise is passed on.
    unsafe { connections.zero_outputs(frames) };
    let silence = || P::silence(link, whole::<P>(connections, host, frames));
    // One panic has been reported, which is enough.
    std::mem::forget(catch_unwind(AssertUnwindSafe(silence)));
}

/// Returns whether every port can be used where the host connected it.
#[inline(always)]
fn prepare<P: Process>(connections: &mut Connections, host: &Host, frames: usize) -> bool {
    if const { P::LAYOUT.has_morphing_port() } {
        connections.follow_morphs(host);
    }
    connections.prepare(frames)
}

#[inline(always)]
fn whole<'a, P: Process>(connections: &'a Connections, host: &'a Host, frames: usize) -> Cycle<'a> {
    // A constant length lets the compiler drop the bounds checks of every port.
    let ports = const { P::LAYOUT.by_index.len() };
    Cycle {
        host,
        // SAFETY: the list was made with a place for each port of `P::LAYOUT`.
        pointers: unsafe { connections.pointers.get_unchecked(..ports) },
        // SAFETY: this list too has a place for each port of `P::LAYOUT`.
        connections: unsafe { connections.connected.get_unchecked(..ports) },
        plan: connections,
        first: 0,
        frames,
        start: 0,
        end: frames,
        is_last: true,
        is_sample_accurate: const { P::LAYOUT.keys.sample_accurate },
    }
}
