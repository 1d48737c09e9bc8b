//! Lints of properties.

use super::Lints;
use super::ports::range;
use crate::turtle::Plugin;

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
    if writable.is_some() && !plugin.provides("state:interface") {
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
