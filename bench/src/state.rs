//! Times a save and a restore of a long recording, against one copy of it.

use std::hint::black_box;
use std::time::Instant;

use lv2_sdk::prelude::*;
use lv2_test::Instance;

#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:bench:recording")]
struct Recording {
    #[state]
    samples: State<Vec<f32>>,
}

impl Process for Recording {
    fn run(&mut self, _: Io<Self>) {}
}

fn best_milliseconds<T>(mut work: impl FnMut() -> T) -> f64 {
    let times = (0..10).map(|_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64() * 1e3
    });
    times.fold(f64::MAX, f64::min)
}

pub fn compare() {
    println!("\n| `State<Vec<f32>>` | A copy, ms | Save, ms (copies) | Restore, ms (copies) |");
    println!("|---|--:|--:|--:|");
    for megabytes in [5, 40, 160] {
        let samples: Vec<_> = (0..megabytes * 250_000)
            .map(|it| (it as f32).sin())
            .collect();
        let mut plugin = Instance::new::<Recording>();
        let mut state = plugin.save();
        let saved = plugin.restore(state.set("samples", &samples)).save();
        assert_eq!(
            plugin.restore(&saved).save().get("samples"),
            Some(&samples[..])
        );

        let copy = best_milliseconds(|| samples.clone());
        let save = best_milliseconds(|| plugin.save());
        let restore = best_milliseconds(|| _ = plugin.restore(&saved));
        println!(
            "| {megabytes} MB | {copy:.1} | {save:.1} ({:.1}) | {restore:.1} ({:.1}) |",
            save / copy,
            restore / copy
        );
    }
}
