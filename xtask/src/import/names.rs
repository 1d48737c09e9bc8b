//! Identifiers, which are ASCII letters and digits whatever text they are made from.

use std::collections::HashMap;

use crate::project::check_name;

const LONGEST: usize = 80;

const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return self static struct super trait true try type typeof unsafe unsized use virtual where \
    while yield";

/// Type names that the generated code or its author will use, so that no struct may take them.
const TYPES: &str = "Atom AtomIn AtomOut AudioIn AudioOut Box Choice Clone Control ControlOut Copy \
    CustomUnit CvIn CvOut Debug Default Drop Enabled Eq Err Error File FreeWheeling Host Init Io \
    Latency Log MidiIn MidiMessage MidiOut Mono None Ok Option PartialEq Plugin Ports Preset Process \
    Property PropertyOut Result ScalePoint Self Send Sized Smoothed Some State Statement Stereo String Sync \
    Trigger Unit Value Vec";

/// The names in one scope, each with the last number that was added to it.
#[derive(Clone, Default)]
pub struct Names(HashMap<String, usize>);

impl Names {
    pub fn without(taken: &str) -> Self {
        Self(taken.split(' ').map(|it| (it.into(), 1)).collect())
    }

    pub fn of_types() -> Self {
        Self::without(TYPES)
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// A new name such as `low_gain`. The `noun` is added to what cannot stand alone, such as `in` or `2`.
    pub fn snake(&mut self, text: &str, noun: &str) -> String {
        let mut name = with_letter_first(words(text), noun).join("_");
        if KEYWORDS.split(' ').any(|it| it == name) {
            name = format!("{name}_{noun}");
        }
        self.claim(name, "_")
    }

    /// A new name such as `LowGain`.
    pub fn camel(&mut self, text: &str, noun: &str) -> String {
        let words = with_letter_first(words(text), noun);
        let mut name: String = words.iter().map(|it| capitalise(it)).collect();
        if TYPES.split(' ').any(|it| it == name) && self.has(&name) {
            name += &capitalise(noun);
        }
        self.claim(name, "")
    }

    /// A new name such as `LOW_GAIN`.
    pub fn constant(&mut self, text: &str) -> String {
        let name = with_letter_first(words(text), "value").join("_");
        self.claim(name.to_ascii_uppercase(), "_")
    }

    /// The name, with a number if it is taken.
    pub fn claim(&mut self, name: String, separator: &str) -> String {
        let mut unique = name.clone();
        while self.has(&unique) {
            let number = self.0.entry(name.clone()).or_default();
            *number += 1;
            unique = format!("{name}{separator}{number}");
        }
        self.0.insert(unique.clone(), 1);
        unique
    }
}

/// Whether the derives are sure to make this name of the identifier.
pub fn is_implied(name: &str, identifier: &str) -> bool {
    if identifier.starts_with(char::is_lowercase) {
        return name
            == identifier
                .split('_')
                .map(capitalise)
                .collect::<Vec<_>>()
                .join(" ");
    }
    let is_word = |word: &str| matches!(word.as_bytes(), [b'A'..=b'Z', rest @ ..] if !rest.is_empty() && rest.iter().all(u8::is_ascii_lowercase));
    name.split(' ').all(is_word) && name.replace(' ', "") == identifier
}

/// The nearest valid `lv2:symbol`.
pub fn symbol(text: &str) -> String {
    let symbol = text.replace(|it: char| !it.is_ascii_alphanumeric(), "_");
    match symbol.bytes().next() {
        None | Some(b'0'..=b'9') => format!("_{symbol}"),
        _ => symbol,
    }
}

/// A valid package name, as close as it can be to the folder's name.
pub fn package(folder: &str) -> String {
    let folder = folder.strip_suffix(".lv2").unwrap_or(folder);
    let plain = with_letter_first(words(folder), "plugin").join("-");
    let mut valid = [folder, &plain]
        .into_iter()
        .filter(|it| check_name(it).is_ok());
    valid
        .next()
        .map_or(format!("imported-{plain}"), String::from)
}

/// The last part of a URI, after its final `#`, `/` or `:`.
pub fn local(uri: &str) -> &str {
    let mut parts = uri.rsplit(['#', '/', ':']);
    parts.find(|it| !it.is_empty()).unwrap_or_default()
}

fn words(text: &str) -> Vec<String> {
    let (mut spaced, mut before) = (String::new(), ' ');
    for letter in text.chars().take(LONGEST) {
        if letter.is_ascii_uppercase() && before.is_ascii_lowercase() {
            spaced.push(' ');
        }
        match letter {
            '#' => spaced += " sharp ",
            '0'..='9' if spaced == " " && before == '-' => spaced = format!("minus {letter}"),
            _ if letter.is_ascii_alphanumeric() => spaced.push(letter.to_ascii_lowercase()),
            _ => spaced.push(' '),
        }
        before = letter;
    }
    spaced.split_whitespace().map(String::from).collect()
}

fn with_letter_first(mut words: Vec<String>, noun: &str) -> Vec<String> {
    if words
        .first()
        .is_none_or(|it| it.starts_with(|it: char| it.is_ascii_digit()))
    {
        words.insert(0, noun.into());
    }
    words
}

fn capitalise(word: &str) -> String {
    let (first, rest) = word.split_at(word.len().min(1));
    first.to_ascii_uppercase() + rest
}
