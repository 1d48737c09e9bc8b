//! The queue of an event input, against a sorted list.

use lv2_atom::{Atom, Sequence, Stamp};
use lv2_host::{Config, TYPES};
use lv2_sdk::prelude::*;

use crate::counting::heap_calls;

#[derive(Plugin)]
#[plugin(uri = "urn:test:deaf")]
struct Deaf {
    #[port]
    input: MidiIn,
}

impl Process for Deaf {
    fn run(&mut self, _: Io<Self>) {}
}

#[test]
fn events_come_in_order_in_their_cycle_and_a_full_queue_refuses_them() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut plugin = Config::default().instantiate::<Deaf>().unwrap();
    plugin.reset_signals(16);
    plugin.set_active(true);
    plugin.atoms_mut(0).unwrap().set_capacity(400);
    let (mut waiting, mut refusals) = (Vec::<(usize, Vec<u8>)>::new(), 0);
    for _ in 0..500 {
        for _ in 0..random.usize(..8) {
            let (frame, body) = (random.usize(..40), vec![random.u8(..); random.usize(..20)]);
            let (event, mut fits) = (Atom::new(Some(TYPES.chunk), &body, &TYPES), false);
            let buffer = plugin.atoms_mut(0).unwrap();
            assert_eq!(heap_calls(|| fits = buffer.try_send(frame, event)), 0);
            refusals += usize::from(!fits);
            waiting.extend(fits.then_some((frame, body)));
        }
        let frames = random.usize(..=16);
        assert_eq!(heap_calls(|| assert!(plugin.cycle(frames))), 0);

        waiting.sort_by_key(|it| it.0);
        let due = waiting.extract_if(.., |it| it.0 < frames.max(1));
        let due = Vec::from_iter(due.map(|(frame, body)| (Stamp::Frames(frame as i64), body)));
        waiting.iter_mut().for_each(|it| it.0 -= frames);
        let atom = plugin.ports()[0].atoms.as_ref().unwrap().atom().unwrap();
        let events = atom.read::<Sequence>().unwrap().iter();
        assert_eq!(
            Vec::from_iter(events.map(|it| (it.0, it.1.body().to_vec()))),
            due
        );
    }
    assert!(refusals > 0);
}
