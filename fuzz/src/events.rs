#![allow(unsafe_code)]

use std::sync::LazyLock;

use lv2_sdk::event::{EventIn, EventOut};
use lv2_sdk::prelude::*;
use lv2_sdk::sys::LV2_Event_Buffer;
use lv2_sdk::urid::Table;

use crate::input::Input;
use crate::raw::Raw;

#[derive(Plugin)]
#[plugin(uri = "urn:fuzz:old-through", sample_accurate)]
struct Through {
    #[port]
    input: EventIn,
    #[port]
    output: EventOut,
}

impl Process for Through {
    fn run(&mut self, io: Io<Self>) {
        assert!(io.input.iter().count() <= io.input.all().count());
        for (frame, event) in io.input.all() {
            let _ = io.output.try_push_event(frame, event);
        }
    }
}

static TABLE: LazyLock<Table> = LazyLock::new(Table::new);

/// The frame, the subframes, the type and the data.
type Event<'a> = (u32, u32, u16, &'a [u8]);

/// Passes a damaged event buffer through a plugin. Each whole event that fits comes out, in order.
pub fn events(bytes: &[u8]) {
    let (input, mut plugin) = (&mut Input(bytes), Raw::new::<Through>(&TABLE));
    while !input.is_empty() {
        let mut sent = Vec::new();
        for _ in 0..input.below(6) {
            let data = input.bytes(14);
            sent.extend(
                [input.integer() as u32, input.integer() as u32]
                    .map(u32::to_ne_bytes)
                    .concat(),
            );
            sent.extend(
                [input.below(3) as u16, data.len() as u16]
                    .map(u16::to_ne_bytes)
                    .concat(),
            );
            sent.extend(data);
            sent.resize(sent.len().next_multiple_of(8), 0);
        }
        input.damage(&mut sent);
        let (frames, mut room) = (input.below(12), input.pick(&[256, 40, 20, 0]));
        // Each is exactly as long as it says, so that a sanitizer sees a byte too many.
        let (mut sent, mut received) = (sent.into_boxed_slice(), vec![0xA5; room]);
        let mut ports = [header(&mut sent), header(&mut received)];
        ports[0].size += input.pick(&[0, 0, 0, 1, 1 << 31]);
        // SAFETY: both are event buffers with the capacity that they state.
        unsafe {
            plugin.run(
                &ports.each_mut().map(|it| std::ptr::from_mut(it).cast()),
                frames,
            )
        };

        let (mut expected, mut frame) = (parse(&sent), 0);
        expected.retain_mut(|event| {
            frame = frame.max(event.0.min(frames.saturating_sub(1) as u32));
            event.0 = frame;
            let left = room.checked_sub((12 + event.3.len()).next_multiple_of(8));
            room = left.unwrap_or(room);
            left.is_some()
        });
        expected.sort_by_key(|event| (event.0, event.1));
        assert_eq!(parse(&received[..ports[1].size as usize]), expected);
        assert_eq!(ports[1].event_count as usize, expected.len());
    }
}

fn header(data: &mut [u8]) -> LV2_Event_Buffer {
    LV2_Event_Buffer {
        data: data.as_mut_ptr(),
        header_size: size_of::<LV2_Event_Buffer>() as u16,
        stamp_type: 0,
        event_count: 1,
        capacity: data.len() as u32,
        size: data.len() as u32,
    }
}

fn parse(mut bytes: &[u8]) -> Vec<Event<'_>> {
    let mut events = Vec::new();
    while let [a, b, c, d, e, f, g, h, i, j, k, l, ref rest @ ..] = *bytes
        && let Some(data) = rest.get(..u16::from_ne_bytes([k, l]).into())
    {
        let [frame, subframes] = [[a, b, c, d], [e, f, g, h]].map(u32::from_ne_bytes);
        events.push((frame, subframes, u16::from_ne_bytes([i, j]), data));
        bytes = bytes
            .get((12 + data.len()).next_multiple_of(8)..)
            .unwrap_or_default();
    }
    events
}
