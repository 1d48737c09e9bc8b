use lv2_atom::{ValueIn, ValueOut};
use lv2_sdk::prelude::*;
use lv2_sdk::urid::{Mapped, Urid, Urids};
use lv2_test::Instance;

use crate::{header, types};

#[derive(Urids)]
struct Known {
    #[urid(uri = "urn:test:known")]
    known: Urid,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:values")]
struct Values {
    #[port]
    text_in: ValueIn<&'static str>,
    #[port]
    text_out: ValueOut<&'static str>,
    #[port]
    urid: ValueOut<Urid>,
    #[host]
    urids: Mapped<Known>,
}

impl Process for Values {
    fn run(&mut self, io: Io<Self>) {
        if let Some(text) = io.text_in {
            let _ = io.text_out.set(text);
        }
        io.urid.set(self.urids.known).unwrap();
    }
}

#[test]
fn a_value_port_holds_one_atom_or_the_null_atom() {
    let mut plugin = Instance::new::<Values>();
    assert_eq!(plugin.run(1).atom::<Option<&str>>("text_out"), Some(None));
    assert_eq!(
        plugin
            .set_atom("text_in", "hello")
            .run(1)
            .run(1)
            .atom("text_out"),
        Some("hello")
    );
    assert_eq!(
        plugin
            .set_capacity("text_out", 12)
            .run(1)
            .atom::<Option<&str>>("text_out"),
        Some(None)
    );
    assert_eq!(
        plugin
            .set_capacity("text_out", 99)
            .set_atom("text_in", 1)
            .run(1)
            .atom::<&str>("text_out"),
        None
    );
}

#[test]
fn a_scalar_output_needs_no_capacity_and_no_padding() {
    let mut plugin = Instance::new::<Values>();
    let stale = header(0, types(&plugin).chunk);
    plugin.set_bytes("urid", &stale).run(1);
    assert_eq!(
        plugin.atom("urid"),
        plugin.urids().as_map().map("urn:test:known").ok()
    );
    assert_eq!(plugin.bytes("urid")[12..], [0xA5; 4]);
}
