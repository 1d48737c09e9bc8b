//! Atoms that are nearly right, made without the SDK's writer. Random bytes alone seldom get past
//! the first header.

use lv2_sdk::atom::{Atom, Types};
use lv2_sdk::urid::{Table, Urid, Urids};

use crate::input::Input;

/// A type and a body.
pub type Raw = (u32, Vec<u8>);

pub struct Forge {
    pub types: Types,
    table: Table,
    /// What keys, classes and URID values are drawn from.
    terms: Vec<u32>,
}

impl Forge {
    pub fn new(table: &Table, terms: impl IntoIterator<Item = String>) -> Self {
        let map = table.as_map();
        let terms = terms.into_iter().map(|uri| map.map(&uri).unwrap().get());
        Self {
            types: Types::map(map).unwrap(),
            table: table.clone(),
            terms: terms.chain([0]).collect(),
        }
    }

    /// The URID of a term of one of LV2's extensions, such as `patch#Set`.
    pub fn lv2(&self, term: &str) -> u32 {
        let uri = format!("http://lv2plug.in/ns/ext/{term}");
        self.table.as_map().map(&uri).unwrap().get()
    }

    pub fn term(&self, input: &mut Input) -> u32 {
        input.pick(&self.terms)
    }

    pub fn view<'a>(&'a self, (kind, body): &'a Raw) -> Atom<'a> {
        Atom::new(Urid::new(*kind), body, &self.types)
    }

    pub fn urid(&self, urid: u32) -> Raw {
        (self.types.urid.get(), urid.to_ne_bytes().into())
    }

    pub fn number(&self, input: &mut Input) -> Raw {
        let types = &self.types;
        let (kind, body) = match input.below(5) {
            0 => (types.int, (input.integer() as i32).to_ne_bytes().into()),
            1 => (types.long, input.integer().to_ne_bytes().into()),
            2 => (types.float, (input.real() as f32).to_ne_bytes().into()),
            3 => (types.double, input.real().to_ne_bytes().into()),
            _ => (types.bool, (input.integer() as i32).to_ne_bytes().into()),
        };
        (kind.get(), body)
    }

    pub fn object(&self, class: u32, properties: impl IntoIterator<Item = (u32, Raw)>) -> Raw {
        let mut body = pair(0, class);
        for (key, value) in properties {
            body.extend(pair(key, 0));
            append(&mut body, &value);
        }
        (self.types.object.get(), body)
    }

    /// An object with keys from the terms.
    pub fn any_object(&self, input: &mut Input, depth: usize) -> Raw {
        let class = self.term(input);
        let properties = (0..input.below(5)).map(|_| (self.term(input), self.any(input, depth)));
        self.object(class, properties)
    }

    pub fn sequence(&self, unit: u32, events: impl IntoIterator<Item = (i64, Raw)>) -> Raw {
        let mut body = pair(unit, 0);
        for (stamp, event) in events {
            body.extend(stamp.to_ne_bytes());
            append(&mut body, &event);
        }
        (self.types.sequence.get(), body)
    }

    /// An atom of any type, whose containers branch `depth` deep at most.
    pub fn any(&self, input: &mut Input, depth: usize) -> Raw {
        let types = &self.types;
        let text = |input: &mut Input| (input.text() + "\0").into_bytes();
        let (kind, body) = match input.below(if depth == 0 { 9 } else { 15 }) {
            0..=2 => return self.number(input),
            3 => return self.urid(self.term(input)),
            4 | 5 => (
                input.pick(&[types.string, types.path, types.uri]),
                text(input),
            ),
            6 => {
                let head = pair(self.term(input), self.term(input));
                (types.literal, [head, text(input)].concat())
            }
            7 => {
                let (child, first) = self.number(input);
                let elements = first.repeat(input.below(5));
                let body = [pair(first.len() as u32, child), elements].concat();
                (input.pick(&[types.vector, types.sound]), body)
            }
            8 => {
                let kind = input.pick(&[types.chunk.get(), 0, types.tuple.get(), u32::MAX]);
                return (kind, input.bytes(40).into());
            }
            9 | 10 => {
                let kind = input.pick(&[types.object, types.object, types.blank, types.resource]);
                (kind, self.any_object(input, depth - 1).1)
            }
            11 => {
                let mut body = Vec::new();
                (0..input.below(4)).for_each(|_| append(&mut body, &self.any(input, depth - 1)));
                (types.tuple, body)
            }
            12 => {
                let unit = self.term(input);
                let events =
                    (0..input.below(4)).map(|_| (input.integer(), self.any(input, depth - 1)));
                return self.sequence(unit, events);
            }
            13 => {
                let mut body = pair(self.term(input), self.term(input));
                append(&mut body, &self.any(input, depth - 1));
                (types.property, body)
            }
            _ => {
                // To the limit of nesting, and beyond it.
                let wrap = |inner, _| (types.tuple.get(), with_header(&inner));
                return (0..input.below(40)).fold(self.any(input, 0), wrap);
            }
        };
        (kind.get(), body)
    }
}

pub fn with_header((kind, body): &Raw) -> Vec<u8> {
    [&pair(body.len() as u32, *kind)[..], body].concat()
}

fn append(container: &mut Vec<u8>, atom: &Raw) {
    container.extend(with_header(atom));
    container.resize(container.len().next_multiple_of(8), 0);
}

fn pair(first: u32, second: u32) -> Vec<u8> {
    [first, second].map(u32::to_ne_bytes).concat()
}
