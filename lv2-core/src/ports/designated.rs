//! Controls that have a fixed meaning to the host.

use super::ControlKeys;
use crate::extend::{Direction, Entry, Field, PortProperty, Wrapper};
use crate::{__wrapper_field, Control, ControlOut, Designation, Error, Host, Unit};

pub(super) const fn toggle(designation: Option<Designation>) -> ControlKeys<bool> {
    let mut keys = ControlKeys::new(Direction::Input);
    keys.attributes.designation = designation;
    keys
}

/// A control input that acts as a push button (`pprops:trigger`). Read it in `run`.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:peak")]
/// struct Peak {
///     #[port]
///     reset: Trigger,
///     peak: f32,
/// }
///
/// impl Process for Peak {
///     fn run(&mut self, _: Io<Self>) {
///         if self.reset.fired() {
///             self.peak = 0.0;
///         }
///     }
/// }
/// ```
#[derive(Debug)]
pub struct Trigger {
    control: Control<bool>,
    was_pressed: bool,
    fired: bool,
}

impl Trigger {
    /// Whether the button was pressed since the last `run`. A press fires once, even if the host
    /// leaves the port at its pressed value.
    #[inline]
    pub fn fired(&self) -> bool {
        self.fired
    }
}

impl Wrapper for Trigger {
    type Inner = Control<bool>;

    const KEYS: ControlKeys<bool> = {
        let mut keys = toggle(None);
        keys.attributes = keys.attributes.property(PortProperty::Trigger, true);
        keys
    };

    fn wrap(control: Control<bool>, _: Entry, _: &Host) -> Result<Self, Error> {
        Ok(Self {
            control,
            was_pressed: false,
            fired: false,
        })
    }

    #[inline]
    fn inner(&mut self) -> &mut Control<bool> {
        &mut self.control
    }

    #[inline]
    fn before_run(&mut self) {
        let is_pressed = self.control.is_off_default();
        (self.fired, self.was_pressed) = (is_pressed && !self.was_pressed, is_pressed);
    }

    #[inline]
    fn after_run(&mut self, _: usize) {
        self.fired = false;
    }
}

__wrapper_field!(@spelled [] Trigger, ControlKeys<bool>, for<'a> ());

/// A control input by which the host says that it is running faster than real time, as it does in
/// an export (`lv2:freeWheeling`). Read it in `run`. It stays off in a host that never sets it.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Ports)]
/// struct Quality {
///     #[port]
///     exporting: FreeWheeling,
/// }
///
/// impl Quality {
///     fn oversampling(&self) -> usize {
///         if self.exporting.get() { 16 } else { 2 }
///     }
/// }
/// ```
#[derive(Debug)]
pub struct FreeWheeling(Control<bool>);

impl FreeWheeling {
    /// Whether the host is running faster than real time.
    #[inline]
    pub fn get(&self) -> bool {
        self.0.get()
    }
}

impl Wrapper for FreeWheeling {
    type Inner = Control<bool>;

    const KEYS: ControlKeys<bool> = toggle(Some(Designation::FreeWheeling)).not_on_gui(true);

    fn wrap(control: Control<bool>, _: Entry, _: &Host) -> Result<Self, Error> {
        Ok(Self(control))
    }

    #[inline]
    fn inner(&mut self) -> &mut Control<bool> {
        &mut self.0
    }
}

__wrapper_field!(@spelled [] FreeWheeling, ControlKeys<bool>, for<'a> ());

/// A control output that tells the host by how many frames the plugin delays its signal, so that the
/// host can compensate (`lv2:latency`).
///
/// Set it in every `run`, even one of 0 frames: some hosts run an empty block to learn the latency.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:look-ahead")]
/// struct LookAhead {
///     #[port(maximum = 1024)]
///     latency: Latency,
/// }
///
/// impl Process for LookAhead {
///     fn run(&mut self, io: Io<Self>) {
///         self.latency.set((io.sample_rate() * 0.005) as usize);
///     }
/// }
/// ```
#[derive(Debug)]
pub struct Latency(Reported);

#[derive(Debug)]
struct Reported {
    output: ControlOut<i32>,
    /// A restart resets the output, while the latency stays what it was.
    frames: i32,
}

impl Latency {
    /// Reports the delay to the host.
    #[inline]
    pub fn set(&mut self, frames: usize) {
        self.0.frames = frames.try_into().unwrap_or(i32::MAX);
        self.0.output.set(self.0.frames);
    }

    /// The delay that the host reads, which is within the port's range.
    #[inline]
    pub fn get(&self) -> usize {
        self.0.output.get().try_into().unwrap_or(0)
    }
}

impl Wrapper for Latency {
    type Inner = ControlOut<i32>;

    const KEYS: ControlKeys<i32> = {
        let mut keys = ControlOut::<i32>::KEYS
            .designation(Designation::Latency)
            .unit(Unit::Frame)
            .minimum(0);
        // Older hosts do not know the designation, and read this property instead.
        keys.attributes = keys.attributes.property(PortProperty::ReportsLatency, true);
        keys
    };

    fn wrap(output: ControlOut<i32>, _: Entry, _: &Host) -> Result<Self, Error> {
        let frames = output.get();
        Ok(Self(Reported { output, frames }))
    }

    #[inline]
    fn inner(&mut self) -> &mut ControlOut<i32> {
        &mut self.0.output
    }

    fn after_activate(&mut self) {
        self.0.output.set(self.0.frames);
    }
}

__wrapper_field!(@spelled [] Latency, ControlKeys<i32>, for<'a> ());
