//! Changes to the keys that a plugin saves, other than its properties.

use lv2_manifest::StateField;

use super::Level::{Breaking, Minor, Unknown};
use super::{Changes, Release, rename, shape};
use crate::turtle::{Node, shorten};

pub fn compare(old: &Release, new: &Release, changes: &mut Changes) {
    if old.saves_state() && !new.saves_state() {
        changes.add(Breaking, "saved state is no longer restored".into());
    }
    default_keys(old.plugin.node, new.plugin.node, changes);
    match (old.state_fields(), new.state_fields()) {
        (Some(before), Some(after)) => fields(old.plugin.uri, &before, &after, changes),
        (Some(before), None) if before.is_empty() && old.embedded.is_some() => {}
        _ if !old.saves_state() || !new.saves_state() => {}
        (before, _) => {
            let which = if before.is_none() { "old" } else { "new" };
            let what = format!(
                "the keys, versions and types of its saved state could not be compared, since the \
                 {which} bundle does not list them"
            );
            changes.add(Unknown, what);
        }
    }
}

/// Compares the keys of the default states, which are the only keys that the Turtle lists.
fn default_keys(old: Node, new: Node, changes: &mut Changes) {
    let keys = |plugin: Node| -> Vec<String> {
        let statements = plugin.all("state:state").flat_map(Node::statements);
        statements.map(|(key, _)| key.into()).collect()
    };
    let kept = keys(new);
    for key in keys(old) {
        if !kept.contains(&key) && !old.has("patch:writable", &key) {
            changes.add(Breaking, lost(&key));
        }
    }
}

fn lost(key: &str) -> String {
    let key = shorten(key);
    format!("the state key {key} is gone, so its saved value is lost")
}

fn fields(plugin: &str, old: &[StateField], new: &[StateField], changes: &mut Changes) {
    let is_new = |field: &&StateField| old.iter().all(|it| it.key != field.key);
    let mut added: Vec<_> = new.iter().filter(is_new).collect();
    for before in old {
        if let Some(after) = new.iter().find(|it| it.key == before.key) {
            field(before, after, changes);
            continue;
        }
        let mut cause = lost(&before.key);
        if let Some(successor) = added.extract_if(.., |it| it.shape == before.shape).next() {
            let fix = rename::key(plugin, &before.key, &successor.key);
            cause += &format!("; if it is now {}, {fix}", shorten(&successor.key));
        }
        changes.add(Breaking, cause);
    }
    for field in added {
        let key = shorten(&field.key);
        changes.add(Minor, format!("the state key {key} is new"));
    }
}

fn field(old: &StateField, new: &StateField, changes: &mut Changes) {
    let what = format!("the state key {}", shorten(&old.key));
    let (from, to) = (old.version, new.version);
    if to < from {
        let cause = format!(
            "{what} went from version {from} back to {to}, and data of a later version is refused"
        );
        return changes.add(Breaking, cause);
    }
    if to > from {
        changes.add(Minor, format!("{what} went from version {from} to {to}"));
        if new.migrates {
            return;
        }
    }
    if old.migrates && !new.migrates {
        let cause =
            format!("{what} has lost `migrate`, which reads data from before version {from}");
        changes.add(Breaking, cause);
    }
    let fix = match (to > from, new.migrates) {
        (true, _) => "give the field `migrate`".into(),
        (false, true) => format!(
            "give the field `version = {}`, and read the old data in its `migrate`",
            from + 1
        ),
        (false, false) => format!("give the field `version = {}` and `migrate`", from + 1),
    };
    for (level, change) in shape::compare(&old.shape, &new.shape).0 {
        let change = match level {
            Breaking => format!("in {what}, {change}; undo that, or {fix}"),
            _ => format!("in {what}, {change}"),
        };
        changes.add(level, change);
    }
}
