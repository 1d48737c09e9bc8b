use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::LazyLock;

use lv2_sdk::atom::AtomBuf;
use lv2_sdk::prelude::*;
use lv2_sdk::state::Old;
use lv2_test::Instance;

use crate::forge::Forge;
use crate::input::Input;
use crate::patch::{Properties, forge_for};

#[derive(AtomObject, Default)]
#[atom(uri = "urn:fuzz:Zone")]
struct Zone {
    #[atom(default)]
    root: u8,
    name: Option<String>,
    files: Option<Vec<PathBuf>>,
}

type Table = Serde<BTreeMap<u8, Vec<String>>>;

#[derive(Plugin)]
#[plugin(uri = "urn:fuzz:keeper")]
struct Keeper {
    #[state]
    steps: State<[i32; 2]>,
    #[state]
    name: State<String>,
    #[state]
    zone: State<Zone>,
    #[state]
    any: State<AtomBuf>,
    #[state]
    table: State<Table>,
    #[state(version = 2, migrate = from_whole_hertz)]
    pitch: State<f64>,
    #[port]
    properties: Properties,
}

fn from_whole_hertz(old: Old) -> Result<f64, Error> {
    Ok(old.read::<i32>()?.into())
}

impl Process for Keeper {
    fn run(&mut self, _: Io<Self>) {
        self.properties.check();
    }
}

const VERSIONS: [&str; 2] = [
    "urn:fuzz:keeper#pitch-version",
    "urn:fuzz:keeper#any-version",
];

static FORGE: LazyLock<Forge> = LazyLock::new(|| {
    forge_for::<Keeper>(&[
        "urn:fuzz:Zone",
        "urn:fuzz:Zone#root",
        "urn:fuzz:Zone#name",
        "urn:fuzz:Zone#files",
        "urn:lv2-sdk:state#Escaped",
        "urn:lv2-sdk:state#type",
        "urn:lv2-sdk:state#childType",
        "urn:lv2-sdk:state#bytes",
        "http://lv2plug.in/ns/ext/atom#Float",
        "http://lv2plug.in/ns/ext/atom#Vector",
        "http://lv2plug.in/ns/ext/atom#Path",
        "http://lv2plug.in/ns/ext/atom#Object",
        "http://lv2plug.in/ns/ext/atom#Tuple",
    ])
});

/// The key of `any`'s record, whose bytes are forged as a chunk.
const RECORD: &str = "urn:fuzz:keeper#any-lv2sdk";

/// A record's header, and the names that most of its layouts need.
fn record(input: &mut Input) -> Vec<u8> {
    let types = [
        "Object", "Tuple", "Vector", "URID", "Path", "Literal", "Sequence", "Property",
    ];
    let mut record = vec![2, 0, 1, 0, 0, 0];
    for number in 1..=3 {
        let uri = format!(
            "http://lv2plug.in/ns/ext/atom#{}",
            types[input.below(types.len())]
        );
        record.extend([number, uri.len() as u8].into_iter().chain(uri.bytes()));
        (0..input.below(6)).for_each(|_| record.push(input.below(4) as u8));
    }
    input.damage(&mut record);
    record
}

/// Restores any values under a plugin's keys. It runs on, and what it then saves comes back the same.
pub fn state(bytes: &[u8]) {
    let (input, mut keeper) = (&mut Input(bytes), Instance::new::<Keeper>());
    let mut state = keeper.save();
    let keys: Vec<_> = state.keys().chain(VERSIONS).map(String::from).collect();
    while !input.is_empty() {
        let key = &keys[input.below(keys.len())];
        match input.below(9) {
            8 => drop(keeper.restore(state.clone().set(RECORD, record(input)))),
            7 => drop(keeper.restore(&state).run(input.below(2))),
            6 => drop(state.remove(key)),
            choice => {
                let mut value = match state.get::<Atom>(key) {
                    Some(old) if choice == 5 => {
                        (old.type_urid().map_or(0, |it| it.get()), old.body().into())
                    }
                    _ => FORGE.any(input, 2),
                };
                input.damage(&mut value.1);
                // No host can store a reference.
                if value.0 != 0 {
                    state.set(key, FORGE.view(&value));
                }
            }
        }
    }
    assert_survives::<Keeper>(keeper.restore(&state).set_capacity("notify", 256).run(1));
}

/// Asserts that a new instance, given this one's state, saves the same.
pub fn assert_survives<P: Process>(instance: &mut Instance) {
    let saved = instance.save();
    assert_eq!(Instance::new::<P>().restore(&saved).save(), saved);
}
