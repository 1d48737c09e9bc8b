//! Ardour projects with the example `drums`, as they are reopened, renamed, moved and archived.

use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::sync::Mutex;

use support::{Audio, Bundle, Finished, Run, Scratch, ardour_export, host};

/// The range to export: one bar, in Ardour's ticks. Its Lua has no call that makes one.
const RANGE: &str = r#"<Locations><Location id="9999" name="session" start="b0" end="b7680"
    flags="IsSessionRange" locked="0" timestamp="0" cue="0"/></Locations>"#;

/// Plays the kick, rim, snare and clap on the song's first four eighth notes, 12,000 frames apart.
const PLAYER: &str = r#"
use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:drum-player")]
struct Player {
    #[port]
    input: MidiIn,
    #[port]
    notes: MidiOut,
    #[host]
    transport: Transport,
}

impl Process for Player {
    fn run(&mut self, io: Io<Self>) {
        for step in self.transport.steps(io.frames(), 2).filter(|it| it.bar == 0 && it.index < 4) {
            let bytes = [0x99, 36 + step.index as u8, 127];
            io.notes.push(step.frame, MidiMessage::from_bytes(&bytes).unwrap());
        }
    }
}

export!(Player);
"#;

/// Lua can set a property only through a preset. The rim's own file has the name of one of the kit's.
const PRESET: &str = r#"
<urn:test:mine> a <http://lv2plug.in/ns/ext/presets#Preset> ;
    <http://lv2plug.in/ns/lv2core#appliesTo> <urn:lv2-sdk:drums> ;
    <http://www.w3.org/2000/01/rdf-schema#label> "mine" ;
    <http://lv2plug.in/ns/ext/state#state> [
        <urn:lv2-sdk:drums#kit> <../../kits/rock.kit> ;
        <urn:lv2-sdk:drums#pads_2_sample> <../../found/boom.wav>
    ] .
"#;
const KIT: &str = "Kick = boom.wav\nRim = boom.wav\nSnare = Snares/caisse é.wav\n";

/// Each of the musician's files, and its length in frames.
const SOUNDS: [(&str, usize); 3] = [
    ("kits/boom.wav", 1000),
    ("found/boom.wav", 2000),
    ("kits/Snares/caisse é.wav", 3000),
];

/// A musician's home folder, with the plugin installed.
struct Studio(Scratch);

impl Studio {
    fn new() -> Self {
        let home = Scratch::empty();
        home.write("project.lua", include_str!("project.lua"));
        fs::create_dir(home.path("lv2")).unwrap();
        fs::rename(Bundle::example("drums").path(), home.path("lv2/drums.lv2")).unwrap();
        let player = Scratch::plugin("drum-player", PLAYER);
        // The projects of one name share their intermediate files.
        static BUILDING: Mutex<()> = Mutex::new(());
        let _turn = BUILDING.lock();
        player.lv2(&["bundle", "--profile=dev"]).succeeds();
        fs::rename(
            player.bundle("drum-player").path(),
            home.path("lv2/player.lv2"),
        )
        .unwrap();
        Self(home)
    }

    /// Makes the project `songs/song` with the musician's own kit.
    fn with_own_kit() -> Self {
        let studio = Self::new();
        studio.0.write("kits/rock.kit", KIT);
        for (name, frames) in SOUNDS {
            studio.0.write(name, "");
            Audio::from_fn(1, frames, |_, _| 0.5).write(&studio.0.path(name));
        }
        studio.0.write("lv2/mine.lv2/manifest.ttl", PRESET);
        studio.create("caisse é.wav");
        fs::remove_dir_all(studio.0.path("lv2/mine.lv2")).unwrap();
        studio
    }

    fn create(&self, linked: &str) {
        self.ardour("songs", &[&format!("create:{linked}")]);
        let file = self.0.path("songs/song/song.ardour");
        let session = fs::read_to_string(&file).unwrap();
        fs::write(file, session.replace("<Locations/>", RANGE)).unwrap();
    }

    fn folder(&self, name: &str) -> PathBuf {
        fs::create_dir_all(self.0.path(name)).unwrap();
        self.0.path(name)
    }

    #[track_caller]
    fn ardour(&self, folder: &str, steps: &[&str]) -> Finished {
        let mut lua = host("ardour7-lua", &self.0.path("lv2"), &self.0.path(""));
        lua.arg("project.lua").arg(self.folder(folder));
        lua.args(steps).succeeds()
    }

    #[track_caller]
    fn export(&self, folder: &str, name: &str) -> Audio {
        let project = self.folder(folder).join(name);
        ardour_export(&self.0.path("lv2"), &self.0.path(""), &project, name)
    }

    fn rename(&self, from: &str, to: &str) {
        fs::rename(self.0.path(from), self.0.path(to)).unwrap();
    }

    /// Copies a project into `archive` as `Session::archive_session` does, which Lua cannot call: with
    /// a file in place of each link, and without the folder `externals`.
    fn archive(&self, project: &str) {
        let mut copy = Command::new("cp");
        copy.arg("-rL").arg(self.0.path(project));
        copy.arg(self.folder("archive")).succeeds();
        let name = project.rsplit('/').next().unwrap();
        fs::remove_dir_all(self.0.path(format!("archive/{name}/externals"))).unwrap();
    }
}

/// The first frame and the length of each sound.
fn hits(audio: &Audio) -> Vec<(usize, usize)> {
    let (mut hits, mut frame) = (Vec::new(), 0);
    for run in audio.channels[0].chunk_by(|a, b| (*a == 0.0) == (*b == 0.0)) {
        hits.extend((run[0] != 0.0).then_some((frame, run.len())));
        frame += run.len();
    }
    hits
}

const ALL_HITS: [(usize, usize); 3] = [(0, 1000), (12_000, 2000), (24_000, 3000)];

#[test]
fn a_project_with_its_own_kit_sounds_the_same_wherever_it_goes() {
    let studio = Studio::with_own_kit();
    let first = studio.export("songs", "song");
    assert_eq!(hits(&first), ALL_HITS);

    studio.ardour("songs", &["open:song", "rename:hit"]);
    studio.export("songs", "hit").assert_close(&first, 0.0);
    studio.archive("songs/hit");

    // At another depth, Ardour's relative links lead nowhere.
    studio.folder("other/disk");
    studio.rename("songs/hit", "other/disk/hit");
    studio.export("other/disk", "hit").assert_close(&first, 0.0);
    studio.ardour("other/disk", &["open:hit"]);
    studio.export("other/disk", "hit").assert_close(&first, 0.0);

    // The archive is opened on a computer that has none of the musician's files.
    for folder in ["kits", "found"] {
        fs::remove_dir_all(studio.0.path(folder)).unwrap();
    }
    studio.export("archive", "hit").assert_close(&first, 0.0);
    studio.ardour("archive", &["open:hit", "rename:remix"]);
    studio.export("archive", "remix").assert_close(&first, 0.0);
}

#[test]
fn a_project_with_the_factory_kit_outlasts_an_archive_and_a_move_of_the_plugin() {
    let studio = Studio::new();
    studio.create("ride.wav");
    let first = studio.export("songs", "song");
    for start in [0, 12_000, 24_000, 36_000] {
        assert!(
            first.channels[0][start..][..1000]
                .iter()
                .any(|it| *it > 0.1)
        );
    }
    studio.archive("songs/song");
    studio.rename("lv2/drums.lv2", "lv2/drums-2.lv2");
    studio.export("songs", "song").assert_close(&first, 0.0);
    studio.export("archive", "song").assert_close(&first, 0.0);
}

#[test]
fn bad_and_missing_files_are_named_and_a_save_meanwhile_loses_nothing() {
    let studio = Studio::with_own_kit();
    studio.rename("kits/Snares", "away");
    studio.rename("found/boom.wav", "boom.wav");
    studio.0.write("found/boom.wav", "not a sound");
    studio.ardour("songs", &["open:song"]).says(&[
        "rock.kit: Snare: cannot load Snares/caisse é.wav: No such file",
        "found/boom.wav: it is not a WAV or FLAC file",
    ]);
    // The rim falls back on the kit's sample.
    let without = hits(&studio.export("songs", "song"));
    assert_eq!(without, [(0, 1000), (12_000, 1000)]);

    studio.0.write("kits/rock.kit", "Kick = boom.wav\nboom.wav");
    let printed = studio.ardour("songs", &["open:song"]);
    printed.says(&["rock.kit: line 2 is not like `Kick = kick.wav`"]);
    fs::remove_file(studio.0.path("kits/rock.kit")).unwrap();
    let printed = studio.ardour("songs", &["open:song"]);
    printed.says(&["rock.kit: No such file"]);

    studio.0.write("kits/rock.kit", KIT);
    studio.rename("away", "kits/Snares");
    studio.rename("boom.wav", "found/boom.wav");
    assert_eq!(hits(&studio.export("songs", "song")), ALL_HITS);
}
