//! What the SDK answers to each request.

use lv2_sdk::atom::{AtomBuf, Object, Types};
use lv2_sdk::patch::{Message, Method};
use lv2_sdk::urid::{Urid, Urids};
use lv2_test::Instance;

use crate::Desk;

struct Session {
    desk: Instance,
    types: Types,
}

impl Session {
    fn new() -> Self {
        let mut desk = Instance::new::<Desk>();
        desk.run(1);
        let types = Types::map(desk.urids().as_map()).unwrap();
        Self { desk, types }
    }

    fn key(&self, name: &str) -> Urid {
        self.desk.property_urid(name)
    }

    fn object(&self, values: &[(&str, f32)]) -> AtomBuf {
        let object = AtomBuf::build(&self.types, |writer| {
            writer.object_with_id(None, None, |object| {
                values
                    .iter()
                    .try_for_each(|(name, value)| object.push(self.key(name), value))
            })
        });
        object.unwrap()
    }

    /// The messages that come back, all of which are at the request's frame.
    fn ask(&mut self, request: Message) -> Vec<Message<'_>> {
        let replies = self
            .desk
            .send("control", 3, request)
            .run(8)
            .received("notify");
        assert!(replies.iter().all(|reply| reply.0 == 3), "{replies:?}");
        replies.into_iter().map(|reply| reply.1).collect()
    }
}

fn numbered(number: i32, method: Method) -> Message {
    let mut message = Message::new(method);
    message.sequence_number = Some(number);
    message
}

const fn get(property: Option<Urid>) -> Method<'static> {
    Method::Get {
        property,
        accept: None,
    }
}

#[test]
fn a_get_of_one_property_is_answered_by_a_set_with_the_same_subject() {
    let mut session = Session::new();
    let (gain, plugin) = (session.key("gain"), session.key("urn:test:desk"));
    let mut request = Message::new(get(Some(gain)));
    request.subject = Some(plugin);
    let [
        Message {
            method: Method::Set { property, value },
            subject,
            ..
        },
    ] = session.ask(request)[..]
    else {
        panic!("not one Set");
    };
    assert_eq!(
        (property, value.read(), subject),
        (gain, Ok(1.0_f32), Some(plugin))
    );
}

#[test]
fn a_get_of_all_is_answered_by_a_put_and_by_a_set_for_each() {
    let mut session = Session::new();
    let label = session.key("label");
    let replies = session.ask(Message::new(get(None)));
    let Method::Put { body } = replies[0].method else {
        panic!("{replies:?}")
    };
    assert_eq!(
        (body.iter().count(), body.get(label).unwrap().read()),
        (10, Ok("Bass"))
    );
    let sets = replies.iter().filter_map(|reply| match reply.method {
        Method::Set { property, value } => Some((property, value)),
        _ => None,
    });
    assert!(sets.eq(body.iter().map(|it| (it.key, it.value))));
}

#[test]
fn a_numbered_get_is_answered_by_a_response() {
    let mut session = Session::new();
    let (voices, unknown) = (session.key("voices"), session.key("urn:test:unknown"));
    let reply = session.ask(numbered(7, get(Some(voices))))[0];
    let Method::Response { body: Some(body) } = reply.method else {
        panic!("{reply:?}")
    };
    let value = body.read::<Object>().unwrap().get(voices).unwrap();
    assert_eq!((reply.sequence_number, value.read()), (Some(7), Ok(1)));
    assert!(matches!(
        session.ask(numbered(8, get(Some(unknown))))[0].method,
        Method::Error { .. }
    ));
    assert!(session.ask(numbered(0, get(None))).is_empty());
}

#[test]
fn each_numbered_request_gets_one_ack_or_error() {
    let mut session = Session::new();
    let types = session.types.clone();
    let objects = [
        &[("gain", 0.5), ("voices", 4.0)][..],
        &[("urn:test:unknown", 1.0), ("gain", 0.75)],
        &[("seed", 1.0)],
        &[],
    ];
    let objects = objects.map(|values| session.object(values));
    let [good, mixed, seed, nothing] = objects
        .each_ref()
        .map(|it| it.as_atom(&types).read::<Object>().unwrap());
    let (value, destination) = (seed.iter().next().unwrap().value, session.key("seed"));
    let cases = [
        (
            Method::Set {
                property: session.key("gain"),
                value,
            },
            true,
            1.0,
        ),
        (Method::Put { body: good }, true, 0.5),
        (Method::Put { body: mixed }, false, 0.75),
        (
            Method::Patch {
                remove: good,
                add: good,
            },
            true,
            0.5,
        ),
        (
            Method::Patch {
                remove: seed,
                add: nothing,
            },
            false,
            0.5,
        ),
        (
            Method::Set {
                property: session.key("length"),
                value,
            },
            false,
            0.5,
        ),
        (
            Method::Set {
                property: session.key("label"),
                value,
            },
            false,
            0.5,
        ),
        (Method::Insert { body: mixed }, false, 0.5),
        (Method::Delete, false, 0.5),
        (Method::Move { destination }, false, 0.5),
        (Method::Copy { destination }, false, 0.5),
    ];
    for (number, (method, succeeds, gain)) in (1..).zip(cases) {
        let replies = session.ask(numbered(number, method));
        let replies = replies
            .iter()
            .filter(|reply| reply.sequence_number.is_some());
        let outcomes: Vec<_> = replies
            .map(|it| (it.sequence_number, matches!(it.method, Method::Ack)))
            .collect();
        assert_eq!(outcomes, [(Some(number), succeeds)], "{method:?}");
        assert_eq!(session.desk.read("out")[3], gain, "{method:?}");
    }
}

#[test]
fn number_0_gets_no_ack_and_what_is_not_for_the_plugin_is_left_alone() {
    let mut session = Session::new();
    let types = session.types.clone();
    let half = AtomBuf::new(0.5_f32, &types).unwrap();
    let set = Method::Set {
        property: session.key("gain"),
        value: half.as_atom(&types),
    };
    let mut foreign = numbered(1, set);
    foreign.subject = Some(session.key("urn:test:other"));
    assert!(session.ask(foreign).is_empty());
    assert!(session.ask(numbered(2, Method::Ack)).is_empty());
    assert_eq!(session.desk.read("out"), [1.0; 8]);
    assert!(matches!(
        session.ask(numbered(0, set))[..],
        [Message {
            method: Method::Set { .. },
            ..
        }]
    ));
}

#[test]
fn damaged_requests_never_panic_or_leave_the_range() {
    let mut session = Session::new();
    let types = session.types.clone();
    let body = session.object(&[
        ("gain", 0.5),
        ("voices", 4.0),
        ("label", 1.0),
        ("mode", 1.0),
    ]);
    let put = numbered(
        1,
        Method::Put {
            body: body.as_atom(&types).read().unwrap(),
        },
    );
    let schema = lv2_sdk::atom::Schema::<Message>::map(session.desk.urids().as_map()).unwrap();
    let whole = schema.to_buf(put).unwrap();
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..3000 {
        let mut bytes = whole.body()[..random.usize(1..=whole.body().len())].to_vec();
        for _ in 0..random.usize(0..4) {
            let place = random.usize(..bytes.len());
            bytes[place] = random.u8(..);
        }
        let damaged = lv2_sdk::atom::Atom::new(whole.type_urid(), &bytes, &types);
        let gain = session.desk.send("control", 0, damaged).run(1).read("out")[0];
        assert!((0.0..=2.0).contains(&gain));
    }
}
