//! What the host tells an author whose test goes wrong.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lv2_sdk::prelude::*;
use lv2_test::{Fault, Instance};

#[derive(Plugin)]
#[plugin(uri = "urn:test:recorder")]
struct Recorder {
    #[port]
    record: Control<bool>,
    #[port]
    audio: Mono,
    tape: Vec<f32>,
}

impl Process for Recorder {
    fn run(&mut self, io: Io<Self>) {
        io.audio.map(|sample| {
            self.tape.extend(self.record.get().then_some(sample));
            sample
        });
    }
}

fn failure<T>(test: impl FnOnce(&mut Instance) -> T) -> String {
    let mut recorder = Instance::new::<Recorder>();
    let result = catch_unwind(AssertUnwindSafe(|| drop(test(&mut recorder))));
    *result.unwrap_err().downcast().unwrap()
}

#[cfg(feature = "heap-check")]
#[test]
fn a_heap_call_fails_the_test_and_shows_its_line() {
    let message = failure(|it| it.set("record", true).run(1).log());
    assert!(message.contains("heap calls in `run`"), "{message}");
    assert!(message.contains("api.rs:21"), "{message}");
    assert!(!message.contains("lv2_test::"), "{message}");

    let mut recorder = Instance::new::<Recorder>();
    assert_eq!(recorder.try_run(1), Ok(()));
    assert_eq!(
        recorder.set("record", true).try_run(1),
        Err(Fault::HeapCalls(1))
    );
}

#[test]
fn a_wrong_name_lists_the_right_ones() {
    assert_eq!(
        failure(|it| it.get("recrod")),
        "the plugin has no port `recrod`; it has record, audio_in, audio_out"
    );
}

#[test]
fn a_port_of_another_kind_is_refused() {
    assert_eq!(
        failure(|it| it.set("audio_in", 1.0).log()),
        "`audio_in` is not a control input"
    );
    assert_eq!(
        failure(|it| it.read("audio_in").len()),
        "`audio_in` is not an audio or CV output"
    );
    assert_eq!(
        failure(|it| it.send("record", 0, 1).log()),
        "`record` is not an input of events"
    );
    assert_eq!(
        failure(|it| it.share_buffer("audio_out", "record").log()),
        "`record` is not like `audio_out`"
    );
}

#[test]
fn an_instance_moves_between_threads() {
    let mut recorder = Instance::new::<Recorder>();
    let thread = std::thread::spawn(move || recorder.process([&[0.5]]));
    assert_eq!(thread.join().unwrap(), [[0.5]]);
}

#[test]
fn the_types_keep_their_auto_traits() {
    fn check<T: std::panic::UnwindSafe + std::panic::RefUnwindSafe + Unpin>() {}
    check::<(Instance, lv2_test::TestHost, lv2_test::SavedState)>();
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:spare")]
struct Spare {
    #[port]
    sound: Option<AudioOut>,
    #[port]
    notes: Option<MidiOut>,
    #[port(range = 0.0..=1.0)]
    level: ControlOut<f32>,
}

impl Process for Spare {
    fn run(&mut self, io: Io<Self>) {
        io.sound.into_iter().for_each(|sound| sound.fill(0.5));
        self.level.set(0.5);
    }
}

#[test]
fn an_unconnected_output_fails_only_a_strict_test() {
    type IsUnwritten = fn(&Instance) -> bool;
    let reads: [(_, IsUnwritten); 3] = [
        ("sound", |it| it.read("sound")[0].is_nan()),
        ("notes", |it| {
            it.atom::<lv2_sdk::atom::Sequence>("notes").is_none()
        }),
        ("level", |it| it.get("level").is_nan()),
    ];
    for (port, is_unwritten) in reads {
        let mut spare = Instance::new::<Spare>();
        assert!(is_unwritten(spare.set_connected(port, false).run(1)));

        // Connecting it after the run does not help.
        let mut spare = spare.strict();
        spare.set_connected(port, true);
        let message = catch_unwind(|| is_unwritten(&spare)).unwrap_err();
        let fix = format!("call `set_connected(\"{port}\", true)`");
        assert!(message.downcast::<String>().unwrap().contains(&fix));
        assert!(!is_unwritten(spare.run(1).set_connected(port, false)));
    }
}
