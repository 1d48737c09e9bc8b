//! A host that calls `cleanup` from inside a call that the UI is making.

use std::rc::Rc;

use lv2_sdk::field;

use crate::host::{Call, set};
use crate::{DROPS, Mixer, next, open, remote};

#[test]
fn the_host_may_clean_up_while_it_takes_a_request() {
    let (host, ()) = open(|_| ());
    let _ = next(|ui| {
        let gain = ui.remote().parameter(field!(Mixer.gains[0]));
        gain.touch(true);
        gain.set(1.0);
    });
    host.closes.set(true);
    assert_eq!(host.idle(), 1);
    let touch = |is_grabbed| Call::Touch("gains_1".into(), is_grabbed);
    assert_eq!(
        host.calls(),
        [touch(true), set("gains_1", 1.0), touch(false)]
    );
    assert_eq!(DROPS.get(), 1);
}

#[test]
fn the_host_may_clean_up_while_a_toolkit_calls_a_handle() {
    let (host, plugin) = open(remote);
    host.closes.set(true);
    plugin.set(field!(Mixer.gains[0]), 1.0);
    plugin.set(field!(Mixer.gains[0]), 2.0);
    assert_eq!((host.calls(), DROPS.get()), (vec![set("gains_1", 1.0)], 1));
}

/// As when a view's modal dialog runs the host's event loop.
#[test]
fn a_busy_view_loses_its_host_at_once_and_is_dropped_when_it_returns() {
    let (host, ()) = open(|_| ());
    let inner = Rc::clone(&host);
    let seen = next(move |ui| {
        inner.close();
        ui.remote().set(field!(Mixer.gains[0]), 1.0);
        let map = ui.feature::<()>("http://lv2plug.in/ns/ext/urid#map");
        (DROPS.get(), ui.map().is_ok(), map.is_some())
    });
    assert_eq!(host.idle(), 1);
    assert_eq!(seen(), (0, false, false));
    assert_eq!((host.calls(), DROPS.get()), (vec![], 1));
}
