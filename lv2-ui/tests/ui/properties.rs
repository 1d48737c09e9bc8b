//! Properties, between a UI and the real plugin.

use std::path::{Path, PathBuf};

use lv2_sdk::atom::{Atom, Types};
use lv2_sdk::field;
use lv2_sdk::parameters::MidiLearn;
use lv2_sdk::prelude::*;
use lv2_sdk::sys::*;
use lv2_sdk::ui::{Remote, Ui, UiHost, View, Widget};
use lv2_sdk::urid::Urids;

use crate::Mode;
use crate::host::{Call, Host, list};

const URI: &str = "urn:example:player";

pub struct Nothing;

impl Load for Nothing {
    fn load(_: &Path, _: &lv2_sdk::Host) -> Result<Self, Error> {
        Ok(Self)
    }
}

#[derive(Plugin)]
#[plugin(uri = URI)]
pub struct Player {
    #[property(range = -6.0..=6.0, default = 1.0)]
    gain: Property<f32>,
    #[property]
    seed: Property<i64>,
    #[property]
    mode: Property<Mode>,
    #[property(default = "Vocals")]
    label: Property<String>,
    #[property]
    sample: File<Nothing>,
    #[property]
    summary: PropertyOut<String>,
    #[property]
    learn: MidiLearn,
}

impl Process for Player {
    fn run(&mut self, _: Io<Self>) {
        let (gain, seed, mode) = (self.gain.get(), self.seed.get(), self.mode.get());
        self.summary
            .set(&format!("{gain} {seed} {mode:?} {}", self.label.get()));
    }
}

thread_local! {
    static REMOTE: std::cell::Cell<Option<Remote<Player>>> = const { std::cell::Cell::new(None) };
}

#[derive(Ui)]
#[ui(plugin = Player)]
pub struct PlayerView;

impl View for PlayerView {
    fn new(host: &UiHost<Player>) -> Result<Self, Error> {
        REMOTE.set(Some(host.remote().clone()));
        Ok(Self)
    }

    fn widget(&self) -> Result<Widget, Error> {
        Ok(Widget::NONE)
    }
}

/// Runs a new instance of the plugin once on what the UI has written, and tells the UI its answers.
fn exchange(host: &Host) {
    let types = Types::map(host.table.as_map()).unwrap();
    let (event, header) = (
        host.urid(LV2_ATOM__eventTransfer),
        |size: usize, kind: u32| u64::from_ne_bytes(bytemuck::cast([size as u32, kind])),
    );
    let mut input = vec![0, 0];
    for call in host.calls() {
        let Call::Write(port, protocol, mut bytes) = call else {
            panic!("{call:?}");
        };
        assert_eq!((port.as_str(), protocol), ("control", event));
        bytes.resize(bytes.len().next_multiple_of(8), 0);
        input.push(0);
        input.extend(bytes.as_chunks().0.iter().copied().map(u64::from_ne_bytes));
    }
    input[0] = header(8 * (input.len() - 1), types.sequence.get());
    let mut output = vec![header(8 * 1000, types.chunk.get()); 1001];
    let (plugin, map) = (
        lv2_sdk::extend::descriptor::<Player>(),
        [host.map_feature()],
    );
    // SAFETY: the calls and their order are as the spec has them.
    unsafe {
        let instance =
            plugin.instantiate.unwrap()(plugin, 48e3, c"/".as_ptr(), list(&map).as_ptr());
        plugin.connect_port.unwrap()(instance, 0, input.as_mut_ptr().cast());
        plugin.connect_port.unwrap()(instance, 1, output.as_mut_ptr().cast());
        plugin.activate.unwrap()(instance);
        plugin.run.unwrap()(instance, 16);
        plugin.cleanup.unwrap()(instance);
    }
    let answers = Atom::from_bytes(bytemuck::cast_slice(&output), &types).unwrap();
    for (_, answer) in answers.read::<lv2_sdk::atom::Sequence>().unwrap().iter() {
        host.tell(
            "notify",
            event,
            lv2_sdk::atom::AtomBuf::from(answer).as_bytes(),
        );
    }
}

fn open() -> (std::rc::Rc<Host>, Remote<Player>) {
    let host = Host::new();
    host.open(2, URI, &[]).unwrap();
    host.idle();
    (host, REMOTE.take().unwrap())
}

#[test]
fn it_asks_for_every_value_when_it_opens() {
    let (host, plugin) = open();
    assert_eq!(plugin.get(field!(Player.gain)), 1.0);
    assert_eq!(plugin.get(field!(Player.label)), "");
    exchange(&host);
    assert_eq!(plugin.get(field!(Player.label)), "Vocals");
    assert_eq!(plugin.get(field!(Player.summary)), "1 0 Soft Vocals");
}

#[test]
fn values_reach_the_plugin_exactly_and_in_range() {
    let (host, plugin) = open();
    plugin.parameter(field!(Player.gain)).set(9.0);
    plugin.set(field!(Player.gain), f32::NAN);
    plugin.set(field!(Player.seed), i64::MAX - 1);
    plugin.set(field!(Player.mode), Mode::Hard);
    plugin.set(field!(Player.label), "Bäss".into());
    exchange(&host);
    assert_eq!(
        plugin.get(field!(Player.summary)),
        "6 9223372036854775806 Hard Bäss"
    );
    assert_eq!(plugin.get(field!(Player.seed)), i64::MAX - 1);

    plugin.parameter(field!(Player.gain)).set_value("loud");
    plugin.parameter(field!(Player.label)).set(1.0);
    plugin.parameter(field!(Player.summary)).set_value("mine");
    assert_eq!(host.calls(), []);
}

#[test]
fn a_file_is_asked_of_the_host() {
    let (host, plugin) = open();
    host.calls();
    let sample = plugin.parameter(field!(Player.sample));
    assert!(sample.can_request() && !plugin.parameter(field!(Player.summary)).can_request());
    sample.request();
    let key = host.urid(b"urn:example:player#sample");
    assert_eq!(
        host.calls(),
        [Call::Request(key, host.urid(LV2_ATOM__Path))]
    );
    plugin.set(field!(Player.sample), "/a b.wav".into());
    assert_eq!(plugin.get(field!(Player.sample)), PathBuf::from("/a b.wav"));
}

#[test]
fn it_starts_and_cancels_midi_learn_once_it_knows_the_bindings() {
    let (host, plugin) = open();
    let learn = plugin.parameter(field!(Player.gain)).midi_learn().unwrap();
    assert!(plugin.parameter(field!(Player.seed)).midi_learn().is_none());
    learn.start();
    exchange(&host);
    assert!(!learn.is_waiting(), "it would have overwritten the others");

    let bindings = plugin.parameters().last().unwrap();
    let text = || bindings.value::<String>().unwrap();
    bindings.set_value("7=gain 1=mode");
    learn.start();
    exchange(&host);
    assert_eq!(text(), "7=gain 1=mode ?=gain");
    assert_eq!(
        (learn.is_waiting(), learn.controller()),
        (true, Some(Controller::VOLUME))
    );
    learn.cancel();
    assert_eq!(text(), "1=mode 7=gain");
    learn.forget();
    assert_eq!((text().as_str(), learn.controller()), ("1=mode", None));
}
