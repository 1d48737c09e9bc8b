//! Code that runs while an output is half written.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lv2_sdk::atom::{
    AtomBuf, AtomValue, FromAtom, Payload, ReadError, ToAtom, Types, ValueOut, WriteError, Writer,
    Written,
};
use lv2_sdk::prelude::*;
use lv2_sdk::urid::{Table, Urids};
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

/// Writes so many bytes, and returns the receipt for so many others.
struct FalseReceipt(usize, usize);

impl AtomValue for FalseReceipt {
    type Urids = ();
}

impl ToAtom for FalseReceipt {
    fn to_atom(&self, writer: Writer<'_>, (): &()) -> Result<Written, WriteError> {
        let bytes = [7_u8; 1000];
        let receipt = Writer::new(&mut [0; 1024], writer.types()).write(&bytes[..self.1]);
        writer.write(&bytes[..self.0]).and(receipt)
    }
}

impl FromAtom<'_> for FalseReceipt {
    fn from_atom(_: Atom<'_>, (): &()) -> Result<Self, ReadError> {
        Ok(Self(0, 0))
    }
}

impl Payload for FalseReceipt {
    type Lent<'a> = Self;
    const SUPPORTS: &'static [&'static str] = &["http://lv2plug.in/ns/ext/atom#Chunk"];
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:value-forger")]
struct ValueForger {
    #[port]
    any_size: ValueOut<FalseReceipt>,
}

impl Process for ValueForger {
    fn run(&mut self, io: Io<Self>) {
        let result = io.any_size.set(FalseReceipt(8, 4));
        assert_eq!(result, Err(WriteError::Invalid));
    }
}

#[test]
fn a_false_receipt_leaves_the_null_atom_in_a_value_port() {
    let mut forger = Instance::new::<ValueForger>();
    assert_eq!(forger.run(1).bytes("any_size")[..8], [0; 8]);
}

/// A UI's messages and saved values are built so.
#[test]
fn a_false_receipt_makes_no_owned_atom() {
    let types = Types::map(Table::new().as_map()).unwrap();
    for (written, stated) in [(200, 4), (4, 200), (4, 1000), (5, 4)] {
        let built = AtomBuf::new(FalseReceipt(written, stated), &types);
        assert_eq!(built, Err(WriteError::Invalid), "{written} for {stated}");
    }
    let honest = AtomBuf::new(FalseReceipt(4, 4), &types);
    assert_eq!(honest.unwrap().body(), [7; 4]);
}
