//! Tests options that are given at instantiation, and those set later through `opts:interface`.

use lv2_sdk::options::{Fixed, HostOption, OptionKey, PowerOf2};
use lv2_sdk::prelude::*;
use lv2_sdk::urid::HasUri;
use lv2_test::{Instance, TestHost};

const MAX: &str = "http://lv2plug.in/ns/ext/buf-size#maxBlockLength";
const LONG: &str = "http://lv2plug.in/ns/ext/atom#Long";
const TITLE: &str = "urn:test:title";

struct Title<const REQUIRED: bool>;

impl<const REQUIRED: bool> HasUri for Title<REQUIRED> {
    const URI: &str = TITLE;
}

impl<const REQUIRED: bool> OptionKey for Title<REQUIRED> {
    type Value = String;
    const REQUIRED: bool = REQUIRED;
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:curious")]
struct Curious {
    #[host]
    block: BlockLength,
    #[host]
    title: HostOption<Title<false>>,
    #[port]
    max: ControlOut<f32>,
    #[port]
    letters: ControlOut<f32>,
}

impl Process for Curious {
    fn run(&mut self, _: Io<Self>) {
        self.max
            .set(self.block.maximum().map_or(-1.0, |max| max as f32));
        self.letters
            .set(self.title.get().map_or(-1.0, |title| title.len() as f32));
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:demanding")]
struct Demanding {
    #[host]
    block: BlockLength<(Fixed, PowerOf2)>,
    #[host]
    title: HostOption<Title<true>>,
    #[port]
    input: AudioIn,
    #[port]
    output: AudioOut,
}

impl Process for Demanding {
    fn run(&mut self, io: Io<Self>) {
        let frames = io.frames();
        io.output.fill(frames as f32);
    }
}

fn max_in(host: TestHost) -> f32 {
    host.instantiate::<Curious>().unwrap().run(1).get("max")
}

#[test]
fn a_number_of_any_type_will_do() {
    assert_eq!(max_in(TestHost::new().option(MAX, 512)), 512.0);
    assert_eq!(max_in(TestHost::new().option(MAX, 512_i64)), 512.0);
    assert_eq!(max_in(TestHost::new().option(MAX, 512.0_f32)), 512.0);
    assert_eq!(
        max_in(TestHost::new().raw_option(MAX, LONG, &512_i32.to_ne_bytes())),
        512.0
    );
}

#[test]
fn a_missing_or_unusable_option_is_none() {
    let host = TestHost::new;
    let hosts = [
        host(),
        host().without_features(),
        host()
            .option(MAX, 64)
            .with_feature(lv2_options::Options::URI),
        host().option(MAX, 64).with_feature(lv2_urid::Map::URI),
        host().option(MAX, -1),
        host().option(MAX, 0),
    ];
    let more = [
        host().option(MAX, 0.5),
        host().option(MAX, "512"),
        host().raw_option(MAX, LONG, &[1]),
    ];
    for host in hosts.into_iter().chain(more) {
        assert_eq!(max_in(host.clone()), -1.0, "{host:?}");
    }
}

#[test]
fn the_host_can_set_and_get_options_later() {
    let mut plugin = TestHost::new()
        .option(TITLE, "one")
        .instantiate::<Curious>()
        .unwrap();
    assert_eq!(plugin.option(TITLE), Some("one".to_owned()));
    assert_eq!(plugin.option::<i32>(MAX), None);
    for title in ["three", "eleven"] {
        plugin.set_option(TITLE, title).unwrap();
        // The run would fail if it freed the old title.
        assert_eq!(plugin.run(1).run(1).get("letters"), title.len() as f32);
    }
    plugin.set_option(MAX, 64).unwrap();
    assert_eq!(plugin.set_option(MAX, "many"), Err(8));
    assert_eq!(plugin.set_option("urn:test:unknown", 1), Err(4));
    assert_eq!(
        (plugin.run(1).get("max"), plugin.option(MAX)),
        (64.0, Some(64))
    );
}

fn promising() -> TestHost {
    TestHost::new()
        .with_feature("http://lv2plug.in/ns/ext/buf-size#fixedBlockLength")
        .with_feature("http://lv2plug.in/ns/ext/buf-size#powerOf2BlockLength")
}

#[test]
fn what_is_required_and_missing_is_named() {
    let error = |host: TestHost| host.instantiate::<Demanding>().err().unwrap().to_string();
    assert!(error(TestHost::new().option(TITLE, "")).contains("#fixedBlockLength>"));
    assert!(error(promising().option(TITLE, 1)).contains("required option <urn:test:title>"));
}

#[test]
fn a_fixed_block_stays_whole_in_place_and_a_broken_promise_does_no_harm() {
    let mut plugin: Instance = promising()
        .option(TITLE, "")
        .option(MAX, 4096)
        .instantiate::<Demanding>()
        .unwrap();
    plugin.share_buffer("output", "input");
    assert_eq!(plugin.run(4096).read("output"), [4096.0; 4096]);
    assert_eq!(plugin.run(3).read("output"), [3.0; 3]);
    assert_eq!(
        plugin.run(4100).read("output")[4095..],
        [4096.0, 4.0, 4.0, 4.0, 4.0]
    );
}
