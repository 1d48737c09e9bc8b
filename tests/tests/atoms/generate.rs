//! Seeded random atoms.

use lv2_atom::{LiteralKind, Number, Stamp, TimeUnit, Types};
use lv2_urid::{Map, Urid};

use crate::model::Model;

pub struct Generator<'a> {
    pub random: fastrand::Rng,
    pub map: Map<'a>,
    pub types: &'a Types,
    /// Keeps to what Turtle can tell apart and sratom can write.
    pub for_turtle: bool,
}

impl Generator<'_> {
    pub fn atom(&mut self, depth: u32) -> Model {
        let length = self.random.usize(usize::from(self.for_turtle)..6);
        match self.random.u32(..if depth == 0 { 13 } else { 24 }) {
            0 => Model::Number(Number::Int(self.random.i32(..))),
            1 => Model::Number(Number::Long(self.random.i64(..))),
            2 => Model::Number(Number::Float(self.fraction())),
            // serd 0.30 rounds the fraction of a double, and garbles that of a large negative one.
            3 if self.for_turtle => {
                Model::Number(Number::Double(self.fraction().abs().trunc().into()))
            }
            3 => Model::Number(Number::Double(self.fraction().into())),
            4 => Model::Bool(self.random.bool()),
            5 => Model::Urid(self.urid()),
            6 => Model::String(self.text()),
            7 => Model::Path(format!("/sounds/é {length}.wav").into()),
            8 if !self.for_turtle => Model::Uri(self.text()),
            8 | 9 => {
                let english = self.map.map("http://lexvo.org/id/iso639-3/eng").unwrap();
                let kinds = [
                    LiteralKind::Datatype(self.urid()),
                    LiteralKind::Language(english),
                    LiteralKind::Plain,
                ];
                Model::Literal(
                    kinds[self.random.usize(..3 - usize::from(self.for_turtle))],
                    self.text(),
                )
            }
            10 => Model::Floats(
                self.types.float,
                (0..length).map(|_| self.fraction()).collect(),
            ),
            11 => Model::Longs(
                self.types.long,
                (0..length).map(|_| self.random.i64(..)).collect(),
            ),
            12 => {
                let midi = self
                    .map
                    .map("http://lv2plug.in/ns/ext/midi#MidiEvent")
                    .unwrap();
                let kind = if self.random.bool() {
                    midi
                } else {
                    self.types.chunk
                };
                Model::Bytes(kind, (0..length * 3).map(|_| self.random.u8(..)).collect())
            }
            13 if !self.for_turtle => {
                Model::Property(self.urid(), self.maybe_urid(), self.atom(depth - 1).into())
            }
            13..17 => Model::Tuple((0..length).map(|_| self.atom(depth - 1)).collect()),
            17..21 => {
                let id = self.maybe_urid().filter(|_| !self.for_turtle);
                let properties =
                    (0..length).map(|index| (self.numbered(index), self.atom(depth - 1)));
                let properties = properties.collect();
                Model::Object(id, self.maybe_urid(), properties)
            }
            _ => {
                let unit = if self.random.bool() {
                    TimeUnit::Frames
                } else {
                    TimeUnit::Beats
                };
                let stamp = |index: usize| match unit {
                    TimeUnit::Frames => Stamp::Frames(index as i64 * 100),
                    TimeUnit::Beats => Stamp::Beats(index as f64 / 4.0),
                };
                Model::Sequence(
                    unit,
                    (0..length)
                        .map(|index| (stamp(index), self.atom(depth - 1)))
                        .collect(),
                )
            }
        }
    }

    /// A number that four decimals spell exactly.
    fn fraction(&mut self) -> f32 {
        f32::from(self.random.i16(..)) / 16.0
    }

    fn text(&mut self) -> String {
        let letters = ['a', 'Z', ' ', '\\', 'é', '♪'];
        (0..self.random.usize(..18))
            .map(|_| self.random.choice(letters).unwrap())
            .collect()
    }

    fn numbered(&self, number: usize) -> Urid {
        self.map.map(&format!("urn:test:{number}")).unwrap()
    }

    fn urid(&mut self) -> Urid {
        let number = self.random.usize(10..20);
        self.numbered(number)
    }

    fn maybe_urid(&mut self) -> Option<Urid> {
        Some(self.urid()).filter(|_| self.random.bool())
    }
}
