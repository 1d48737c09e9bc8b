//! Audacity, through its script pipe. It keeps only a plugin's controls, so no project is saved.

use std::fs::OpenOptions;
use std::io::Write;
use std::process::Command;
use std::time::{Duration, Instant};

use support::{Audio, Background, Desktop, Run, eventually};

use crate::home::Home;
use crate::take::Take;

const MODULE: &str = "/usr/lib/audacity/modules/mod-script-pipe.so";

/// Settings with no dialog at the start, and with the pipe's module enabled.
fn settings(home: &Home) -> String {
    let mut date = Command::new("date");
    let modified = date.args(["-r", MODULE, "+%FT%T"]).succeeds().stdout;
    format!(
        "PrefsVersion=1.1.1r1\n[Version]\nMajor=3\nMinor=2\nMicro=4\n\
         [GUI]\nShowSplashScreen=0\n[Update]\nDefaultUpdatesChecking=0\nUpdateNoticeShown=1\n\
         [Directories]\nTempDir={}\n[Module]\nmod-script-pipe=1\n\
         [ModulePath]\nmod-script-pipe={MODULE}\n[ModuleDateTime]\nmod-script-pipe={modified}",
        home.path("tmp").display()
    )
}

#[test]
fn applied_effects_give_every_beat_at_the_right_level() {
    let (home, desktop) = (Home::with_examples(&["metro"]), Desktop::start());
    home.write(".audacity-data/audacity.cfg", settings(&home));
    // Long enough for several blocks.
    Audio::sine(1, 300_000, 440.0, 0.5).write(&home.path("in.wav"));
    let mut audacity = desktop.client(home.host("audacity"));
    audacity.env("LD_PRELOAD", home.preload("private_pipe.c"));
    let _audacity = home.start(&mut audacity);
    // It first scans every plugin on the machine, which takes a minute where many are installed.
    let deadline = Instant::now() + Duration::from_secs(240);
    while desktop.find("Audacity").is_none() && Instant::now() < deadline {
        std::thread::sleep(Duration::from_millis(500));
    }
    eventually("the window opens", || desktop.find("Audacity"));
    eventually("the pipes are made", || {
        home.path("to").exists().then_some(())
    });

    // Opened for reading too, so that this does not wait if Audacity has died.
    let mut options = OpenOptions::new();
    let mut to = options
        .read(true)
        .write(true)
        .open(home.path("to"))
        .unwrap();
    let _reader = Background::logged(home.host("cat").arg("from"), &home.path("replies"));
    let import = format!("Import2: Filename={}", home.path("in.wav").display());
    let commands = [
        &import,
        "SelectAll:",
        "Metro:",
        "SelectAll:",
        "Holder:",
        "Recorder:",
    ];
    for (sent, command) in commands.into_iter().enumerate() {
        writeln!(to, "{command}").unwrap();
        let replies = eventually(command, || {
            let replies = home.text("replies");
            (replies.matches("BatchCommand finished").count() > sent).then_some(replies)
        });
        assert!(!replies.contains("Failed"), "{command}: {replies}");
    }

    let (audio, take) = (home.audio(), Take::live(&home, "0:4/4@120 render", 8192));
    assert!(take.sent.len() > 1, "the render has one block");
    take.assert_clicks(&audio);
    // `metro` clicks at -6 dB, and the holder halves that.
    let level = 10_f32.powf(-6.0 / 20.0) / 2.0;
    assert!((audio[0] - level).abs() < 1e-5, "{}", audio[0]);
}
