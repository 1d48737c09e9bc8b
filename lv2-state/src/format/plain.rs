//! The copy of a value that hosts and people can read and change.
//!
//! Hosts alter it a little: lilv writes a Float with 8 decimals, and Carla trims text. So the record
//! has the exact value, which counts unless the copy has clearly been changed.

use std::path::Path;

use lv2_atom::{Atom, AtomBuf, Number, WriteError};

use super::as_path;

/// serd overruns a buffer on the lowest Long, and garbles larger fractions than this.
const LARGEST: f64 = 1e14;

/// The copy of a number, a toggle or text.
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

/// Whether `found` is another value than the copy that was made of `value`.
///
/// One of another type is not: Carla keeps the type that a key first had, whatever its bytes are.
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

/// serd misreads a quotation mark that an escape follows, and may then lose the whole state.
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

/// The characters that a project in XML keeps.
fn visible(text: &str) -> impl Iterator<Item = char> {
    text.chars()
        .filter(|it| !it.is_whitespace() && !it.is_control())
}

/// lilv reads an empty path back as the state's own Turtle file, or as its folder.
fn is_chosen_file(path: &Path) -> bool {
    path.is_file() && path.extension().is_none_or(|it| it != "ttl")
}

fn is_near(found: Number, copy: Number) -> bool {
    let tolerance = match copy {
        Number::Int(_) | Number::Long(_) => return found.to_i64() == copy.to_i64(),
        Number::Float(number) => 1e-8 + 2e-7 * f64::from(number).abs(),
        // serd makes up the decimals of a Double below -461.
        Number::Double(..-400.0) => 1.0,
        Number::Double(number) => 1e-15 + 1e-14 * number.abs(),
    };
    (found.to_f64() - copy.to_f64()).abs() <= tolerance
}
