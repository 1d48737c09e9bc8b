//! Values as the user reads and types them.

use lv2_core::extend::{Entry, PortProperty};
use lv2_core::{Scale, Unit};

const NOTES: [&str; 12] = [
    "C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B",
];

/// The unit in which a value is easiest to read, such as kHz for 2000 Hz.
fn fitting(unit: Unit, value: f32) -> Unit {
    match (unit, value.abs()) {
        (Unit::Hz, 999.5..) => Unit::Khz,
        (Unit::Ms, 999.5..) => Unit::Second,
        (Unit::Second, ..0.9995) => Unit::Ms,
        _ => unit,
    }
}

fn note_name(number: i32) -> String {
    format!(
        "{}{}",
        NOTES[number.rem_euclid(12) as usize],
        number.div_euclid(12) - 1
    )
}

/// Formats a value for display: as its label, as a note's name, or as a number with its unit.
pub(crate) fn show(entry: Entry, scale: Scale, value: f32) -> String {
    if let Some(text) = entry.format(value) {
        return text;
    }
    let has = |property| entry.attributes().has(property);
    if let Some(point) = entry.scale_points().iter().find(|it| it.value() == value) {
        return point.label().into();
    }
    if has(PortProperty::Toggled) {
        return if value > 0.0 { "On" } else { "Off" }.into();
    }
    let (is_whole, own) = (
        has(PortProperty::Integer),
        entry.unit().unwrap_or(Unit::Coefficient),
    );
    if own == Unit::MidiNote && value.fract() == 0.0 {
        return note_name(value as i32);
    }
    let unit = if is_whole { own } else { fitting(own, value) };
    let number = own.convert(value.into(), unit).unwrap_or(value.into());
    let is_fine = scale.is_logarithmic() || scale.maximum() - scale.minimum() < 1.0;
    let decimals = match number.abs() {
        _ if is_whole => 0,
        _ if unit == Unit::Db => 1,
        99.95.. => 0,
        9.995.. => 1,
        size @ 1e-9..0.1 if is_fine => (1.0 - size.log10().floor()) as usize,
        _ => 2,
    };
    let digits = format!("{:.decimals$}", number.abs());
    let sign = match digits.contains(['1', '2', '3', '4', '5', '6', '7', '8', '9']) {
        true if number < 0.0 => "-",
        true if scale.minimum() < 0.0 && scale.minimum() > f32::MIN => "+",
        _ => "",
    };
    format!("{sign}{digits} {}", unit.symbol())
        .trim_end()
        .into()
}

/// Parses what the user typed. The result may be out of range. `current` is the value that was
/// shown, whose unit a bare number may be in.
pub(crate) fn parse(entry: Entry, scale: Scale, current: f32, text: &str) -> Option<f32> {
    if let Some(value) = entry.parse(text) {
        return Some(scale.clamp(value));
    }
    let text = text.trim().to_lowercase();
    let mut points = entry.scale_points().iter();
    if let Some(point) = points.find(|it| it.label().to_lowercase() == text) {
        return Some(point.value());
    }
    let own = entry.unit().unwrap_or(Unit::Coefficient);
    let is_named =
        |note: &u8| own == Unit::MidiNote && note_name((*note).into()).to_lowercase() == text;
    if let Some(note) = (0..128).find(is_named) {
        return Some(note.into());
    }
    let is_toggle = entry.attributes().has(PortProperty::Toggled);
    let (number, suffix) = match text.replace('\u{2212}', "-").as_str() {
        "on" if is_toggle => return Some(1.0),
        "off" if is_toggle => return Some(0.0),
        "-inf" => return Some(scale.minimum()),
        text => split(text)?,
    };
    let value = match suffix.as_str() {
        // A bare number is in the unit that was shown, if that puts it in range: after "5.00 ms",
        // "8" means 8 ms. Otherwise it is in the parameter's own unit: after "1.00 kHz", "500"
        // means 500 Hz.
        "" => {
            let as_shown = fitting(own, current).convert(number, own)? as f32;
            let is_shown = !entry.attributes().has(PortProperty::Integer);
            if is_shown && scale.clamp(as_shown) == as_shown {
                as_shown.into()
            } else {
                number
            }
        }
        "k" => number * if own == Unit::Khz { 1.0 } else { 1e3 },
        symbol => {
            let units = std::iter::once(&own).chain(Unit::ALL);
            let mut named = units.filter(|unit| unit.symbol().to_lowercase() == symbol);
            named.find_map(|unit| unit.convert(number, own))?
        }
    };
    Some(value as f32)
}

/// Splits text into a number and the suffix after it. If the number has both a point and a comma,
/// the later one is the decimal mark.
fn split(text: &str) -> Option<(f64, String)> {
    let is_numeric =
        |letter: char| letter.is_ascii_digit() || letter.is_whitespace() || "+-.,".contains(letter);
    let (number, suffix) = text.split_at(
        text.find(|letter| !is_numeric(letter))
            .unwrap_or(text.len()),
    );
    let number: String = number.split_whitespace().collect();
    let grouping = if number.rfind(',') > number.rfind('.') {
        '.'
    } else {
        ','
    };
    let number = number.replace(grouping, "").replace(',', ".");
    Some((number.parse().ok()?, suffix.into()))
}
