//! Rust values to atoms and back.

use std::fmt::Debug;
use std::path::PathBuf;

use lv2_atom::*;
use lv2_urid::{Table, Urid, Urids};

fn convert<T: ToAtom, U: for<'a> FromAtom<'a>>(value: T) -> Result<U, ReadError> {
    let table = Table::new();
    let from = Schema::<T>::map(table.as_map()).unwrap();
    let to = Schema::<U>::map(table.as_map()).unwrap();
    U::from_atom(from.to_buf(value).unwrap().as_atom(to.types()), to.urids())
}

#[track_caller]
fn round_trip<T: ToAtom + for<'a> FromAtom<'a> + PartialEq + Debug>(value: T) {
    assert_eq!(convert::<_, T>(&value), Ok(value));
}

#[derive(AtomObject, Debug, PartialEq)]
#[atom(uri = "urn:test:voice", crate = lv2_atom)]
struct Voice {
    pitch: f32,
    #[atom(uri = "urn:test:label")]
    name: Option<String>,
    #[atom(default = Some(3))]
    r#type: Option<u8>,
}

#[derive(AtomObject, Debug, PartialEq)]
#[atom(uri = "urn:test:command", crate = lv2_atom)]
enum Command {
    Stop,
    Play(Voice, bool),
    #[atom(uri = "urn:test:chord")]
    Chord {
        voices: Vec<Voice>,
    },
}

fn voice() -> Voice {
    Voice {
        pitch: 440.0,
        name: Some("é".into()),
        r#type: None,
    }
}

#[test]
fn values_come_back_as_they_went() {
    round_trip((
        i32::MIN,
        i64::MAX,
        0.1_f32,
        0.1_f64,
        true,
        Urid::new(7).unwrap(),
    ));
    round_trip((255_u8, -128_i8, u16::MAX, u32::MAX, usize::MAX >> 1));
    round_trip((
        String::new(),
        PathBuf::from("/a b/é.wav"),
        Number::Long(1),
        Box::new(1),
    ));
    round_trip((
        vec![1_u8, 2],
        vec![true, false],
        [0.5_f64; 3],
        vec![Some(1), None],
    ));
    round_trip(vec![vec![0.25_f32; 1000]; 3]);
    round_trip([
        Command::Stop,
        Command::Play(voice(), true),
        Command::Chord {
            voices: vec![voice()],
        },
    ]);
}

#[cfg(unix)]
#[test]
fn a_path_need_not_be_utf8() {
    use std::os::unix::ffi::OsStringExt;
    round_trip(PathBuf::from(std::ffi::OsString::from_vec(
        b"/caf\xe9".into(),
    )));
}

#[test]
fn the_wrong_value_is_refused() {
    assert_eq!(convert::<_, f32>(1.0_f64), Err(ReadError::WrongType));
    assert_eq!(convert::<_, u8>(256), Err(ReadError::Invalid));
    assert_eq!(convert::<_, [i32; 2]>([1, 2, 3]), Err(ReadError::WrongSize));
    assert_eq!(convert::<_, (i32,)>((1, 2)), Err(ReadError::WrongSize));
    assert_eq!(convert::<_, Vec<i32>>([1.0_f32]), Err(ReadError::WrongType));
    assert_eq!(
        convert::<_, Voice>(Command::Stop),
        Err(ReadError::WrongType)
    );

    let types = Types::map(Table::new().as_map()).unwrap();
    assert_eq!(AtomBuf::new("a\0b", &types), Err(WriteError::Invalid));
    assert_eq!(AtomBuf::new(u64::MAX, &types), Err(WriteError::Invalid));
    let reference = Atom::new(None, &[1; 8], &types);
    assert_eq!(AtomBuf::new(reference, &types), Err(WriteError::Invalid));
}

#[test]
fn the_uris_made_from_names_are_frozen() {
    let table = Table::new();
    let schema = Schema::<Command>::map(table.as_map()).unwrap();
    let uris = |atom: Atom| {
        let object = atom.read::<Object>().unwrap();
        let urids = object
            .otype()
            .into_iter()
            .chain(object.iter().map(|property| property.key));
        urids
            .map(|urid| table.as_unmap().unmap(urid).unwrap())
            .collect::<Vec<_>>()
    };
    let stored = schema.to_buf(Command::Play(voice(), true)).unwrap();
    let play = stored.as_atom(schema.types());
    assert_eq!(
        uris(play),
        [
            "urn:test:command#Play",
            "urn:test:command#Play/0",
            "urn:test:command#Play/1"
        ]
    );
    let voice = play.read::<Object>().unwrap().iter().next().unwrap().value;
    assert_eq!(
        uris(voice),
        [
            "urn:test:voice",
            "urn:test:voice#pitch",
            "urn:test:label",
            "urn:test:voice#type"
        ]
    );
}

#[test]
fn properties_may_be_absent_unknown_repeated_or_in_any_order() {
    let table = Table::new();
    let schema = Schema::<Voice>::map(table.as_map()).unwrap();
    let urid = |uri| table.as_map().map(uri).unwrap();
    let read = |properties: &[(&'static str, Number)]| {
        let stored = AtomBuf::build(schema.types(), |writer| {
            writer.object(urid("urn:test:voice"), |object| {
                properties
                    .iter()
                    .try_for_each(|&(key, value)| object.push(urid(key), value))
            })
        });
        let stored = stored.unwrap();
        let [object, blank, resource] = [
            schema.types().object,
            schema.types().blank,
            schema.types().resource,
        ]
        .map(|kind| schema.read(Atom::new(Some(kind), stored.body(), schema.types())));
        assert!(object == blank && object == resource);
        object
    };
    let pitch = "urn:test:voice#pitch";
    assert_eq!(
        read(&[
            ("urn:other", Number::Int(0)),
            (pitch, Number::Float(1.0)),
            (pitch, Number::Float(2.0))
        ]),
        Ok(Voice {
            pitch: 1.0,
            name: None,
            r#type: Some(3)
        })
    );
    assert_eq!(read(&[]), Err(ReadError::MissingProperty("pitch")));
    assert_eq!(
        read(&[(pitch, Number::Int(1))]),
        Err(ReadError::InvalidProperty("pitch"))
    );
}

#[test]
fn a_uri_may_be_computed_at_run_time() {
    macro_rules! term {
        ($name:literal) => {
            &format!("urn:test:{}", $name)
        };
    }

    #[derive(lv2_atom::AtomObject)]
    #[atom(uri = term!("Step"), crate = lv2_atom)]
    struct Step;

    let table = lv2_urid::Table::new();
    <lv2_atom::Schema<Step> as lv2_urid::Urids>::map(table.as_map()).unwrap();
    assert!(format!("{table:?}").contains("urn:test:Step"));
}
