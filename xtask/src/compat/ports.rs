//! Changes to ports. Projects know them by their symbols, and Ardour's automation by their indices.

use std::collections::HashMap;

use super::Level::{Breaking, Minor};
use super::{Changes, rename, values};
use crate::turtle::{Plugin, Port, PortKind};

pub fn compare(old: &Plugin, new: &Plugin, changes: &mut Changes) {
    let mut unmatched: HashMap<_, _> = new.ports.iter().map(|it| (it.symbol, it)).collect();
    let (mut kept, mut gone) = (Vec::new(), Vec::new());
    for before in &old.ports {
        match unmatched.remove(before.symbol) {
            Some(after) => kept.push((before, after)),
            None => gone.push(before),
        }
    }
    let mut added: Vec<_> = unmatched.into_values().collect();
    added.sort_by_key(|it| it.index);

    for (before, after) in &kept {
        compare_port(before, after, changes);
    }
    // The surest signs of a rename come first.
    let signs: [fn(&Port, &Port) -> bool; 3] = [
        |a, b| a.name == b.name,
        |a, b| a.index == b.index,
        |_, _| true,
    ];
    for is_successor in signs {
        gone.retain(|before| {
            let is_like = |it: &&Port| kind(it) == kind(before) && is_successor(before, it);
            let Some(at) = added.iter().position(is_like) else {
                return true;
            };
            let successor = added.remove(at);
            let (from, to, fix) = (
                before.symbol,
                successor.symbol,
                rename::port(before, successor),
            );
            let cause = format!("the port `{from}` is now `{to}`; if it is the same port, {fix}");
            changes.add(Breaking, cause);
            false
        });
    }
    for port in gone {
        changes.add(Breaking, format!("the port `{}` is gone", port.symbol));
    }
    moves(&kept, &added, changes);
    for port in added {
        addition(port, changes);
    }
}

fn kind(port: &Port) -> (PortKind, bool) {
    (port.kind, port.is_output)
}

fn addition(port: &Port, changes: &mut Changes) {
    let symbol = port.symbol;
    if port.is_optional() {
        return changes.add(Minor, format!("the optional port `{symbol}` is new"));
    }
    let fix = match symbol {
        "control" | "notify" if port.kind == PortKind::Atom => {
            "properties and state need it, so declare it as a field that is an `Option`"
        }
        _ => "make its field an `Option`",
    };
    let cause = format!("the new port `{symbol}` is not optional; {fix}, and add it last");
    changes.add(Breaking, cause);
}

/// Reports ports whose index changed. One new port may move thousands, so each level gets one line.
fn moves(kept: &[(&Port, &Port)], added: &[&Port], changes: &mut Changes) {
    // The SDK's own atom ports follow the author's, so any new port moves them. No project holds
    // their indices, and hosts choose among them by their order.
    let atoms = kept.iter().filter(|it| it.0.kind == PortKind::Atom);
    let atoms_keep_order = atoms.is_sorted_by_key(|it| it.1.index);
    let moved = kept.iter().filter(|it| it.0.index != it.1.index);
    let (harmless, harmful): (Vec<_>, Vec<_>) =
        moved.partition(|it| it.0.kind == PortKind::Atom && atoms_keep_order);
    let describe = |moved: &[&(&Port, &Port)]| {
        let ((old, new), rest) = moved.split_first()?;
        let (symbol, from, to) = (old.symbol, old.index, new.index);
        let first = format!("the port `{symbol}` moved from index {from} to {to}");
        Some(match rest.len() {
            0 => first,
            count => format!("{first}, and {count} more moved"),
        })
    };
    if let Some(what) = describe(&harmless) {
        changes.add(Minor, what);
    }
    if let Some(what) = describe(&harmful) {
        let is_in_the_way = |new: &&&Port| harmful.iter().any(|it| new.index < it.1.index);
        let fix = match added.iter().find(is_in_the_way) {
            Some(new) => format!("`{}` is new, so add it last", new.symbol),
            None => "restore the order of the fields, or give them their old `index`".into(),
        };
        let cause = format!("{what}, which misplaces saved automation and connections; {fix}");
        changes.add(Breaking, cause);
    }
}

fn compare_port(old: &Port, new: &Port, changes: &mut Changes) {
    let what = format!("the port `{}`", old.symbol);
    match (old.is_optional(), new.is_optional()) {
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
