//! The status of a file, in the default editor and in a low button.

use egui::{Color32, Context, RawInput, Shape};
use lv2_sdk::atom::{AtomBuf, Types};
use lv2_sdk::field;
use lv2_sdk::sys::LV2_ATOM__eventTransfer;
use lv2_sdk::urid::Urids;

use super::host::Host;
use super::{Rack, open};
use crate::theme::ALARM;
use crate::{Editor, FileButton};

/// Sends the message with which a plugin reports a status.
fn report(host: &Host, code: i32, error: &str) {
    let map = host.table.as_map();
    let message = AtomBuf::build(&Types::map(map).unwrap(), |writer| {
        writer.tuple(|tuple| {
            tuple.push(map.map("urn:lv2-sdk:patch#FileStatus").unwrap())?;
            tuple.push(map.map("urn:example:rack#sample").unwrap())?;
            tuple.push(code)?;
            tuple.push(error)
        })
    });
    let protocol = host.urid(LV2_ATOM__eventTransfer);
    host.tell("notify", protocol, message.unwrap().as_bytes());
}

/// The colour in which a text is painted, if it is.
fn color_of(wanted: &str, draw: impl FnMut(&mut egui::Ui)) -> Option<Color32> {
    let mut output = Context::default().run_ui(RawInput::default(), draw);
    output.textures_delta.clear();
    output.shapes.iter().find_map(|it| match &it.shape {
        Shape::Text(text) if text.galley.text() == wanted => Some(text.fallback_color),
        _ => None,
    })
}

#[test]
fn loading_and_an_error_are_shown_until_the_file_has_loaded() {
    let (host, plugin, mut editor) = open();
    plugin.set(field!(Rack.sample), "/kit/kick.wav".into());
    let mut in_editor = |text| color_of(text, |ui| editor.draw(ui, &plugin));
    let button = || FileButton::new(plugin.parameter(field!(Rack.sample)));
    let in_button = |text| color_of(text, |ui| drop(ui.add(button())));

    report(&host, 1, "");
    assert!(in_editor("Loading…").is_some() && in_button("kick.wav: Loading…").is_some());
    report(&host, 3, "no such file");
    let colors = [
        in_editor("kick.wav"),
        in_editor("no such file"),
        in_button("kick.wav: no such file"),
    ];
    assert_eq!(colors, [Some(ALARM); 3]);
    report(&host, 2, "");
    assert!(in_editor("kit").is_some() && in_button("kick.wav").is_some_and(|it| it != ALARM));
}
