//! Changes to a plugin as a whole: its features, properties and presets.

use std::collections::BTreeMap;

use super::Level::{Breaking, Micro, Minor};
use super::{Changes, Release, assets, ports, rename, state, values};
use crate::turtle::{Bundle, Node, Plugin, Term, shorten};

pub fn compare(old: &Release, new: &Release) -> Changes {
    let mut changes = Changes::default();
    ports::compare(&old.plugin, &new.plugin, &mut changes);
    features(old.plugin.node, new.plugin.node, &mut changes);
    properties(&old.plugin, &new.plugin, &mut changes);
    state::compare(old, new, &mut changes);
    assets::compare(old, new, &mut changes);

    let presets = |bundle: &Bundle| -> BTreeMap<Term, String> {
        let presets = bundle.presets(old.plugin.uri).into_iter();
        presets
            .map(|it| (it.node.term().clone(), it.label.unwrap_or_default().into()))
            .collect()
    };
    let (before, after) = (presets(old.bundle), presets(new.bundle));
    for (_, label) in before.iter().filter(|it| !after.contains_key(it.0)) {
        changes.add(
            Micro,
            format!("the preset `{label}` is gone; projects keep its values"),
        );
    }
    for (_, label) in after.iter().filter(|it| !before.contains_key(it.0)) {
        changes.add(Micro, format!("the preset `{label}` is new"));
    }
    changes
}

pub fn missing<'a>(old: &Plugin, mut new: impl Iterator<Item = &'a Plugin<'a>>) -> Changes {
    let cause = match new.find(|it| it.node.has("dcterms:replaces", old.uri) || it.name == old.name)
    {
        Some(successor) => format!(
            "the URI is now <{}>; keep shipping the old plugin beside it",
            successor.uri
        ),
        None => "the plugin is gone".into(),
    };
    Changes(vec![(Breaking, cause)])
}

fn features(old: Node, new: Node, changes: &mut Changes) {
    let (gained, lost) = ((new, old), (old, new));
    for predicate in ["lv2:requiredFeature", "opts:requiredOption"] {
        changes.add_each(Breaking, predicate, gained, |it| {
            format!("{it} is now required, so a host without it drops the plugin")
        });
        changes.add_each(Minor, predicate, lost, |it| {
            format!("{it} is no longer required")
        });
    }
    for predicate in [
        "lv2:optionalFeature",
        "opts:supportedOption",
        "lv2:extensionData",
        "ui:ui",
    ] {
        changes.add_each(Minor, predicate, gained, |it| {
            format!("{it} is new in {predicate}")
        });
        changes.add_each(Micro, predicate, lost, |it| {
            format!("{it} is gone from {predicate}")
        });
    }
}

fn properties(old: &Plugin, new: &Plugin, changes: &mut Changes) {
    let (plugin, old, new) = (old.uri, old.node, new.node);
    let is_new = |node: &Node| old.all("patch:writable").all(|it| it.term() != node.term());
    let mut added: Vec<_> = new.all("patch:writable").filter(is_new).collect();
    for before in old.all("patch:writable") {
        let what = format!("the property {}", before.term());
        if let Some(after) = new
            .all("patch:writable")
            .find(|it| it.term() == before.term())
        {
            changes.add_each(Breaking, "rdfs:range", (before, after), |it| {
                format!("{what} no longer takes {it}")
            });
            values::compare(&what, before, after, changes);
            continue;
        }
        let mut cause = format!("{what} can no longer be set, so its saved value is lost");
        let is_like = |it: &mut Node| it.uris("rdfs:range").eq(before.uris("rdfs:range"));
        let successor = added.extract_if(.., is_like).next().and_then(Node::as_uri);
        if let Some((key, successor)) = before.as_uri().zip(successor) {
            let fix = rename::key(plugin, key, successor);
            cause += &format!("; if it is now {}, {fix}", shorten(successor));
        }
        changes.add(Breaking, cause);
    }
    for property in added {
        changes.add(
            Minor,
            format!("the property {} can now be set", property.term()),
        );
    }
    changes.add_each(Breaking, "patch:readable", (old, new), |it| {
        format!("the property {it} can no longer be read")
    });
    changes.add_each(Minor, "patch:readable", (new, old), |it| {
        format!("the property {it} can now be read")
    });
}
