//! The examples' editors in jalv.gtk3.

use std::fs;

use support::{AWAY, Background, Bundle, Desktop, Jack, Run, Scratch, eventually};

use crate::spy::Spy;

/// The fields stop in this order. A JACK server whose client has died with its display dies too, and
/// keeps one of the machine's eight places for servers.
struct Studio {
    _jalv: Background,
    jack: Jack,
    desktop: Desktop,
    spy: Spy,
    /// jalv's own window, which has the menus, and the editor's.
    frame: i64,
    editor: i64,
    _bundle: Bundle,
}

impl Studio {
    fn open(name: &str) -> Self {
        Self::open_with(name, &[&format!("urn:lv2-sdk:{name}")])
    }

    fn open_with(name: &str, arguments: &[&str]) -> Self {
        let bundle = Bundle::example_with_ui(name);
        let (spy, jack, desktop) = (
            Spy::install(&bundle, name),
            Jack::start(name),
            Desktop::start(),
        );
        let mut jalv = jack.client(desktop.program("jalv.gtk3", bundle.lv2_path()));
        spy.watch(jalv.arg("--jack-name=plugin").args(arguments));
        let jalv = Background::start(&mut jalv);
        let [frame, editor] = eventually("jalv opens the editor", || {
            desktop.find_all(name).try_into().ok()
        });
        Self {
            _jalv: jalv,
            jack,
            desktop,
            spy,
            frame,
            editor,
            _bundle: bundle,
        }
    }

    fn tool(&self, name: &str) -> std::process::Command {
        self.jack
            .client(self.desktop.program(name, self.desktop.home()))
    }

    /// Plays JACK's own test tone, of 240 Hz, into the left input.
    fn play_tone(&self) -> Background {
        let tone = Background::start(&mut self.tool("jack_simple_client"));
        eventually("the tone is connected", || {
            let ports = ["jack_simple_client:output1", "plugin:audio_in_left"];
            self.tool("jack_connect")
                .args(ports)
                .output()
                .unwrap()
                .status
                .success()
                .then_some(())
        });
        tone
    }

    fn peak(&self) -> f32 {
        let arguments = "-f take.wav -d 1 -b 32 -B 200000 plugin:audio_out_left".split(' ');
        self.tool("jack_rec").args(arguments).succeeds();
        let take = hound::WavReader::open(self.desktop.home().join("take.wav")).unwrap();
        let sizes = take
            .into_samples::<i32>()
            .map(|sample| sample.unwrap().unsigned_abs());
        sizes.max().unwrap() as f32
    }

    /// Types a path into a Gtk file dialog, after the keys that bring up its field.
    fn answer(&self, title: &str, keys: &str, name: &str) {
        let (desktop, path) = (&self.desktop, self.desktop.home().join(name));
        let (dialog, top) = (eventually(title, || desktop.find(title)), [0, 0, 400, 60]);
        desktop.settled(dialog, top);
        desktop.xdotool(&format!(
            "windowfocus --sync {dialog} sleep 1 key {keys} sleep 1"
        ));
        desktop.xdotool(&format!("type --delay 50 {}", path.display()));
        eventually("the dialog closes", || {
            desktop.xdotool("sleep 0.5 key Return sleep 0.5");
            desktop.find(title).is_none().then_some(())
        });
    }

    /// Picks File, Save, and returns the state.
    fn save(&self) -> String {
        self.desktop.click(self.frame, [20, 10]);
        self.desktop.xdotool("sleep 1");
        self.desktop.click(self.frame, [45, 37]);
        self.answer("Save State", "ctrl+a", "saved");
        let file = self.desktop.home().join("saved/state.ttl");
        eventually("the state is saved", || {
            fs::read_to_string(&file)
                .ok()
                .filter(|it| it.trim_end().ends_with('.'))
        })
    }
}

impl Drop for Studio {
    fn drop(&mut self) {
        self.desktop.picture_failure();
    }
}

fn saved_value(state: &str, symbol: &str) -> f32 {
    let (_, rest) = state.split_once(&format!("\"{symbol}\"")).unwrap();
    rest.split_whitespace().nth(2).unwrap().parse().unwrap()
}

#[test]
fn dragging_a_band_changes_the_audio_and_the_state_and_a_preset_moves_it_back() {
    let studio = Studio::open("eq");
    let (desktop, editor, _tone) = (&studio.desktop, studio.editor, studio.play_tone());
    let (graph, knobs) = ([20, 60, 880, 300], [20, 440, 215, 80]);
    let (flat, dry) = (desktop.settled(editor, knobs), studio.peak());

    // From 100 Hz and 0 dB, to 240 Hz and 12 dB.
    desktop.drag(editor, [[223, 212], [338, 142]], graph);
    desktop.changes(editor, knobs, &flat);
    let (state, lift) = (studio.save(), 20.0 * (studio.peak() / dry).log10());
    let [hertz, gain] = ["band_1_frequency", "band_1_gain"].map(|it| saved_value(&state, it));
    assert!(
        (hertz - 240.0).abs() < 5.0 && (gain - 12.0).abs() < 0.3,
        "{hertz} Hz, {gain} dB"
    );
    assert!(
        (lift - gain).abs() < 0.1,
        "{lift} dB is heard, and {gain} dB saved"
    );

    // Presets, Flat.
    desktop.click(studio.frame, [70, 10]);
    desktop.xdotool("sleep 1");
    desktop.click(studio.frame, [80, 88]);
    desktop.xdotool(AWAY);
    desktop.shows(editor, knobs, &flat);
    studio.spy.saw(&["write", "map", "port_index", "ui_resize"]);
}

#[test]
fn the_samplers_file_is_chosen_in_the_hosts_dialog() {
    let studio = Studio::open("sampler");
    let (desktop, editor, button) = (&studio.desktop, studio.editor, [30, 110, 240, 60]);
    support::Audio::sine(1, 480, 440.0, 0.5).write(&desktop.home().join("beep.wav"));
    desktop.xdotool("sleep 1");
    let first = desktop.settled(editor, button);
    desktop.click(editor, [200, 135]);
    studio.answer("Choose file", "ctrl+l", "beep.wav");
    desktop.xdotool(AWAY);
    desktop.changes(editor, button, &first);
    assert!(studio.save().contains("beep.wav"));
    studio.spy.saw(&["write", "request"]);
}

#[test]
fn the_scope_shows_what_it_is_played() {
    let studio = Studio::open("scope");
    // Above the line of silence, and below the tone's peaks.
    let band = [20, 180, 680, 20];
    let silence = studio.desktop.settled(studio.editor, band);
    let tone = studio.play_tone();
    studio.desktop.changes(studio.editor, band, &silence);
    drop(tone);
    studio.desktop.shows(studio.editor, band, &silence);
    studio.spy.saw(&["write", "map"]);
}

#[test]
fn the_sequencer_reopens_with_the_note_that_was_drawn_its_octave_and_its_size() {
    let (project, roll) = (Scratch::empty(), [10, 50, 780, 380]);
    let (picture, size) = {
        let studio = Studio::open("sequencer");
        let (desktop, editor) = (&studio.desktop, studio.editor);
        desktop.xdotool("sleep 2");
        let (first, empty) = (
            desktop.size(editor),
            desktop.settled(editor, [10, 50, 700, 340]),
        );
        // The button `Higher`, and then a cell of the grid.
        for place in [[310, 437], [200, 200]] {
            desktop.click(editor, place);
            desktop.xdotool("sleep 1");
        }
        desktop.changes(editor, [10, 50, 700, 340], &empty);
        desktop.xdotool(&format!(
            "windowsize {} 860 600 sleep 2 {AWAY}",
            studio.frame
        ));
        let seen = (desktop.settled(editor, roll), desktop.size(editor));
        assert_ne!(seen.1, first);
        project.write("state.ttl", studio.save());
        seen
    };
    let studio = Studio::open_with("sequencer", &["--load", project.path("").to_str().unwrap()]);
    eventually("the editor takes its size", || {
        (studio.desktop.size(studio.editor) == size).then_some(())
    });
    studio.desktop.shows(studio.editor, roll, &picture);
}
