//! Values that a host would refuse, change or crash on, stored as objects that hold their bytes.
//!
//! The spec forbids an empty value. lilv reads an empty path back as a folder, writes a Float with 8
//! decimals and a Double with 16, makes up the decimals of a Double below -461, and overruns a buffer
//! on the lowest Long.

use std::path::Path;

use lv2_atom::{Atom, Number, Object, Types, Vector, WriteError, Writer, Written};
use lv2_urid::{Urid, Urids};

#[derive(Urids)]
#[urid(crate = lv2_urid)]
pub(super) struct Escape {
    #[urid(uri = "urn:lv2-sdk:state#Escaped")]
    pub(super) class: Urid,
    #[urid(uri = "urn:lv2-sdk:state#type")]
    kind: Urid,
    #[urid(uri = "urn:lv2-sdk:state#childType")]
    child_type: Urid,
    #[urid(uri = "urn:lv2-sdk:state#bytes")]
    bytes: Urid,
}

impl Escape {
    pub(super) fn is_needed(atom: Atom) -> bool {
        match atom.read::<Vector>() {
            Ok(vector) => vector.atoms().any(is_fragile_number),
            _ => {
                atom.body().is_empty()
                    || atom.read() == Ok(Path::new(""))
                    || is_fragile_number(atom)
            }
        }
    }

    pub(super) fn write(&self, atom: Atom, writer: Writer) -> Result<Written, WriteError> {
        let (child_type, bytes): (_, Vec<u8>) = match atom.read::<Vector>() {
            Ok(vector) => (
                vector.child_type(),
                vector
                    .atoms()
                    .flat_map(|it| little_endian(it.body()))
                    .collect(),
            ),
            _ if is_fragile_number(atom) => (None, little_endian(atom.body()).collect()),
            _ => (None, Vec::new()),
        };
        writer.object(self.class, |object| {
            object.push(self.kind, atom.type_urid())?;
            object.push(self.child_type, child_type)?;
            object.push(self.bytes, Some(bytes).filter(|bytes| !bytes.is_empty()))
        })
    }

    /// Writes the value that an escaped object stands for.
    pub(super) fn read(&self, object: Object, writer: Writer) -> Result<Written, WriteError> {
        let types = writer.types();
        let [kind, child_type] =
            [self.kind, self.child_type].map(|key| object.get(key)?.read::<Urid>().ok());
        let bytes = object
            .get(self.bytes)
            .and_then(|it| it.read::<&[u8]>().ok())
            .unwrap_or_default();
        let size = number_size(child_type.or(kind), types);
        let mut body = Vec::new();
        if let Some(child_type) = child_type {
            body.extend(
                [size as u32, child_type.get()]
                    .map(u32::to_ne_bytes)
                    .as_flattened(),
            );
        }
        body.extend(bytes.chunks(size).flat_map(little_endian));
        body.extend((kind == Some(types.path)).then_some(0));
        writer.write(Atom::new(kind, &body, types))
    }
}

fn number_size(kind: Option<Urid>, types: &Types) -> usize {
    if kind == Some(types.float) { 4 } else { 8 }
}

/// Converts one number to or from little-endian.
fn little_endian(number: &[u8]) -> impl Iterator<Item = u8> {
    let place = |index| {
        if cfg!(target_endian = "big") {
            number.len() - 1 - index
        } else {
            index
        }
    };
    (0..number.len()).map(move |index| number[place(index)])
}

fn is_fragile_number(atom: Atom) -> bool {
    let Ok(number) = atom.read::<Number>() else {
        return false;
    };
    let keeps_its_decimals = match number {
        Number::Float(float) => format!("{float:.8}").parse() == Ok(float),
        Number::Double(double) => double > -400.0 && format!("{double:.16}").parse() == Ok(double),
        Number::Int(_) | Number::Long(_) => true,
    };
    !(keeps_its_decimals && number.to_f64().abs() < 1e14)
}
