//! Runs one cycle, by calling the fields' hooks around each call of the author's `run`.

use std::mem::MaybeUninit;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::connections::Connections;
use super::instance::Audio;
use super::scratch::StackScratch;
use crate::description::Declared;
use crate::extend::Cycle;
use crate::{Host, Process};

/// A function that runs one cycle of the given number of frames.
///
/// # Safety
/// Each connected port must be valid for that many frames, and this processor must support the
/// instructions that the function was compiled with.
pub(super) type CycleFn<P> = unsafe fn(&mut Audio<P>, &Host, usize);

/// Picks the fastest compiled version of the cycle that this processor can run. All versions give
/// bit-identical output, since Rust never fuses or reorders floating-point operations.
pub(super) fn fastest<P: Process>() -> CycleFn<P> {
    #[cfg(all(target_arch = "x86_64", not(target_feature = "avx2")))]
    if std::arch::is_x86_feature_detected!("avx2") {
        /// # Safety
        /// As for [`cycle`], and the processor has AVX2.
        #[target_feature(enable = "avx2")]
        unsafe fn with_avx2<P: Process>(audio: &mut Audio<P>, host: &Host, frames: usize) {
            let function: CycleFn<P> = cycle;
            // SAFETY: the caller's promise is passed on.
            unsafe { call_indirectly(&function, audio, host, frames) }
        }

        /// Hides the call of [`cycle`] until LLVM's inliner has worked its way up to `with_avx2`.
        ///
        /// LLVM inlines a long function only if it has a single caller. Called directly, `cycle`
        /// would be copied first, and the author's `run` would have two callers and stay out of
        /// both. This way `run` is inlined into `cycle` first, and is copied with it. No indirect
        /// call is left in an optimised build.
        ///
        /// # Safety
        /// As for the function that is called.
        #[inline]
        unsafe fn call_indirectly<P: Process>(
            function: &CycleFn<P>,
            audio: &mut Audio<P>,
            host: &Host,
            frames: usize,
        ) {
            // SAFETY: the caller's promise is passed on.
            unsafe { function(audio, host, frames) }
        }
        return with_avx2;
    }
    cycle
}

/// Runs one cycle. It calls the author's `run` several times if a field or the size of the scratch
/// memory requires the block to be split.
///
/// # Safety
/// Each connected port is valid for `frames`.
#[inline(always)]
unsafe fn cycle<P: Process>(audio: &mut Audio<P>, host: &Host, frames: usize) {
    let Audio {
        connections,
        plugin,
        link,
        setters,
        ..
    } = audio;
    let is_direct = prepare::<P>(connections, host, frames);
    let mut stack: StackScratch = MaybeUninit::uninit();
    plugin.begin(link, whole_cycle::<P>(connections, host, frames));
    let mut start = 0;
    loop {
        let limit = if is_direct {
            frames
        } else {
            connections.redirect(start, frames, &mut stack)
        };
        let mut piece = Cycle {
            start,
            end: limit,
            ..whole_cycle::<P>(connections, host, frames)
        };
        let mut until = usize::MAX;
        if const { P::LAYOUT.has_setters() } {
            setters
                .iter()
                .for_each(|set| until = until.min(set(plugin, piece)));
        }
        // Each piece has at least one frame unless the cycle is empty, so the loop ends.
        piece.end = plugin
            .enter(link, piece)
            .min(until)
            .max(start + 1)
            .min(limit);
        plugin.run(P::lend(link, piece));
        let end = piece.end;
        // There are two calls so that `is_last` is a compile-time constant in each.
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
    // `end_run` is called here and not from the worker interface, because PipeWire passes that
    // interface a pointer that is not the handle.
    if const { P::LAYOUT.declares(&Declared::EndRun) } {
        Process::end_run(plugin);
    }
    plugin.end(link, whole_cycle::<P>(connections, host, frames));
}

/// Runs one cycle of a plugin that has panicked. It outputs silence, and calls none of the author's
/// code.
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
    let silence = || P::silence(link, whole_cycle::<P>(connections, host, frames));
    // A further panic is ignored, since the first has already been reported.
    std::mem::forget(catch_unwind(AssertUnwindSafe(silence)));
}

/// Applies the morphs of ports, and plans the buffers for a block of `frames`. Returns `true` if no
/// port needs scratch memory.
#[inline(always)]
fn prepare<P: Process>(connections: &mut Connections, host: &Host, frames: usize) -> bool {
    if const { P::LAYOUT.has_morphing_port() } {
        connections.follow_morphs(host);
    }
    connections.prepare(frames)
}

#[inline(always)]
fn whole_cycle<'a, P: Process>(
    connections: &'a Connections,
    host: &'a Host,
    frames: usize,
) -> Cycle<'a> {
    // A constant length lets the compiler drop the bounds checks of every port.
    let ports = const { P::LAYOUT.by_index.len() };
    Cycle {
        host,
        // SAFETY: the list has one item for each port of `P::LAYOUT`.
        pointers: unsafe { connections.pointers.get_unchecked(..ports) },
        // SAFETY: this list also has one item for each port of `P::LAYOUT`.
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
