//! Each message has the class and the keys that the specification gives it.

use lv2_sdk::atom::{AtomBuf, Object, ReadError, Schema};
use lv2_sdk::patch::{Message, Method};
use lv2_sdk::urid::{Table, Urid, Urids};

#[test]
fn every_message_is_written_in_the_specs_words_and_read_back() {
    let table = Table::new();
    let schema = Schema::<Message>::map(table.as_map()).unwrap();
    let types = schema.types();
    let urid = table.as_map().map("urn:test:thing").unwrap();
    let buffer =
        AtomBuf::build(types, |writer| writer.object(urid, |it| it.push(urid, 1))).unwrap();
    let atom = buffer.as_atom(types);
    let body = atom.read().unwrap();
    let cases = [
        (
            Method::Get {
                property: None,
                accept: None,
            },
            "Get",
        ),
        (
            Method::Get {
                property: Some(urid),
                accept: Some(urid),
            },
            "Get property accept",
        ),
        (
            Method::Set {
                property: urid,
                value: atom,
            },
            "Set property value",
        ),
        (Method::Put { body }, "Put body"),
        (
            Method::Patch {
                remove: body,
                add: body,
            },
            "Patch remove add",
        ),
        (Method::Insert { body }, "Insert body"),
        (Method::Delete, "Delete"),
        (Method::Move { destination: urid }, "Move destination"),
        (Method::Copy { destination: urid }, "Copy destination"),
        (Method::Ack, "Ack"),
        (Method::Error { body: Some(atom) }, "Error body"),
        (Method::Response { body: None }, "Response"),
    ];
    let words = |message: Message| {
        let written = schema.to_buf(message).unwrap();
        let read = schema.read(written.as_atom(types)).unwrap();
        assert_eq!(schema.to_buf(read).unwrap(), written);
        let object = written.as_atom(types).read::<Object>().unwrap();
        let word = |urid: Urid| {
            table
                .as_unmap()
                .unmap(urid)?
                .strip_prefix("http://lv2plug.in/ns/ext/patch#")
        };
        let urids = object
            .otype()
            .into_iter()
            .chain(object.iter().map(|it| it.key));
        urids
            .map(|urid| word(urid).unwrap())
            .collect::<Vec<_>>()
            .join(" ")
    };
    for (method, expected) in cases {
        assert_eq!(words(Message::new(method)), expected);
    }
    let mut full = Message::new(Method::Delete);
    (full.subject, full.request, full.context) = (Some(urid), Some(urid), Some(urid));
    full.sequence_number = Some(1);
    assert_eq!(
        words(full.reply(Method::Ack)),
        "Ack subject sequenceNumber request context"
    );

    assert_eq!(schema.read(atom).unwrap_err(), ReadError::WrongType);
    let set = table
        .as_map()
        .map("http://lv2plug.in/ns/ext/patch#Set")
        .unwrap();
    let bare = AtomBuf::build(types, |writer| writer.object(set, |_| Ok(()))).unwrap();
    assert_eq!(
        schema.read(bare.as_atom(types)).unwrap_err(),
        ReadError::MissingProperty("property")
    );
}
