//! The stored format, which can never change.

use std::path::{Path, PathBuf};

use lv2_sdk::atom::Object;
use lv2_sdk::prelude::*;
use lv2_sdk::urid::Urid;
use lv2_test::{Instance, TestHost};

#[derive(AtomObject, Clone, Debug, Default, PartialEq)]
#[atom(uri = "urn:test:Kit")]
struct Kit {
    drums: Vec<PathBuf>,
}

#[derive(AtomObject, Debug, Default, PartialEq)]
#[atom(uri = "urn:test:Numbers")]
struct Numbers(f32, f64, i64, Vec<f32>);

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
    #[state]
    numbers: State<Numbers>,
    /// No atom can hold it.
    #[state(default = || "\0".into())]
    unsavable: State<String>,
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
        "urn:test:format#numbers",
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
fn an_empty_value_is_stored_as_an_object_and_does_not_become_the_default() {
    let mut plugin = Instance::new::<Format>();
    let mut state = plugin.save();
    let saved = plugin
        .restore(state.set("bytes", [0_u8; 0]).set("maybe", None::<i32>))
        .save();
    assert_eq!(plugin.restore(&saved).save(), saved);

    let uri = |urid: Urid| plugin.urids().as_unmap().unmap(urid).unwrap();
    let described = |key| {
        let object = saved.get::<Object>(key).unwrap();
        assert_eq!(uri(object.otype().unwrap()), "urn:lv2-sdk:state#Escaped");
        object
            .iter()
            .map(|it| (uri(it.key), uri(it.value.read().unwrap())))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        described("bytes"),
        [(
            "urn:lv2-sdk:state#type",
            "http://lv2plug.in/ns/ext/atom#Chunk"
        )]
    );
    assert_eq!(
        described("path"),
        [(
            "urn:lv2-sdk:state#type",
            "http://lv2plug.in/ns/ext/atom#Path"
        )]
    );
    assert_eq!(described("maybe"), []);
}

#[test]
fn a_number_that_turtle_would_spoil_is_stored_as_its_bytes() {
    let mut plugin = Instance::new::<Format>();
    let mut state = plugin.save();
    let plain = Numbers(0.001, 0.3, -1 << 40, vec![0.7, 20_000.0]);
    assert_eq!(
        plugin
            .restore(state.set("numbers", &plain))
            .save()
            .get("numbers"),
        Some(plain)
    );

    state.set(
        "numbers",
        Numbers(1e-10, f64::INFINITY, i64::MIN, vec![1.0, f32::MAX]),
    );
    let saved = plugin.restore(&state).save();
    assert_eq!(plugin.restore(&saved).save(), saved);
    let key = |name| {
        plugin
            .urids()
            .as_map()
            .map(&format!("urn:lv2-sdk:state#{name}"))
            .unwrap()
    };
    let escaped = saved.get::<Object>("numbers").unwrap().iter().map(|field| {
        let object = field.value.read::<Object>().unwrap();
        assert!(object.is(key("Escaped")) && object.get(key("type")).is_some());
        (
            object.get(key("childType")).is_some(),
            object.get(key("bytes")).unwrap().read::<Vec<u8>>().unwrap(),
        )
    });
    let expected = [
        (false, 1e-10_f32.to_le_bytes().to_vec()),
        (false, f64::INFINITY.to_le_bytes().to_vec()),
        (false, i64::MIN.to_le_bytes().to_vec()),
        (true, [1.0, f32::MAX].map(f32::to_le_bytes).concat()),
    ];
    assert_eq!(escaped.collect::<Vec<_>>(), expected);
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
fn the_escape_does_not_count_towards_the_limit_of_nesting() {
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
