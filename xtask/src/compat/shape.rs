//! Whether every value that was saved as one type reads whole as another.

use std::ops::RangeInclusive;

use lv2_manifest::{Class, Member, Shape};

use super::Changes;
use super::Level::{Breaking, Minor, Unknown};
use crate::turtle::shorten;

pub fn compare(old: &Shape, new: &Shape) -> Changes {
    let mut changes = Changes::default();
    value("", old, new, &mut changes);
    changes
}

/// Whether a value of this shape may name a file.
pub fn may_hold_path(shape: &Shape) -> bool {
    match shape {
        Shape::Plain(kind) => kind == "path",
        Shape::Option(part) | Shape::List(part, _) => may_hold_path(part),
        Shape::Tuple(parts) => parts.iter().any(may_hold_path),
        Shape::Object(classes) => {
            let mut members = classes.iter().flat_map(|it| &it.members);
            members.any(|it| may_hold_path(&it.shape))
        }
        Shape::Opaque => true,
    }
}

/// `path` leads from the field to this value, as in `.steps[].note`.
fn value(path: &str, old: &Shape, new: &Shape, changes: &mut Changes) {
    let what = subject(path);
    let retyped = format!("{what} went from {} to {}", name(old), name(new));
    match (old, new) {
        (Shape::Opaque, Shape::Opaque) => {
            let why = "it is `Serde`, or its conversions are written by hand";
            changes.add(
                Unknown,
                format!("{what} could not be compared, since {why}"),
            );
        }
        (Shape::Option(old), Shape::Option(new)) => value(path, old, new, changes),
        (_, Shape::Option(new)) => {
            changes.add(Minor, format!("{what} is now an `Option`"));
            value(path, old, new, changes);
        }
        (Shape::Opaque, _) | (_, Shape::Opaque) => {
            changes.add(Unknown, format!("{retyped}, which could not be compared"));
        }
        (Shape::Plain(old), Shape::Plain(new)) if old == new => {}
        (Shape::Plain(old), Shape::Plain(new)) if is_wider(old, new) => changes.add(Minor, retyped),
        (Shape::Object(old), Shape::Object(new)) => classes(path, old, new, changes),
        _ => match elements(old, new) {
            Some(pairs) => {
                if length(old) != length(new) || is_tuple(old) != is_tuple(new) {
                    changes.add(Minor, retyped);
                }
                for (step, old, new) in pairs {
                    value(&format!("{path}{step}"), old, new, changes);
                }
            }
            None => changes.add(Breaking, retyped),
        },
    }
}

fn subject(path: &str) -> String {
    match path.trim_start_matches('.') {
        "" => "the value".into(),
        path => format!("`{path}`"),
    }
}

/// The atom type that an integer is saved as, and its values. `usize` is as on a 64-bit machine.
fn integer(kind: &str) -> Option<(&'static str, RangeInclusive<i128>)> {
    let (sign, bits) = kind.split_at_checked(1)?;
    let bits: u32 = bits
        .replace("size", "64")
        .parse()
        .ok()
        .filter(|it| (1..=64).contains(it))?;
    let range = match sign {
        "i" => -(1 << (bits - 1))..=(1 << (bits - 1)) - 1,
        "u" => 0..=(1 << bits) - 1,
        _ => return None,
    };
    let is_int = *range.end() <= i32::MAX.into();
    Some((if is_int { "Int" } else { "Long" }, range))
}

fn is_wider(old: &str, new: &str) -> bool {
    integer(old).zip(integer(new)).is_some_and(|(old, new)| {
        old.0 == new.0 && new.1.contains(old.1.start()) && new.1.contains(old.1.end())
    })
}

/// The atom type that a tuple or a list is saved as. That is unknown for a list of opaque elements.
fn container(shape: &Shape) -> Option<&'static str> {
    match shape {
        Shape::List(part, _) => match &**part {
            Shape::Plain(kind) => Some(match kind.as_str() {
                "u8" => "Chunk",
                "i32" | "i64" | "f32" | "f64" | "bool" | "urid" => "Vector",
                _ => "Tuple",
            }),
            Shape::Opaque => None,
            _ => Some("Tuple"),
        },
        _ => Some("Tuple"),
    }
}

fn is_tuple(shape: &Shape) -> bool {
    matches!(shape, Shape::Tuple(_))
}

fn length(shape: &Shape) -> Option<usize> {
    match shape {
        Shape::List(_, length) => *length,
        Shape::Tuple(parts) => Some(parts.len()),
        _ => None,
    }
}

/// Each old element with the new one that reads it, if the new container reads the old one.
fn elements<'a>(old: &'a Shape, new: &'a Shape) -> Option<Vec<(String, &'a Shape, &'a Shape)>> {
    let parts = |shape: &'a Shape| match shape {
        Shape::List(part, _) => Some(std::slice::from_ref(&**part)),
        Shape::Tuple(parts) => Some(&parts[..]),
        _ => None,
    };
    let (before, after) = (parts(old)?, parts(new)?);
    let is_other_atom = container(old)
        .zip(container(new))
        .is_some_and(|it| it.0 != it.1);
    if is_other_atom || length(new).is_some_and(|it| Some(it) != length(old)) {
        return None;
    }
    let step = |at| match is_tuple(old) || is_tuple(new) {
        true => format!(".{at}"),
        false => "[]".into(),
    };
    let pairs = before.iter().cycle().zip(after.iter().cycle()).enumerate();
    let pairs = pairs.take(before.len().max(after.len()));
    Some(pairs.map(|(at, (old, new))| (step(at), old, new)).collect())
}

fn classes(path: &str, old: &[Class], new: &[Class], changes: &mut Changes) {
    let what = subject(path);
    let is_new = |class: &&Class| old.iter().all(|it| it.uri != class.uri);
    let mut added: Vec<_> = new.iter().filter(is_new).collect();
    let names = |class: &Class| Vec::from_iter(class.members.iter().map(|it| it.name.clone()));
    for before in old {
        if let Some(after) = new.iter().find(|it| it.uri == before.uri) {
            let path = match old.len() {
                1 => path.into(),
                _ => format!("{path}.{}", last_word(&before.uri)),
            };
            members(&path, &before.members, &after.members, changes);
            continue;
        }
        let mut cause = format!("{what} can no longer be a {}", shorten(&before.uri));
        if let Some(successor) = added.extract_if(.., |it| names(it) == names(before)).next() {
            cause += &keep_uri(last_word(&successor.uri), &before.uri);
        }
        changes.add(Breaking, cause);
    }
    for class in added {
        changes.add(
            Minor,
            format!("{what} can now be a {}", shorten(&class.uri)),
        );
    }
}

fn members(path: &str, old: &[Member], new: &[Member], changes: &mut Changes) {
    let path = |member: &Member| format!("{path}.{}", member.name);
    let is_new = |member: &&Member| old.iter().all(|it| it.key != member.key);
    let mut added: Vec<_> = new.iter().filter(is_new).collect();
    for before in old {
        let what = subject(&path(before));
        let Some(after) = new.iter().find(|it| it.key == before.key) else {
            let mut cause = format!("{what} is gone");
            if let Some(successor) = added.extract_if(.., |it| it.shape == before.shape).next() {
                cause += &keep_uri(&successor.name, &before.key);
            }
            changes.add(Breaking, cause);
            continue;
        };
        // Without a default, `None` is saved by leaving the member out.
        match (&before.shape, before.has_default, after.has_default) {
            (Shape::Option(old), false, true) => match &after.shape {
                Shape::Option(new) => {
                    let change = "has a default, which a saved `None` becomes";
                    changes.add(
                        Unknown,
                        format!("{what} {change}; that could not be compared"),
                    );
                    value(&path(after), old, new, changes);
                }
                new => {
                    changes.add(Minor, format!("{what} has a default in place of `None`"));
                    value(&path(after), old, new, changes);
                }
            },
            _ => value(&path(after), &before.shape, &after.shape, changes),
        }
        if before.has_default && !may_be_absent(after) {
            let change = "has lost its default, which data from before it was added needs";
            changes.add(
                Unknown,
                format!("{what} {change}; that could not be compared"),
            );
        }
    }
    for member in added {
        let what = subject(&path(member));
        match may_be_absent(member) {
            true => changes.add(Minor, format!("{what} is new")),
            false => {
                let fix = "make it an `Option`, or give it `#[atom(default)]`";
                changes.add(
                    Breaking,
                    format!("{what} is new, and saved data lacks it ({fix})"),
                );
            }
        }
    }
}

fn may_be_absent(member: &Member) -> bool {
    member.has_default || matches!(member.shape, Shape::Option(_))
}

fn keep_uri(successor: &str, uri: &str) -> String {
    format!(" (if it is now `{successor}`, give that `#[atom(uri = {uri:?})]`)")
}

fn last_word(uri: &str) -> &str {
    uri.rsplit(['#', '/', ':']).next().unwrap_or(uri)
}

/// The type's name for messages, roughly as Rust writes it.
fn name(shape: &Shape) -> String {
    match shape {
        Shape::Plain(kind) => kind.clone(),
        Shape::Option(part) => format!("Option<{}>", name(part)),
        Shape::List(part, None) => format!("Vec<{}>", name(part)),
        Shape::List(part, Some(length)) => format!("[{}; {length}]", name(part)),
        Shape::Tuple(parts) => format!("({})", Vec::from_iter(parts.iter().map(name)).join(", ")),
        Shape::Object(_) => "an object".into(),
        Shape::Opaque => "an opaque type".into(),
    }
}
