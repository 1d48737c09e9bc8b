//! A plugin with every kind of field, which does to them whatever safe code can.

use std::mem::swap;
use std::sync::Arc;

use lv2_sdk::atom::{ValueIn, ValueOut};
use lv2_sdk::options::morph::{AutoMorphOut, MorphIn};
use lv2_sdk::prelude::*;

use crate::patch::Properties;

#[derive(Default)]
struct Maker;

impl Work for Maker {
    type Job = usize;
    type Reply = Arc<Vec<f32>>;

    fn work(&mut self, length: usize, _: &Host) -> Option<Self::Reply> {
        Some(Arc::new(vec![1.0; length % 4]))
    }
}

#[derive(Ports)]
struct Extra {
    #[port]
    audio: Mono,
    #[port]
    events: AtomOut,
    #[port]
    level: ControlOut<f32>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:fuzz:everything", sample_accurate)]
pub struct Everything {
    #[port]
    audio: Stereo,
    #[port]
    side: AudioIn,
    #[port]
    copy: CvOut,
    #[port]
    input: AtomIn,
    #[port]
    output: AtomOut,
    #[port]
    word_in: ValueIn<&'static str>,
    #[port]
    word_out: ValueOut<&'static str>,
    #[port]
    extras: [Option<Extra>; 2],
    #[port]
    morph_in: MorphIn,
    #[port]
    morph_out: AutoMorphOut,
    #[port(range = 0..=255)]
    mischief: Control<i32>,
    #[port(range = -1.0..=1.0)]
    glide: Smoothed,
    #[port]
    trigger: Trigger,
    #[port]
    properties: Properties,
    #[state]
    counts: [State<i32>; 2],
    #[state]
    table: State<Vec<f32>>,
    #[worker(capacity = 2)]
    makers: [Worker<Maker>; 2],
    #[host]
    transport: Transport,
    #[host]
    block_length: BlockLength,
    #[host]
    log: Log,
    hidden: Hidden,
    next_table: Option<Arc<Vec<f32>>>,
}

#[derive(Default)]
struct Hidden(Option<Extra>);

impl Process for Everything {
    fn run(&mut self, io: Io<Self>) {
        let frames = io.frames();
        io.audio.map(|[left, right]| [right, -left]);
        io.copy.copy_from_slice(io.side);
        io.morph_out.fill(|frame| io.morph_in.at(frame));
        self.properties.check();
        let _ = io.word_out.set(io.word_in.unwrap_or("none"));
        for extra in io.extras.into_iter().flatten() {
            extra.audio.map(|sample| sample + 1.0);
            extra.events.push(frames, 1);
            extra.events.push(0, "earlier");
        }
        for (frame, atom) in io.input {
            assert!(frame < frames.max(1));
            io.output.push(frame, atom);
        }
        assert!(
            self.transport
                .steps(frames, 4)
                .all(|step| step.frame < frames)
        );

        let does = |bit: i32| self.mischief.get() >> bit & 1 == 1;
        if does(0) {
            self.extras.swap(0, 1);
        }
        if does(1) {
            swap(&mut self.extras[0], &mut self.hidden.0);
        }
        if does(2) {
            self.counts.swap(0, 1);
        }
        if does(3) {
            *self.counts[0].get_mut() ^= 1;
        }
        if does(4) {
            self.makers.swap(0, 1);
        }
        if does(5) {
            let _ = io.makers[0].schedule(frames);
        }
        if does(6) {
            io.log.trace(frames);
        }
        if let Some(table) = self.next_table.take().or_else(|| self.makers[0].reply()) {
            self.next_table = self.table.replace(table).err().map(|full| full.0);
        }
    }
}
