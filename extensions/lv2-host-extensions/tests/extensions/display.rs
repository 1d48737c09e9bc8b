use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

use lv2_sdk::inline_display::{Canvas, Draw, InlineDisplay};
use lv2_sdk::prelude::*;
use lv2_test::{Instance, TestHost};

/// The frames between two redraws at 48 kHz.
const PERIOD: usize = 1600;

/// A plugin with one control, of which `$show` makes the value to display.
macro_rules! plugin {
    ($name:ident, $value:ty, $show:expr) => {
        #[derive(Plugin)]
        #[plugin(uri = "urn:test:display")]
        struct $name {
            #[port(range = 0..=1_000_000)]
            number: Control<i32>,
            #[host]
            display: InlineDisplay<$value>,
        }

        impl Process for $name {
            fn run(&mut self, _: Io<Self>) {
                self.display.set($show(self.number.get()));
            }
        }
    };
}

/// An orange bar of this many pixels, under a half-transparent blue pixel in the corner.
#[derive(Clone, Copy, Default, PartialEq)]
struct Bar(i32);

impl Draw for Bar {
    fn draw(&self, canvas: &mut Canvas) {
        canvas.rectangle(
            [0.0, 1.0],
            [self.0 as f32, canvas.height()],
            [255, 128, 0, 255],
        );
        canvas.rectangle([0.0, 0.0], [1.0, 1.0], [0, 0, 255, 128]);
    }
}

plugin!(Meter, Bar, Bar);

fn length(plugin: &mut Instance) -> usize {
    plugin.inline_display(8, 8)[1]
        .iter()
        .filter(|it| it[3] > 0)
        .count()
}

#[test]
fn the_host_gets_premultiplied_pixels_of_the_value() {
    let rows = Instance::new::<Meter>()
        .set("number", 2)
        .run(1)
        .inline_display(4, 100);
    let (clear, orange) = ([0; 4], [255, 128, 0, 255]);
    assert_eq!(
        rows,
        [
            [[0, 0, 128, 128], clear, clear, clear],
            [orange, orange, clear, clear]
        ]
    );
}

/// Ardour hides a display for good if its first picture is missing.
#[test]
fn there_is_a_picture_before_the_first_run_and_without_the_feature() {
    let mut meter = TestHost::new()
        .without_features()
        .instantiate::<Meter>()
        .unwrap();
    assert_eq!(length(&mut meter), 0);
    assert_eq!(length(meter.set("number", 3).run(1)), 3);
}

#[test]
fn the_picture_fits_the_room_that_the_host_offers() {
    let mut meter = Instance::new::<Meter>();
    let mut size = |width, height| {
        let rows = meter.__host().extensions().render(width, height).unwrap();
        (rows.first().map_or(0, Vec::len), rows.len())
    };
    assert_eq!(size(1, 80), (1, 1));
    assert_eq!(size(100, 80), (100, 50));
    assert_eq!(size(100, 7), (100, 7));
    assert_eq!(size(u32::MAX, 2), (2048, 2));
    assert_eq!([size(0, 80), size(80, 0)], [(0, 0); 2]);
}

#[test]
fn only_a_change_is_redrawn_and_at_most_30_times_a_second() {
    let mut meter = Instance::new::<Meter>();
    (0..10).for_each(|_| _ = meter.run(PERIOD));
    assert_eq!(meter.__host().redraws(), 0);
    for number in 1..=1500 {
        meter.set("number", number).run(32);
    }
    assert_eq!(meter.__host().redraws(), 30);
    // The last change is not lost, even if it comes just after a redraw or the plugin then stops.
    assert_eq!(length(meter.set("number", 5).run(1).run(PERIOD)), 5);
    meter.set("number", 6).run(1).__host().set_active(false);
    assert_eq!(length(&mut meter), 6);
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Copies([i32; 32]);

impl Draw for Copies {
    fn draw(&self, canvas: &mut Canvas) {
        assert_eq!(self.0, [self.0[0]; 32]);
        canvas.pixels_mut()[0] = self.0[0].to_le_bytes();
    }
}

plugin!(Copier, Copies, |number| Copies([number; 32]));

#[test]
fn another_thread_draws_whole_values_in_order() {
    let mut copier = Instance::new::<Copier>();
    // SAFETY: the scope ends before the instance is dropped, and meanwhile that is only run.
    let mut extensions = unsafe { copier.__host().extensions().detach() };
    thread::scope(|scope| {
        scope.spawn(|| (1..=2000).for_each(|number| _ = copier.set("number", number).run(PERIOD)));
        let mut last = 0;
        for _ in 0..2000 {
            let number = i32::from_le_bytes(extensions.render(1, 1).unwrap()[0][0]);
            assert!(number >= last);
            last = number;
        }
    });
    assert_eq!(copier.inline_display(1, 1), [[2000i32.to_le_bytes()]]);
}

static PANICS: AtomicUsize = AtomicUsize::new(0);

#[derive(Clone, Copy, Default, PartialEq)]
struct Broken;

impl Draw for Broken {
    fn draw(&self, _: &mut Canvas) {
        PANICS.fetch_add(1, Relaxed);
        panic!("no ink");
    }
}

plugin!(Panicker, Broken, |_| Broken);

#[test]
fn a_panic_in_draw_happens_once_and_the_plugin_plays_on() {
    let mut plugin = Instance::new::<Panicker>();
    for _ in 0..3 {
        assert_eq!(plugin.__host().extensions().render(8, 8), Ok(Vec::new()));
    }
    assert_eq!(PANICS.load(Relaxed), 1);
    assert_eq!(
        plugin
            .__host()
            .log()
            .drain(..)
            .map(|it| it.1)
            .filter(|it| it.contains("no ink"))
            .count(),
        1
    );
    plugin.run(64);
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Scribble(i32);

impl Draw for Scribble {
    fn draw(&self, canvas: &mut Canvas) {
        let mut random = fastrand::Rng::with_seed(self.0 as u64);
        let odd = [
            f32::NAN,
            f32::INFINITY,
            f32::MIN,
            1e-30,
            0.0,
            -1.0,
            70_000.0,
        ];
        let mut number = || {
            odd.get(random.usize(..20))
                .copied()
                .unwrap_or(random.f32() * 24.0 - 4.0)
        };
        let mut point = || [number(), number()];
        let color = [10, 200, 90, 100];
        canvas.rectangle(point(), point(), color);
        canvas.circle(point(), point()[0], color);
        canvas.polygon([point(), point(), point(), point()], color);
        canvas.line([point(), point(), point()], point()[0], color);
        canvas.line([], 1.0, color);
    }
}

plugin!(Scribbler, Scribble, Scribble);

#[test]
fn no_numbers_make_drawing_panic() {
    let mut plugin = Instance::new::<Scribbler>();
    for seed in 0..2000 {
        let rows = plugin.set("number", seed).run(PERIOD).inline_display(16, 8);
        assert!(
            rows.as_slice().concat().iter().all(|it| it[1] <= it[3]),
            "seed {seed}"
        );
    }
}

#[test]
fn a_second_display_is_refused() {
    #[derive(Plugin)]
    #[plugin(uri = "urn:test:two")]
    struct Two {
        #[host]
        first: InlineDisplay<Bar>,
        #[host]
        second: InlineDisplay<Copies>,
    }

    impl Process for Two {
        fn run(&mut self, _: Io<Self>) {}
    }

    let error = TestHost::new()
        .instantiate::<Two>()
        .unwrap_err()
        .to_string();
    assert!(error.contains("`second` is a second"), "{error}");
}
