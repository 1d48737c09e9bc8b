//! Reads the escapes of format 1: objects that stand for empty values, and for numbers that Turtle
//! would not keep exactly.

use lv2_atom::{Atom, Object, WriteError, Writer, Written};
use lv2_urid::{Urid, Urids};

use super::layout::extend_numbers;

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
    /// Writes the value that an escaped object stands for.
    pub(super) fn read(&self, object: Object, writer: Writer) -> Result<Written, WriteError> {
        let types = writer.types();
        let [kind, child_type] =
            [self.kind, self.child_type].map(|key| object.get(key)?.read::<Urid>().ok());
        let bytes = object
            .get(self.bytes)
            .and_then(|it| it.read::<&[u8]>().ok())
            .unwrap_or_default();
        let size = if child_type.or(kind) == Some(types.float) {
            4
        } else {
            8
        };
        let mut body = Vec::new();
        if let Some(child_type) = child_type {
            body.extend(
                [size as u32, child_type.get()]
                    .map(u32::to_ne_bytes)
                    .as_flattened(),
            );
        }
        extend_numbers(&mut body, bytes, size);
        body.extend((kind == Some(types.path)).then_some(0));
        writer.write(Atom::new(kind, &body, types))
    }
}
