//! Answers each request, and tells the host of changes that it did not ask about.

use std::rc::Rc;

use lv2_atom::{Atom, FromAtom, NotifyOutput, Object, ToAtom, WriteError, Writer, Written};
use lv2_core::extend::Cycle;
use lv2_core::{Error, Host};
use lv2_state::StateChanged;
use lv2_urid::{Map, Urid, Urids};

use super::pending::Pending;
use crate::mirror::{AnyValue, Mirror, Mirrors};
use crate::terms::Terms;
use crate::{Message, Method};

pub(super) struct Responder {
    pub(super) output: NotifyOutput,
    pending: Pending,
    mirrors: Rc<Mirrors>,
    terms: Terms,
    plugin: Urid,
    state_changed: Urid<StateChanged>,
}

impl Responder {
    pub(super) fn new(
        host: &Host,
        output: NotifyOutput,
        mirrors: Rc<Mirrors>,
    ) -> Result<Self, Error> {
        let map = Map::of(host)?;
        Ok(Self {
            output,
            pending: Pending::new(host.layout().__notify_room()),
            mirrors,
            terms: Urids::map(map)?,
            plugin: map.map(host.layout().uri())?,
            state_changed: Urids::map(map)?,
        })
    }

    #[inline]
    pub(super) fn begin(&mut self, cycle: Cycle) {
        self.output.begin(cycle);
        self.pending.begin(&self.output);
    }

    #[inline]
    pub(super) fn end(&mut self, cycle: Cycle) {
        self.send_changes(cycle.frames());
        self.pending.send(&self.output, cycle);
        self.output.end(cycle);
    }

    /// Reads the atom as a request. It gives `None` for a reply, and for a message whose subject is not
    /// the plugin.
    pub(super) fn read<'a>(&self, atom: Atom<'a>) -> Option<Message<'a>> {
        let message = Message::from_atom(atom, &self.terms).ok()?;
        let is_reply = matches!(
            message.method,
            Method::Ack | Method::Error { .. } | Method::Response { .. }
        );
        (!is_reply && message.subject.is_none_or(|subject| subject == self.plugin))
            .then_some(message)
    }

    pub(super) fn answer(&self, request: &Message, frame: usize) {
        let is_done = match request.method {
            Method::Get { property: None, .. } => {
                return self.describe(request, &self.mirrors.all.borrow(), frame);
            }
            Method::Get {
                property: Some(key),
                ..
            } => match self.mirrors.find(key) {
                Some(mirror) => return self.describe(request, &[mirror], frame),
                None => false,
            },
            Method::Set { property, value } => self.set(property, value),
            Method::Put { body } => self.set_all(body),
            // A property always has one value, so removing it makes sense only along with adding.
            Method::Patch { remove, add } => {
                self.set_all(add) && remove.iter().all(|it| add.get(it.key).is_some())
            }
            _ => false,
        };
        self.acknowledge(request, is_done, frame);
    }

    fn acknowledge(&self, request: &Message, is_done: bool, frame: usize) {
        if request.wants_reply() {
            let reply = request.reply(if is_done {
                Method::Ack
            } else {
                Method::Error { body: None }
            });
            self.send(frame, |writer| reply.to_atom(writer, &self.terms));
        }
    }

    fn set(&self, key: Urid, value: Atom) -> bool {
        let Some(mirror) = self.mirrors.find(key) else {
            return false;
        };
        let is_taken = mirror.is_writable && mirror.value.set(value);
        mirror.is_set.update(|is_set| is_set || is_taken);
        // Editors follow the value, and the sender learns if it was clamped or refused.
        self.mirrors.announce(&mirror);
        is_taken
    }

    fn set_all(&self, values: Object) -> bool {
        let refused = values.iter().filter(|it| !self.set(it.key, it.value));
        refused.count() == 0
    }

    /// Answers a `Get`.
    fn describe(&self, request: &Message, mirrors: &[Rc<Mirror<dyn AnyValue>>], frame: usize) {
        for status in self.mirrors.statuses.borrow().iter() {
            if matches!(request.method, Method::Get { accept: Some(class), .. } if class == status.class)
            {
                status.is_wanted.set(true);
                self.mirrors.announce_status(status);
            }
        }
        let terms = &self.terms;
        let with_body = |class| {
            self.send(frame, |writer| {
                request.write_as(class, writer, terms, |reply| {
                    reply.push_with(terms.body, |writer| {
                        writer.object_with_id(None, None, |body| {
                            mirrors.iter().try_for_each(|it| {
                                body.push_with(it.key, |writer| it.value.write(writer))
                            })
                        })
                    })
                })
            })
        };
        match (request.method, mirrors) {
            _ if request.sequence_number == Some(0) => return,
            _ if request.wants_reply() => {
                if !with_body(terms.response) {
                    self.acknowledge(request, false, frame);
                }
            }
            (
                Method::Get {
                    property: Some(_), ..
                },
                [mirror],
            ) => {
                if self.send_value(request, mirror, frame) {
                    return;
                }
            }
            _ => drop(with_body(terms.put)),
        }
        // Each value is also sent as a `Set`, because Ardour 7 reads nothing else, and because a `Set`
        // that does not fit is sent again in a later cycle.
        mirrors
            .iter()
            .for_each(|mirror| self.mirrors.announce(mirror));
    }

    /// Sends the values and statuses that are queued. What does not fit waits for the next cycle.
    #[inline]
    pub(super) fn send_changes(&self, frame: usize) {
        let mirrors = &*self.mirrors;
        if mirrors.has_unsent.take() {
            for mirror in mirrors.all.borrow().iter().filter(|it| it.is_unsent.take()) {
                if !self.send_value(&Message::new(Method::Ack), mirror, frame) {
                    mirrors.announce(mirror);
                }
            }
            for status in mirrors.statuses.borrow().iter() {
                if status.is_unsent.take() && !self.send(frame, |writer| status.write(writer)) {
                    mirrors.announce_status(status);
                }
            }
        }
        if mirrors.is_state_changed.get() {
            let is_sent = self.send(frame, |writer| {
                StateChanged.to_atom(writer, &self.state_changed)
            });
            mirrors.is_state_changed.set(!is_sent);
        }
    }

    /// Sends a `Set` with the subject of `request`.
    fn send_value(&self, request: &Message, mirror: &Mirror<dyn AnyValue>, frame: usize) -> bool {
        let terms = &self.terms;
        self.send(frame, |writer| {
            request.write_as(terms.set, writer, terms, |set| {
                set.push(terms.property, mirror.key)?;
                set.push_with(terms.value, |writer| mirror.value.write(writer))
            })
        })
    }

    fn send(
        &self,
        frame: usize,
        write: impl FnOnce(Writer) -> Result<Written, WriteError>,
    ) -> bool {
        self.pending.push(&self.output, frame, write)
    }
}
