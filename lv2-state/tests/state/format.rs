//! The stored formats, which can never change.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use lv2_sdk::atom::AtomBuf;
use lv2_sdk::prelude::*;
use lv2_test::{Instance, TestHost};

#[derive(AtomObject, Clone, Debug, Default, PartialEq)]
#[atom(uri = "urn:test:Kit")]
struct Kit {
    drums: Vec<PathBuf>,
}

/// Serde refuses a path that is not UTF-8.
fn unsavable() -> Serde<PathBuf> {
    Serde(OsStr::from_bytes(b"\xFF").into())
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:format")]
struct Format {
    #[state(default = || vec![1])]
    bytes: State<Vec<u8>>,
    #[state(default = || Some(1))]
    maybe: State<Option<i32>>,
    #[state(symbol = "old_name")]
    path: State<PathBuf>,
    #[state(uri = "urn:test:kit")]
    kit: State<Kit>,
    #[state(default = unsavable)]
    unsavable: State<Serde<PathBuf>>,
}

impl Process for Format {
    fn run(&mut self, _: Io<Self>) {}
}

#[test]
fn keys_follow_from_the_fields_and_one_bad_field_spoils_no_other() {
    let mut plugin = Instance::new::<Format>();
    let keys = [
        "urn:test:format#bytes",
        "urn:test:format#maybe",
        "urn:test:format#old_name",
        "urn:test:kit",
    ];
    assert_eq!(plugin.save().keys().collect::<Vec<_>>(), keys);
    assert_eq!(
        plugin.log(),
        ["Format: `unsavable` is not saved: no atom can hold the value"]
    );
}

#[test]
fn an_empty_value_does_not_become_the_default() {
    let mut plugin = Instance::new::<Format>();
    let mut state = plugin.save();
    state.set("bytes", [0_u8; 0]).set("maybe", None::<i32>);
    let saved = plugin.restore(&state).save();
    let saved = Instance::new::<Format>().restore(&saved).save();
    assert_eq!(saved.get("bytes"), Some(Vec::<u8>::new()));
    assert_eq!(saved.get("maybe"), Some(None::<i32>));
}

/// `Kit { drums: ["/kick.wav"] }`, of version 1 and with no plain copy.
fn kit_record() -> Vec<u8> {
    let name = |number: u8, uri: &str| [&[number, uri.len() as u8], uri.as_bytes()].concat();
    [
        vec![2, 0, 1, 0, 0, 0],
        name(1, "http://lv2plug.in/ns/ext/atom#Object"),
        vec![0],
        name(2, "urn:test:Kit"),
        vec![1],
        name(3, "urn:test:Kit#drums"),
        vec![0],
        name(4, "http://lv2plug.in/ns/ext/atom#Tuple"),
        vec![1],
        name(5, "http://lv2plug.in/ns/ext/atom#Path"),
        b"\x09/kick.wav\0\0".into(),
        vec![0, 0],
    ]
    .concat()
}

/// What the plugin holds after it has restored one key, and what it said of that.
fn restored_kit(key: &str, value: impl lv2_sdk::atom::ToAtom) -> (Option<Kit>, Vec<String>) {
    let mut plugin = Instance::new::<Format>();
    let mut state = Instance::new::<Format>().save();
    let log = plugin.restore(state.clear().set(key, value)).log();
    (plugin.save().get("kit"), log)
}

#[test]
fn a_record_is_laid_out_as_the_manual_says() {
    let drums = vec!["/kick.wav".into()];
    assert_eq!(
        restored_kit("urn:test:kit-lv2sdk", kit_record()),
        (Some(Kit { drums }), vec![])
    );
}

#[test]
fn a_value_that_is_cut_short_is_reported() {
    let record = kit_record();
    let assert_reported = |(kit, log): (Option<Kit>, Vec<String>)| {
        assert_eq!(kit, Some(Kit::default()));
        assert!(
            log.len() == 1 && log[0].contains("`kit` takes its default"),
            "{log:?}"
        );
    };
    for length in 0..record.len() {
        assert_reported(restored_kit("urn:test:kit-lv2sdk", &record[..length]));
    }

    let mut state = Instance::new::<Format>().save();
    state.set(
        "kit",
        Kit {
            drums: vec!["/kick.wav".into()],
        },
    );
    let whole = state.get::<Atom>("kit").unwrap();
    for length in 0..whole.body().len() {
        let cut = Atom::new(whole.type_urid(), &whole.body()[..length], whole.types());
        assert_reported(restored_kit("kit", AtomBuf::from(cut)));
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:list")]
struct List {
    #[state]
    names: State<Vec<String>>,
}

impl Process for List {
    fn run(&mut self, _: Io<Self>) {}
}

#[test]
fn a_list_of_format_1_that_ends_within_an_element_is_reported() {
    let mut plugin = Instance::new::<List>();
    let mut state = plugin.save();
    let whole = state
        .set("names", ["a long name"])
        .get::<Atom>("names")
        .unwrap();
    let cut = AtomBuf::from(Atom::new(
        whole.type_urid(),
        &whole.body()[..12],
        whole.types(),
    ));
    let log = plugin.restore(state.set("names", cut)).log();
    assert!(log[0].ends_with("it is damaged or cut short"), "{log:?}");
}

#[test]
fn paths_are_mapped_at_any_depth() {
    let kit = |first: &str| Kit {
        drums: vec![first.into(), "/elsewhere/snare.wav".into()],
    };
    let free = "http://lv2plug.in/ns/ext/state#freePath";
    for host in [TestHost::new(), TestHost::new().without_feature(free)] {
        let mut plugin = host.project("/old").instantiate::<Format>().unwrap();
        let mut state = plugin.save();
        state
            .set("kit", kit("/old/kick.wav"))
            .set("path", Path::new("/old/a b.wav"));
        let saved = plugin.restore(&state).save();
        assert_eq!(saved.get("kit"), Some(kit("kick.wav")));
        assert_eq!(saved.get("path"), Some(Path::new("a b.wav")));
    }
}

#[test]
fn without_map_path_they_are_stored_as_they_are() {
    let host = TestHost::new()
        .project("/old")
        .without_feature("http://lv2plug.in/ns/ext/state#mapPath");
    let mut plugin = host.instantiate::<Format>().unwrap();
    let mut state = plugin.save();
    let saved = plugin
        .restore(state.set("path", Path::new("/old/a.wav")))
        .save();
    assert_eq!(saved.get("path"), Some(Path::new("/old/a.wav")));
}

type Four<T> = ((((T,),),),);
type Sixteen<T> = Four<Four<Four<Four<T>>>>;
type Deepest = Sixteen<Sixteen<f32>>;

fn sixteen<T>(value: T) -> Sixteen<T> {
    fn four<T>(value: T) -> Four<T> {
        ((((value,),),),)
    }
    four(four(four(four(value))))
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:nested")]
struct Nested {
    #[state]
    deepest: State<Deepest>,
    #[port]
    is_whole: ControlOut<bool>,
}

impl Process for Nested {
    fn run(&mut self, _: Io<Self>) {
        self.is_whole.set(*self.deepest == sixteen(sixteen(1e-10)));
    }
}

#[test]
fn a_value_at_the_limit_of_nesting_comes_back() {
    assert_eq!(lv2_sdk::atom::MAX_DEPTH, 32);
    let mut plugin = Instance::new::<Nested>();
    let mut state = plugin.save();
    state.set("deepest", sixteen(sixteen(1e-10_f32)));
    let saved = plugin.restore(&state).save();
    assert_eq!(plugin.log(), [""; 0]);

    let mut reopened = Instance::new::<Nested>();
    assert_eq!(reopened.run(1).get("is_whole"), 0.0);
    assert_eq!(reopened.restore(&saved).run(1).get("is_whole"), 1.0);
}
