use std::sync::Arc;

use lv2_sdk::atom::{AtomBuf, Schema, Types};
use lv2_sdk::feeds::__private::{Client, Piece, ToEditor, ToPlugin, feed_id};
use lv2_sdk::feeds::{AudioFeed, DataFeed, Editable, ViewState};
use lv2_sdk::field;
use lv2_sdk::prelude::*;
use lv2_sdk::urid::Urids;
use lv2_test::Instance;

use crate::input::Input;

#[derive(Plugin)]
#[plugin(uri = "urn:fuzz:feeds")]
struct Feeds {
    #[host]
    signal: AudioFeed<2>,
    #[host]
    waveform: DataFeed<Vec<f32>>,
    #[state]
    names: Editable<Vec<String>>,
    #[state]
    view: ViewState,
    peaks: Arc<Vec<f32>>,
}

impl Process for Feeds {
    fn run(&mut self, io: Io<Self>) {
        (0..io.frames()).for_each(|_| self.signal.push_frame([0.5, -0.5]));
        self.waveform.publish(Some(&self.peaks));
    }
}

/// A message in either direction, with any numbers and bytes in it.
fn message(input: &mut Input, plugin: &Instance) -> AtomBuf {
    let mut number = || input.integer() as u32;
    let (feed, editor, version, offset) = (number() % 5, number(), number(), number());
    let bytes = input.bytes(40);
    let size = input.pick(&[bytes.len() as u32, 0, 50, u32::MAX]);
    let piece = Piece {
        version,
        offset: input.pick(&[0, 0, offset]),
        size,
        bytes,
    };
    let (sent, position, burst, sample_rate) = (version, offset, editor, input.real() as f32);
    let samples = &[f32::NAN; 5][..input.below(6)];
    let to_plugin = [
        ToPlugin::Hello { editor },
        ToPlugin::Goodbye { editor },
        ToPlugin::Heard { feed, sent },
        ToPlugin::Fetch {
            feed,
            version,
            offset,
        },
        ToPlugin::Piece {
            feed,
            editor,
            piece,
        },
        ToPlugin::Ask {
            feed,
            version,
            burst,
        },
    ];
    let to_editor = [
        ToEditor::Audio {
            feed,
            sent,
            position,
            sample_rate,
            samples,
        },
        ToEditor::Offer { feed, version },
        ToEditor::Piece { feed, piece },
        ToEditor::Received {
            feed,
            version,
            burst,
            offset,
        },
        ToEditor::Done { feed, version },
    ];
    let map = plugin.urids().as_map();
    match input.one_in(2) {
        true => Schema::<ToPlugin>::map(map)
            .unwrap()
            .to_buf(input.pick(&to_plugin)),
        false => Schema::<ToEditor>::map(map)
            .unwrap()
            .to_buf(input.pick(&to_editor)),
    }
    .unwrap()
}

/// Passes one cycle's messages each way, after `alter` has had each list.
fn exchange(
    plugin: &mut Instance,
    editor: &mut Client,
    mut alter: impl FnMut(&Instance, &mut Vec<AtomBuf>),
) {
    let mut events = editor.take_messages();
    alter(plugin, &mut events);
    for event in events {
        plugin.send("control", 0, event);
    }
    let received = plugin.run(100).finish_work().received("notify");
    let mut events = received.into_iter().map(|it| it.1).collect();
    alter(plugin, &mut events);
    for event in events {
        editor.receive(event.as_bytes());
    }
}

/// Damages, drops and invents messages between a plugin and its editor. Neither side panics, the plugin
/// makes no heap call in `run`, and a new editor is served afterwards.
pub fn feeds(bytes: &[u8]) {
    // At this rate every cycle has a ping.
    let host = lv2_test::TestHost::new().sample_rate(400.0);
    let (input, mut plugin) = (&mut Input(bytes), host.instantiate::<Feeds>().unwrap());
    let open = |plugin: &Instance| Client::new(Feeds::LAYOUT, plugin.urids().as_map());
    let names = feed_id(Feeds::LAYOUT, field!(Feeds.names).entry());
    let types = Types::map(plugin.urids().as_map()).unwrap();
    let mut editor = open(&plugin).unwrap().unwrap();
    while !input.is_empty() {
        if let Some(mut value) = editor.take_download(names) {
            input.damage(&mut value);
            editor.upload(names, value);
        }
        exchange(&mut plugin, &mut editor, |plugin, events| {
            events.retain(|_| !input.one_in(8));
            events.extend((0..input.below(3)).map(|_| message(input, plugin)));
            for event in events {
                let mut body = event.body().to_vec();
                input.damage(&mut body);
                *event = Atom::new(event.type_urid(), &body, &types).into();
            }
        });
    }
    let mut editor = open(&plugin).unwrap().unwrap();
    (0..12).for_each(|_| exchange(&mut plugin, &mut editor, |_, _| {}));
    assert!(editor.take_download(names).is_some_and(|it| !it.is_empty()));
    crate::state::assert_survives::<Feeds>(&mut plugin);
}
