//! Rendering from a crate: paths in Rust, presets that are not used, and interruptions.

use std::fs;
use std::io::{BufRead, BufReader};
use std::os::unix::fs::MetadataExt;
use std::process::Stdio;

use support::{Audio, Run, Scratch, host};

use crate::Desk;

const PADS: &str = r#"
use lv2_sdk::prelude::*;

#[derive(Ports)]
struct Pad {
    #[port(symbol = "lvl", name = "Loudness", range = 0.0..=1.0, default = 0.0)]
    level: Control<f32>,
    #[property(range = 0.0..=1.0, default = 0.0)]
    offset: Property<f32>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:pads", presets = [
    preset!("Used", Pads { pad[1].level: 0.5 }),
    preset!("Unused", Pads { pad[1].level: 0.25 }),
])]
struct Pads {
    #[port]
    pad: [Pad; 2],
    #[port(symbol = "vol", name = "Volume", range = 0.0..=1.0, default = 1.0)]
    master: Control<f32>,
    #[port]
    out: AudioOut,
}

impl Process for Pads {
    fn run(&mut self, io: Io<Self>) {
        let pad = &self.pad[1];
        io.out.fill((pad.level.get() + pad.offset.get()) * self.master.get());
    }
}

export!(Pads);
"#;

#[test]
fn fields_are_set_by_path_and_only_the_preset_in_use_is_read() {
    let project = Scratch::plugin("pads", PADS);
    project.replace("Cargo.toml", " }\n", ", features = [\"patch\"] }\n");
    let command = |arguments: &[&str]| {
        let mut command =
            project.lv2(&["render", "--profile=dev", "--length=0.01", "-o", "out.wav"]);
        command.args(arguments);
        command
    };
    let level = |arguments: &[&str]| {
        command(arguments).succeeds();
        Audio::read(&project.path("out.wav")).channels[0][0]
    };
    let settings = ["-spad[1].level=0.5", "-spad[1].offset=0.25", "-smaster=0.5"];
    assert_eq!(level(&settings), 0.375);

    // While the binary is the same, its Turtle is not made again.
    let bundle = "target/lv2-no-ui/pads.lv2";
    let unused = project.path(bundle).join("preset-unused.ttl");
    let written = fs::metadata(&unused).unwrap().ino();
    assert_eq!(level(&["-spad[0].level=0.5", "-spad[0].offset=0.25"]), 0.0);
    assert_eq!(fs::metadata(&unused).unwrap().ino(), written);
    project.replace("src/lib.rs", "level: 0.25", "level: 0.75");
    assert_eq!(level(&["--preset=Unused"]), 0.75);

    fs::write(&unused, "").unwrap();
    let mut refused = command(&[bundle, "--preset=Unused"]);
    refused.fails().says(&["says nothing of the preset"]);
    fs::write(&unused, "not Turtle").unwrap();
    assert_eq!(level(&[bundle, "--preset=Used"]), 0.5);
    let mut refused = command(&[bundle, "--preset=Unused"]);
    refused.fails().says(&["preset-unused.ttl:1"]);
    for _ in 0..2 {
        project
            .lv2(&["install", bundle, "--dest=installed"])
            .succeeds();
    }
}

#[test]
fn the_next_render_removes_what_an_interrupted_one_left() {
    let desk = Desk::example("amp");
    let count = || fs::read_dir(&desk.folder).unwrap().count();
    let mut long = desk.command(&["--length=20000", "--block-length=1"]);
    long.env("CARGO_TERM_PROGRESS_WHEN", "always");
    let mut long = long.stderr(Stdio::piped()).spawn().unwrap();
    let mut progress = BufReader::new(long.stderr.take().unwrap());
    progress.skip_until(b'%').unwrap();

    desk.render(&["--length=0.01"]);
    let while_running = count();
    long.kill().unwrap();
    long.wait().unwrap();
    assert_eq!((while_running, count()), (2, 2));
    // `install` leaves the same kind of folder, where hosts scan.
    fs::remove_file(desk.path("out.wav")).unwrap();
    let scan = host("lv2ls", desk.folder.path(), desk.folder.path()).succeeds();
    assert_eq!(scan.stderr, "");
    desk.render(&["--length=0.01"]);
    assert_eq!(count(), 1);
}
