//! Broken input and full buffers.

use lv2_atom::*;
use lv2_urid::{Table, Urids};

fn types() -> Types {
    Types::map(Table::new().as_map()).unwrap()
}

/// Writes a container that has a child of every atom type.
fn everything(writer: Writer<'_>) -> Result<Written, WriteError> {
    let key = writer.types().int;
    writer.sequence(TimeUnit::Frames, |events| {
        events.push(
            Stamp::Frames(0),
            (1, 2_i64, "three", [4.0_f64], Sound(&[5.0]), [6_u8]),
        )?;
        events.push_with(Stamp::Frames(1), |writer| {
            let value = Atom::new(None, &[], writer.types());
            writer.object(key, |object| {
                object.push(
                    key,
                    Literal {
                        text: "seven",
                        kind: LiteralKind::Language(key),
                    },
                )?;
                object.push(
                    key,
                    Property {
                        key,
                        context: None,
                        value,
                    },
                )
            })
        })
    })
}

/// Tries to read an atom as every type, and returns the number of atoms in it.
fn walk(atom: Atom) -> usize {
    let _ = (
        atom.read::<Number>(),
        atom.read::<Literal>(),
        atom.read::<&str>(),
        atom.read::<Sound>(),
    );
    let _ = (
        atom.read::<&[f64]>(),
        atom.read::<Vec<bool>>(),
        atom.read::<(i32, i64)>(),
    );
    let mut children = Vec::new();
    children.extend(atom.read::<Tuple>().into_iter().flat_map(Tuple::iter));
    children.extend(atom.read::<Vector>().into_iter().flat_map(Vector::atoms));
    children.extend(atom.read::<Property>().map(|property| property.value));
    children.extend(
        atom.read::<Object>()
            .into_iter()
            .flat_map(Object::iter)
            .map(|it| it.value),
    );
    children.extend(
        atom.read::<Sequence>()
            .into_iter()
            .flat_map(Sequence::iter)
            .map(|it| it.1),
    );
    let outer = atom.body().as_ptr_range();
    for child in children.iter().map(|child| child.body().as_ptr_range()) {
        assert!(outer.start <= child.start && child.end <= outer.end);
    }
    1 + children.into_iter().map(walk).sum::<usize>()
}

#[test]
fn damaged_atoms_are_read_within_their_bounds() {
    let types = types();
    let whole = AtomBuf::build(&types, everything).unwrap();
    assert_eq!(walk(whole.as_atom(&types)), 14);
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let mut bytes = whole.body().to_vec();
        for _ in 0..random.usize(1..4) {
            let word =
                [random.u32(..40), random.u32(..), u32::MAX - random.u32(..9)][random.usize(..3)];
            let place = random.usize(..bytes.len() / 4) * 4;
            bytes[place..place + 4].copy_from_slice(&word.to_ne_bytes());
        }
        bytes.truncate(random.usize(..bytes.len() * 2));
        walk(Atom::new(whole.type_urid(), &bytes, &types));
    }
}

#[test]
fn a_truncated_atom_is_refused_and_a_truncated_child_ends_its_container() {
    let types = types();
    let whole = AtomBuf::new((1, 2), &types).unwrap();
    for length in 0..whole.as_bytes().len() {
        assert_eq!(
            Atom::from_bytes(&whole.as_bytes()[..length], &types),
            Err(ReadError::WrongSize)
        );
    }
    let cut = |length| Atom::new(whole.type_urid(), &whole.body()[..length], &types);
    assert_eq!(
        cut(28).read(),
        Ok((1, 2)),
        "the last child needs no padding"
    );
    assert_eq!(cut(27).read::<Tuple>().unwrap().iter().count(), 1);
    assert_eq!(cut(27).read::<Vec<Number>>(), Err(ReadError::WrongSize));
    assert_eq!(
        Atom::new(Some(types.long), &[0; 4], &types).read::<i64>(),
        Err(ReadError::WrongSize)
    );
}

#[test]
fn a_misaligned_atom_is_read_except_as_a_slice() {
    let types = types();
    let whole = AtomBuf::new((0.5_f64, [1.5_f64]), &types).unwrap();
    let mut storage = [0_u64; 16];
    let shifted = &mut bytemuck::cast_slice_mut(&mut storage)[1..][..whole.as_bytes().len()];
    shifted.copy_from_slice(whole.as_bytes());
    let atom = Atom::from_bytes(shifted, &types).unwrap();
    assert_eq!(atom.read(), Ok((0.5_f64, [1.5_f64])));
    assert_eq!(atom.read::<(f64, &[f64])>(), Err(ReadError::Misaligned));
}

#[test]
fn nesting_stops_at_the_limit() {
    fn nest(writer: Writer<'_>, depth: usize) -> Result<Written, WriteError> {
        match depth {
            0 => writer.write(1),
            _ => writer.tuple(|tuple| tuple.push_with(|writer| nest(writer, depth - 1))),
        }
    }
    let types = types();
    let deepest = AtomBuf::build(&types, |writer| nest(writer, MAX_DEPTH)).unwrap();
    assert_eq!(walk(deepest.as_atom(&types)), MAX_DEPTH + 1);
    assert_eq!(
        AtomBuf::build(&types, |writer| nest(writer, MAX_DEPTH + 1)),
        Err(WriteError::TooDeep)
    );

    let headers = (0..100_000_u32)
        .rev()
        .flat_map(|inside| [inside * 8, types.tuple.get()]);
    let endless: Vec<u8> = headers.flat_map(u32::to_ne_bytes).collect();
    assert_eq!(
        walk(Atom::from_bytes(&endless, &types).unwrap()),
        MAX_DEPTH + 1
    );
}

#[test]
fn an_atom_needs_exactly_its_size_and_leaves_no_stale_byte() {
    let types = types();
    let whole = AtomBuf::build(&types, everything).unwrap();
    let size = whole.as_bytes().len();
    for room in 0..size {
        assert_eq!(
            everything(Writer::new(&mut vec![0; room], &types)).err(),
            Some(WriteError::NoSpace)
        );
    }
    let mut buffer = vec![0xAA; size];
    assert_eq!(
        everything(Writer::new(&mut buffer, &types)).unwrap().size(),
        size
    );
    assert_eq!(buffer, whole.as_bytes());
}

#[test]
fn a_sequence_is_sorted_and_holds_just_the_events_that_fitted() {
    let types = types();
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..500 {
        let mut buffer = vec![0; random.usize(16..600)];
        let mut kept = Vec::new();
        let written = Writer::new(&mut buffer, &types).sequence(TimeUnit::Frames, |events| {
            for index in 0..20 {
                let (frame, value) = (random.i64(-2..6), (index, "x".repeat(random.usize(..30))));
                if events.push(Stamp::Frames(frame), &value).is_ok() {
                    kept.push((frame, value));
                }
            }
            assert_eq!(events.push(Stamp::Beats(0.0), 1), Err(WriteError::Invalid));
            Ok(())
        });
        written.unwrap();
        kept.sort_by_key(|event| event.0);
        let sequence = Atom::from_bytes(&buffer, &types)
            .unwrap()
            .read::<Sequence>()
            .unwrap();
        let read = sequence
            .iter()
            .map(|(stamp, atom)| (stamp, atom.read::<(i32, String)>().unwrap()));
        assert!(
            read.eq(kept
                .into_iter()
                .map(|(frame, value)| (Stamp::Frames(frame), value)))
        );
    }
}
