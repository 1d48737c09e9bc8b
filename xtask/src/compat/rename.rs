//! Advice on which attribute key gives a renamed field its old symbol or URI back.
//!
//! A symbol may be joined from the names of several fields, and `symbol` replaces only one of them.

use crate::turtle::Port;

const ANY_PART: &str = "give the renamed field its old name as `symbol = \"…\"`";

pub fn port(old: &Port, new: &Port) -> String {
    let group = |port: &Port<'_>| -> Option<String> {
        Some(port.node.get("pg:group")?.text("lv2:symbol")?.into())
    };
    let (Some(old_group), Some(new_group)) = (group(old), group(new)) else {
        return whole(old.symbol, new.symbol);
    };
    if let Some((old, new)) = pair(old, &old_group).zip(pair(new, &new_group)) {
        return part(old, new);
    }
    let prefix = format!("{old_group}_");
    match (
        old.symbol.strip_prefix(&prefix),
        new.symbol.strip_prefix(&prefix),
    ) {
        (Some(old), Some(new)) if old_group == new_group => whole(old, new),
        _ => part(old.symbol, new.symbol),
    }
}

/// The advice for a renamed property or state field. `plugin` is the plugin's URI.
pub fn key(plugin: &str, old: &str, new: &str) -> String {
    let base = format!("{plugin}{}", if plugin.contains('#') { '/' } else { '#' });
    match old.strip_prefix(&base).zip(new.strip_prefix(&base)) {
        Some((old, new)) => part(old, new),
        None => format!("give it `uri = {old:?}`"),
    }
}

/// The symbol of the `Mono` or `Stereo` that the port belongs to.
fn pair<'a>(port: &Port, group: &'a str) -> Option<&'a str> {
    let (stem, side) = group.rsplit_once('_')?;
    let rest = port.symbol.strip_prefix(stem)?;
    let is_pair = (side == "input" && rest.starts_with("_in"))
        || (side == "output" && rest.starts_with("_out"));
    is_pair.then_some(stem)
}

/// The advice for a symbol that is known to come from a single field, which may be an array.
fn whole(old: &str, new: &str) -> String {
    match old.rsplit_once('_').zip(new.rsplit_once('_')) {
        Some(((_, a), (_, b))) if a == b && a.parse::<u32>().is_ok() => ANY_PART.into(),
        _ => format!("give it `symbol = {old:?}`"),
    }
}

/// The advice for symbols that may be joined from several fields, if they share a first or last word.
fn part(old: &str, new: &str) -> String {
    let is_joined = old.contains('_') && new.contains('_');
    let shares_an_end = old.split('_').next() == new.split('_').next()
        || old.rsplit('_').next() == new.rsplit('_').next();
    match is_joined && shares_an_end {
        true => ANY_PART.into(),
        false => whole(old, new),
    }
}
