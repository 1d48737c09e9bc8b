// The source of a plugin with every kind of stored value, which prints them all in each block.
// `tests/fixtures/heirloom` is what it saved, so its URIs, field names and types never change.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

use lv2_sdk::prelude::*;
use lv2_sdk::state::Old;
use lv2_sdk::urid::{Map, Urid};

#[derive(Choice, Debug)]
enum Mode {
    Low,
    Middle,
    High,
}

struct Text(String);

impl Load for Text {
    fn load(path: &Path, _: &Host) -> Result<Self, Error> {
        Ok(Self(std::fs::read_to_string(path)?))
    }
}

#[derive(Ports)]
struct Band {
    #[property]
    cutoff: Property<f32>,
    #[state]
    hits: State<i32>,
}

#[derive(AtomObject, Debug)]
#[atom(uri = "urn:test:heirloom#Step")]
enum Step {
    Rest,
    Note { key: u8, length: f32 },
    Chord(u8, u8),
}

#[derive(AtomObject, Debug, Default)]
#[atom(uri = "urn:test:heirloom#Kit")]
struct Kit {
    name: String,
    #[atom(uri = "urn:test:heirloom#level")]
    gain: f32,
    present: Option<i32>,
    absent: Option<i32>,
    steps: Vec<Step>,
    files: Vec<PathBuf>,
}

/// What the saved URI maps to in this host.
struct Just(Urid);

impl Init for Just {
    fn init(host: &Host) -> Result<Self, Error> {
        // The first print allocates thread-local storage, which the host would blame on `run`.
        eprint!("");
        Ok(Self(Map::of(host)?.map("urn:test:just")?))
    }
}

/// A map, an enum, a struct, and numbers that Turtle would round.
type Tuning = (BTreeMap<String, f64>, Vec<Result<u64, Option<char>>>, Range<i8>, f32);

/// It was saved at version 2, in whole hertz.
fn migrate(old: Old) -> Result<(i32, f64), Error> {
    Ok((old.version(), old.read::<i32>()?.into()))
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:heirloom")]
struct Heirloom {
    #[property]
    float: Property<f32>,
    #[property]
    tiny_float: Property<f32>,
    #[property]
    negative_double: Property<f64>,
    #[property]
    double: Property<f64>,
    #[property]
    int: Property<i32>,
    #[property]
    long: Property<i64>,
    #[property]
    flag: Property<bool>,
    #[property]
    choice: Property<Mode>,
    #[property]
    text: Property<String>,
    #[property(default = "not empty")]
    empty_text: Property<String>,
    #[property]
    path: Property<PathBuf>,
    #[property]
    urid: Property<Urid>,
    #[property(default = "urn:test:some")]
    no_urid: Property<Urid>,
    #[property]
    file: File<Text>,
    #[property]
    asset: File<Text>,
    #[property(default = "assets/factory.txt")]
    no_file: File<Text>,
    #[property(uri = "urn:test:elsewhere")]
    by_uri: Property<i32>,
    #[property(symbol = "old_name")]
    by_symbol: Property<i32>,
    #[port]
    bands: [Band; 2],

    #[state]
    ints: State<(i8, u8, i16, u16, i32)>,
    #[state]
    longs: State<(u32, i64, u64, isize, usize)>,
    #[state]
    lowest: State<i64>,
    #[state]
    fractions: State<(f32, f64, f32, f64)>,
    #[state]
    not_finite: State<(f32, f64)>,
    #[state]
    switch: State<bool>,
    #[state]
    string: State<String>,
    #[state]
    take: State<PathBuf>,
    #[state]
    chunk: State<Vec<u8>>,
    #[state]
    vectors: State<(Vec<i32>, Vec<i64>, Vec<f32>, Vec<f64>, [bool; 2])>,
    #[state]
    fragile_vectors: State<(Vec<f32>, Vec<f64>, Vec<i64>)>,
    #[state]
    list: State<Vec<Option<String>>>,
    #[state(default = || (vec![1], vec![1.0], vec![String::new()], "a".into(), "a".into()))]
    empties: State<(Vec<u8>, Vec<f32>, Vec<String>, PathBuf, String)>,
    #[state(default = || Some(1))]
    nothing: State<Option<i32>>,
    #[state]
    kit: State<Box<Kit>>,
    #[state]
    serde: State<Serde<Tuning>>,
    #[state(version = 3, migrate = migrate)]
    versioned: State<(i32, f64)>,
    just: Just,
}

impl Process for Heirloom {
    fn run(&mut self, _: Io<Self>) {
        macro_rules! print_each {
            ($it:ident => $value:expr; $($field:ident)*) => {$(
                let $it = &self.$field;
                eprintln!("{} = {:?}", stringify!($field), $value);
            )*};
        }
        print_each!(it => it.get(); float tiny_float negative_double double int long flag choice text empty_text path by_uri by_symbol);
        print_each!(it => it.get().map(|urid| urid == self.just.0); urid no_urid);
        print_each!(it => it.get().map(|text| &text.0); file asset no_file);
        print_each!(it => it.each_ref().map(|band| (band.cutoff.get(), *band.hits)); bands);
        print_each!(it => **it; ints longs lowest fractions not_finite switch string take chunk);
        print_each!(it => **it; vectors fragile_vectors list empties nothing kit versioned);
        print_each!(it => it.0; serde);
    }
}

export!(Heirloom);
