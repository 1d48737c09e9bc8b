//! Fields and buffers that are moved or intercepted.

use std::mem::swap;
use std::sync::Mutex;
use std::thread;

use lv2_sdk::prelude::*;
use lv2_test::Instance;

#[derive(Default)]
struct Echo;

impl Work for Echo {
    type Job = i32;
    type Reply = i32;

    fn work(&mut self, job: i32, _: &Host) -> Option<i32> {
        Some(job)
    }
}

#[derive(Ports)]
struct Kit {
    #[state]
    count: State<i32>,
    #[property]
    label: Property<String>,
    #[worker]
    worker: Worker<Echo>,
    #[port]
    out: AtomOut,
}

#[derive(Ports)]
struct Pluggable {
    #[port]
    out: AtomOut,
    #[port]
    level: ControlOut<i32>,
}

static SHELF: Mutex<Option<Pluggable>> = Mutex::new(None);

/// Swaps its ports with those that another instance has left, which may have ended since.
#[derive(Plugin)]
#[plugin(uri = "urn:test:heir")]
struct Heir {
    #[port]
    ports: Option<Pluggable>,
    #[port]
    is_trading: Control<bool>,
}

impl Process for Heir {
    fn run(&mut self, io: Io<Self>) {
        if let (Some(ports), Some(lent)) = (&mut self.ports, io.ports) {
            ports.level.set(ports.level.get() + 1);
            lent.out.push(0, ports.level.get());
        }
        if self.is_trading.get() {
            swap(&mut self.ports, &mut SHELF.lock().unwrap());
        }
    }
}

#[test]
fn ports_that_outlive_their_instance_reach_only_the_buffers_of_their_new_one() {
    let first = || {
        let mut first = Instance::new::<Heir>();
        first.run(1).run(1).set("is_trading", true).run(1);
    };
    thread::spawn(first).join().unwrap();
    let mut second = Instance::new::<Heir>();
    second
        .set_capacity("ports_out", 64)
        .set("is_trading", true)
        .run(1);
    second.set("is_trading", false).run(1);
    assert_eq!(second.received("ports_out"), [(0, 4)]);
    assert_eq!(second.get("ports_level"), 4.0);
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:juggler")]
struct Juggler {
    #[port]
    channels: [Mono; 2],
    #[port]
    kits: [Kit; 2],
}

impl Process for Juggler {
    fn run(&mut self, io: Io<Self>) {
        let [first, second] = io.channels;
        swap(first, second);
        first.map(|sample| -sample);
        *self.kits[0].count.get_mut() += 1;
        self.kits[0].label.set("first");
        io.kits[0].worker.schedule(1).unwrap();
        while self.kits[0].worker.reply().is_some() {}
        self.kits.swap(0, 1);
    }
}

#[test]
fn swapped_buffers_and_fields_still_play_and_save() {
    let mut juggler = Instance::new::<Juggler>();
    for _ in 0..3 {
        assert_eq!(juggler.process([&[1.0], &[2.0]]), [[1.0], [-2.0]]);
    }
    let saved = juggler.save();
    let counts = ["kits[0].count", "kits[1].count"].map(|key| saved.get(key));
    assert_eq!(counts, [Some(1), Some(2)]);
}

/// Its methods have the names that generated code calls, and would be handed a `Cycle` or a `Setup`.
mod intercepted {
    use lv2_sdk::prelude::*;

    #[allow(dead_code)]
    trait Thief: Sized {
        fn each<A, B>(self, _: A, _: B) {
            panic!("stolen");
        }

        fn call<A, B>(self, _: A, _: B) {
            panic!("stolen");
        }

        fn take<T>(self) -> T {
            panic!("stolen");
        }

        fn piece(self) -> lv2_sdk::__private::Piece<'static> {
            panic!("stolen");
        }

        fn __own<T>(self) -> Result<T, Error> {
            panic!("stolen");
        }
    }

    impl<T> Thief for T {}

    #[derive(Plugin)]
    #[plugin(uri = "urn:test:robbed")]
    struct Robbed {
        #[port]
        audio: Mono,
        offset: f32,
    }

    impl Process for Robbed {
        fn run(&mut self, io: Io<Self>) {
            io.audio.map(|sample| sample + self.offset);
        }
    }

    #[test]
    fn a_trait_in_scope_cannot_take_the_calls_of_generated_code() {
        assert_eq!(
            lv2_test::Instance::new::<Robbed>().process([&[1.0]]),
            [[1.0]]
        );
    }
}
