//! A protocol that another crate adds, whose buffer holds a pointer.

use std::borrow::Cow;

use lv2_sdk::extend::{Buffer, Cycle, Description, Direction, Entry, Field, Port, Setup};
use lv2_sdk::keys::PortKeys;
use lv2_sdk::ui::{Protocol, Readable, Writable};
use lv2_sdk::{Error, field};

use crate::host::Call;
use crate::{Mixer, open};

const CLASS: &str = "urn:example:WordPort";
pub const WORD: Protocol = Protocol::new("urn:example:wordTransfer", CLASS);

pub struct WordPort;

// SAFETY: it never touches its port.
unsafe impl Field for WordPort {
    type Keys = PortKeys;
    type Link = ();
    type Io<'a> = ();

    const KEYS: PortKeys = PortKeys::new(Direction::Input);
    const DESCRIPTION: &'static Description =
        &Description::port(Port::new(Direction::Input, Buffer::Opaque, CLASS));

    fn new(_: &'static PortKeys, _: &mut Setup) -> Result<(Self, ()), Error> {
        Ok((Self, ()))
    }

    fn lend<'a>((): &'a mut (), _: Cycle<'a>) {}
}

impl Readable for WordPort {
    const PROTOCOL: Protocol = WORD;
    type Urids = ();
    type Value<'a> = &'a str;

    unsafe fn keep(buffer: &[u8]) -> Option<Cow<'_, [u8]>> {
        let address = usize::from_ne_bytes(buffer.try_into().ok()?);
        // SAFETY: in this protocol an update is the address of four letters.
        Some(unsafe { &*std::ptr::with_exposed_provenance::<[u8; 4]>(address) }.into())
    }

    fn read<'a>(_: Entry, kept: &'a [u8], (): &()) -> Option<&'a str> {
        str::from_utf8(kept).ok()
    }
}

// SAFETY: in this protocol a message is any bytes.
unsafe impl Writable for WordPort {
    const PROTOCOL: Protocol = WORD;
    type Urids = ();
    type Value<'a> = &'a str;

    fn encode(value: &str, (): &()) -> Result<Vec<u8>, Error> {
        Ok(value.into())
    }

    fn deliver(kept: &[u8], write: &mut dyn FnMut(&[u8])) {
        write(&kept[..2]);
    }
}

#[test]
fn its_data_outlives_the_hosts_buffer() {
    let (host, (mut words, sender)) = open(|ui| {
        let field = field!(Mixer.word);
        (ui.receiver(field).unwrap(), ui.sender(field).unwrap())
    });
    let (protocol, mut letters) = (host.urid(b"urn:example:wordTransfer"), *b"word");
    host.tell(
        "word",
        protocol,
        &letters.as_ptr().expose_provenance().to_ne_bytes(),
    );
    std::hint::black_box(&mut letters).fill(0);
    let mut seen = String::new();
    words.for_each(|word| seen += word);
    assert_eq!(seen, "word");

    host.calls();
    sender.send("hello").unwrap();
    assert_eq!(
        host.calls(),
        [Call::Write("word".into(), protocol, b"he".into())]
    );
}
