use lv2_atom::{ControlInput, NotifyOutput};
use lv2_sdk::extend::{Cycle, Description, Field, Marker, Setup};
use lv2_sdk::keys::NoKeys;
use lv2_sdk::prelude::*;
use lv2_sdk::time::Position;
use lv2_test::Instance;

use crate::relay;

/// An extension that answers each float with its negative, and sends one more event at the end of
/// the cycle.
struct Echo;

// SAFETY: the field uses only the two shared ports, which it declares.
unsafe impl Field for Echo {
    type Keys = NoKeys;
    type Link = (ControlInput, NotifyOutput);
    type Io<'a> = ();

    const KEYS: NoKeys = NoKeys::NEW;
    const DESCRIPTION: &'static Description =
        &Description::nothing().declares(&[ControlInput::declare(&[]), NotifyOutput::declare(&[])]);
    const MARKER: Marker = Marker::Host;

    fn new(_: &'static NoKeys, setup: &mut Setup) -> Result<(Self, Self::Link), Error> {
        // SAFETY: the reader and the writer stay in the link, and the hooks call them as they
        // require.
        Ok((Self, unsafe {
            (ControlInput::new(setup)?, NotifyOutput::new(setup)?)
        }))
    }

    fn begin(&mut self, (input, output): &mut Self::Link, cycle: Cycle) {
        input.begin(cycle);
        output.begin(cycle);
        output
            .try_push_with(cycle, 0, |writer| writer.write("begin"))
            .unwrap();
    }

    fn enter(&mut self, (input, output): &mut Self::Link, cycle: Cycle) -> usize {
        let answer = |number: f32| {
            output
                .try_push_with(cycle, 0, |writer| writer.write(-number))
                .unwrap()
        };
        input.enter(cycle, |atom| atom.read().ok(), answer)
    }

    fn lend<'a>(_: &'a mut Self::Link, _: Cycle<'a>) {}

    fn end(&mut self, (_, output): &mut Self::Link, cycle: Cycle) {
        output
            .try_push_with(cycle, 0, |writer| writer.write("end"))
            .unwrap();
        output.end(cycle);
    }

    fn silence((_, output): &mut Self::Link, cycle: Cycle) {
        output.silence(cycle);
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:sharing")]
struct Sharing {
    #[host]
    before: Echo,
    #[port]
    input: AtomIn<i32>,
    #[port]
    output: AtomOut,
    #[host]
    after: Echo,
    #[host]
    transport: Transport,
}

impl Process for Sharing {
    fn run(&mut self, io: Io<Self>) {
        relay(io.input, &io.output);
        io.output.push(0, self.transport.beats_per_minute());
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:portless")]
struct Portless {
    #[host]
    echo: Echo,
}

impl Process for Portless {
    fn run(&mut self, _: Io<Self>) {}
}

#[test]
fn fields_share_one_input_and_one_output() {
    assert_eq!(Sharing::LAYOUT.ports().len(), 2);
    let mut plugin = Instance::new::<Sharing>();
    for _ in 0..2 {
        plugin.send("input", 0, Position::new().with_beats_per_minute(60.0));
        plugin
            .send("input", 1, 1)
            .send("input", 2, 0.5_f32)
            .send("input", 3, 2);
        plugin
            .send("input", 5, Position::new().with_beats_per_minute(90.0))
            .send("input", 7, 3)
            .run(8);
        assert_eq!(plugin.received("output"), [(1, 1), (3, 2), (7, 3)]);
        assert_eq!(plugin.received("output"), [(2, -0.5_f32); 2]);
        assert_eq!(
            plugin.received("output"),
            [(0, 60.0_f64), (2, 60.0), (5, 90.0)]
        );
        assert_eq!(
            plugin.received("output"),
            [(0, "begin"), (0, "begin"), (0, "end"), (0, "end")]
        );
        assert!(
            plugin
                .received::<Atom>("output")
                .is_sorted_by_key(|event| event.0)
        );
    }
}

#[test]
fn a_plugin_without_event_ports_gets_them() {
    let mut plugin = Instance::new::<Portless>();
    assert_eq!(
        plugin.send("control", 4, 1.0_f32).run(8).received("notify"),
        [(4, -1.0_f32)]
    );
}
