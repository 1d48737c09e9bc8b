//! Changes to ports, which are known by their symbols.

use super::Level::{Breaking, Minor};
use super::{Changes, values};
use crate::turtle::{Plugin, Port, PortKind};

pub fn compare(old: &Plugin, new: &Plugin, changes: &mut Changes) {
    let mut added: Vec<_> = new
        .ports
        .iter()
        .filter(|it| old.port(it.symbol).is_none())
        .collect();
    for before in &old.ports {
        let symbol = before.symbol;
        if let Some(after) = new.port(symbol) {
            compare_port(before, after, changes);
            continue;
        }
        let place = |port: &Port| (port.index, port.kind, port.is_output);
        let cause = match added.extract_if(.., |it| place(it) == place(before)).next() {
            Some(heir) => format!(
                "the port `{symbol}` is now `{}`; if it is the same port, give it `symbol = \"{symbol}\"`",
                heir.symbol,
            ),
            None => format!("the port `{symbol}` is gone"),
        };
        changes.add(Breaking, cause);
    }
    for port in added {
        let symbol = port.symbol;
        if is_optional(port) {
            changes.add(Minor, format!("the optional port `{symbol}` is new"));
        } else {
            changes.add(
                Breaking,
                format!("the new port `{symbol}` is not optional; make its field an `Option`"),
            );
        }
    }
}

fn is_optional(port: &Port) -> bool {
    port.has("lv2:connectionOptional")
}

fn compare_port(old: &Port, new: &Port, changes: &mut Changes) {
    let what = format!("the port `{}`", old.symbol);
    if old.index != new.index {
        changes.add(
            Minor,
            format!("{what} moved from index {} to {}", old.index, new.index),
        );
    }
    match (is_optional(old), is_optional(new)) {
        (true, false) => changes.add(Breaking, format!("{what} is no longer optional")),
        (false, true) => changes.add(Minor, format!("{what} is now optional")),
        _ => {}
    }
    let (gained, lost) = ((new.node, old.node), (old.node, new.node));
    for (predicate, verb) in [
        ("rdf:type", "is"),
        ("atom:bufferType", "holds"),
        ("atom:supports", "carries"),
    ] {
        changes.add_each(Breaking, predicate, lost, |it| {
            format!("{what} no longer {verb} {it}")
        });
        changes.add_each(Minor, predicate, gained, |it| {
            format!("{what} now {verb} {it}")
        });
    }
    changes.add_each(Minor, "lv2:designation", gained, |it| {
        format!("{what} is now designated {it}")
    });
    changes.add_each(Minor, "lv2:designation", lost, |it| {
        format!("{what} is no longer designated {it}")
    });
    // Projects hold no values of the other ports.
    if (old.kind, new.kind) == (PortKind::Control, PortKind::Control) && !old.is_output {
        values::compare(&what, old.node, new.node, changes);
    }
}
