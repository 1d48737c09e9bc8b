//! Strings, paths and URIDs.

use std::path::{Path, PathBuf};

use lv2_atom::{Atom, Literal, WriteError, Writer, Written};
use lv2_core::__private::NewValue;
use lv2_core::extend::{Setup, uri};
use lv2_core::{Error, Value, sys};
use lv2_urid::{Map, Urid};

use super::Kind;
use crate::PropertyKeys;

fn fits(text: &[u8], capacity: usize) -> bool {
    text.len() <= capacity && !text.contains(&0)
}

impl Kind for String {
    type Held = Self;
    type Lent<'a> = &'a str;

    const RANGE: &'static str = uri(sys::LV2_ATOM__String);
    const EXAMPLE: Value = Value::Text("");
    const CAPACITY: usize = 1024;

    fn first(keys: &PropertyKeys<Self>, _: &Setup) -> Result<Self, Error> {
        Ok(keys.text.into())
    }

    fn room(keys: &PropertyKeys<Self>, setup: &mut Setup) -> Result<usize, Error> {
        struct Longest(usize);
        let longest = setup.local(|setup| {
            let entries = setup.host().layout().entries();
            let texts = entries.filter(|it| it.resource() == Some(Self::STATEMENTS));
            Ok(Longest(
                texts
                    .map(|it| it.attributes().__message_size())
                    .max()
                    .unwrap_or(0),
            ))
        })?;
        // The layout does not list a property that is wrapped in a field of another crate.
        Ok(longest.0.max(keys.capacity))
    }

    fn hold(text: &str, room: usize) -> Self {
        Self::with_capacity(room) + text
    }

    #[inline]
    fn lend(held: &Self) -> &str {
        held
    }

    fn assign(held: &mut Self, text: &str) -> bool {
        let differs = held != text;
        held.clear();
        held.push_str(&text[..text.floor_char_boundary(held.capacity())]);
        differs
    }

    fn admit<'a>(text: Self::Lent<'a>, keys: &PropertyKeys<Self>) -> Option<Self::Lent<'a>> {
        fits(text.as_bytes(), keys.capacity).then_some(text)
    }

    fn read(atom: Atom<'_>) -> Option<&str> {
        atom.read()
            .ok()
            .or_else(|| Some(atom.read::<Literal>().ok()?.text))
    }

    fn convert(value: NewValue<'_>) -> Option<&str> {
        match value {
            NewValue::Text(text) => Some(text),
            NewValue::Empty => Some(""),
            _ => None,
        }
    }

    fn write(text: &str, writer: Writer<'_>) -> Result<Written, WriteError> {
        writer.write(text)
    }
}

impl Kind for PathBuf {
    type Held = Self;
    type Lent<'a> = &'a Path;

    const RANGE: &'static str = uri(sys::LV2_ATOM__Path);
    const EXAMPLE: Value = Value::File("");
    /// The longest path that Linux opens.
    const CAPACITY: usize = 4096;

    fn first(keys: &PropertyKeys<Self>, setup: &Setup) -> Result<Self, Error> {
        Ok(match keys.text {
            "" => Self::new(),
            asset => setup.host().bundle().join(asset),
        })
    }

    fn hold(path: &Path, room: usize) -> Self {
        let mut held = Self::with_capacity(room.max(path.as_os_str().len()));
        Self::assign(&mut held, path);
        held
    }

    #[inline]
    fn lend(held: &Self) -> &Path {
        held
    }

    fn assign(held: &mut Self, path: &Path) -> bool {
        let differs = held.as_os_str() != path.as_os_str();
        held.clear();
        if path.as_os_str().len() <= held.capacity() {
            held.as_mut_os_string().push(path);
        }
        differs
    }

    fn admit<'a>(path: Self::Lent<'a>, keys: &PropertyKeys<Self>) -> Option<Self::Lent<'a>> {
        fits(path.as_os_str().as_encoded_bytes(), keys.capacity).then_some(path)
    }

    fn read(atom: Atom<'_>) -> Option<&Path> {
        atom.read().ok()
    }

    fn convert(value: NewValue<'_>) -> Option<&Path> {
        match value {
            NewValue::Path(path) => Some(path),
            NewValue::Empty => Some(Path::new("")),
            _ => None,
        }
    }

    fn write(path: &Path, writer: Writer<'_>) -> Result<Written, WriteError> {
        writer.write(path)
    }
}

impl Kind for Urid {
    type Held = Option<Self>;
    type Lent<'a> = Option<Self>;

    const RANGE: &'static str = uri(sys::LV2_ATOM__URID);
    const EXAMPLE: Value = Value::Uri("");

    fn first(keys: &PropertyKeys<Self>, setup: &Setup) -> Result<Option<Self>, Error> {
        Ok(match keys.text {
            "" => None,
            uri => Some(Map::of(setup.host())?.map(uri)?),
        })
    }

    fn hold(urid: Option<Self>, _: usize) -> Option<Self> {
        urid
    }

    #[inline]
    fn lend(held: &Option<Self>) -> Option<Self> {
        *held
    }

    #[inline]
    fn assign(held: &mut Option<Self>, urid: Option<Self>) -> bool {
        std::mem::replace(held, urid) != urid
    }

    #[inline]
    fn admit<'a>(urid: Self::Lent<'a>, _: &PropertyKeys<Self>) -> Option<Self::Lent<'a>> {
        Some(urid)
    }

    fn read(atom: Atom<'_>) -> Option<Option<Self>> {
        atom.read().ok()
    }

    fn convert(value: NewValue<'_>) -> Option<Option<Self>> {
        match value {
            NewValue::Urid(number) => Some(Self::new(number)),
            NewValue::Empty => Some(None),
            _ => None,
        }
    }

    fn write(urid: Option<Self>, writer: Writer<'_>) -> Result<Written, WriteError> {
        writer.write(urid)
    }
}
