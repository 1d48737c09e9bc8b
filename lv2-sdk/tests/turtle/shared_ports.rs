use lv2_sdk::atom::ControlInput;
use lv2_sdk::extend::{Cycle, Description, Field, Marker, Setup, uri};
use lv2_sdk::keys::NoKeys;
use lv2_sdk::prelude::*;
use lv2_sdk::sys::LV2_RESIZE_PORT__minimumSize;

use crate::graph::Graph;

struct NeedsRoom;

// SAFETY: it touches no port.
unsafe impl Field for NeedsRoom {
    type Keys = NoKeys;
    type Link = ();
    type Io<'a> = ();

    const KEYS: NoKeys = NoKeys::NEW;
    const DESCRIPTION: &'static Description =
        &Description::nothing().declares(&[ControlInput::declare(&[Statement::new(
            uri(LV2_RESIZE_PORT__minimumSize),
            Value::Integer(5000),
        )])]);
    const MARKER: Marker = Marker::Host;

    fn new(_: &'static NoKeys, _: &mut Setup) -> Result<(Self, ()), Error> {
        Ok((Self, ()))
    }

    fn lend<'a>(_: &'a mut (), _: Cycle<'a>) {}
}

#[test]
fn a_shared_port_has_one_minimum_size_which_is_the_largest() {
    macro_rules! size_with {
        ($size:literal) => {{
            #[derive(Plugin)]
            #[plugin(uri = "urn:test:roomy")]
            struct Roomy {
                #[port(minimum_size = $size)]
                midi: MidiIn,
                #[host]
                room: NeedsRoom,
            }
            let graph = Graph::of::<Roomy>();
            graph.get(&graph.symbol("midi"), "minimumSize")
        }};
    }
    assert_eq!([size_with!(4096), size_with!(8192)], ["5000", "8192"]);
}
