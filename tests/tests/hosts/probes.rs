//! Plugins that write down what a host does to them, in files of the home folder.
//!
//! The tests build this file as a plugin crate. It reads and writes files in `run`, which a real
//! plugin must not.

use std::fs::{self, OpenOptions};
use std::io::Write;
use std::path::{Path, PathBuf};

use lv2_sdk::atom::{Atom, Number, Object};
use lv2_sdk::prelude::*;

fn path(name: &str) -> PathBuf {
    Path::new(&std::env::var_os("HOME").unwrap()).join(name)
}

fn append(name: &str, bytes: impl AsRef<[u8]>) {
    let file = OpenOptions::new()
        .create(true)
        .append(true)
        .open(path(name));
    file.unwrap().write_all(bytes.as_ref()).unwrap();
}

/// Writes its input to `audio`, and the host's positions to `positions`.
#[derive(Plugin)]
#[plugin(uri = "urn:test:recorder")]
struct Recorder {
    #[port]
    audio: Mono,
    #[port]
    events: AtomIn,
    #[host]
    transport: Transport,
    /// The URI of each URID. Unmapping is not on offer in `run`.
    uris: Vec<(u32, &'static str)>,
    keys: String,
    clock: usize,
}

const URIS: [&str; 18] = [
    "http://lv2plug.in/ns/ext/atom#Double",
    "http://lv2plug.in/ns/ext/atom#Float",
    "http://lv2plug.in/ns/ext/atom#Int",
    "http://lv2plug.in/ns/ext/atom#Long",
    "http://lv2plug.in/ns/ext/time#Position",
    "http://lv2plug.in/ns/ext/time#bar",
    "http://lv2plug.in/ns/ext/time#barBeat",
    "http://lv2plug.in/ns/ext/time#beat",
    "http://lv2plug.in/ns/ext/time#beatUnit",
    "http://lv2plug.in/ns/ext/time#beatsPerBar",
    "http://lv2plug.in/ns/ext/time#beatsPerMinute",
    "http://lv2plug.in/ns/ext/time#frame",
    "http://lv2plug.in/ns/ext/time#framesPerSecond",
    "http://lv2plug.in/ns/ext/time#speed",
    "http://ardour.org/lv2/time#scale",
    "http://kxstudio.sf.net/ns/lv2ext/props#TimePositionTicksPerBeat",
    "http://lv2plug.in/ns/ext/atom#Blank",
    "http://lv2plug.in/ns/ext/atom#Object",
];

impl Recorder {
    /// A URI of LV2's without its namespace, and any other in full.
    fn name(&self, urid: u32) -> &'static str {
        let found = self.uris.iter().find(|it| it.0 == urid);
        match found.map_or("unknown", |it| it.1) {
            uri if uri.starts_with("http://lv2plug.in") => uri.split_once('#').unwrap().1,
            uri => uri,
        }
    }

    fn write_position(&mut self, frame: usize, atom: Atom) -> Option<()> {
        let object = atom.read::<Object>().ok()?;
        (self.name(object.otype()?.get()) == "Position").then_some(())?;
        let mut keys = format!("keys {}", self.name(atom.type_urid()?.get()));
        let mut values = (self.clock + frame).to_string();
        for property in object.iter() {
            let kind = self.name(property.value.type_urid()?.get());
            keys += &format!(" {}={kind}", self.name(property.key.get()));
            let number = property.value.read::<Number>().ok()?.to_f64();
            values += &match kind {
                "Float" => format!(" {}", number as f32),
                _ => format!(" {number}"),
            };
        }
        if keys != self.keys {
            append("positions", format!("{keys}\n"));
            self.keys = keys;
        }
        append("positions", values + "\n");
        Some(())
    }
}

impl Process for Recorder {
    fn activate(&mut self, host: &Host) {
        let map = lv2_sdk::urid::Map::of(host).unwrap();
        self.uris = URIS.map(|uri| (map.map(uri).unwrap().get(), uri)).into();
    }

    fn run(&mut self, io: Io<Self>) {
        for (frame, atom) in io.events.atoms() {
            self.write_position(frame, atom);
        }
        self.clock += io.frames();
        let mut bytes = Vec::new();
        io.audio.map(|sample| {
            bytes.extend(sample.to_le_bytes());
            sample
        });
        append("audio", bytes);
    }
}

/// Plays a note on the second and on the fourth beat of each bar, while there is a file `play`.
#[derive(Plugin)]
#[plugin(uri = "urn:test:player")]
struct Player {
    #[port]
    midi_in: MidiIn,
    #[port]
    midi_out: MidiOut,
    #[host]
    transport: Transport,
}

impl Process for Player {
    fn run(&mut self, io: Io<Self>) {
        for beat in self.transport.beats(io.frames()) {
            if beat.index % 2 == 1 && path("play").exists() {
                let (channel, velocity) = (Channel::MIN, U7::MAX);
                let note = Note::clamped(60 + beat.index as i32);
                io.midi_out.push(
                    beat.frame,
                    MidiMessage::NoteOn {
                        channel,
                        note,
                        velocity,
                    },
                );
                io.midi_out.push(
                    beat.frame,
                    MidiMessage::NoteOff {
                        channel,
                        note,
                        velocity,
                    },
                );
            }
        }
    }
}

/// Writes the beat within the bar and the number of each note to `notes`.
#[derive(Plugin)]
#[plugin(uri = "urn:test:listener")]
struct Listener {
    #[port]
    midi_in: MidiIn,
    #[host]
    transport: Transport,
}

impl Process for Listener {
    fn run(&mut self, io: Io<Self>) {
        for (frame, message) in io.midi_in {
            if let MidiMessage::NoteOn { note, .. } = message {
                let beat = self.transport.at(frame).bar_beat();
                append("notes", format!("{beat:.2} {}\n", note.get()));
            }
        }
    }
}

struct Level(f32);

impl Load for Level {
    fn load(path: &Path, _: &Host) -> Result<Self, Error> {
        Ok(Self(fs::read_to_string(path)?.trim().parse()?))
    }
}

/// Writes what it holds to `held`, whenever that changes. A file `choose` stands in for a user: the
/// plugin then takes the file that it names, and a gain that needs every digit.
#[derive(Plugin)]
#[plugin(uri = "urn:test:holder")]
struct Holder {
    #[port]
    audio: Mono,
    #[property(range = 0.0..=1.0, default = 0.5)]
    gain: Property<f32>,
    #[property]
    file: File<Level>,
    #[state]
    choices: State<[u16; 2]>,
    written: String,
}

impl Process for Holder {
    fn run(&mut self, io: Io<Self>) {
        if let Ok(chosen) = fs::read_link(path("choose")) {
            fs::remove_file(path("choose")).unwrap();
            self.file.set(&chosen);
            self.gain.set(0.012_345_678);
            *self.choices.get_mut() = [7, 300];
        }
        let (gain, level) = (self.gain.get(), self.file.get().map(|level| level.0));
        let held = format!(
            "{gain} {level:?} {:?} {:?}\n",
            self.file.error(),
            *self.choices
        );
        if held != self.written {
            append("held", &held);
            self.written = held;
        }
        io.audio.map(|sample| sample * gain * level.unwrap_or(1.0));
    }
}

#[derive(Default)]
struct Halve;

impl Work for Halve {
    type Job = f32;
    type Reply = f32;

    fn work(&mut self, job: f32, _: &Host) -> Option<f32> {
        Some(job / 2.0)
    }
}

/// Silent until its worker has replied, and then halves its input.
#[derive(Plugin)]
#[plugin(uri = "urn:test:worker")]
struct Working {
    #[port]
    audio: Mono,
    #[worker]
    halve: Worker<Halve>,
    gain: Option<f32>,
}

impl Process for Working {
    fn run(&mut self, io: Io<Self>) {
        if self.gain.is_none() && io.halve.schedule(1.0).is_ok() {
            self.gain = Some(0.0);
        }
        self.gain = self.halve.reply().or(self.gain);
        io.audio.map(|sample| sample * self.gain.unwrap_or(0.0));
    }
}

/// Adds a quarter to its input, if `end_run` has been called once since the last `run`.
#[derive(Plugin)]
#[plugin(uri = "urn:test:ending")]
struct Ending {
    #[port]
    audio: Mono,
    #[worker]
    halve: Worker<Halve>,
    ends: u8,
}

impl Process for Ending {
    fn run(&mut self, io: Io<Self>) {
        let offset = f32::from(std::mem::take(&mut self.ends)) / 4.0;
        io.audio.map(|sample| sample + offset);
    }

    fn end_run(&mut self) {
        self.ends += 1;
    }
}

export!(Recorder, Player, Listener, Holder, Working, Ending);
