//! `run` in the command's own host, with `--watch` and `--input`, heard through JACK's own tools.

mod running;

use std::fs;

use support::{AWAY, Audio, Background, Bundle, Desktop, Jack, Run, Scratch, host};

use self::running::Running;

/// Each output says what one kind of setting is.
const SOURCE: &str = r#"
use lv2_sdk::prelude::*;

const BUILD: f32 = 0.5;

struct Number(f32);

impl Load for Number {
    fn load(path: &std::path::Path, _: &Host) -> Result<Self, Error> {
        Ok(Self(std::fs::read_to_string(path)?.parse()?))
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:watched")]
struct Watched {
    #[port]
    audio: Mono,
    #[port]
    untouched_out: AudioOut,
    #[port]
    property_out: AudioOut,
    #[port]
    file_out: AudioOut,
    #[port]
    state_out: AudioOut,
    #[port(range = 0.0..=1.0, default = 1.0)]
    gain: Control<f32>,
    #[port(range = 0.0..=1.0, default = 0.125)]
    untouched: Control<f32>,
    #[port]
    crash: Control<bool>,
    #[property(range = 0.0..=1.0, default = 0.0)]
    level: Property<f32>,
    #[property]
    number: File<Number>,
    #[state]
    lowest_gain: State<Option<f32>>,
}

impl Process for Watched {
    fn run(&mut self, io: Io<Self>) {
        if self.crash.get() {
            std::process::abort();
        }
        let gain = self.gain.get();
        let lowest = self.lowest_gain.map_or(gain, |it| it.min(gain));
        *self.lowest_gain.get_mut() = Some(lowest);
        io.untouched_out.fill(self.untouched.get());
        io.property_out.fill(self.level.get());
        io.file_out.fill(self.number.get().map_or(0.0, |it| it.0));
        io.state_out.fill(lowest);
        io.audio.map(|sample| sample * gain * BUILD);
    }
}

export!(Watched);
"#;

fn tool(jack: &Jack, home: &Scratch, line: &str) -> String {
    let mut words = line.split(' ');
    let mut command = jack.client(host(words.next().unwrap(), &home.path(""), &home.path("")));
    command.args(words).succeeds().stdout
}

/// A second of these ports.
fn record(jack: &Jack, home: &Scratch, ports: &str) -> Audio {
    tool(
        jack,
        home,
        &format!("jack_rec -f take.wav -d 1 -b 32 -B 400000 {ports}"),
    );
    let take = hound::WavReader::open(home.path("take.wav")).unwrap();
    let channels = take.spec().channels.into();
    let samples = take
        .into_samples::<i32>()
        .map(|it| it.unwrap() as f32 / i32::MAX as f32);
    Audio::from_interleaved(channels, &Vec::from_iter(samples))
}

#[test]
fn a_new_build_keeps_the_settings_and_the_connections() {
    let project = Scratch::plugin_with("watched", &["patch"], SOURCE);
    // The first build comes before the server, whose time is limited.
    project.lv2(&["info", "--profile=dev"]).succeeds();
    let jack = Jack::start("watch");
    Audio::from_fn(1, 777, |_, _| 0.5).write(&project.path("in.wav"));
    project.write("number.txt", "0.375");
    let arguments = "run --watch --console --profile=dev -i in.wav --set gain=0.25";
    let command = project.lv2(&Vec::from_iter(arguments.split(' ')));
    let mut run = Running::start(jack.client(command), &project);
    let hears = |expected: [f32; 5]| {
        let ports = ["audio", "untouched", "property", "file", "state"];
        let take = record(
            &jack,
            &project,
            &ports.map(|it| format!("watched:{it}_out")).join(" "),
        );
        // The recorder may start before its last port is connected.
        let is_steady = |(samples, level): (&Vec<f32>, f32)| {
            samples[24_000..].iter().all(|it| (it - level).abs() < 1e-6)
        };
        let last = Vec::from_iter(take.channels.iter().map(|it| it[it.len() - 1]));
        assert!(
            take.channels.iter().zip(expected).all(is_steady),
            "{last:?}, not {expected:?}"
        );
    };
    let connections = || tool(&jack, &project, "jack_lsp -c watched:audio_out");

    run.says("Playing");
    for line in [
        "level=0.75",
        "number=number.txt",
        "gain=7",
        "gain=0.5",
        "controls",
    ] {
        run.types(line);
    }
    run.says("its range is 0 to 1");
    run.says("gain = 0.5");
    hears([0.125, 0.125, 0.75, 0.375, 0.25]);
    assert!(connections().contains("playback_1") && !connections().contains("playback_2"));
    tool(
        &jack,
        &project,
        "jack_connect watched:audio_out system:playback_2",
    );
    tool(
        &jack,
        &project,
        "jack_disconnect watched:audio_out system:playback_1",
    );
    tool(
        &jack,
        &project,
        "jack_connect system:capture_2 watched:audio_in",
    );

    project.replace("src/lib.rs", "= 0.5;", "= oops;");
    run.says("cannot find value `oops`");
    run.says("the last build plays on");
    hears([0.125, 0.125, 0.75, 0.375, 0.25]);

    // The ports get other indices, and a default changes.
    let source = SOURCE.replace("= 0.5;", "= 2.0;").replace("0.125", "0.625");
    project.write(
        "src/lib.rs",
        source.replace(
            "Watched {\n    #[",
            "Watched {\n#[port] new: Control<f32>, #[",
        ),
    );
    run.says("Playing");
    hears([0.5, 0.625, 0.75, 0.375, 0.25]);
    assert!(!connections().contains("playback_1") && connections().contains("playback_2"));
    assert!(tool(&jack, &project, "jack_lsp -c watched:audio_in").contains("capture_2"));
    run.quits();
    assert!(!tool(&jack, &project, "jack_lsp").contains("watched"));
    assert_eq!(project.bundle_names(), [""; 0]);
}

#[test]
fn a_crash_does_not_end_the_watch() {
    let project = Scratch::plugin_with("crashing", &["patch"], SOURCE);
    project.lv2(&["info", "--profile=dev"]).succeeds();
    // This server is asynchronous, as users' are. A synchronous one waits long for a dead client.
    let name = format!("lv2-sdk-crash-{}", std::process::id());
    let server = [
        ("JACK_DEFAULT_SERVER", &*name),
        ("JACK_NO_AUDIO_RESERVATION", "1"),
    ];
    let program = |name| host(name, &project.path(""), &project.path(""));
    let _server = Background::start(program("jackd").envs(server).args(["-r", "-d", "dummy"]));
    program("jack_wait")
        .envs(server)
        .args(["--wait", "--timeout=30"])
        .succeeds();

    let mut command = project.lv2(&["run", "-w", "--console", "--profile=dev", "-s", "gain=0.25"]);
    command.envs(server);
    let mut run = Running::start(command, &project);
    run.says("Playing");
    run.types("crash=on");
    run.says("it starts again at the next change");
    project.replace("src/lib.rs", "self.crash.get()", "false");
    run.says("Playing");
    assert_eq!(run.control("gain"), 0.25);
    run.quits();
}

#[test]
fn the_editor_comes_back_in_its_window_with_its_value() {
    let scratch = Scratch::empty();
    scratch.lv2(&["new", "knob", "--ui"]).succeeds();
    fs::copy(scratch.path("Cargo.lock"), scratch.path("knob/Cargo.lock")).unwrap();
    let lv2 = |arguments: [&str; 2]| {
        let mut command = support::cargo_lv2(&scratch.path("knob"));
        // egui takes minutes to optimise.
        command
            .args(arguments)
            .env("CARGO_PROFILE_DEV_OPT_LEVEL", "0");
        command
    };
    lv2(["bundle", "--profile=dev"]).succeeds();
    let (desktop, jack) = (Desktop::start(), Jack::start("watch-editor"));
    let command = lv2(["run", "--watch"]);
    let mut run = Running::start(jack.client(desktop.client(command)), &scratch);
    run.says("Playing");
    let frame = desktop.find_all("Knob")[0];
    assert_eq!(desktop.size(frame), "320x180");
    desktop.xdotool(&format!("windowmove {frame} 300 200"));
    let (header, knob) = ([0, 0, 320, 40], [100, 45, 120, 130]);
    desktop.drag(frame, [[160, 100], [160, 5]], knob);
    desktop.xdotool(AWAY);
    let (title, turned) = (desktop.settled(frame, header), desktop.settled(frame, knob));
    let dragged = run.control("drive");
    assert!(dragged > 4.0, "{dragged}");

    scratch.replace("knob/src/editor.rs", "\"Knob\"", "\"Another title\"");
    run.says("Playing");
    desktop.changes(frame, header, &title);
    desktop.shows(frame, knob, &turned);
    assert_eq!(run.control("drive"), dragged);
    assert!(
        desktop
            .xdotool(&format!("getwindowgeometry {frame}"))
            .contains("300,200")
    );
    run.types("drive=1");
    desktop.changes(frame, knob, &turned);
    run.quits();
}

#[test]
fn a_midi_file_loops_and_a_file_that_does_not_suit_is_refused() {
    let (synth, home, jack) = (
        Bundle::example("synth"),
        Scratch::empty(),
        Jack::start("loop"),
    );
    // A note of an eighth of a second, in a track of a quarter.
    let track = b"\0\x90\x45\x7F\x01\x80\x45\0\x01\xFF\x2F\0";
    home.write(
        "note.mid",
        [b"MThd\0\0\0\x06\0\0\0\x01\0\x04MTrk\0\0\0\x0C", &track[..]].concat(),
    );
    Audio::sine(1, 100, 440.0, 0.5).write(&home.path("in.wav"));
    home.write("text.wav", "words");
    let run = |input| {
        let mut command = home.lv2(&["run", "--console", "-i", input]);
        command.arg(synth.path());
        jack.client(command)
    };
    run("in.wav").fails().says(&["no audio input"]);
    run("text.wav")
        .fails()
        .says(&["cannot loop text.wav", "it is no WAV"]);

    let mut running = Running::start(run("note.mid"), &home);
    running.says("Playing");
    running.types("envelope_release=0.001");
    let ports = tool(&jack, &home, "jack_lsp synth:");
    let output = ports.lines().find(|it| it.contains("out")).unwrap();
    let take = record(&jack, &home, output);
    let is_loud = |block: &[f32]| block.iter().any(|it| it.abs() > 0.01);
    let loud = Vec::from_iter(take.channels[0][12_000..].chunks(1200).map(is_loud));
    let starts = Vec::from_iter((1..loud.len()).filter(|&at| loud[at] && !loud[at - 1]));
    assert!(
        starts.len() >= 2 && starts.windows(2).all(|it| it[1] - it[0] == 10),
        "{loud:?}"
    );
    running.quits();
}

#[test]
fn with_no_server_it_says_what_to_do_before_it_builds() {
    let project = Scratch::plugin("no-server", "");
    let mut run = project.lv2(&["run", "--watch"]);
    run.env(
        "JACK_DEFAULT_SERVER",
        format!("lv2-sdk-absent-{}", std::process::id()),
    );
    let output = run.fails();
    output.says(&["no JACK server is running", "pw-jack", "jackd -d alsa"]);
    assert_eq!(output.stderr.lines().count(), 4, "{}", output.stderr);
}
