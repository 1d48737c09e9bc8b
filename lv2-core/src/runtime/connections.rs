//! Keeps the port pointers that the host has connected, and plans how to keep their buffers from
//! aliasing.
//!
//! An output that overlaps another port is written to scratch memory, and is copied back after each
//! call of the author's `run`. So the author's slices never alias, and every input is read before
//! it is overwritten.

use std::cell::Cell;
use std::ffi::c_void;
use std::ops::Range;
use std::ptr;

use super::scratch::{Scratch, Signals, StackScratch};
use crate::Host;
use crate::extend::{Buffer, Layout, Port};

/// A port that points to more than a single float, or may come to by morphing. Only these ports are
/// checked for overlaps.
struct Buffered {
    position: usize,
    port: &'static Port,
    /// The kind of memory that the port points to in this cycle.
    buffer: Buffer,
    /// If the port is inside an `Option`, the positions of all that `Option`'s ports. While none of
    /// them is connected, the author sees `None` and the port needs no buffer.
    optional: Option<Range<usize>>,
    is_redirected: bool,
}

pub(crate) struct Connections {
    layout: &'static Layout,
    /// The pointer that the host connected to each port, in field order. A misaligned pointer to
    /// floats is stored as null.
    pub(super) connected: Box<[Cell<*mut c_void>]>,
    /// The address at which fields read or write each port, in field order. It may point to scratch
    /// memory.
    pub(super) pointers: Box<[Cell<*mut c_void>]>,
    buffered: Box<[Buffered]>,
    /// The current overlap plan is valid for blocks of fewer frames than this. A new connection
    /// sets it to 0, which forces a new plan.
    planned_below: Cell<usize>,
    is_direct: bool,
    scratch: Scratch,
}

impl Connections {
    pub(super) fn new(layout: &'static Layout, unbroken_frames: usize) -> Self {
        let nodes = layout.nodes.iter();
        let buffered = nodes.filter_map(|node| {
            let optional = node.optional.map(|holder| &layout.nodes[holder]);
            let port = node.port().filter(|port| port.is_buffered())?;
            Some(Buffered {
                position: node.position,
                port,
                buffer: port.buffer,
                optional: optional.map(|it| it.position..it.position + it.description.ports),
                is_redirected: false,
            })
        });
        let buffered: Box<[_]> = buffered.collect();
        let signals = || buffered.iter().filter(|it| it.buffer != Buffer::Opaque);
        let outputs = signals().filter(|it| it.port.is_output()).count();
        let signals = Signals {
            inputs: signals().count() - outputs,
            outputs,
            pairs: signals().filter(|it| it.port.in_place_of.is_some()).count(),
        };
        let ports = layout.nodes.iter().filter_map(|node| node.port());
        Self {
            layout,
            connected: vec![Cell::new(ptr::null_mut()); layout.by_index.len()].into(),
            pointers: ports.map(unconnected).map(Cell::new).collect(),
            buffered,
            planned_below: Cell::new(0),
            is_direct: false,
            scratch: Scratch::new(&signals, unbroken_frames),
        }
    }

    pub(super) fn connect(&mut self, index: u32, data: *mut c_void) {
        if let Some((position, port)) = self.record(index, data) {
            self.pointers[position].set(self.target(position, port));
        }
    }

    /// Handles a `connect_port` that the host makes during a cycle. The cycle's overlap plan cannot
    /// change, so only plain controls and opaque ports that already have a buffer switch at once.
    /// Other ports switch in the next cycle.
    pub(super) fn connect_within_cycle(&self, index: u32, data: *mut c_void) {
        if let Some((position, port)) = self.record(index, data) {
            let is_usable = match port.buffer {
                Buffer::Opaque => !self.pointers[position].get().is_null(),
                _ => !port.is_buffered(),
            };
            if is_usable {
                self.pointers[position].set(self.target(position, port));
            }
        }
    }

    /// Stores the pointer that the host connected to the port at `index`. Returns the port's
    /// position and description, or `None` if the pointer is unchanged or there is no such port.
    #[inline]
    fn record(&self, index: u32, mut data: *mut c_void) -> Option<(usize, &'static Port)> {
        let node = &self.layout.nodes[*self.layout.by_index.get(index as usize)?];
        let port = node.port()?;
        if port.buffer != Buffer::Opaque && !data.cast::<f32>().is_aligned() {
            data = ptr::null_mut();
        }
        if self.connected[node.position].replace(data) == data {
            return None;
        }
        // A control port affects the plan only if it is in an `Option`, which its connection may
        // turn to `Some` or `None`.
        if port.is_buffered() || node.optional.is_some() {
            self.planned_below.set(0);
        }
        Some((node.position, port))
    }

    /// The address that a port uses unless the plan redirects it: the host's buffer, or else the
    /// placeholder for an unconnected port.
    fn target(&self, position: usize, port: &Port) -> *mut c_void {
        let data = self.connected[position].get();
        if data.is_null() {
            unconnected(port)
        } else {
            data
        }
    }

    /// Reads whether each morphing port is now a control or a signal. The result holds for the
    /// whole cycle.
    pub(super) fn follow_morphs(&mut self, host: &Host) {
        for buffered in self.buffered.iter_mut().filter(|it| it.port.is_morphing) {
            let buffer = host.morphs.at(buffered.position);
            if std::mem::replace(&mut buffered.buffer, buffer) != buffer {
                self.planned_below.set(0);
            }
        }
    }

    /// Whether the port at `position`, in field order, carries a sample for each frame in this
    /// cycle.
    pub(crate) fn is_signal(&self, position: usize) -> bool {
        let found = self
            .buffered
            .binary_search_by_key(&position, |it| it.position);
        found.is_ok_and(|found| self.buffered[found].buffer == Buffer::Signal)
    }

    /// Updates the overlap plan for a block of `frames`, if necessary. Returns `true` if no port
    /// needs scratch memory.
    #[inline]
    pub(super) fn prepare(&mut self, frames: usize) -> bool {
        if frames >= self.planned_below.get() {
            self.plan(frames);
        }
        self.is_direct
    }

    #[cold]
    fn plan(&mut self, frames: usize) {
        self.is_direct = true;
        for next in 0..self.buffered.len() {
            let this = &self.buffered[next];
            let data = self.connected[this.position].get();
            let clashes = this.port.is_output()
                && self
                    .buffered
                    .iter()
                    .any(|other| self.clash(this, other, frames));
            let is_signal = this.buffer == Buffer::Signal;
            let is_redirected = is_signal && (clashes || data.is_null() && self.is_lent(this));
            let target = self.target(this.position, this.port);
            self.pointers[this.position].set(if clashes { ptr::null_mut() } else { target });
            self.buffered[next].is_redirected = is_redirected;
            self.is_direct &= !is_redirected;
        }
        // Buffers that do not overlap at this length cannot overlap at a shorter one.
        self.planned_below.set(frames.saturating_add(1));
    }

    fn is_lent(&self, buffered: &Buffered) -> bool {
        let optional = buffered.optional.clone();
        optional.is_none_or(|ports| {
            self.connected[ports]
                .iter()
                .any(|data| !data.get().is_null())
        })
    }

    /// Whether `output` must not write to the buffer that the host connected, because that buffer
    /// overlaps the one of `other`.
    fn clash(&self, output: &Buffered, other: &Buffered, frames: usize) -> bool {
        let (ours, theirs) = (self.extent(output, frames), self.extent(other, frames));
        let is_own_input =
            output.port.in_place_of.map(|back| output.position - back) == Some(other.position);
        let is_harmless = match (output.buffer, other.buffer) {
            // A control's value is copied only while the author holds no slice, so an overlap is
            // harmless.
            (Buffer::Control, _) | (_, Buffer::Control) => true,
            (Buffer::Signal, _) => is_own_input && ours == theirs,
            // If the other port is a signal output, that one moves to scratch memory instead.
            (_, Buffer::Signal) => other.port.is_output(),
            // Of two opaque outputs, the first keeps the buffer.
            _ => other.port.is_output() && other.position > output.position,
        };
        other.position != output.position
            && !is_harmless
            && ours.start < theirs.end
            && theirs.start < ours.end
    }

    /// The range of addresses that a port's buffer covers. The size of an opaque buffer is unknown,
    /// so only its first byte counts.
    fn extent(&self, buffered: &Buffered, frames: usize) -> Range<usize> {
        let start = self.connected[buffered.position].get().addr();
        let size = match buffered.buffer {
            _ if start == 0 => 0,
            Buffer::Signal => frames.saturating_mul(size_of::<f32>()),
            _ => 1,
        };
        start..start.saturating_add(size)
    }

    /// Points the ports that need scratch memory at it, for a piece of the cycle that begins at the
    /// frame `start`. Returns the frame before which that piece must end in order to fit.
    #[inline(never)]
    pub(super) fn redirect(
        &mut self,
        start: usize,
        frames: usize,
        stack: &mut StackScratch,
    ) -> usize {
        let (lanes, mut outputs) = (self.scratch.lanes(stack), 0..);
        for buffered in self.buffered.iter().filter(|it| it.is_redirected) {
            let output = if buffered.port.is_output() {
                outputs.next()
            } else {
                None
            };
            // Subtract `start`, because fields add it to every signal pointer.
            self.pointers[buffered.position].set(lanes(output).wrapping_sub(start).cast());
        }
        frames.min(start.saturating_add(self.scratch.lane_frames))
    }

    /// Copies the frames `start..end` of each redirected output from scratch memory to the host's
    /// buffer.
    ///
    /// # Safety
    /// The connected ports must be valid up to the frame `end`, and `start..end` must be within the
    /// range that [`redirect`](Self::redirect) last allowed.
    #[inline(never)]
    pub(super) unsafe fn copy_back(&self, start: usize, end: usize) {
        for (buffered, host) in self.signal_outputs().filter(|(it, _)| it.is_redirected) {
            let scratch = self.pointers[buffered.position]
                .get()
                .cast::<f32>()
                .wrapping_add(start);
            // SAFETY: both buffers are valid for these frames, and scratch memory never overlaps
            // the host's.
            unsafe { scratch.copy_to_nonoverlapping(host.add(start), end - start) };
        }
    }

    /// Fills every connected audio and CV output with `frames` zeros.
    ///
    /// # Safety
    /// The connected ports are valid for `frames`.
    pub(super) unsafe fn zero_outputs(&self, frames: usize) {
        for (_, host) in self.signal_outputs() {
            // SAFETY: this is the buffer of a connected output, and no slice of it exists.
            unsafe { host.write_bytes(0, frames) };
        }
    }

    /// Iterates over the connected audio and CV outputs, each with the buffer that the host
    /// connected.
    fn signal_outputs(&self) -> impl Iterator<Item = (&Buffered, *mut f32)> {
        let outputs = self
            .buffered
            .iter()
            .filter(|it| it.port.is_output() && it.buffer == Buffer::Signal);
        outputs
            .map(|it| (it, self.connected[it.position].get().cast::<f32>()))
            .filter(|(_, host)| !host.is_null())
    }
}

/// The pointer that stands in for an unconnected port. A control input points to a NaN, so that no
/// cycle has to test it for null. Any other port gets null.
fn unconnected(port: &Port) -> *mut c_void {
    static NO_VALUE: f32 = f32::NAN;
    match port.buffer {
        Buffer::Control if !port.is_output() => (&raw const NO_VALUE).cast_mut().cast(),
        _ => ptr::null_mut(),
    }
}
