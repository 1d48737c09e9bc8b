//! Atoms as plain trees: read and written with `lv2-atom`, and spelt in the words of `atoms.c`.

use std::fmt;
use std::path::PathBuf;

use lv2_atom::*;
use lv2_urid::Urid;

#[derive(Clone, Debug, PartialEq)]
pub enum Model {
    Number(Number),
    Bool(bool),
    Urid(Urid),
    String(String),
    Path(PathBuf),
    Uri(String),
    Literal(LiteralKind, String),
    Floats(Urid, Vec<f32>),
    Longs(Urid, Vec<i64>),
    Bytes(Urid, Vec<u8>),
    Tuple(Vec<Model>),
    Object(Option<Urid>, Option<Urid>, Vec<(Urid, Model)>),
    Property(Urid, Option<Urid>, Box<Model>),
    Sequence(TimeUnit, Vec<(Stamp, Model)>),
}

impl Model {
    pub fn write(&self, writer: Writer<'_>) -> Result<Written, WriteError> {
        match self {
            Self::Number(value) => writer.write(value),
            Self::Bool(value) => writer.write(value),
            Self::Urid(value) => writer.write(value),
            Self::String(value) => writer.write(value),
            Self::Path(value) => writer.write(value),
            Self::Uri(text) => writer.write(Uri(text)),
            Self::Literal(kind, text) => writer.write(Literal { text, kind: *kind }),
            Self::Floats(_, values) => writer.write(values),
            Self::Longs(_, values) => writer.write(values),
            Self::Bytes(kind, bytes) => writer.bytes(*kind, bytes),
            Self::Tuple(all) => writer.tuple(|tuple| {
                all.iter()
                    .try_for_each(|it| tuple.push_with(|w| it.write(w)))
            }),
            Self::Object(id, otype, all) => writer.object_with_id(*id, *otype, |object| {
                all.iter()
                    .try_for_each(|(key, it)| object.push_with(*key, |w| it.write(w)))
            }),
            Self::Property(key, context, value) => {
                let value = AtomBuf::build(writer.types(), |w| value.write(w))?;
                let value = value.as_atom(writer.types());
                writer.write(Property {
                    key: *key,
                    context: *context,
                    value,
                })
            }
            Self::Sequence(unit, all) => writer.sequence(*unit, |events| {
                all.iter()
                    .try_for_each(|(stamp, it)| events.push_with(*stamp, |w| it.write(w)))
            }),
        }
    }

    pub fn read(atom: Atom) -> Self {
        let types = atom.types();
        let properties = |object: Object| {
            object
                .iter()
                .map(|it| (it.key, Self::read(it.value)))
                .collect()
        };
        let events = |events: Sequence| {
            events
                .iter()
                .map(|(stamp, it)| (stamp, Self::read(it)))
                .collect()
        };
        (atom.read().map(Self::Number))
            .or(atom.read().map(Self::Bool))
            .or(atom.read().map(Self::Urid))
            .or(atom.read().map(Self::String))
            .or(atom.read().map(Self::Path))
            .or(atom.read().map(|Uri(text)| Self::Uri(text.into())))
            .or(atom
                .read()
                .map(|Literal { text, kind }| Self::Literal(kind, text.into())))
            .or(atom.read().map(|values| Self::Floats(types.float, values)))
            .or(atom.read().map(|values| Self::Longs(types.long, values)))
            .or(atom
                .read()
                .map(|it: Tuple| Self::Tuple(it.iter().map(Self::read).collect())))
            .or(atom
                .read()
                .map(|it: Object| Self::Object(it.id(), it.otype(), properties(it))))
            .or(atom.read().map(|it: Property| {
                Self::Property(it.key, it.context, Self::read(it.value).into())
            }))
            .or(atom
                .read()
                .map(|it: Sequence| Self::Sequence(it.unit(), events(it))))
            .unwrap_or_else(|_| Self::Bytes(atom.type_urid().unwrap(), atom.body().to_vec()))
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let number = |urid: &Option<Urid>| urid.map_or(0, Urid::get);
        match self {
            Self::Number(Number::Int(value)) => write!(f, "i {value} "),
            Self::Number(Number::Long(value)) => write!(f, "l {value} "),
            Self::Number(Number::Float(value)) => write!(f, "f {value:.4} "),
            Self::Number(Number::Double(value)) => write!(f, "d {value:.4} "),
            Self::Bool(value) => write!(f, "b {} ", u8::from(*value)),
            Self::Urid(urid) => write!(f, "u {} ", urid.get()),
            Self::String(text) => write!(f, "s {}", bytes(text.bytes())),
            Self::Path(path) => write!(f, "p {}", bytes(path.to_str().unwrap().bytes())),
            Self::Uri(text) => write!(f, "U {}", bytes(text.bytes())),
            Self::Literal(kind, text) => {
                let (datatype, language) = match kind {
                    LiteralKind::Plain => (0, 0),
                    LiteralKind::Datatype(urid) => (urid.get(), 0),
                    LiteralKind::Language(urid) => (0, urid.get()),
                };
                write!(f, "L {datatype} {language} {}", bytes(text.bytes()))
            }
            Self::Floats(kind, all) => write!(
                f,
                "v {} 4 {}",
                kind.get(),
                bytes(all.iter().flat_map(|it| it.to_ne_bytes()))
            ),
            Self::Longs(kind, all) => write!(
                f,
                "v {} 8 {}",
                kind.get(),
                bytes(all.iter().flat_map(|it| it.to_ne_bytes()))
            ),
            Self::Bytes(kind, all) => write!(f, "c {} {}", kind.get(), bytes(all.iter().copied())),
            Self::Tuple(all) => write!(f, "t {}", list(all, Self::to_string)),
            Self::Object(id, otype, all) => {
                let properties = list(all, |(key, value)| format!("{} {value}", key.get()));
                write!(f, "o {} {} {properties}", number(id), number(otype))
            }
            Self::Property(key, context, value) => {
                write!(f, "P {} {} {value}", key.get(), number(context))
            }
            Self::Sequence(unit, all) => {
                let events = list(all, |(stamp, value)| match stamp {
                    Stamp::Frames(frames) => format!("{frames}.0000 {value}"),
                    Stamp::Beats(beats) => format!("{beats:.4} {value}"),
                });
                write!(f, "q {} {events}", u8::from(*unit == TimeUnit::Beats))
            }
        }
    }
}

fn bytes(bytes: impl Iterator<Item = u8>) -> String {
    let words: Vec<_> = bytes.map(|byte| format!("{byte} ")).collect();
    format!("{} {}", words.len(), words.concat())
}

fn list<T>(items: &[T], spell: impl Fn(&T) -> String) -> String {
    items
        .iter()
        .map(|item| format!("1 {}", spell(item)))
        .collect::<String>()
        + "0 "
}
