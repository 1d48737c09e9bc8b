//! `convolver` in Ardour projects, where `metro` gives it clicks to play.

use std::fs;

use support::{Audio, Bundle, Run, Scratch, ardour_export, host};

const STEREO: &str = "urn:lv2-sdk:convolver";
const MONO: &str = "urn:lv2-sdk:convolver-mono";

/// The range to export: one bar, in Ardour's ticks. Its Lua has no call that makes one.
const RANGE: &str = r#"<Locations><Location id="9999" name="session" start="b0" end="b7680"
    flags="IsSessionRange" locked="0" timestamp="0" cue="0"/></Locations>"#;

/// The frame and the gain of the one echo in each channel of the user's response.
const ECHOES: [(usize, f32); 2] = [(100, 0.5), (9000, -0.25)];
const RESPONSE: &str = "sounds/église 1.wav";

struct Studio(Scratch);

impl Studio {
    /// Installs the plugins, and a user's preset "Mine" that chooses `RESPONSE`.
    fn new() -> Self {
        let home = Scratch::empty();
        home.write("project.lua", include_str!("project.lua"));
        let file = home.path(RESPONSE).display().to_string();
        let file = file.replace('é', "%C3%A9").replace(' ', "%20");
        let preset = format!(
            r#"@prefix lv2: <http://lv2plug.in/ns/lv2core#> .
            @prefix pset: <http://lv2plug.in/ns/ext/presets#> .
            <urn:test:mine> a pset:Preset ; lv2:appliesTo <{STEREO}> ;
                <http://www.w3.org/2000/01/rdf-schema#label> "Mine" ;
                lv2:port [ lv2:symbol "mix" ; pset:value 100.0 ] ;
                <http://lv2plug.in/ns/ext/state#state> [ <{STEREO}#impulse> <file://{file}> ] ."#
        );
        home.write("lv2/mine.lv2/manifest.ttl", preset);
        for name in ["convolver", "metro"] {
            let installed = home.path(format!("lv2/{name}.lv2"));
            fs::rename(Bundle::example(name).path(), installed).unwrap();
        }
        home.write(RESPONSE, "");
        let echo = |channel: usize, frame| match ECHOES[channel] {
            (at, gain) if at == frame => gain,
            _ => 0.0,
        };
        Audio::from_fn(2, 10_000, echo).write(&home.path(RESPONSE));
        Self(home)
    }

    /// Runs the steps of project.lua, and returns all that Ardour printed.
    fn edit(&self, folder: &str, steps: &[&str]) -> String {
        let (home, folder) = (&self.0, self.0.path(folder));
        fs::create_dir_all(&folder).unwrap();
        let mut lua = host("ardour7-lua", &home.path("lv2"), &home.path(""));
        let printed = lua.arg("project.lua").arg(folder).args(steps).succeeds();
        printed.stdout + &printed.stderr
    }

    fn create(&self, name: &str, steps: &[&str]) -> Audio {
        self.edit("songs", &[&[&*format!("create:{name}")], steps].concat());
        let file = format!("songs/{name}/{name}.ardour");
        self.0.replace(&file, "<Locations/>", RANGE);
        self.export("songs", name)
    }

    fn export(&self, folder: &str, name: &str) -> Audio {
        let (home, session) = (&self.0, self.0.path(folder).join(name));
        ardour_export(&home.path("lv2"), &home.path(""), &session, name)
    }

    fn rename(&self, from: &str, to: &str) {
        fs::create_dir_all(self.0.path(to).parent().unwrap()).unwrap();
        fs::rename(self.0.path(from), self.0.path(to)).unwrap();
    }
}

#[test]
fn a_project_exports_the_same_after_it_is_renamed_moved_and_saved_without_its_file() {
    let studio = Studio::new();
    let dry = studio.create("dry", &[]);
    assert!(dry.peak() > 0.1);
    let wet = studio.create("song", &[&format!("insert:{STEREO}"), "preset:Mine"]);
    // Ardour makes up for the latency, so the echoes are exactly where the file has them.
    let expected = Audio::from_fn(2, dry.frames(), |channel, frame| {
        let (delay, gain) = ECHOES[channel];
        let source = frame.checked_sub(delay);
        source.map_or(0.0, |source| dry.channels[channel][source] * gain)
    });
    wet.assert_close(&expected, 1e-5);

    fs::remove_dir_all(studio.0.path("lv2/mine.lv2")).unwrap();
    studio.edit("songs", &["open:song", "rename:hit"]);
    studio.export("songs", "hit").assert_close(&wet, 0.0);
    studio.rename("songs/hit", "other/disk/hit");
    studio.export("other/disk", "hit").assert_close(&wet, 0.0);

    studio.rename(RESPONSE, "away.wav");
    for cause in ["No such file", "no readable WAV"] {
        let printed = studio.edit("other/disk", &["open:hit"]);
        for phrase in ["cannot load", "église 1.wav", cause] {
            assert!(printed.contains(phrase), "no {phrase:?} in {printed}");
        }
        studio.export("other/disk", "hit").assert_close(&dry, 1e-6);
        studio.0.write(RESPONSE, "damaged");
    }
    studio.rename("away.wav", RESPONSE);
    studio.export("other/disk", "hit").assert_close(&wet, 0.0);
}

#[test]
fn a_factory_preset_of_the_mono_twin_survives_a_move_of_the_project_and_the_bundle() {
    let studio = Studio::new();
    let before = studio.create("song", &[&format!("insert:{MONO}"), "preset:Plate"]);
    let before_the_next_click = &before.channels[0][20_000..23_000];
    assert!(before_the_next_click.iter().any(|it| it.abs() > 1e-3));
    studio.edit("songs", &["open:song", "rename:hit"]);
    studio.rename("songs/hit", "other/disk/hit");
    studio.rename("lv2/convolver.lv2", "lv2/moved.lv2");
    studio
        .export("other/disk", "hit")
        .assert_close(&before, 0.0);
}
