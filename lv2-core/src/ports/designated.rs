//! Controls that mean something to the host.

use super::ControlKeys;
use crate::extend::{Cycle, Description, Direction, Field, PortProperty, Setup};
use crate::{Control, ControlOut, Designation, Error, Unit};

pub(super) const fn toggle(designation: Option<Designation>) -> ControlKeys<bool> {
    let mut keys = ControlKeys::new(Direction::Input);
    keys.attributes.designation = designation;
    keys
}

/// A button: `pprops:trigger`.
#[derive(Debug)]
pub struct Trigger {
    control: Control<bool>,
    fired: bool,
}

impl Trigger {
    /// Whether it was pressed since the last `run`. A press fires once, even where the host leaves
    /// the port set.
    #[inline]
    pub fn fired(&self) -> bool {
        self.fired
    }
}

// SAFETY: its one port is that of the `Control` inside.
unsafe impl Field for Trigger {
    type Keys = ControlKeys<bool>;
    type Link = ();
    type Io<'a> = ();

    const KEYS: Self::Keys = {
        let mut keys = toggle(None);
        keys.attributes = keys.attributes.property(PortProperty::Trigger, true);
        keys
    };
    const DESCRIPTION: &'static Description = Control::<bool>::DESCRIPTION;

    fn new(keys: &'static Self::Keys, setup: &mut Setup) -> Result<(Self, ()), Error> {
        let control = Control::new(keys, setup)?.0;
        Ok((
            Self {
                control,
                fired: false,
            },
            (),
        ))
    }

    #[inline]
    fn begin(&mut self, _: &mut (), cycle: Cycle) {
        self.control.begin(&mut (), cycle);
        self.fired = self.control.changed() && self.control.is_off_default();
    }

    #[inline]
    fn lend<'a>(_: &'a mut (), _: Cycle<'a>) {}

    #[inline]
    fn leave(&mut self, _: &mut (), _: Cycle) {
        self.fired = false;
    }
}

/// Whether the host runs faster than real time, as in an export: `lv2:freeWheeling`.
#[derive(Debug)]
pub struct FreeWheeling(Control<bool>);

impl FreeWheeling {
    /// Whether the host is free-wheeling.
    #[inline]
    pub fn get(&self) -> bool {
        self.0.get()
    }
}

// SAFETY: its one port is that of the `Control` inside.
unsafe impl Field for FreeWheeling {
    type Keys = ControlKeys<bool>;
    type Link = ();
    type Io<'a> = ();

    const KEYS: Self::Keys = toggle(Some(Designation::FreeWheeling)).not_on_gui(true);
    const DESCRIPTION: &'static Description = Control::<bool>::DESCRIPTION;

    fn new(keys: &'static Self::Keys, setup: &mut Setup) -> Result<(Self, ()), Error> {
        Ok((Self(Control::new(keys, setup)?.0), ()))
    }

    #[inline]
    fn begin(&mut self, _: &mut (), cycle: Cycle) {
        self.0.begin(&mut (), cycle);
    }

    #[inline]
    fn lend<'a>(_: &'a mut (), _: Cycle<'a>) {}
}

/// By how many frames the plugin delays its signal, for the host to make up: `lv2:latency`.
///
/// Set it in every `run`, even an empty one: that is how some hosts ask.
#[derive(Debug)]
pub struct Latency(ControlOut<i32>);

impl Latency {
    /// Reports the delay.
    #[inline]
    pub fn set(&mut self, frames: usize) {
        self.0.set(frames.try_into().unwrap_or(i32::MAX));
    }

    /// The delay that is reported.
    #[inline]
    pub fn get(&self) -> usize {
        self.0.get().try_into().unwrap_or(0)
    }
}

// SAFETY: its one port is that of the `ControlOut` inside.
unsafe impl Field for Latency {
    type Keys = ControlKeys<i32>;
    type Link = f32;
    type Io<'a> = ();

    const KEYS: Self::Keys = {
        let mut keys = ControlOut::<i32>::KEYS
            .designation(Designation::Latency)
            .unit(Unit::Frame)
            .minimum(0);
        // The designation's forerunner, which is all that older hosts read.
        keys.attributes = keys.attributes.property(PortProperty::ReportsLatency, true);
        keys
    };
    const DESCRIPTION: &'static Description = ControlOut::<i32>::DESCRIPTION;

    fn new(keys: &'static Self::Keys, setup: &mut Setup) -> Result<(Self, f32), Error> {
        ControlOut::new(keys, setup).map(|(output, link)| (Self(output), link))
    }

    #[inline]
    fn lend<'a>(_: &'a mut f32, _: Cycle<'a>) {}

    #[inline]
    fn end(&mut self, link: &mut f32, cycle: Cycle) {
        self.0.end(link, cycle);
    }

    fn silence(link: &mut f32, cycle: Cycle) {
        ControlOut::<i32>::silence(link, cycle);
    }
}
