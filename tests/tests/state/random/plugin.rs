// The source of a plugin that fills its fields with random values of random types, and counts those
// that differ from them. Tests use it as a module, and bundle it.

use std::path::PathBuf;
use std::sync::Arc;

use lv2_sdk::atom::{
    AtomBuf, Literal, LiteralKind, Sound, Stamp, TimeUnit, Types, Uri, WriteError, Writer, Written,
};
use lv2_sdk::prelude::*;
use lv2_sdk::urid::{Map, Urid, Urids};

const COUNT: usize = 24;

#[derive(Clone)]
struct Random<'a>(fastrand::Rng, Map<'a>);

impl Random<'_> {
    /// Half are any bits, and half are of the sizes that people use.
    fn double(&mut self) -> f64 {
        match self.0.bool() {
            true => f64::from_bits(self.0.u64(..)),
            false => (self.0.f64() - 0.5) * 10_f64.powi(self.0.i32(-12..18)),
        }
    }

    fn float(&mut self) -> f32 {
        match self.0.bool() {
            true => f32::from_bits(self.0.u32(..)),
            false => self.double() as f32,
        }
    }

    fn long(&mut self) -> i64 {
        let any = self.0.i64(..) >> self.0.u8(..64);
        self.0.choice([any, any, i64::MIN, i64::MAX]).unwrap()
    }

    fn text(&mut self) -> String {
        let letters = [
            "a", "é", "🎵", " ", "\n", "\r", "\t", "\"", "'", "\\", "<", "&", "%", "#", "\u{1}",
        ];
        self.list(|it| it.0.choice(letters).unwrap()).concat()
    }

    fn path(&mut self) -> PathBuf {
        match self.0.u8(..4) {
            0 => PathBuf::new(),
            _ => format!("/no such folder/{}{}.wav", self.text(), self.0.u8(..3)).into(),
        }
    }

    fn urid(&mut self) -> Urid {
        self.1
            .map(&format!("urn:test:random#{}", self.0.u8(..40)))
            .unwrap()
    }

    fn list<T>(&mut self, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.0.usize(..6)).map(|_| make(self)).collect()
    }

    fn atom(&mut self, writer: Writer, depth: usize) -> Result<Written, WriteError> {
        let mut children = 0..self.0.usize(..5);
        match self.0.usize(..if depth < 4 { 22 } else { 16 }) {
            0 => writer.write(self.0.i32(..)),
            1 => writer.write(self.long()),
            2 => writer.write(self.float()),
            3 => writer.write(self.double()),
            4 => writer.write(self.0.bool()),
            5 => writer.write(self.urid()),
            6 => writer.write(self.text()),
            7 => writer.write(self.path()),
            8 => writer.write(self.list(|it| it.0.u8(..))),
            9 => writer.write(self.list(Self::double)),
            10 => writer.write(self.list(Self::urid)),
            11 => writer.write(Sound(&self.list(Self::float))),
            12 => writer.write(None::<i32>),
            13 => writer.write(Uri(&self.text())),
            14 => writer.write(Literal {
                text: &self.text(),
                kind: LiteralKind::Language(self.urid()),
            }),
            15 => writer.bytes(self.urid(), &self.list(|it| it.0.u8(..))),
            16 | 17 => writer.tuple(|tuple| {
                children.try_for_each(|_| tuple.push_with(|it| self.atom(it, depth + 1)))
            }),
            18..=20 => {
                writer.object_with_id(self.list(Self::urid).pop(), Some(self.urid()), |object| {
                    children.try_for_each(|_| {
                        object.push_with(self.urid(), |it| self.atom(it, depth + 1))
                    })
                })
            }
            _ => writer.sequence(TimeUnit::Beats, |events| {
                children.try_for_each(|_| {
                    events.push_with(Stamp::Beats(self.0.f64()), |it| self.atom(it, depth + 1))
                })
            }),
        }
    }
}

#[derive(AtomObject, Default, PartialEq)]
#[atom(uri = "urn:test:random#Typed")]
struct Typed {
    numbers: Vec<u64>,
    text: String,
    maybe: Vec<Option<Option<PathBuf>>>,
}

struct Values {
    atom: Arc<AtomBuf>,
    typed: Arc<Typed>,
    plain: (f32, f64, i64, String, PathBuf, Option<Urid>),
}

#[derive(Default)]
struct Maker;

impl Work for Maker {
    type Job = i32;
    type Reply = Vec<Values>;

    fn work(&mut self, seed: i32, host: &Host) -> Option<Vec<Values>> {
        let map = Map::of(host).unwrap();
        let (types, mut seeds) = (
            Types::map(map).unwrap(),
            fastrand::Rng::with_seed(seed as u64),
        );
        let values = (0..COUNT).map(|_| {
            let it = &mut Random(seeds.fork(), map);
            let atom = AtomBuf::build(&types, |writer| it.clone().atom(writer, 0));
            let typed = Typed {
                numbers: it.list(|it| it.long() as u64),
                text: it.text().replace('a', "\0"),
                maybe: it.list(|it| {
                    it.list(|it| it.list(Random::path).pop().filter(|_| it.0.bool()))
                        .pop()
                }),
            };
            let float = Some(it.float()).filter(|it| it.is_finite()).unwrap_or(0.0);
            let double = Some(it.double()).filter(|it| it.is_finite()).unwrap_or(0.0);
            Values {
                atom: atom.unwrap().into(),
                typed: typed.into(),
                plain: (
                    float,
                    double,
                    it.long(),
                    it.text(),
                    it.path(),
                    it.list(Random::urid).pop(),
                ),
            }
        });
        Some(values.collect())
    }
}

#[derive(Ports)]
struct Fields {
    #[state]
    atom: State<AtomBuf>,
    #[state]
    typed: State<Typed>,
    #[property]
    float: Property<f32>,
    #[property]
    double: Property<f64>,
    #[property]
    long: Property<i64>,
    #[property]
    text: Property<String>,
    #[property]
    path: Property<PathBuf>,
    #[property]
    urid: Property<Urid>,
}

impl Fields {
    fn fill(&mut self, Values { atom, typed, plain }: &Values) {
        self.atom.replace(atom.clone()).unwrap();
        self.typed.replace(typed.clone()).unwrap();
        self.float.set(plain.0);
        self.double.set(plain.1);
        self.long.set(plain.2);
        self.text.set(&plain.3);
        self.path.set(&plain.4);
        self.urid.set(plain.5);
    }

    fn differences(&self, Values { atom, typed, plain }: &Values) -> [bool; 8] {
        [
            *self.atom != **atom,
            *self.typed != **typed,
            self.float.get() != plain.0,
            self.double.get() != plain.1,
            self.long.get() != plain.2,
            self.text.get() != plain.3,
            self.path.get() != plain.4,
            self.urid.get() != plain.5,
        ]
    }
}

/// When the values of `seed` arrive, the first 8 frames of `out` count the differences in each field
/// of `Fields`, and the ninth is 1.
#[derive(Plugin)]
#[plugin(uri = "urn:test:random")]
pub struct Randomised {
    #[port]
    out: AudioOut,
    #[port]
    seed: Control<i32>,
    #[port]
    fill: Control<bool>,
    #[port]
    fields: [Fields; COUNT],
    #[worker]
    maker: Worker<Maker>,
}

impl Process for Randomised {
    fn run(&mut self, io: Io<Self>) {
        io.out.fill(0.0);
        if let Some(values) = self.maker.reply() {
            for (fields, values) in self.fields.iter_mut().zip(&values) {
                if self.fill.get() {
                    fields.fill(values);
                }
                for (count, differs) in io.out.iter_mut().zip(fields.differences(values)) {
                    *count += f32::from(differs);
                }
            }
            io.out[8] = 1.0;
            self.maker.retire(values).unwrap();
        }
        if self.seed.changed() {
            io.maker.schedule(self.seed.get()).unwrap();
        }
    }
}
