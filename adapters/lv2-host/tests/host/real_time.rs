//! Whole cycles of a plugin, from the first, with its worker and its state on other threads.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;

use lv2_atom::{Atom, Sequence, Stamp};
use lv2_host::{Config, Instance, TYPES, urid};
use lv2_sdk::prelude::*;

use crate::counting::heap_calls;

#[derive(Default)]
struct Doubler;

impl Work for Doubler {
    type Job = i32;
    type Reply = i32;

    fn work(&mut self, job: i32, _: &Host) -> Option<i32> {
        Some(2 * job)
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:busy")]
struct Busy {
    #[port(range = 0.0..=8.0)]
    gain: Control<f32>,
    #[port(range = 0..=1_000_000)]
    replies: ControlOut<i32>,
    #[port]
    audio: Mono,
    #[port]
    midi_in: MidiIn,
    #[port]
    midi_out: MidiOut,
    #[state]
    count: State<i32>,
    #[worker]
    doubler: Worker<Doubler>,
    #[host]
    log: Log,
    received: i32,
}

impl Process for Busy {
    fn run(&mut self, io: Io<Self>) {
        io.log.trace("running");
        io.audio.map(|sample| sample * self.gain.get());
        for (frame, message) in io.midi_in {
            io.midi_out.push(frame, message);
        }
        let _ = io.doubler.schedule(21);
        while let Some(reply) = self.doubler.reply() {
            self.received += i32::from(reply == 42);
        }
        *self.count.get_mut() = self.received;
        self.replies.set(self.received);
    }
}

fn index(plugin: &Instance, symbol: &str) -> usize {
    let mut ports = plugin.ports().iter();
    ports.position(|it| it.info.symbol == symbol).unwrap()
}

/// Stops the other threads even if the test panics.
struct Stop<'a>(&'a AtomicBool);

impl Drop for Stop<'_> {
    fn drop(&mut self) {
        self.0.store(true, Relaxed);
    }
}

#[test]
fn cycles_make_no_heap_call() {
    let mut plugin = Config::default().instantiate::<Busy>().unwrap();
    let [gain, replies, input, output, midi_in, midi_out] = [
        "gain",
        "replies",
        "audio_in",
        "audio_out",
        "midi_in",
        "midi_out",
    ]
    .map(|it| index(&plugin, it));
    let midi = urid("http://lv2plug.in/ns/ext/midi#MidiEvent");
    plugin.reset_signals(256);
    plugin.set_active(true);
    // SAFETY: the scope ends before the plugin does, and the SDK's `restore` is thread-safe.
    let (worker, mut state) = (plugin.worker().clone(), unsafe { plugin.state_access() });

    let cycle = |plugin: &mut Instance, number: usize| {
        let (frames, note) = (1 + number * 37 % 256, [0x90, number as u8 % 128, 100]);
        plugin.set_control(gain, (number % 8) as f32);
        plugin.floats_mut(input)[..frames].fill(0.5);
        let events = plugin.atoms_mut(midi_in).unwrap();
        assert!(events.try_send(frames - 1, Atom::new(Some(midi), &note, &TYPES)));
        assert!(plugin.cycle(frames));

        let ports = plugin.ports();
        assert_eq!(ports[output].floats[frames - 1], (number % 8) as f32 / 2.0);
        let sent = ports[midi_out].atoms.as_ref().unwrap().atom().unwrap();
        // The SDK also says on this port that the state has changed.
        let sent = sent.read::<Sequence>().unwrap().iter();
        let sent = sent.filter(|it| it.1.type_urid() == Some(midi));
        let expected = (Stamp::Frames(frames as i64 - 1), &note[..]);
        assert!(sent.map(|it| (it.0, it.1.body())).eq([expected]));
        ports[replies].floats[0]
    };
    let is_done = AtomicBool::new(false);
    thread::scope(|scope| {
        let _stop = Stop(&is_done);
        scope.spawn(|| {
            while !is_done.load(Relaxed) {
                if worker.has_work() {
                    // SAFETY: the plugin outlives the scope, and stays active.
                    unsafe { worker.work() };
                }
                thread::yield_now();
            }
        });
        let saver = scope.spawn(move || {
            for _ in 0..100 {
                let saved = state.save().unwrap();
                assert!(!saved.is_empty());
                state.restore(&saved).unwrap();
            }
        });
        let calls = heap_calls(|| {
            let mut number = 0;
            while cycle(&mut plugin, number) < 200.0 || !saver.is_finished() {
                number += 1;
                thread::yield_now();
            }
        });
        assert_eq!(calls, 0);
    });
    assert_eq!(*plugin.log(), []);
}

#[test]
fn bad_input_is_refused_without_a_panic() {
    let mut plugin = Config::default().instantiate::<Busy>().unwrap();
    let [gain, input, midi_in] = ["gain", "audio_in", "midi_in"].map(|it| index(&plugin, it));
    plugin.reset_signals(64);
    plugin.set_active(true);
    assert!(!plugin.cycle(65));
    assert!(plugin.floats_mut(99).is_empty() && plugin.atoms_mut(gain).is_none());
    plugin.set_control(input, 1.0);
    plugin.share_buffer(input, gain);
    assert_eq!(plugin.owner(&plugin.ports()[input]).floats, [0.0; 64]);
    plugin.atoms_mut(midi_in).unwrap().set_bytes(&[1]);
    assert!(plugin.cycle(64));

    let options = vec![("urn:\0".into(), "urn:type".into(), Vec::new())];
    let config = Config {
        options,
        ..Config::default()
    };
    assert!(config.instantiate::<Busy>().is_err());
}
