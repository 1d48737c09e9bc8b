//! Hands a value from the audio thread to the functions of an interface, and asks the host to call
//! them again. The inline display and midnam both work this way.

use std::ffi::c_void;
use std::mem::take;

use lv2_core::Error;
use lv2_core::extend::{Cycle, Setup};
use lv2_triple_buffer::{Input, Output};

/// The C struct of both extensions' features.
#[repr(C)]
#[derive(Clone, Copy)]
struct Callback {
    handle: *mut c_void,
    call: Option<unsafe extern "C" fn(*mut c_void)>,
}

/// The audio thread's end.
pub struct Publisher<T> {
    input: Input<Option<T>>,
    callback: Option<Callback>,
    /// Whether a value has been published since the host was last called.
    is_host_behind: bool,
}

/// The end that the functions of the interface read.
pub(crate) struct Reader<T>(Output<Option<T>>);

impl<T: Copy> Publisher<T> {
    /// Publishes `first`, and shares with the interface what `share` makes of the reader. An instance
    /// has one such interface, so a second field of the type `name` is an error.
    ///
    /// # Safety
    /// The data of the feature with the URI `feature` is a handle, then a function of that handle.
    pub(crate) unsafe fn new<S: Send + Sync + 'static>(
        setup: &mut Setup,
        name: &str,
        feature: &str,
        first: &T,
        share: impl FnOnce(Reader<T>) -> S,
    ) -> Result<Self, Error> {
        if setup.host().shared::<S>().is_some() {
            let path = setup.entry().path();
            return Err(Error::new(format!(
                "a plugin has only one `{name}` field, and `{path}` is a second; remove it"
            )));
        }
        let (mut input, output) = lv2_triple_buffer::new();
        *input.input_buffer_mut() = Some(*first);
        input.publish();
        setup.shared(|_| Ok(share(Reader(output))))?;
        let callback = setup.host().feature::<Callback>(feature);
        Ok(Self {
            input,
            // SAFETY: the caller vouches for the feature's data.
            callback: callback.map(|it| unsafe { it.read() }),
            is_host_behind: false,
        })
    }

    pub(crate) fn publish(&mut self, value: &T) {
        *self.input.input_buffer_mut() = Some(*value);
        self.input.publish();
        self.is_host_behind = true;
    }

    /// Tells the host if a value has been published since it was last told.
    #[inline]
    pub(crate) fn notify_host(&mut self, _: Cycle) {
        if take(&mut self.is_host_behind)
            && let Some(Callback {
                handle,
                call: Some(call),
            }) = self.callback
        {
            // SAFETY: both extensions allow the call in `run`, and a `Cycle` exists only there.
            unsafe { call(handle) };
        }
    }
}

impl<T> Reader<T> {
    /// The value that was published last.
    pub(crate) fn latest(&mut self) -> &T {
        self.0.update();
        let value = self.0.output_buffer_mut().as_ref();
        value.expect("the first value is published before the reader is shared")
    }
}
