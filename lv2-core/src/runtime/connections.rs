//! The host's port pointers, and the plan that keeps them from aliasing.
//!
//! An output that overlaps another port is written to scratch and copied back after each piece, so
//! the author's slices never alias and every input is read before it is overwritten.

use std::cell::Cell;
use std::ffi::c_void;
use std::ops::Range;
use std::ptr;

use super::scratch::{Scratch, Signals, Spare};
use crate::Host;
use crate::extend::{Buffer, Layout, Port};

/// A port that is, or may become, more than a control.
struct Buffered {
    position: usize,
    port: &'static Port,
    /// What it points to in this cycle.
    buffer: Buffer,
    /// The positions of the `Option` that holds it. Nothing is lent while none of them is connected.
    optional: Option<Range<usize>>,
    is_redirected: bool,
}

pub(crate) struct Connections {
    layout: &'static Layout,
    /// By position in field order: what the host connected, with null for a misaligned float.
    pub(super) connected: Box<[Cell<*mut c_void>]>,
    /// By position: where fields read and write.
    pub(super) pointers: Box<[Cell<*mut c_void>]>,
    buffered: Box<[Buffered]>,
    /// The plan holds for blocks shorter than this. It is 0 after a new connection.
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

    /// Takes a connection that the host makes from within a cycle, whose plan must stay whole.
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

    /// Returns the port and its position, if the connection is a new one.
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
        // A control matters to the plan only where it decides whether an `Option` is lent.
        if port.is_buffered() || node.optional.is_some() {
            self.planned_below.set(0);
        }
        Some((node.position, port))
    }

    /// Where a port points unless the plan says otherwise.
    fn target(&self, position: usize, port: &Port) -> *mut c_void {
        let data = self.connected[position].get();
        if data.is_null() {
            unconnected(port)
        } else {
            data
        }
    }

    /// Fixes, for one cycle, what each morphing port points to.
    pub(super) fn follow_morphs(&mut self, host: &Host) {
        for buffered in self.buffered.iter_mut().filter(|it| it.port.is_morphing) {
            let buffer = host.morphs.at(buffered.position);
            if std::mem::replace(&mut buffered.buffer, buffer) != buffer {
                self.planned_below.set(0);
            }
        }
    }

    /// Whether the port at this position is a signal in this cycle.
    pub(crate) fn is_signal(&self, position: usize) -> bool {
        let found = self
            .buffered
            .binary_search_by_key(&position, |it| it.position);
        found.is_ok_and(|found| self.buffered[found].buffer == Buffer::Signal)
    }

    /// Returns whether every port can be used where the host connected it.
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
        // What does not overlap at this length does not at any shorter one.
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

    /// Whether `output` must keep off its buffer because of `other`.
    fn clash(&self, output: &Buffered, other: &Buffered, frames: usize) -> bool {
        let (ours, theirs) = (self.extent(output, frames), self.extent(other, frames));
        let is_own_input =
            output.port.in_place_of.map(|back| output.position - back) == Some(other.position);
        let is_harmless = match (output.buffer, other.buffer) {
            // A control is copied while nothing is lent.
            (Buffer::Control, _) | (_, Buffer::Control) => true,
            (Buffer::Signal, _) => is_own_input && ours == theirs,
            // The signal output gives way.
            (_, Buffer::Signal) => other.port.is_output(),
            // The first of two outputs keeps the buffer.
            _ => other.port.is_output() && other.position > output.position,
        };
        other.position != output.position
            && !is_harmless
            && ours.start < theirs.end
            && theirs.start < ours.end
    }

    /// The addresses that a port covers. Of an opaque one, only the start is known.
    fn extent(&self, buffered: &Buffered, frames: usize) -> Range<usize> {
        let start = self.connected[buffered.position].get().addr();
        let size = match buffered.buffer {
            _ if start == 0 => 0,
            Buffer::Signal => frames.saturating_mul(size_of::<f32>()),
            _ => 1,
        };
        start..start.saturating_add(size)
    }

    /// Points redirected ports at scratch for a piece from `start`, and returns where it must end.
    #[inline(never)]
    pub(super) fn redirect(&mut self, start: usize, frames: usize, spare: &mut Spare) -> usize {
        let (lanes, mut outputs) = (self.scratch.lanes(spare), 0..);
        for buffered in self.buffered.iter().filter(|it| it.is_redirected) {
            let output = if buffered.port.is_output() {
                outputs.next()
            } else {
                None
            };
            // Fields add the piece's start to every signal pointer.
            self.pointers[buffered.position].set(lanes(output).wrapping_sub(start).cast());
        }
        frames.min(start.saturating_add(self.scratch.lane_frames))
    }

    /// # Safety
    /// The connected ports are valid up to `end`, and `start..end` is within what
    /// [`redirect`](Self::redirect) last allowed.
    #[inline(never)]
    pub(super) unsafe fn copy_back(&self, start: usize, end: usize) {
        for (buffered, host) in self.signal_outputs().filter(|(it, _)| it.is_redirected) {
            let scratch = self.pointers[buffered.position]
                .get()
                .cast::<f32>()
                .wrapping_add(start);
            // SAFETY: both are valid for the piece, and scratch is no memory of the host's.
            unsafe { scratch.copy_to_nonoverlapping(host.add(start), end - start) };
        }
    }

    /// # Safety
    /// The connected ports are valid for `frames`.
    pub(super) unsafe fn zero_outputs(&self, frames: usize) {
        for (_, host) in self.signal_outputs() {
            // SAFETY: it is a connected output, and no slice of it is alive.
            unsafe { host.write_bytes(0, frames) };
        }
    }

    /// Each connected signal output, with the host's buffer.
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

/// Where an unconnected port points. A control input reads NaN, so no cycle has to test it for null.
fn unconnected(port: &Port) -> *mut c_void {
    static NO_VALUE: f32 = f32::NAN;
    match port.buffer {
        Buffer::Control if !port.is_output() => (&raw const NO_VALUE).cast_mut().cast(),
        _ => ptr::null_mut(),
    }
}
