//! Lints of ports and properties, and of the presets that set them.

use super::Lints;
use crate::check::player::is_control_input;
use crate::host;
use crate::turtle::{Bundle, Node, Plugin, Port, PortKind};

pub(super) fn ports(lints: &mut Lints, plugin: &Plugin) {
    for port in &plugin.ports {
        let (node, symbol) = (port.node, port.symbol);
        let mut error = |what: &str, help| lints.error(node, format!("`{symbol}` {what}"), help);
        let is_word = symbol
            .bytes()
            .all(|it| it.is_ascii_alphanumeric() || it == b'_');
        if !is_word || symbol.bytes().next().is_none_or(|it| it.is_ascii_digit()) {
            error(
                "is no valid symbol",
                "use ASCII letters, digits and `_`, and no digit first",
            );
        }
        if node.text("lv2:name").is_none() {
            error("has no lv2:name", "give it a `name`");
        }
        if node.is_a("lv2:InputPort") == port.is_output {
            error(
                "is not exactly one of an input and an output",
                "give it one direction",
            );
        }
        if port.kind == PortKind::Atom && node.get("atom:bufferType").is_none() {
            error("has no atom:bufferType", "for events that is atom:Sequence");
        }
        if is_control_input(port) {
            control(lints, port);
        }
        if !port.is_output {
            range(lints, node, symbol);
        }
    }
    if let Some(second) = plugin.ports.iter().filter(|it| host::is_latency(it)).nth(1) {
        lints.error(second.node, "two ports report the latency", "keep one");
    }
}

fn control(lints: &mut Lints, port: &Port) {
    let (node, symbol) = (port.node, port.symbol);
    let values = [port.minimum, port.default, port.maximum];
    let is_hosts = node.get("lv2:designation").is_some();
    if values.contains(&None) && !is_hosts && !port.has("lv2:toggled") {
        let message =
            format!("`{symbol}` lacks a range or a default, so each host guesses its own");
        lints.warning(node, message, "give it `range` and `default`");
    }
    let mut error = |what: &str, help| lints.error(node, format!("`{symbol}` {what}"), help);
    if port.has("lv2:integer") && values.iter().flatten().any(|it| it.fract() != 0.0) {
        error(
            "is an integer with a fraction in its range or default",
            "use whole numbers",
        );
    }
    let is_point = |value| port.scale_points().iter().any(|it| it.0 == value);
    if port.has("lv2:enumeration") && !port.default.is_some_and(is_point) {
        error(
            "is an enumeration whose default is no scale point",
            "label every value",
        );
    }
    let is_one_sided = port
        .minimum
        .zip(port.maximum)
        .is_some_and(|(a, b)| f64::from(a) * f64::from(b) > 0.0);
    if port.has("pprops:logarithmic") && !is_one_sided {
        error(
            "is logarithmic, and its range includes 0",
            "start the range above 0",
        );
    }
}

fn range(lints: &mut Lints, node: Node, name: &str) {
    let [lowest, default, highest] =
        ["lv2:minimum", "lv2:default", "lv2:maximum"].map(|it| node.number(it));
    if lowest
        .zip(highest)
        .is_some_and(|(lowest, highest)| lowest > highest)
    {
        lints.error(
            node,
            format!("`{name}` has a minimum above its maximum"),
            "swap them",
        );
    } else if let Some(default) = default.filter(|&it| !is_within(node, it as f32)) {
        let message = format!("`{name}` has a default of {default}, outside its range");
        lints.error(node, message, "move the default, or widen the range");
    }
}

fn is_within(node: Node, value: f32) -> bool {
    node.number("lv2:minimum")
        .is_none_or(|it| it as f32 <= value)
        && node
            .number("lv2:maximum")
            .is_none_or(|it| value <= it as f32)
}

pub(super) fn properties(lints: &mut Lints, plugin: &Plugin) {
    let node = plugin.node;
    let has_port = |is_output| {
        let mut ports = plugin.ports.iter().filter(|it| it.is_output == is_output);
        ports.any(|it| it.node.has("atom:supports", "patch:Message"))
    };
    let (writable, readable) = (node.get("patch:writable"), node.get("patch:readable"));
    if writable.is_some() && !has_port(false) {
        lints.error(
            node,
            "it has properties, and no input for patch:Message",
            "add an atom input that supports it",
        );
    }
    if writable.or(readable).is_some() && !has_port(true) {
        lints.warning(
            node,
            "it has properties, and no output for patch:Message",
            "a host cannot show their values",
        );
    }
    if writable.is_some() && !node.has("lv2:extensionData", "state:interface") {
        lints.warning(
            node,
            "it has properties, and no state:interface",
            "a project loses their values",
        );
    }
    let mut seen = Vec::new();
    for property in node.all("patch:writable").chain(node.all("patch:readable")) {
        let name = property.term().to_string();
        // A standard parameter is described by its spec.
        if seen.contains(&name) || name.starts_with("param:") {
            continue;
        }
        if property.get("rdfs:range").is_none() {
            lints.error(
                property,
                format!("the property {name} has no rdfs:range"),
                "state its type",
            );
        }
        range(lints, property, &name);
        seen.push(name);
    }
}

pub(super) fn presets(lints: &mut Lints, bundle: &Bundle, plugin: &Plugin) {
    for preset in bundle.presets(plugin.uri) {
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
