//! A field's view of one call to `run`.

use std::cell::Cell;
use std::ffi::c_void;
use std::marker::PhantomData;

use crate::Host;
use crate::extend::Field;
use crate::runtime::Connections;

/// A field's ports during one `run` of the host, and the piece of it that is being processed.
///
/// Ports are counted from the field's first. In `begin`, `end` and `silence` the piece is the whole
/// cycle.
#[derive(Clone, Copy)]
pub struct Cycle<'a> {
    pub(crate) host: &'a Host,
    /// By position in field order: where fields read and write, and what the host connected.
    pub(crate) pointers: &'a [Cell<*mut c_void>],
    pub(crate) connections: &'a [Cell<*mut c_void>],
    pub(crate) plan: &'a Connections,
    /// The position of the field's first port.
    pub(crate) first: usize,
    pub(crate) frames: usize,
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) is_last: bool,
    pub(crate) is_sample_accurate: bool,
}

crate::__opaque_debug!(Cycle<'_>);

/// A port that several fields use. See [`Setup::shared_port`](crate::extend::Setup::shared_port).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SharedPort(pub(crate) usize);

impl<'a> Cycle<'a> {
    /// The host.
    #[inline]
    pub fn host(self) -> &'a Host {
        self.host
    }

    /// The length of the whole cycle. It may be 0.
    #[inline]
    pub fn frames(self) -> usize {
        self.frames
    }

    /// The frame of the cycle at which the piece starts.
    #[inline]
    pub fn start(self) -> usize {
        self.start
    }

    /// The frame of the cycle before which the piece ends. In `enter` it is only an upper limit.
    #[inline]
    pub fn end(self) -> usize {
        self.end
    }

    /// Whether no piece follows this one. Only `leave` can tell.
    #[inline]
    pub fn is_last(self) -> bool {
        self.is_last
    }

    /// Whether the plugin asks for a piece to start at each input event.
    #[inline]
    pub fn is_sample_accurate(self) -> bool {
        self.is_sample_accurate
    }

    /// Whether the host has connected a port.
    #[inline]
    pub fn is_connected(self, port: usize) -> bool {
        !self.connections[self.first + port].get().is_null()
    }

    /// A port's buffer, as its [`Buffer`](crate::extend::Buffer) describes. For a signal, use
    /// [`signal`](Self::signal).
    #[inline]
    pub fn pointer(self, port: usize) -> *mut c_void {
        self.pointers[self.first + port].get()
    }

    /// A shared port's buffer.
    #[inline]
    pub fn shared(self, port: SharedPort) -> *mut c_void {
        self.pointers[port.0].get()
    }

    /// A signal port's samples for this piece, in `lend` and `leave`.
    #[inline]
    pub fn signal(self, port: usize) -> *mut [f32] {
        let samples = self.pointer(port).cast::<f32>().wrapping_add(self.start);
        std::ptr::slice_from_raw_parts_mut(samples, self.end - self.start)
    }

    /// Whether a port is a signal in this cycle, as a [morphing](crate::extend::Port::morphing) one
    /// may be.
    #[inline]
    pub fn is_signal(self, port: usize) -> bool {
        self.plan.is_signal(self.first + port)
    }

    /// Makes a call in which the host may connect an opaque port anew, as it does to resize one.
    /// [`pointer`](Self::pointer) then gives the new buffer.
    ///
    /// # Safety
    /// Nothing borrows a buffer that the host may move, and no field uses its old address again.
    pub unsafe fn reconnecting<T>(self, call: impl FnOnce() -> T) -> T {
        self.host.reentry.allow(self.plan, call)
    }

    /// A cursor that hands each member of a group its own ports.
    #[doc(hidden)]
    #[inline]
    pub fn walk(self) -> Walk<'a> {
        Walk {
            cycle: self,
            until: usize::MAX,
        }
    }
}

/// Calls one hook on each member of a group, in order. Once inlined, every position is a constant.
pub struct Walk<'a> {
    cycle: Cycle<'a>,
    /// The least that `enter` has returned.
    pub until: usize,
}

#[allow(missing_docs)]
impl<'a> Walk<'a> {
    #[inline]
    fn next<F: Field>(&mut self) -> Cycle<'a> {
        let cycle = self.cycle;
        self.cycle.first += const { F::DESCRIPTION.ports };
        cycle
    }

    #[inline]
    pub fn begin<F: Field>(&mut self, field: &mut F, link: &mut F::Link) {
        field.begin(link, self.next::<F>());
    }

    #[inline]
    pub fn enter<F: Field>(&mut self, field: &mut F, link: &mut F::Link) {
        let until = field.enter(link, self.next::<F>());
        self.until = self.until.min(until);
    }

    #[inline]
    pub fn lend<F: Field>(&mut self, link: &'a mut F::Link) -> F::Io<'a> {
        F::lend(link, self.next::<F>())
    }

    #[inline]
    pub fn leave<F: Field>(&mut self, field: &mut F, link: &mut F::Link) {
        field.leave(link, self.next::<F>());
    }

    #[inline]
    pub fn end<F: Field>(&mut self, field: &mut F, link: &mut F::Link) {
        field.end(link, self.next::<F>());
    }

    #[inline]
    pub fn silence<F: Field>(&mut self, link: &mut F::Link) {
        F::silence(link, self.next::<F>());
    }

    #[inline]
    pub fn piece(&mut self) -> Piece<'a> {
        Piece {
            frames: self.cycle.end - self.cycle.start,
            sample_rate: self.cycle.host.sample_rate(),
            lifetime: PhantomData,
        }
    }
}

/// What every `Io` knows besides its fields.
#[allow(missing_docs)]
pub struct Piece<'a> {
    pub frames: usize,
    pub sample_rate: f64,
    lifetime: PhantomData<&'a ()>,
}
