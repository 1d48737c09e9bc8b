//! Carries atoms to or from the audio thread, with no lock and no heap call.

use lv2_atom::Atom;
use lv2_host::TYPES;
use lv2_urid::Urid;
use rtrb::{Consumer, Producer, RingBuffer};

const CAPACITY: usize = 1 << 21;
/// Each atom's body follows three words: the index of its port, its type and its size.
const HEADER: usize = 12;

pub fn queue() -> (Sender, Receiver) {
    let (producer, consumer) = RingBuffer::new(CAPACITY);
    let receiver = Receiver {
        consumer,
        header: None,
        body: vec![0; CAPACITY],
        is_whole: false,
    };
    (Sender(producer), receiver)
}

pub struct Sender(Producer<u8>);

impl Sender {
    /// Returns false, and sends nothing, if the queue has no room.
    pub fn send(&mut self, port: usize, atom: Atom) -> bool {
        let (kind, body) = (atom.type_urid().map_or(0, Urid::get), atom.body());
        let header = [port as u32, kind, body.len() as u32].map(u32::to_ne_bytes);
        self.0.slots() >= HEADER + body.len()
            && self.0.push_entire_slice(header.as_flattened()).is_ok()
            && self.0.push_entire_slice(body).is_ok()
    }
}

pub struct Receiver {
    consumer: Consumer<u8>,
    /// The header of the first atom, once it has been taken from the queue.
    header: Option<[u32; 3]>,
    body: Vec<u8>,
    /// Whether `body` holds the body of that atom.
    is_whole: bool,
}

impl Receiver {
    /// Offers each atom, with the index of its port, until `take` returns false. The atom that it
    /// refused is the first to be offered next time.
    pub fn receive(&mut self, mut take: impl FnMut(usize, Atom) -> bool) {
        while let Some([port, kind, size]) = self.first_header() {
            let body = &mut self.body[..size as usize];
            self.is_whole = self.is_whole || self.consumer.pop_entire_slice(body).is_ok();
            if !self.is_whole || !take(port as usize, Atom::new(Urid::new(kind), body, &TYPES)) {
                return;
            }
            (self.header, self.is_whole) = (None, false);
        }
    }

    fn first_header(&mut self) -> Option<[u32; 3]> {
        if self.header.is_none() {
            let mut words = [[0; 4]; 3];
            self.consumer
                .pop_entire_slice(words.as_flattened_mut())
                .ok()?;
            self.header = Some(words.map(u32::from_ne_bytes));
        }
        self.header
    }
}

#[test]
fn a_refused_atom_comes_again_and_one_that_does_not_fit_is_not_sent() {
    use crate::host::atoms::{midi, raw};

    let (mut sender, mut receiver) = queue();
    let atoms = [
        midi(&[0x90, 60, 1]),
        raw("atom:Chunk", &vec![0; CAPACITY]),
        midi(&[]),
    ];
    let sent = [0, 1, 2].map(|port| sender.send(port, atoms[port].as_atom(&TYPES)));
    assert_eq!(sent, [true, false, true]);

    let mut offered = Vec::new();
    for is_taken in [false, true, true] {
        receiver.receive(|port, atom| {
            assert_eq!(lv2_atom::AtomBuf::from(atom), atoms[port]);
            offered.push(port);
            is_taken
        });
    }
    assert_eq!(offered, [0, 0, 2]);
}
