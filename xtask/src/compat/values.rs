//! Whether a value that a project holds, of a control or a property, still means the same.

use super::Changes;
use super::Level::{Breaking, Micro, Minor};
use crate::info::{range, unit};
use crate::turtle::Node;

pub fn compare(what: &str, old: Node, new: Node, changes: &mut Changes) {
    let (before, after) = (bounds(old), bounds(new));
    if before != after && !(is_switch(old) && is_switch(new)) {
        let [from, to] = [old, new].map(|it| {
            Some(range(it))
                .filter(|it| !it.is_empty())
                .unwrap_or("..".into())
        });
        if after.0 > before.0 || after.1 < before.1 {
            changes.add(
                Breaking,
                format!("{what} went from {from} to {to}, which cuts off saved values"),
            );
        } else {
            changes.add(Minor, format!("{what} grew from {from} to {to}"));
        }
    }

    let (from, to) = (unit(old), unit(new));
    if from != to && !from.is_empty() && !to.is_empty() {
        changes.add(
            Breaking,
            format!("{what} went from the unit {from} to {to}, and saved numbers stay"),
        );
    }
    let has = |node: Node, property| node.has("lv2:portProperty", property);
    if has(old, "lv2:sampleRate") != has(new, "lv2:sampleRate") {
        changes.add(
            Breaking,
            format!("{what} changed in lv2:sampleRate, which scales its range"),
        );
    }
    let was_whole =
        is_switch(old) || has(old, "lv2:integer") || takes(old, &["atom:Int", "atom:Long"]);
    for (property, was_so) in [
        ("lv2:integer", was_whole),
        (
            "lv2:toggled",
            is_switch(old) || (was_whole && before == (0.0, 1.0)),
        ),
        ("lv2:enumeration", is_switch(old)),
    ] {
        if has(new, property) && !has(old, property) && !was_so {
            changes.add(
                Breaking,
                format!("{what} is now {property}, which rounds saved values"),
            );
        }
    }
    if has(old, "lv2:enumeration") {
        choices(what, old, new, changes);
    }

    let default = |node: Node| node.number("lv2:default").map(|it| it as f32);
    if let (Some(from), Some(to)) = (default(old), default(new))
        && from != to
    {
        changes.add(
            Micro,
            format!("{what} starts at {to}, not {from}; projects keep their values"),
        );
    }
}

fn takes(property: Node, types: &[&str]) -> bool {
    types.iter().any(|it| property.has("rdfs:range", it))
}

fn is_switch(node: Node) -> bool {
    node.has("lv2:portProperty", "lv2:toggled") || takes(node, &["atom:Bool"])
}

/// The minimum and the maximum. Where one is not stated, a switch or a list of choices implies it.
fn bounds(node: Node) -> (f32, f32) {
    let values: Vec<_> = match node.has("lv2:portProperty", "lv2:enumeration") {
        _ if is_switch(node) => vec![0.0, 1.0],
        true => points(node).iter().map(|it| it.0).collect(),
        false => Vec::new(),
    };
    let bound = |predicate, extreme: fn(f32, f32) -> f32| {
        let stated = node.number(predicate).map(|it| it as f32);
        stated.or_else(|| values.iter().copied().reduce(extreme))
    };
    (
        bound("lv2:minimum", f32::min).unwrap_or(f32::MIN),
        bound("lv2:maximum", f32::max).unwrap_or(f32::MAX),
    )
}

fn choices(what: &str, old: Node, new: Node, changes: &mut Changes) {
    let (before, after) = (points(old), points(new));
    let is_closed = new.has("lv2:portProperty", "lv2:enumeration");
    for &(value, label) in before.iter().filter(|it| !after.contains(it)) {
        let same_label = after.iter().find(|it| it.1 == label);
        match (same_label, after.iter().find(|it| it.0 == value)) {
            (Some((moved, _)), _) => changes.add(Breaking, format!("{what} has `{label}` at {moved}, and projects hold {value}; add new choices last")),
            (None, Some((_, renamed))) if before.iter().all(|it| it.1 != *renamed) => {
                changes.add(Micro, format!("{what} calls `{label}` `{renamed}`"));
            }
            (None, None) if !is_closed => {}
            _ => changes.add(Breaking, format!("{what} has lost the choice `{label}`")),
        }
    }
    for (_, label) in after
        .iter()
        .filter(|new| before.iter().all(|old| old.0 != new.0 && old.1 != new.1))
    {
        changes.add(Minor, format!("{what} has the new choice `{label}`"));
    }
}

fn points(node: Node<'_>) -> Vec<(f32, &str)> {
    let points = node.scale_points();
    points.map(|(value, label)| (value as f32, label)).collect()
}
