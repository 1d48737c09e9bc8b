//! Plugins that are far larger than the stack of the host's thread.

use lv2_sdk::prelude::*;
use lv2_test::Instance;

/// 16 MB of samples.
const LENGTH: usize = 4 << 20;

#[derive(AtomObject, Clone, Copy)]
#[atom(uri = "urn:test:Wave")]
struct Wave {
    samples: [f32; LENGTH],
}

impl Default for Wave {
    fn default() -> Self {
        Self { samples: [0.0; _] }
    }
}

impl Work for Wave {
    type Job = ();
    type Reply = ();

    fn work(&mut self, (): (), _: &Host) -> Option<()> {
        None
    }
}

#[derive(Ports)]
struct Line {
    #[port]
    last: ControlOut<f32>,
    wave: Wave,
}

#[derive(Ports)]
struct Side {
    #[port]
    lines: [Line; 1],
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:delay")]
struct Delay {
    #[port]
    sides: [Side; 1],
    #[worker]
    worker: Worker<Wave>,
}

impl Process for Delay {
    fn run(&mut self, _: Io<Self>) {
        let line = &mut self.sides[0].lines[0];
        line.wave.samples[LENGTH - 1] += 1.0;
        line.last.set(line.wave.samples[LENGTH - 1]);
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:table")]
struct Table {
    #[port]
    last: ControlOut<f32>,
    #[state]
    wave: State<Wave>,
}

impl Process for Table {
    fn run(&mut self, _: Io<Self>) {
        self.wave.get_mut().samples[LENGTH - 1] += 1.0;
        self.last.set(self.wave.samples[LENGTH - 1]);
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:table")]
struct Boxed {
    #[port]
    last: ControlOut<f32>,
    #[state]
    wave: State<Option<Box<Wave>>>,
}

impl Process for Boxed {
    fn run(&mut self, _: Io<Self>) {
        let wave = self.wave.as_ref();
        self.last
            .set(wave.map_or(-1.0, |it| it.samples[LENGTH - 1]));
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:array")]
struct BoxedArray {
    #[state]
    samples: State<Option<Box<[f32; LENGTH]>>>,
}

impl Process for BoxedArray {
    fn run(&mut self, _: Io<Self>) {}
}

#[test]
fn a_large_array_in_a_box_is_restored() {
    on_a_small_stack(|| {
        let (mut plugin, samples) = (Instance::new::<BoxedArray>(), vec![0.5_f32; LENGTH]);
        let mut state = plugin.save();
        let saved = plugin.restore(state.set("samples", &samples)).save();
        assert!(saved.get("samples") == Some(&samples[..]));
    });
}

fn on_a_small_stack(body: fn()) {
    let thread = std::thread::Builder::new().stack_size(512 * 1024);
    thread.spawn(body).unwrap().join().unwrap();
}

#[test]
fn a_large_struct_starts_runs_and_ends() {
    on_a_small_stack(|| {
        let mut plugin = Instance::new::<Delay>();
        assert_eq!(
            plugin.run(8).restart().run(8).get("sides[0].lines[0].last"),
            2.0
        );
    });
}

#[test]
fn a_large_value_is_edited_saved_and_restored() {
    on_a_small_stack(|| {
        let saved = Instance::new::<Table>().run(8).run(8).save();
        assert_eq!(
            Instance::new::<Table>().restore(&saved).run(8).get("last"),
            3.0
        );
        assert_eq!(
            Instance::new::<Boxed>().restore(&saved).run(8).get("last"),
            2.0
        );
    });
}

#[cfg(target_os = "linux")]
#[test]
fn the_first_edits_cause_no_page_faults_of_their_own() {
    let faults = || {
        let stat = std::fs::read_to_string("/proc/thread-self/stat").unwrap();
        let after_name = stat.rsplit_once(')').unwrap().1;
        after_name
            .split(' ')
            .nth(8)
            .unwrap()
            .parse::<usize>()
            .unwrap()
    };
    let mut plugin = Instance::new::<Table>();
    let before = faults();
    plugin.run(8).run(8).run(8);
    // The value has 4096 pages, and so has each snapshot. The host and the code itself need a few.
    let faults = faults() - before;
    assert!(faults < 100, "{faults}");
}
