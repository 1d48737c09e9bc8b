//! Fields that wrap another.

use lv2_sdk::ControlValue;
use lv2_sdk::extend::{Entry, Field, Wrapper, wrapper_field};
use lv2_sdk::prelude::*;
use lv2_test::Instance;

/// Counts the calls that it gets, around any field.
struct Counted<F> {
    inner: F,
    restarts: usize,
    runs: usize,
    frames: usize,
}

impl<F: Field> Wrapper for Counted<F> {
    type Inner = F;

    fn wrap(inner: F, _: Entry, _: &Host) -> Result<Self, Error> {
        Ok(Self {
            inner,
            restarts: 0,
            runs: 0,
            frames: 0,
        })
    }

    fn inner(&mut self) -> &mut F {
        &mut self.inner
    }

    fn after_activate(&mut self) {
        self.restarts += 1;
    }

    fn before_run(&mut self) {
        self.runs += 1;
    }

    fn after_run(&mut self, frames: usize) {
        self.frames += frames;
    }
}

wrapper_field!([F: Field] Counted<F>);

#[derive(Ports)]
struct Pair<T: ControlValue> {
    #[port]
    input: Control<T>,
    #[port]
    output: ControlOut<T>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:wrapped", sample_accurate)]
struct Wrapped {
    #[port]
    pair: Counted<Pair<i32>>,
    #[port]
    midi: Counted<MidiIn>,
    #[port]
    audio: Counted<Mono>,
    #[port]
    counts: [ControlOut<f32>; 3],
}

impl Process for Wrapped {
    fn run(&mut self, io: Io<Self>) {
        let pair = &mut self.pair.inner;
        pair.output.set(pair.input.get());
        io.audio.map(|sample| -sample);
        let Counted {
            restarts,
            runs,
            frames,
            ..
        } = self.audio;
        for (port, count) in self.counts.iter_mut().zip([restarts, runs, frames]) {
            port.set(count as f32);
        }
    }
}

#[test]
fn a_wrapper_has_the_ports_and_hooks_of_its_inner_field() {
    let mut plugin = Instance::new::<Wrapped>();
    plugin
        .set("pair_input", 7)
        .send("midi", 3, MidiMessage::Start);
    assert_eq!(plugin.process([&[1.0; 8]]), [[-1.0; 8]]);
    assert_eq!(plugin.get("pair_output"), 7.0);
    let counts = |plugin: &Instance| [1, 2, 3].map(|it| plugin.get(&format!("counts_{it}")));
    assert_eq!(
        counts(&plugin),
        [1.0, 2.0, 3.0],
        "the event splits the cycle"
    );
    assert_eq!(counts(plugin.restart().run(4)), [2.0, 3.0, 8.0]);
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:restarted")]
struct Restarted {
    #[port]
    button: Trigger,
    #[port]
    latency: Latency,
}

impl Process for Restarted {
    fn run(&mut self, _: Io<Self>) {
        if self.button.fired() {
            self.latency.set(self.latency.get() + 1);
        }
    }
}

#[test]
fn a_restart_neither_fires_a_held_trigger_nor_forgets_the_latency() {
    let mut plugin = Instance::new::<Restarted>();
    assert_eq!(plugin.set("button", true).run(1).get("latency"), 1.0);
    assert_eq!(
        plugin.restart().set("button", true).run(1).get("latency"),
        1.0
    );
}
