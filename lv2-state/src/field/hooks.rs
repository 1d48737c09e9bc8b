//! How a state field takes part in each cycle.

use lv2_atom::ToAtom;
use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Field, Marker, Setup};

use super::with_default::WithDefault;
use super::{Link, State, build, declarations};
use crate::value::{Key, Saveable};
use crate::{StateChanged, StateKeys, StateValue};

// SAFETY: it passes its own cycle on to `WithDefault`, whose description it has.
unsafe impl<T: StateValue> Field for State<T> {
    type Keys = StateKeys<T>;
    type Link = Link<T>;
    type Io<'a> = ();

    const KEYS: StateKeys<T> = WithDefault::<T>::KEYS;
    const DESCRIPTION: &'static Description = WithDefault::<T>::DESCRIPTION;
    const MARKER: Marker = Marker::State;

    fn new(keys: &'static StateKeys<T>, setup: &mut Setup) -> Result<(Self, Link<T>), Error> {
        build(keys, T::init, setup)
    }

    #[inline]
    fn lend<'a>(_: &'a mut Link<T>, _: Cycle<'a>) {}

    lv2_core::__forward_hooks!(WithDefault<T>, |this| WithDefault::from_mut(this), |link| {
        link
    });
}

// SAFETY: it writes only to the notify output, which it declares, and its link shares only with others.
unsafe impl<T: Saveable> Field for WithDefault<T> {
    type Keys = StateKeys<T>;
    type Link = Link<T>;
    type Io<'a> = ();

    const KEYS: StateKeys<T> = StateKeys::new(T::__SHAPE.statements);
    const DESCRIPTION: &'static Description =
        &Description::resource(&[]).declares(declarations::<T>());
    const MARKER: Marker = Marker::State;

    fn new(keys: &'static StateKeys<T>, setup: &mut Setup) -> Result<(Self, Link<T>), Error> {
        let (state, link) = build(
            keys,
            |_| Err(Error::new("it needs the key `default`")),
            setup,
        )?;
        Ok((Self(state), link))
    }

    fn activate(&mut self, link: &mut Link<T>) {
        link.notify.activate();
        link.slot
            .activate(|value| self.0.take_restored(&mut link.old_values, value));
        self.0.is_restored = true;
    }

    #[inline]
    fn begin(&mut self, link: &mut Link<T>, cycle: Cycle) {
        link.notify.begin(cycle);
        link.announced.0.set(false);
        if Key::<T>::MAY_CHANGE_UNSEEN {
            link.cycles.begin();
        }
        link.slot
            .begin(|value| self.0.take_restored(&mut link.old_values, value));
    }

    #[inline]
    fn lend<'a>(_: &'a mut Link<T>, _: Cycle<'a>) {}

    #[inline]
    fn leave(&mut self, _: &mut Link<T>, _: Cycle) {
        self.0.is_restored = false;
    }

    fn end(&mut self, link: &mut Link<T>, cycle: Cycle) {
        if Key::<T>::MAY_CHANGE_UNSEEN {
            link.cycles.end();
        }
        let has_changed = self.0.take_change(link);
        link.slot.end(has_changed, |snapshot| {
            self.0.fill(snapshot, &mut link.old_values)
        });
        link.old_values.hand_over(&mut self.0.dropper);
        link.queue.end(&mut self.0.dropper, cycle);

        if has_changed || link.is_unannounced {
            let write =
                |writer: lv2_atom::Writer| StateChanged.to_atom(writer, &link.state_changed);
            let is_sent = link.announced.0.get()
                || link.notify.try_push_with(cycle, usize::MAX, write).is_ok();
            link.announced.0.set(is_sent);
            link.is_unannounced = !is_sent;
        }
        link.notify.end(cycle);
    }

    fn record_edits(&mut self, link: &mut Link<T>) {
        let has_changed = self.0.take_change(link);
        link.slot.record_edits(has_changed, |snapshot| {
            self.0.fill(snapshot, &mut link.old_values)
        });
        link.is_unannounced |= has_changed;
    }

    fn silence(link: &mut Link<T>, cycle: Cycle) {
        link.cycles.end();
        link.notify.silence(cycle);
    }
}
