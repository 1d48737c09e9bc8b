//! What the hooks of a field can see and reach during one call of the C function `run`.

use std::cell::Cell;
use std::ffi::c_void;
use std::marker::PhantomData;

use crate::Host;
use crate::extend::Field;
use crate::runtime::Connections;

/// Gives the hooks of a [`Field`] access to that field's ports, on the audio thread.
///
/// A *cycle* is one call of the C function `run` by the host. The SDK may split a cycle into
/// consecutive *pieces*, and calls the author's `run` once for each. This type describes both the
/// cycle and the current piece. In the hooks `begin`, `end` and `silence`, the piece is the whole
/// cycle.
///
/// A `port` argument counts within the field: 0 is the field's first port, whatever its `lv2:index`
/// is.
///
/// ```
/// # use lv2_sdk::extend::Cycle;
/// /// How many frames the current piece has, or 0 if the field's first port is unconnected.
/// fn frames_to_process(cycle: Cycle) -> usize {
///     if cycle.is_connected(0) { cycle.end() - cycle.start() } else { 0 }
/// }
/// ```
#[derive(Clone, Copy)]
pub struct Cycle<'a> {
    pub(crate) host: &'a Host,
    /// The address at which fields read or write each port. Ports are in the order of their fields.
    pub(crate) pointers: &'a [Cell<*mut c_void>],
    pub(crate) connections: &'a [Cell<*mut c_void>],
    pub(crate) plan: &'a Connections,
    /// The position of this field's first port in `pointers` and `connections`.
    pub(crate) first: usize,
    pub(crate) frames: usize,
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) is_last: bool,
    pub(crate) is_sample_accurate: bool,
}

crate::__opaque_debug!(Cycle<'_>);

/// Identifies a port that several fields use, such as the atom output that they all send on.
///
/// Get one from [`Setup::shared_port`](crate::extend::Setup::shared_port) at instantiation, and
/// pass it to [`Cycle::shared`] on the audio thread to get the port's buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SharedPort(pub(crate) usize);

impl<'a> Cycle<'a> {
    /// The host that runs this plugin instance.
    #[inline]
    pub fn host(self) -> &'a Host {
        self.host
    }

    /// The number of frames that the host passed to `run`, over all pieces of the cycle. It may be
    /// 0.
    #[inline]
    pub fn frames(self) -> usize {
        self.frames
    }

    /// The first frame of the current piece, counted from the start of the cycle.
    #[inline]
    pub fn start(self) -> usize {
        self.start
    }

    /// The frame just after the last one of the current piece, counted from the start of the cycle.
    ///
    /// During [`Field::enter`] this is only an upper limit, since any field may still shorten the
    /// piece.
    #[inline]
    pub fn end(self) -> usize {
        self.end
    }

    /// Whether the current piece is the last of the cycle. The answer is valid only in
    /// [`Field::leave`].
    #[inline]
    pub fn is_last(self) -> bool {
        self.is_last
    }

    /// Whether the plugin has the key `sample_accurate`, which asks the SDK to split each cycle at
    /// the frames of its input events.
    #[inline]
    pub fn is_sample_accurate(self) -> bool {
        self.is_sample_accurate
    }

    /// Whether the host has connected a buffer to one of the field's ports. The field's first port
    /// is 0.
    #[inline]
    pub fn is_connected(self, port: usize) -> bool {
        !self.connections[self.first + port].get().is_null()
    }

    /// The address of the buffer of one of the field's ports, of which the first is 0.
    ///
    /// The port's [`Buffer`](crate::extend::Buffer) kind says what it points to and whether it may
    /// be null. For an audio or CV port, use [`signal`](Self::signal) instead.
    #[inline]
    pub fn pointer(self, port: usize) -> *mut c_void {
        self.pointers[self.first + port].get()
    }

    /// The address of the buffer of a port that this field shares with other fields.
    #[inline]
    pub fn shared(self, port: SharedPort) -> *mut c_void {
        self.pointers[port.0].get()
    }

    /// The samples of an audio or CV port, cut to the current piece. The field's first port is 0.
    ///
    /// Call this only in [`Field::lend`] and [`Field::leave`].
    #[inline]
    pub fn signal(self, port: usize) -> *mut [f32] {
        let samples = self.pointer(port).cast::<f32>().wrapping_add(self.start);
        std::ptr::slice_from_raw_parts_mut(samples, self.end - self.start)
    }

    /// Whether one of the field's ports carries a sample for each frame in this cycle. The answer
    /// can change between cycles for a [morphing](crate::extend::Port::morphing) port.
    #[inline]
    pub fn is_signal(self, port: usize) -> bool {
        self.plan.is_signal(self.first + port)
    }

    /// Runs `call`, and lets the host call `connect_port` from inside it to give an
    /// [opaque](crate::extend::Buffer::Opaque) port a new buffer. Hosts do that when they are asked
    /// to resize a port. Afterwards, [`pointer`](Self::pointer) returns the new buffer.
    ///
    /// # Safety
    /// Nothing may borrow a buffer that the host can move during `call`, and no field may use that
    /// buffer's old address afterwards.
    pub unsafe fn reconnecting<T>(self, call: impl FnOnce() -> T) -> T {
        self.host.reentry.allow(self.plan, call)
    }

    /// Starts a pass over the members of a group, which gives each member a `Cycle` for its own
    /// ports.
    #[doc(hidden)]
    #[inline]
    pub fn walk(self) -> Walk<'a> {
        Walk {
            cycle: self,
            until: usize::MAX,
        }
    }
}

/// Calls a hook on the members of a group in order, and gives each a `Cycle` for its own ports.
///
/// Once the calls are inlined, the position of every port is a constant.
pub struct Walk<'a> {
    cycle: Cycle<'a>,
    /// The earliest frame that any member's `enter` has returned. The piece must end before it.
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

/// The length of the current piece and the sample rate, which every generated `Io` struct holds for
/// its methods `frames` and `sample_rate`.
#[allow(missing_docs)]
pub struct Piece<'a> {
    pub frames: usize,
    pub sample_rate: f64,
    lifetime: PhantomData<&'a ()>,
}
