//! Lints of presets.

use super::Lints;
use super::ports::is_within;
use crate::check::finding::{Finding, Kind};
use crate::turtle::{Bundle, Plugin};

pub(super) fn presets(lints: &mut Lints, bundle: &Bundle, plugin: &Plugin) {
    for listed in bundle.presets(plugin.uri) {
        let file = match listed.read() {
            Ok(file) => file,
            Err(error) => {
                lints
                    .0
                    .push(Finding::error(Kind::Description, format!("{error:#}")));
                continue;
            }
        };
        if let Some(own) = &file.own {
            super::links(lints, own, bundle);
        }
        let preset = file.preset();
        let name = preset.node.term();
        if preset.label.is_none() {
            lints.error(
                preset.node,
                format!("the preset {name} has no rdfs:label"),
                "name it",
            );
        }
        for &(symbol, value) in &preset.values {
            let fault = match plugin.port(symbol) {
                None => "which is no port".into(),
                // Hosts save the values of outputs too.
                Some(port) if port.is_output => continue,
                Some(port) if !port.has("lv2:sampleRate") && !is_within(port.node, value) => {
                    format!("to {value}, outside its range")
                }
                Some(_) => continue,
            };
            let message = format!("the preset {name} sets `{symbol}` {fault}");
            lints.error(preset.node, message, "bring the preset up to date");
        }
    }
}
