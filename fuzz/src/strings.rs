#![allow(unsafe_code)]

use std::ptr;
use std::sync::LazyLock;

use lv2_sdk::prelude::*;
use lv2_sdk::string_port::sys::{CHANGED, StringData};
use lv2_sdk::string_port::{StringIn, StringOut};
use lv2_sdk::urid::Table;

use crate::input::Input;
use crate::raw::Raw;

const SPACE: usize = 12;

#[derive(Plugin)]
#[plugin(uri = "urn:fuzz:echo")]
struct Echo {
    #[port(default = "default")]
    input: StringIn,
    #[port(required_space = SPACE as u32)]
    output: StringOut,
}

impl Process for Echo {
    fn run(&mut self, io: Io<Self>) {
        let _ = self.output.try_set(io.input.get().unwrap_or("bad"));
    }
}

static TABLE: LazyLock<Table> = LazyLock::new(Table::new);

/// Passes any bytes through string ports. The output is the whole characters that fit, and a NUL.
pub fn strings(bytes: &[u8]) {
    let (input, mut plugin) = (&mut Input(bytes), Raw::new::<Echo>(&TABLE));
    let mut last = None;
    while !input.is_empty() {
        let mut text = input.text().into_bytes();
        input.damage(&mut text);
        // Each is exactly as long as it says, so that a sanitizer sees a byte too many.
        let (mut sent, mut received) = (text.into_boxed_slice(), vec![0xA5; input.below(16)]);
        let (mut from, mut to) = (header(&mut sent, input), header(&mut received, input));
        let mut is_connected = true;
        let mut whole = str::from_utf8(&sent).unwrap_or("bad");
        match input.below(8) {
            7 => (is_connected, whole) = (false, "default"),
            6 => (from.data, whole) = (ptr::null_mut(), "bad"),
            5 => (from.len, whole) = (usize::MAX, "bad"),
            _ => {}
        }
        let from = if is_connected {
            &raw mut from
        } else {
            ptr::null_mut()
        };
        let ports = [from, &raw mut to].map(|port| port.cast());
        // SAFETY: both are string data, whose lengths are right or else impossible.
        unsafe { plugin.run(&ports, 1) };

        let Some(room) = received.len().min(SPACE).checked_sub(1) else {
            last = None;
            continue;
        };
        let mut expected = String::new();
        for letter in whole.chars().take_while(|&letter| letter != '\0') {
            if expected.len() + letter.len_utf8() > room {
                break;
            }
            expected.push(letter);
        }
        assert_eq!(received[..=to.len], *format!("{expected}\0").as_bytes());
        assert_eq!(to.flags & CHANGED != 0, last.as_ref() != Some(&expected));
        last = Some(expected);
    }
}

fn header(memory: &mut [u8], input: &mut Input) -> StringData {
    StringData {
        data: memory.as_mut_ptr().cast(),
        len: memory.len(),
        storage: memory.len(),
        flags: input.byte().into(),
        pad: 0,
    }
}
