//! The child process that plays one build of the plugin.
//!
//! Each build gets a process of its own, because a plugin's library is never unloaded, and because
//! a plugin that crashes must not end the watch.
//!
//! The player loads the plugin and reports [`READY`]. At the first line of its standard input it
//! takes over from the last player's [`Snapshot`], and reports [`PLAYING`]. Later lines are the
//! user's commands. At the end of its input it leaves a snapshot and ends. It reports by making
//! files, since the plugin may print to standard output.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use lv2_host::{Config, WorkerMode};
use serde::{Deserialize, Serialize};

use super::editor::EditorLibrary;
use super::live::Live;
use super::looped::{Loop, Prepared};
use super::snapshot::Snapshot;
use super::{engine, typed_lines};
use crate::host::native::Hosted;
use crate::host::settings::Settings;
use crate::host::{self, Loaded};
use crate::turtle::{PortKind, expand};
use crate::{names, report};

pub const JOB: &str = "job.json";
pub const READY: &str = "ready";
pub const PLAYING: &str = "playing";

/// The time between the editor's frames.
const TICK: Duration = Duration::from_millis(16);

/// What a player is to play.
#[derive(Clone, Serialize, Deserialize)]
pub struct Job {
    pub bundle: PathBuf,
    /// The name or the URI of the plugin, unless the bundle has only one.
    pub plugin: Option<String>,
    pub rate: u32,
    pub block: usize,
    pub bpm: f64,
    pub inputs: Prepared,
    pub preset: Option<String>,
    pub settings: Vec<String>,
    pub shows_editor: bool,
    /// The X11 window to put the editor in. Without one, the editor opens its own.
    pub frame: Option<u32>,
}

/// Plays the job in `folder`, which all players of one run share.
pub fn run(folder: &Path) -> Result<()> {
    let job: Job = serde_json::from_slice(&fs::read(folder.join(JOB))?)?;
    let bundles = [host::dynamic::read(&job.bundle)?];
    let (bundle, plugin) = names::plugin(&bundles, job.plugin.as_deref())?;
    let cannot_play = || format!("cannot play {}", plugin.name.escape_debug());
    if let Some(reason) = host::obstacle(&plugin) {
        bail!("{}: {reason}", cannot_play());
    }
    let mut looped = Loop::new(&job.inputs, job.rate, job.bpm)?;
    engine::check_inputs(&plugin, &looped).with_context(cannot_play)?;
    let loaded = Loaded::new(bundle, &plugin, None)?;
    let mut hosted = instantiate(&loaded, &job, folder).with_context(cannot_play)?;
    // After the first player the snapshot has these settings, and the names may be gone by now.
    let mut settings = Settings::default();
    if Snapshot::read(folder).is_none() {
        settings = Settings::new(bundle, &plugin, job.preset.as_deref())?;
        for setting in &job.settings {
            settings.set(&plugin, setting, job.rate.into())?;
        }
    }
    let editor = EditorLibrary::of(&loaded).filter(|_| job.shows_editor);
    let editor = editor.and_then(|it| it.load().inspect_err(warn).ok());

    let lines = typed_lines();
    fs::write(folder.join(READY), "")?;
    if lines.recv().is_err() {
        return Ok(());
    }
    let snapshot = Snapshot::read(folder).unwrap_or_default();
    restore(&mut hosted, &loaded, &job, &settings, &snapshot)?;
    looped.resume(snapshot.position);
    let mut live = Live::start(&loaded, hosted, looped, &job, snapshot)?;
    if let Some(editor) = editor {
        drop(live.open_editor(editor, &job).inspect_err(warn));
    }
    live.save(folder)?;
    fs::write(folder.join(PLAYING), "")?;

    let played = play(&mut live, &lines, folder);
    live.close_editor();
    played.and(live.save(folder))
}

fn warn(error: &anyhow::Error) {
    report::warning(format_args!("{error:#}"));
}

fn instantiate(loaded: &Loaded, job: &Job, folder: &Path) -> Result<Hosted> {
    let project = folder.join("project");
    fs::create_dir_all(&project)?;
    // Without the host's log, a plugin prints to standard error, where its author sees it.
    let log = (!loaded.plugin.requires("log:log")).then(|| expand("log:log"));
    loaded.instantiate(&Config {
        worker_mode: WorkerMode::Queued,
        withheld: log.into_iter().collect(),
        ..loaded.host(job.rate.into(), job.block, &project)
    })
}

/// Gives the instance its settings, and activates it.
fn restore(
    hosted: &mut Hosted,
    loaded: &Loaded,
    job: &Job,
    settings: &Settings,
    snapshot: &Snapshot,
) -> Result<()> {
    let (default, saved) = (loaded.default_state()?, snapshot.state());
    for state in default.iter().chain(&settings.state).chain(&saved) {
        if let Err(failure) = hosted.try_restore(state) {
            report::warning(format_args!(
                "the plugin's `restore` {failure}, so some of its state is not as it was"
            ));
        }
    }
    settings.set_ports(hosted);
    settings.send_properties(hosted);
    let ports = snapshot.controls.iter();
    let saved = ports.filter_map(|(symbol, value)| Some((loaded.plugin.port(symbol)?, *value)));
    for (port, value) in settings.numbers.iter().copied().chain(saved) {
        if !port.is_output && matches!(port.kind, PortKind::Control | PortKind::Cv) {
            // The new build may have a narrower range.
            let scale = host::scale(port, job.rate.into());
            let value = port.minimum.map_or(value, |it| value.max(it * scale));
            hosted.floats_mut(port.index)[0] =
                port.maximum.map_or(value, |it| value.min(it * scale));
        }
    }
    hosted.activate();
    hosted.finish_work();
    Ok(())
}

/// Returns when the input ends, or when the user closes the editor.
fn play(live: &mut Live, lines: &Receiver<String>, folder: &Path) -> Result<()> {
    for tick in 1u64.. {
        ensure!(
            !live.has_lost_jack(),
            "the JACK server has stopped, or has dropped the plugin"
        );
        match lines.recv_timeout(TICK) {
            Ok(line) => live
                .obey(&line)
                .unwrap_or_else(|it| report::error(format_args!("{it:#}"))),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        if !live.update_editor() {
            break;
        }
        // About twice a second, so that a crash loses little.
        if tick % 32 == 0 {
            live.save_if_changed(folder)?;
        }
    }
    Ok(())
}
