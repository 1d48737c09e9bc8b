use std::sync::LazyLock;

use lv2_sdk::prelude::*;
use lv2_test::Instance;

use crate::forge::{Forge, with_header};
use crate::input::Input;
use crate::sequence;

#[derive(Plugin)]
#[plugin(uri = "urn:fuzz:through", sample_accurate)]
struct Through {
    #[port]
    input: MidiIn,
    #[port]
    output: MidiOut,
}

impl Process for Through {
    fn run(&mut self, io: Io<Self>) {
        for (frame, message) in io.input {
            io.output.push(frame, message);
        }
    }
}

static FORGE: LazyLock<Forge> =
    LazyLock::new(|| Forge::new(Instance::new::<Through>().urids(), []));

/// Parses MIDI by itself and through a plugin's ports, and compares both with the standard's table.
pub fn midi(bytes: &[u8]) {
    let input = &mut Input(bytes);
    let (frames, midi) = (input.below(12), FORGE.lv2("midi#MidiEvent"));
    let (mut events, mut expected, mut frame) = (Vec::new(), Vec::new(), 0);
    while !input.is_empty() && events.len() < 32 {
        let (stamp, mut message) = (input.integer(), input.bytes(8).to_vec());
        if let [status, data @ ..] = &mut *message
            && !input.one_in(4)
        {
            *status |= 0x80;
            data.iter_mut()
                .filter(|byte| **byte != 0xF7)
                .for_each(|byte| *byte &= 0x7F);
        }
        let parsed = MidiMessage::from_bytes(&message).map(|it| it.bytes().to_vec());
        assert_eq!(parsed, standard(&message), "{message:02X?}");
        frame = frame.max(stamp.clamp(0, frames.saturating_sub(1) as i64) as usize);
        expected.extend(parsed.map(|bytes| (frame, bytes)));
        events.push((stamp, (midi, message)));
    }

    let mut through = Instance::new::<Through>();
    through.set_bytes("input", &with_header(&FORGE.sequence(0, events)));
    through.set_capacity("output", 1024).run(frames);
    let sent = sequence::events(through.bytes("output"), &FORGE.types, frames);
    let sent: Vec<_> = sent.iter().map(|it| (it.0, it.2.to_vec())).collect();
    assert_eq!(sent, expected);
}

/// The message that the bytes start with, in the form that LV2 asks for.
fn standard(bytes: &[u8]) -> Option<Vec<u8>> {
    let is_data = |data: &[u8]| data.iter().all(|&byte| byte < 0x80);
    let length = match *bytes {
        [0xF0, ref data @ .., 0xF7] => return is_data(data).then(|| bytes.into()),
        [0x80..=0xBF | 0xE0..=0xEF | 0xF2, ..] => 3,
        [0xC0..=0xDF | 0xF1 | 0xF3, ..] => 2,
        [0xF6 | 0xF8 | 0xFA..=0xFC | 0xFE | 0xFF, ..] => 1,
        _ => return None,
    };
    match *bytes.get(..length).filter(|it| is_data(&it[1..]))? {
        [status @ 0x90..=0x9F, note, 0] => Some(vec![status - 0x10, note, 64]),
        ref message => Some(message.into()),
    }
}
