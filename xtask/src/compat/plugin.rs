//! Changes to a plugin as a whole: its features, properties, state and presets.

use std::collections::BTreeMap;

use super::Level::{Breaking, Micro, Minor};
use super::{Changes, ports, values};
use crate::turtle::{Bundle, Node, Plugin, Term, shorten};

pub fn compare(
    (old_bundle, old): (&Bundle, &Plugin),
    (new_bundle, new): (&Bundle, &Plugin),
) -> Changes {
    let mut changes = Changes::default();
    ports::compare(old, new, &mut changes);
    features(old.node, new.node, &mut changes);
    properties(old.node, new.node, &mut changes);

    let presets = |bundle: &Bundle| -> BTreeMap<Term, String> {
        let presets = bundle.presets(old.uri).into_iter();
        presets
            .map(|it| (it.node.term().clone(), it.label.unwrap_or_default().into()))
            .collect()
    };
    let (before, after) = (presets(old_bundle), presets(new_bundle));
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
        Some(heir) => format!(
            "the URI is now <{}>; keep shipping the old plugin beside it",
            heir.uri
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
    let saves = |plugin: Node| plugin.has("lv2:extensionData", "state:interface");
    if saves(old) && !saves(new) {
        changes.add(Breaking, "saved state is no longer restored".into());
    }
}

fn properties(old: Node, new: Node, changes: &mut Changes) {
    let (gained, lost) = ((new, old), (old, new));
    changes.add_each(Breaking, "patch:writable", lost, |it| {
        format!("the property {it} can no longer be set, so its saved value is lost")
    });
    changes.add_each(Breaking, "patch:readable", lost, |it| {
        format!("the property {it} can no longer be read")
    });
    changes.add_each(Minor, "patch:writable", gained, |it| {
        format!("the property {it} can now be set")
    });
    changes.add_each(Minor, "patch:readable", gained, |it| {
        format!("the property {it} can now be read")
    });
    for before in old.all("patch:writable") {
        for after in new
            .all("patch:writable")
            .filter(|it| it.term() == before.term())
        {
            let what = format!("the property {}", before.term());
            changes.add_each(Breaking, "rdfs:range", (before, after), |it| {
                format!("{what} no longer takes {it}")
            });
            values::compare(&what, before, after, changes);
        }
    }

    // The default state is all that a description tells of the other keys.
    let keys = |plugin: Node| -> Vec<String> {
        let statements = plugin.all("state:state").flat_map(Node::statements);
        statements.map(|(key, _)| key.into()).collect()
    };
    let kept = keys(new);
    for key in keys(old)
        .iter()
        .filter(|key| !kept.contains(key) && !old.has("patch:writable", key))
    {
        changes.add(
            Breaking,
            format!(
                "the state key {} is gone, so its saved value is lost",
                shorten(key)
            ),
        );
    }
}
