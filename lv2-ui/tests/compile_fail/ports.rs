use lv2_sdk::field;
use lv2_sdk::prelude::*;
use lv2_sdk::ui::{Remote, Ui};

#[derive(Plugin)]
#[plugin(uri = "urn:example:amp")]
struct Amp {
    #[port]
    volume: Control<f32>,
    #[port]
    level: ControlOut<f32>,
}

#[derive(Ui)]
struct Orphan;

fn renamed(plugin: &Remote<Amp>) {
    plugin.get(field!(Amp.gain));
}

fn wrong_type(plugin: &Remote<Amp>) {
    plugin.set(field!(Amp.volume), true);
}

fn output(plugin: &Remote<Amp>) {
    plugin.set(field!(Amp.level), 1.0);
}

fn main() {}
