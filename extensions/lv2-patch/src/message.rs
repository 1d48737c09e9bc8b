//! Every patch message, typed.

use lv2_atom::{
    Atom, AtomValue, FromAtom, Object, ObjectWriter, Payload, ReadError, ToAtom, WriteError,
    Writer, Written,
};
use lv2_urid::Urid;

use crate::terms::{Terms, patch};

/// A `patch:Message`, for a plugin or an editor that speaks the protocol itself. Properties need none
/// of this.
///
/// It borrows from its atom and never allocates, so it suits the audio thread. In a port's type the
/// lifetime is written as `'static`.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// use lv2_sdk::patch::{Message, Method};
///
/// /// The answer of a receiver that can do nothing but delete.
/// fn answer<'a>(request: &Message) -> Option<Message<'a>> {
///     let method = match request.method {
///         Method::Delete => Method::Ack,
///         _ => Method::Error { body: None },
///     };
///     request.wants_reply().then(|| request.reply(method))
/// }
///
/// let mut request = Message::new(Method::Delete);
/// assert!(answer(&request).is_none());
/// request.sequence_number = Some(7);
/// assert_eq!(answer(&request).unwrap().sequence_number, Some(7));
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Message<'a> {
    /// What the message asks or answers.
    pub method: Method<'a>,
    /// What the message is about, or its first subject if it has several. `None` means the receiver.
    pub subject: Option<Urid>,
    /// A number that the reply repeats. 0 asks for no reply.
    pub sequence_number: Option<i32>,
    /// The URI of the request, which the reply repeats.
    pub request: Option<Urid>,
    /// The data model that the properties belong to.
    pub context: Option<Urid>,
}

/// The class of a [`Message`], with what that class carries.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are the specification's properties")]
pub enum Method<'a> {
    /// Asks for one property, or for all.
    Get {
        property: Option<Urid>,
        accept: Option<Urid>,
    },
    /// Gives one property a value.
    Set { property: Urid, value: Atom<'a> },
    /// Gives the subject this description.
    Put { body: Object<'a> },
    /// Removes some properties, then adds some.
    Patch { remove: Object<'a>, add: Object<'a> },
    /// Adds properties, and removes none.
    Insert { body: Object<'a> },
    /// Deletes the subject.
    Delete,
    /// Moves the subject.
    Move { destination: Urid },
    /// Copies the subject.
    Copy { destination: Urid },
    /// The request succeeded.
    Ack,
    /// The request failed.
    Error { body: Option<Atom<'a>> },
    /// Any other reply.
    Response { body: Option<Atom<'a>> },
}

impl<'a> Message<'a> {
    /// A message about the receiver, with no sequence number.
    pub const fn new(method: Method<'a>) -> Self {
        Self {
            method,
            subject: None,
            sequence_number: None,
            request: None,
            context: None,
        }
    }

    /// The reply to this request, with the same subject, sequence number, URI and context.
    pub const fn reply<'b>(&self, method: Method<'b>) -> Message<'b> {
        let Self {
            subject,
            sequence_number,
            request,
            context,
            ..
        } = *self;
        Message {
            method,
            subject,
            sequence_number,
            request,
            context,
        }
    }

    /// Whether the sender can match a reply to this request, and has not declined one.
    pub const fn wants_reply(&self) -> bool {
        match self.sequence_number {
            Some(number) => number != 0,
            None => self.request.is_some(),
        }
    }

    /// Writes an object of `class` with every field but `method`, then the properties that `rest` adds.
    pub(crate) fn write_as(
        &self,
        class: Urid,
        writer: Writer<'_>,
        terms: &Terms,
        rest: impl FnOnce(&mut ObjectWriter<'_>) -> Result<(), WriteError>,
    ) -> Result<Written, WriteError> {
        writer.object(class, |object| {
            object.push(terms.subject, self.subject)?;
            object.push(terms.sequence_number, self.sequence_number)?;
            object.push(terms.request, self.request)?;
            object.push(terms.context, self.context)?;
            rest(object)
        })
    }
}

impl AtomValue for Message<'_> {
    type Urids = Terms;
}

impl Payload for Message<'static> {
    type Lent<'a> = Message<'a>;
    const SUPPORTS: &'static [&'static str] = &[patch!("Message")];
    const BUFFER_TYPES: &'static [&'static str] = Object::SUPPORTS;
}

impl ToAtom for Message<'_> {
    fn to_atom(&self, writer: Writer<'_>, terms: &Terms) -> Result<Written, WriteError> {
        macro_rules! write {
            ($class:ident $(, $key:ident)*) => {
                self.write_as(terms.$class, writer, terms, |_object| {
                    $(_object.push(terms.$key, $key)?;)*
                    Ok(())
                })
            };
        }
        match self.method {
            Method::Get { property, accept } => write!(get, property, accept),
            Method::Set { property, value } => write!(set, property, value),
            Method::Put { body } => write!(put, body),
            Method::Patch { remove, add } => write!(patch, remove, add),
            Method::Insert { body } => write!(insert, body),
            Method::Delete => write!(delete),
            Method::Move { destination } => write!(move_to, destination),
            Method::Copy { destination } => write!(copy, destination),
            Method::Ack => write!(ack),
            Method::Error { body } => write!(error, body),
            Method::Response { body } => write!(response, body),
        }
    }
}

impl<'a> FromAtom<'a> for Message<'a> {
    fn from_atom(atom: Atom<'a>, terms: &Terms) -> Result<Self, ReadError> {
        let object = atom.read::<Object>()?;
        macro_rules! optional {
            ($key:ident) => {{
                let value = object.get(terms.$key).map(Atom::read).transpose();
                value.map_err(|_| ReadError::InvalidProperty(stringify!($key)))?
            }};
        }
        macro_rules! required {
            ($key:ident) => {
                optional!($key).ok_or(ReadError::MissingProperty(stringify!($key)))?
            };
        }
        let method = match object.otype().ok_or(ReadError::WrongType)? {
            it if it == terms.set => Method::Set {
                property: required!(property),
                value: required!(value),
            },
            it if it == terms.get => Method::Get {
                property: optional!(property),
                accept: optional!(accept),
            },
            it if it == terms.put => Method::Put {
                body: required!(body),
            },
            it if it == terms.patch => Method::Patch {
                remove: required!(remove),
                add: required!(add),
            },
            it if it == terms.insert => Method::Insert {
                body: required!(body),
            },
            it if it == terms.delete => Method::Delete,
            it if it == terms.move_to => Method::Move {
                destination: required!(destination),
            },
            it if it == terms.copy => Method::Copy {
                destination: required!(destination),
            },
            it if it == terms.ack => Method::Ack,
            it if it == terms.error => Method::Error {
                body: optional!(body),
            },
            it if it == terms.response => Method::Response {
                body: optional!(body),
            },
            _ => return Err(ReadError::WrongType),
        };
        Ok(Self {
            method,
            subject: optional!(subject),
            sequence_number: optional!(sequence_number),
            request: optional!(request),
            context: optional!(context),
        })
    }
}
