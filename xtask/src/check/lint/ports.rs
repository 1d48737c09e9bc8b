//! Lints of ports.

use super::Lints;
use crate::host;
use crate::turtle::{Node, Plugin, Port, PortKind};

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
        if port.is_control_input() {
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

pub(super) fn range(lints: &mut Lints, node: Node, name: &str) {
    let [lowest, default, highest] =
        ["lv2:minimum", "lv2:default", "lv2:maximum"].map(|it| node.number(it));
    // lv2:sampleRate scales only the bounds, so a default above them is in hertz.
    let is_in_hertz = |default: f64| {
        node.has("lv2:portProperty", "lv2:sampleRate") && highest.is_some_and(|it| default > it)
    };
    if lowest
        .zip(highest)
        .is_some_and(|(lowest, highest)| lowest > highest)
    {
        lints.error(
            node,
            format!("`{name}` has a minimum above its maximum"),
            "swap them",
        );
    } else if let Some(default) =
        default.filter(|&it| !is_within(node, it as f32) && !is_in_hertz(it))
    {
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

#[test]
fn a_default_in_hertz_may_exceed_bounds_that_follow_the_sample_rate() {
    let findings = |statements: &str| {
        let folder = tempfile::tempdir().unwrap();
        let turtle = format!(
            "@prefix lv2: <http://lv2plug.in/ns/lv2core#> .
             <urn:port> lv2:minimum 0.0 ; lv2:maximum 0.5 ; {statements} ."
        );
        std::fs::write(folder.path().join("manifest.ttl"), turtle).unwrap();
        let bundle = crate::turtle::Bundle::read(folder.path()).unwrap();
        let mut lints = Lints::default();
        range(&mut lints, bundle.nodes().next().unwrap(), "cutoff");
        lints.0.len()
    };
    assert_eq!(
        findings("lv2:default 440 ; lv2:portProperty lv2:sampleRate"),
        0
    );
    assert_eq!(
        findings("lv2:default -1 ; lv2:portProperty lv2:sampleRate"),
        1
    );
    assert_eq!(findings("lv2:default 440"), 1);
}
