//! Plays one case in a process of its own, so that a crash or a hang is only a finding.

use std::fs::{self, File};
use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use std::{env, panic, thread};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};

use super::case_env::{CaseEnv, Journal, Stop};
use super::cases::{CASES, SMALL_STACK, SMALL_STACK_CASE};
use super::finding::{Finding, Kind};
use super::locale;
use super::setup::Setup;
use crate::host::{Loaded, dynamic, native};
use crate::turtle::{Bundle, Plugin};

const JOURNAL: &str = "journal";
const OVERFLOW: &str = "overflow";
const MAX_OUTPUT: u64 = 1 << 16;
const MAX_DETAILS: usize = 16;

/// A line of the journal, which a child writes as it goes so that a crash loses nothing.
#[derive(Serialize, Deserialize)]
pub enum Entry {
    Found(Finding),
    /// What the host does from here on, to follow "when".
    Doing(String),
    /// The likely fix, if the process ends from here on.
    Help(String),
    /// The plugin has put out a signal or MIDI.
    Heard,
    Note(String),
    Skipped(String),
    /// It did not start, as it had a right not to, for this reason.
    Refused(String),
    /// What the dynamic manifests wrote.
    Generated(Vec<String>),
    Done,
}

#[derive(Default)]
pub struct Played {
    pub findings: Vec<Finding>,
    pub note: Option<String>,
    pub is_skipped: bool,
    pub is_refused: bool,
    pub is_heard: bool,
    pub generated: Vec<String>,
}

impl Played {
    pub fn skipped(reason: &str) -> Self {
        Self {
            note: Some(reason.into()),
            is_skipped: true,
            ..Self::default()
        }
    }
}

/// What a child is to do.
#[derive(Default, Serialize, Deserialize)]
pub struct Job {
    pub folder: PathBuf,
    /// The URI of a plugin and the name of a case, or else the job is to scan the bundle.
    pub case: Option<(String, String)>,
    /// Another build of the plugin's library.
    pub stand_in: Option<PathBuf>,
    pub setup: Setup,
    /// The positions, in the bundle's list, of a few presets that leave a property out.
    pub partial_presets: Vec<usize>,
}

impl Job {
    fn is(&self, case: &str) -> bool {
        self.case.as_ref().is_some_and(|it| it.1 == case)
    }
}

/// What the child process runs. `job` is the JSON of a [`Job`] and its scratch folder.
pub fn main(job: &str) -> Result<()> {
    let (job, scratch): (Job, PathBuf) = serde_json::from_str(job)?;
    let journal = Journal::new(File::create(scratch.join(JOURNAL))?);
    native::print_backtrace_on_crash(File::create(scratch.join(OVERFLOW))?);
    let is_on_small_stack = job.is(SMALL_STACK_CASE);
    let whole = move || {
        if let Err(error) = work(&job, &journal, &scratch) {
            journal.report(Finding::error(Kind::Load, format!("{error:#}")));
        }
        journal.write(&Entry::Done);
    };
    if is_on_small_stack {
        let thread = thread::Builder::new()
            .stack_size(SMALL_STACK)
            .spawn(whole)?;
        thread.join().unwrap_or_else(|it| panic::resume_unwind(it));
    } else {
        whole();
    }
    Ok(())
}

fn work(job: &Job, journal: &Journal, scratch: &Path) -> Result<()> {
    let Some((uri, case)) = &job.case else {
        journal.write(&Entry::Doing("the host scans it".into()));
        let generated = dynamic::scan(&Bundle::read(&job.folder)?)?;
        journal.write(&Entry::Generated(generated));
        return Ok(());
    };
    let case = CASES.iter().find(|it| it.name == case);
    let case = case.context("there is no such case")?;
    let bundle = dynamic::read(&job.folder)?;
    let node = bundle
        .instances("lv2:Plugin")
        .find(|it| it.as_uri() == Some(uri));
    let plugin = Plugin::new(node.context("the bundle no longer has the plugin")?)?;
    let settings = job.setup.settings(&bundle, &plugin)?;
    let loaded = Loaded::new(&bundle, &plugin, job.stand_in.as_deref())?;
    if let Err(Stop::Skipped(reason)) = (case.play)(&CaseEnv::new(
        loaded,
        settings,
        &job.partial_presets,
        journal,
        scratch,
    )) {
        journal.write(&Entry::Skipped(reason.into()));
    }
    Ok(())
}

/// Starts a child process for the job, and collects its findings. Meanwhile it calls `waiting` every
/// few milliseconds.
pub fn play(job: &Job, limit: Duration, waiting: impl Fn()) -> Result<Played> {
    let scratch = tempfile::tempdir().context("cannot make a temporary folder")?;
    let mut output = tempfile::tempfile_in(&scratch)?;
    let mut command = Command::new(this_program()?);
    command.args([
        "check",
        "--child",
        &serde_json::to_string(&(job, scratch.path()))?,
    ]);
    command.current_dir(&scratch).stdin(Stdio::null());
    command
        .stdout(output.try_clone()?)
        .stderr(output.try_clone()?);
    command.env("RUST_BACKTRACE", "0");
    if job.is(locale::CASE) {
        locale::provide(&mut command, scratch.path())?;
    }
    let status = finish(&mut command, limit, waiting).context("cannot run a child process")?;

    let (mut played, mut when, mut is_done) = (Played::default(), None, false);
    let mut help = None;
    let journal = fs::read_to_string(scratch.path().join(JOURNAL)).unwrap_or_default();
    for entry in journal.lines().flat_map(serde_json::from_str) {
        match entry {
            Entry::Found(finding) => played.findings.push(finding),
            Entry::Doing(what) => when = Some(what),
            Entry::Help(fix) => help = Some(fix),
            Entry::Heard => played.is_heard = true,
            Entry::Note(note) => played.note = Some(note),
            Entry::Skipped(reason) => (played.note, played.is_skipped) = (Some(reason), true),
            Entry::Refused(reason) => (played.note, played.is_refused) = (Some(reason), true),
            Entry::Generated(texts) => played.generated = texts,
            Entry::Done => is_done = true,
        }
    }
    let lines = last_lines(&mut output)?;
    let tail = lines[lines.len().saturating_sub(MAX_DETAILS)..].to_vec();
    // The SDK catches a panic, and Rust's hook tells of it whether the host has a log or not.
    if let Some(at) = lines.iter().position(|it| it.contains("panicked at")) {
        let place = lines[at].split_once("panicked at").unwrap_or_default().1;
        let message = format!("it panicked at{}", place.trim_end_matches(':'));
        let details = lines.iter().skip(at + 1).take(1).cloned().collect();
        // Unwinding allocates and prints, and silences the plugin.
        played.findings = vec![Finding::error(Kind::Panic, message).details(details)];
    }
    // On Windows only the message of Rust's own handler shows a stack overflow.
    let has_overflowed = fs::metadata(scratch.path().join(OVERFLOW)).is_ok_and(|it| it.len() > 0)
        || tail
            .iter()
            .any(|it| it.ends_with("has overflowed its stack"));
    let ending = match status {
        None => Some((Kind::Hang, format!("it did not finish in {limit:?}"))),
        Some(status) if status.success() && is_done => None,
        Some(_) if has_overflowed => Some((Kind::StackOverflow, "it overflowed the stack".into())),
        Some(status) => Some((Kind::Crash, format!("it ended the host ({status})"))),
    };
    let ending = ending.map(|(kind, message)| Finding::error(kind, message).details(tail));
    played.findings.extend(ending.map(|it| Finding {
        when,
        help: it.help.or(help),
        ..it
    }));
    Ok(played)
}

fn this_program() -> Result<PathBuf> {
    // This link still works after cargo has replaced the file.
    match Path::new("/proc/self/exe") {
        link if link.exists() => Ok(link.into()),
        _ => env::current_exe().context("cannot find this program"),
    }
}

/// Runs the command and returns its status, or kills it and returns `None` if the time runs out.
fn finish(
    command: &mut Command,
    limit: Duration,
    waiting: impl Fn(),
) -> std::io::Result<Option<ExitStatus>> {
    let (mut child, start) = (command.spawn()?, Instant::now());
    while start.elapsed() < limit {
        if let Some(status) = child.try_wait()? {
            return Ok(Some(status));
        }
        waiting();
        thread::sleep(Duration::from_millis(2));
    }
    child.kill()?;
    child.wait().map(|_| None)
}

fn last_lines(file: &mut File) -> Result<Vec<String>> {
    let start = file.metadata()?.len().saturating_sub(MAX_OUTPUT);
    file.seek(SeekFrom::Start(start))?;
    let mut bytes = Vec::new();
    file.take(MAX_OUTPUT).read_to_end(&mut bytes)?;
    let text = String::from_utf8_lossy(&bytes);
    let lines = text.lines().filter(|it| !it.trim().is_empty());
    Ok(lines.map(String::from).collect())
}
