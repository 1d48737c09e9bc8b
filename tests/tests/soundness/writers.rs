//! Code that runs while an output is half written.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lv2_sdk::atom::{WriteError, Writer};
use lv2_sdk::prelude::*;
use lv2_test::Instance;

#[derive(Plugin)]
#[plugin(uri = "urn:test:forger")]
struct Forger {
    #[port]
    trick: Control<i32>,
    #[port]
    out: AtomOut,
}

impl Process for Forger {
    fn run(&mut self, io: Io<Self>) {
        let elsewhere = |writer: &Writer| Writer::new(&mut [0; 16], writer.types()).write(0);
        io.out.push(1, 1);
        let result = match self.trick.get() {
            // The receipt of another writer, for nothing or for something larger.
            0 => io.out.try_push_with(0, |writer| elsewhere(&writer)),
            1 => io.out.try_push_with(0, |writer| {
                let receipt = elsewhere(&writer);
                writer.write([0; 64]).and(receipt)
            }),
            2 => io.out.try_push_with(0, |writer| {
                writer.tuple(|tuple| tuple.push_with(|writer| elsewhere(&writer)))
            }),
            // The same port, from inside its own writer.
            3 => io
                .out
                .try_push_with(0, |writer| io.out.try_push(0, 9).and(writer.write(9))),
            _ => {
                let push = || io.out.try_push_with(0, |_| panic!("half way"));
                catch_unwind(AssertUnwindSafe(push)).unwrap_or(Err(WriteError::Invalid))
            }
        };
        assert!(result.is_err());
        io.out.push(2, 2);
    }
}

/// The events, and the size that the sequence states.
fn output(trick: i32) -> (Vec<(usize, i32)>, u32) {
    let mut forger = Instance::new::<Forger>();
    let _ = forger.set("trick", trick).try_run(4);
    let size = u32::from_ne_bytes(*forger.bytes("out").first_chunk().unwrap());
    (forger.received("out"), size)
}

#[test]
fn a_false_receipt_or_a_nested_push_leaves_no_event() {
    for trick in 0..4 {
        assert_eq!(output(trick), (vec![(1, 1), (2, 2)], 56), "trick {trick}");
    }
}

#[test]
fn a_panic_that_the_plugin_catches_leaves_the_sequence_whole() {
    assert_eq!(output(4), (vec![(1, 1)], 32));
}
