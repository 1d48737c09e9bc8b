//! The `run` command: plays a plugin in JACK.
//!
//! It uses jalv where that is enough, since jalv has a slider for each control and is a host that
//! we did not write. jalv cannot be told to save its state or to play a file, so `--watch` and
//! `--input` use a host of our own.

mod child;
#[expect(unsafe_code)]
mod editor;
mod engine;
mod files;
mod frame;
#[expect(unsafe_code)]
mod jack;
mod jalv;
#[expect(unsafe_code)]
mod live;
mod looped;
mod player;
mod queue;
mod session;
mod snapshot;
mod watch;
#[expect(unsafe_code)]
mod worker;

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};
use std::{env, io, thread};

use anyhow::Result;

use crate::bundle;

/// What the user can type while our own host plays.
const COMMANDS: &str =
    "type `NAME=VALUE` to set a control or a property, `controls` to list the controls, or `quit`";

#[derive(clap::Args)]
pub struct Options {
    /// Build again whenever a file changes, and bring the plugin back with its settings, its
    /// connections and its editor. This uses the dev profile unless another is named
    #[arg(short, long)]
    watch: bool,
    /// Loop an audio or MIDI file through the plugin; a plugin that takes both may have one of each
    #[arg(short, long = "input", value_name = "FILE")]
    inputs: Vec<PathBuf>,
    /// The plugin's name or URI, if there are several
    #[arg(long, value_name = "NAME")]
    plugin: Option<String>,
    /// Start from the preset with this name or URI
    #[arg(long, value_name = "NAME")]
    preset: Option<String>,
    /// Start with a control or a property set, such as `gain=-6` or `sample=kick.wav`
    #[arg(short, long = "set", value_name = "NAME=VALUE")]
    settings: Vec<String>,
    /// The tempo, where no MIDI file sets it [default: 120]
    #[arg(long, value_parser = tempo)]
    bpm: Option<f64>,
    /// Use the prompt in this terminal, and open no window
    #[arg(long)]
    console: bool,
    #[command(flatten)]
    bundles: bundle::Options,
    /// Options for jalv, such as `-c gain=-6`
    #[arg(last = true, value_name = "JALV-OPTION")]
    #[arg(conflicts_with_all = ["watch", "inputs", "preset", "settings", "bpm"])]
    jalv: Vec<OsString>,
    /// Be the child process that plays the job in this folder
    #[arg(long, hide = true)]
    player: Option<PathBuf>,
}

fn tempo(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|it| (1.0..=1e4).contains(it));
    number.ok_or("give the beats in a minute, from 1 to 10000")
}

pub fn run(options: Options) -> Result<()> {
    if let Some(folder) = &options.player {
        return player::run(folder);
    }
    let needs_own_host = options.watch
        || options.preset.is_some()
        || options.bpm.is_some()
        || !(options.inputs.is_empty() && options.settings.is_empty());
    match jalv::find(has_display() && !options.console) {
        Ok(program) if !needs_own_host => jalv::run(&program, options),
        Err(error) if !options.jalv.is_empty() => Err(error),
        _ => session::run(options),
    }
}

fn has_display() -> bool {
    let is_set = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
    cfg!(any(windows, target_os = "macos")) || is_set("DISPLAY") || is_set("WAYLAND_DISPLAY")
}

/// The lines of standard input, which a thread reads. The channel closes when the input ends.
fn typed_lines() -> Receiver<String> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let lines = io::BufRead::split(io::stdin().lock(), b'\n').map_while(Result::ok);
        lines
            .map(|it| String::from_utf8_lossy(&it).into())
            .try_for_each(|it| sender.send(it))
    });
    receiver
}
