use std::path::Path;
use std::sync::LazyLock;

use lv2_sdk::atom::{
    Atom, AtomBuf, AtomObject, FromAtom, Literal, MAX_DEPTH, Number, Object, Property, Schema,
    Sequence, Sound, ToAtom, Tuple, Uri, Vector, Writer,
};
use lv2_sdk::time::Position;
use lv2_sdk::urid::{Table, Urid, Urids};

use crate::forge::{Forge, with_header};
use crate::input::Input;

#[derive(AtomObject)]
#[atom(uri = "urn:fuzz:Shape")]
enum Shape {
    Dot,
    Line {
        length: Option<f32>,
        next: Option<Box<Point>>,
    },
}

#[derive(AtomObject)]
#[atom(uri = "urn:fuzz:Point")]
struct Point {
    #[atom(default)]
    x: i32,
    name: Option<String>,
}

static TABLE: LazyLock<Table> = LazyLock::new(Table::new);
static FORGE: LazyLock<Forge> = LazyLock::new(|| {
    let own = "Shape#Dot Shape#Line Shape#Line/length Shape#Line/next Point Point#x Point#name";
    let time = "Position frame speed bar barBeat beat beatUnit beatsPerBar beatsPerMinute";
    let own = own.split(' ').map(|name| format!("urn:fuzz:{name}"));
    let time = time
        .split(' ')
        .map(|name| format!("http://lv2plug.in/ns/ext/time#{name}"));
    let beat = "http://lv2plug.in/ns/extensions/units#beat".into();
    Forge::new(&TABLE, own.chain(time).chain([beat]))
});

/// Reads an atom, at any alignment, as every type. What is read is written and read back unchanged.
pub fn atoms(bytes: &[u8]) {
    let input = &mut Input(bytes);
    let offset = input.pick(&[0, 0, 0, 1, 4]);
    let mut atom = match input.one_in(8) {
        true => input.0.to_vec(),
        false => with_header(&FORGE.any(input, 3)),
    };
    input.damage(&mut atom);
    let memory = [&[0; 4][..offset], &atom].concat();
    if let Ok(atom) = Atom::from_bytes(&memory[offset..], &FORGE.types) {
        visit(atom, 0);
        copy_into(atom, input.below(128));
    }
}

fn visit(atom: Atom, depth: usize) {
    assert!(depth <= MAX_DEPTH);
    macro_rules! round_trip {
        ($($type:ty),*) => {$({
            static URIDS: LazyLock<<$type as lv2_sdk::atom::AtomValue>::Urids> =
                LazyLock::new(|| Urids::map(TABLE.as_map()).unwrap());
            let write = |value: $type| AtomBuf::build(atom.types(), |to| value.to_atom(to, &URIDS));
            if let Ok(Ok(first)) = <$type>::from_atom(atom, &URIDS).map(write) {
                let again = <$type>::from_atom(first.as_atom(atom.types()), &URIDS).map(write);
                assert_eq!(again, Ok(Ok(first)), stringify!($type));
            }
        })*};
    }
    round_trip!(i8, u16, i32, u32, i64, u64, f32, f64, bool, Urid, Number);
    round_trip!(&str, &Path, Uri, Literal, Sound, &[u8], &[f32], &[i64]);
    round_trip!(Vec<bool>, Vec<String>, [i32; 2], (i32, Option<f32>));
    round_trip!(Shape, Point);
    // A position is sent in narrower numbers than it is read in.
    static POSITION: LazyLock<Schema<Position>> =
        LazyLock::new(|| Urids::map(TABLE.as_map()).unwrap());
    if let Ok(it) = POSITION.read(atom) {
        let reals = [
            it.speed,
            it.bar_beat,
            it.beat,
            it.beats_per_bar,
            it.beats_per_minute,
        ];
        assert!(reals.into_iter().flatten().all(f64::is_finite));
    }

    let mut children = Vec::new();
    if let Ok(object) = atom.read::<Object>() {
        children.extend(object.iter().map(|property| property.value));
        let mut keys = object.iter().map(|property| property.key);
        if let (Some(first), Some(last)) = (keys.next(), keys.last())
            && first != last
        {
            for keys in [[first, last], [last, first]] {
                assert_eq!(object.query(keys), keys.map(|key| object.get(key)));
            }
        }
    } else if let Ok(tuple) = atom.read::<Tuple>() {
        children.extend(tuple.iter());
    } else if let Ok(sequence) = atom.read::<Sequence>() {
        children.extend(sequence.iter().map(|(_, event)| event));
    } else if let Ok(vector) = atom.read::<Vector>() {
        children.extend(vector.atoms().take(4));
    } else if let Ok(property) = atom.read::<Property>() {
        children.push(property.value);
    }
    let size: usize = children.iter().map(|child| child.body().len()).sum();
    assert!(size <= atom.body().len());
    children
        .into_iter()
        .for_each(|child| visit(child, depth + 1));
}

/// A copy succeeds exactly if it has room, and is then the same.
fn copy_into(atom: Atom, room: usize) {
    let mut buffer = vec![0; room];
    let fits = 8 + atom.body().len().next_multiple_of(8) <= room;
    let is_reference = atom.type_urid().is_none() && !atom.is_null();
    let is_written = Writer::new(&mut buffer, atom.types()).write(atom).is_ok();
    assert_eq!(is_written, fits && !is_reference);
    assert!(!is_written || Atom::from_bytes(&buffer, atom.types()) == Ok(atom));
}
