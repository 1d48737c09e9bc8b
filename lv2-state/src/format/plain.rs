//! The plain copy of a value, which hosts and people can read and edit.
//!
//! Hosts alter the copy a little: lilv writes a Float with 8 decimals, and Carla trims text. So the
//! record holds the exact value, and a restore uses that unless the copy has clearly been edited.

use std::path::Path;

use lv2_atom::{Atom, AtomBuf, Number, WriteError};

use super::as_path;

/// The largest magnitude of a Float or a Double in a plain copy. serd garbles larger ones.
const LARGEST: f64 = 1e14;

/// Makes the plain copy of a number, a boolean or a string. Other values have none. The lowest Long
/// is avoided, since serd overruns a buffer on it.
pub(crate) fn copy(value: Atom) -> Result<Option<AtomBuf>, WriteError> {
    let types = value.types();
    let limited = |number: f64| {
        if number.is_nan() {
            0.0
        } else {
            number.clamp(-LARGEST, LARGEST)
        }
    };
    let copy = match (value.read(), value.read::<bool>(), text(value)) {
        (Ok(Number::Int(number)), ..) => AtomBuf::new(number, types),
        (Ok(Number::Long(number)), ..) => AtomBuf::new(number.max(-i64::MAX), types),
        (Ok(Number::Float(number)), ..) => AtomBuf::new(limited(number.into()) as f32, types),
        (Ok(Number::Double(number)), ..) => AtomBuf::new(limited(number), types),
        (_, Ok(flag), _) => AtomBuf::new(flag, types),
        (.., Some(text)) => AtomBuf::new(fit_for_turtle(text), types),
        _ => return Ok(None),
    };
    copy.map(Some)
}

/// Whether someone has edited the plain copy of `value`, given the copy that was `found` in the
/// state.
///
/// A copy of another type does not count as edited, because Carla keeps the type that a key first
/// had, whatever bytes are stored later.
pub(crate) fn is_edited(found: Atom, value: Atom) -> bool {
    if let Some(path) = as_path(value) {
        return path.as_os_str().is_empty() && as_path(found).is_some_and(is_chosen_file);
    }
    let Ok(Some(copy)) = copy(value) else {
        return false;
    };
    let copy = copy.as_atom(value.types());
    if found.body() == copy.body() {
        return false;
    }
    match (found.read(), copy.read()) {
        (Ok(found), Ok(copy)) => return !is_near(found, copy),
        (Err(_), Err(_)) => {}
        _ => return false,
    }
    match (text(found), text(copy)) {
        (Some(found), Some(copy)) => !visible(found).eq(visible(copy)),
        _ => matches!((found.read::<bool>(), copy.read()), (Ok(found), Ok(copy)) if found != copy),
    }
}

fn text(atom: Atom<'_>) -> Option<&str> {
    atom.read()
        .ok()
        .filter(|_| atom.type_urid() == Some(atom.types().string))
}

/// Turns each `"` that comes before an escaped character into `'`. serd misreads that pair, and may
/// then lose the whole state.
fn fit_for_turtle(text: &str) -> String {
    let is_escaped =
        |next: char| matches!(next, '"' | '\\') || next.is_control() && !"\n\r\t".contains(next);
    let pairs = text.chars().zip(text.chars().skip(1).chain([' ']));
    pairs
        .map(|(this, next)| {
            if this == '"' && is_escaped(next) {
                '\''
            } else {
                this
            }
        })
        .collect()
}

/// The characters of `text` that are sure to survive in a project that is saved as XML.
fn visible(text: &str) -> impl Iterator<Item = char> {
    text.chars()
        .filter(|it| !it.is_whitespace() && !it.is_control())
}

/// Whether a path names a file that a person chose. lilv reads an empty path back as the state's
/// own Turtle file, or as its folder, so those do not count.
fn is_chosen_file(path: &Path) -> bool {
    path.is_file() && path.extension().is_none_or(|it| it != "ttl")
}

fn is_near(found: Number, copy: Number) -> bool {
    let tolerance = match copy {
        Number::Int(_) | Number::Long(_) => return found.to_i64() == copy.to_i64(),
        Number::Float(number) => 1e-8 + 2e-7 * f64::from(number).abs(),
        // serd writes wrong decimals for a Double below -461.
        Number::Double(..-400.0) => 1.0,
        Number::Double(number) => 1e-15 + 1e-14 * number.abs(),
    };
    (found.to_f64() - copy.to_f64()).abs() <= tolerance
}
