//! Each of these does the same as its namesake in `../peers`.

use lv2_sdk::prelude::*;

/// Counts the changes of many controls.
#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:bench:controls")]
struct Controls {
    #[port]
    changes: ControlOut<i32>,
    #[port]
    controls: [Control<f32>; 1000],
}

impl Process for Controls {
    fn run(&mut self, _: Io<Self>) {
        let changed = self.controls.iter().filter(|control| control.changed());
        self.changes.set(changed.count() as i32);
    }
}

#[derive(AtomObject)]
#[atom(uri = "urn:lv2-sdk:bench#Grain")]
struct Grain {
    voice: i32,
    start: i64,
    level: f32,
    pitch: f64,
}

/// Adds up the fields of every object.
#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:bench:reader")]
struct Reader {
    #[port]
    grains: AtomIn<Grain>,
    #[port]
    sum: ControlOut<f32>,
}

impl Process for Reader {
    fn run(&mut self, io: Io<Self>) {
        let mut sum = 0.0;
        for (_, grain) in io.grains {
            sum +=
                f64::from(grain.voice) + grain.start as f64 + f64::from(grain.level) + grain.pitch;
        }
        self.sum.set(sum as f32);
    }
}

/// Sends an object on every frame.
#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:bench:writer")]
struct Writer {
    #[port]
    grains: AtomOut<Grain>,
}

impl Process for Writer {
    fn run(&mut self, io: Io<Self>) {
        for frame in 0..io.frames() {
            let grain = Grain {
                voice: frame as i32,
                start: frame as i64,
                level: 0.5,
                pitch: 440.0,
            };
            io.grains.push(frame, grain);
        }
    }
}

export!(Controls, Reader, Writer);
