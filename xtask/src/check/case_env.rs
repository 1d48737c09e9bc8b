//! What a case has to work with: the loaded plugin, and somewhere to report to.

use std::cell::{Cell, RefCell};
use std::fs::File;
use std::io::Write;
use std::ops::Deref;
use std::path::Path;

use lv2_host::Config;

use super::child::Entry;
use super::finding::{Finding, Kind, Severity};
use super::player::Player;
use super::take::Take;
use crate::host::Loaded;
use crate::host::settings::Settings;
use crate::turtle::Port;

pub const RATE: f64 = 48_000.0;
pub const BLOCK: usize = 256;
/// Messages for [`CaseEnv::compare_as`].
pub const ELSEWHERE: &str = "`{port}` is not what it is in other hosts";
pub const AS_SAVED: &str = "`{port}` is not as it was when saved";

/// The reason why a case ends early.
pub enum Stop {
    /// The case does not apply to the plugin, for this reason.
    Skipped(&'static str),
    /// The case has failed, and has reported a finding that says why.
    Reported,
}

pub type Outcome<T = ()> = Result<T, Stop>;

/// Skips the case unless it applies.
pub fn needs(applies: bool, otherwise: &'static str) -> Outcome {
    applies.then_some(()).ok_or(Stop::Skipped(otherwise))
}

/// The file through which a child process tells its parent what it does and finds.
pub struct Journal {
    file: File,
    reported: RefCell<Vec<Finding>>,
    doing: RefCell<Option<String>>,
}

impl Journal {
    pub fn new(file: File) -> Self {
        Self {
            file,
            reported: RefCell::default(),
            doing: RefCell::default(),
        }
    }

    pub fn write(&self, entry: &Entry) {
        let line = serde_json::to_string(entry).unwrap_or_default() + "\n";
        // The parent sees a journal with no end as a failure.
        let _ = (&self.file).write_all(line.as_bytes());
    }

    fn is_new(&self, finding: &Finding) -> bool {
        !self.reported.borrow().iter().any(|it| it.is_like(finding))
    }

    pub fn report(&self, mut finding: Finding) {
        if self.is_new(&finding) {
            self.reported.borrow_mut().push(finding.clone());
            finding.when = self.doing.borrow().clone();
            self.write(&Entry::Found(finding));
        }
    }
}

/// What each case is given. It derefs to the loaded plugin.
pub struct CaseEnv<'a> {
    loaded: Loaded<'a>,
    journal: &'a Journal,
    pub scratch: &'a Path,
    pub settings: Settings<'a>,
    pub partial_presets: &'a [usize],
    /// Why the calls that `run` makes cannot be seen, if they cannot.
    pub why_unwatched: Option<String>,
    pub is_heard: Cell<bool>,
}

impl<'a> Deref for CaseEnv<'a> {
    type Target = Loaded<'a>;

    fn deref(&self) -> &Loaded<'a> {
        &self.loaded
    }
}

impl<'a> CaseEnv<'a> {
    pub fn new(
        loaded: Loaded<'a>,
        settings: Settings<'a>,
        partial_presets: &'a [usize],
        journal: &'a Journal,
        scratch: &'a Path,
    ) -> Self {
        #[expect(unsafe_code)]
        // SAFETY: the library has only just been loaded, and has no instance.
        let watching = unsafe { loaded.library.watch_calls() };
        Self {
            why_unwatched: watching.err().map(|it| it.to_string()),
            is_heard: Cell::new(false),
            loaded,
            settings,
            partial_presets,
            journal,
            scratch,
        }
    }

    pub fn report(&self, finding: Finding) {
        self.journal.report(finding);
    }

    pub fn is_new(&self, finding: &Finding) -> bool {
        self.journal.is_new(finding)
    }

    pub fn has_found(&self, kind: Kind) -> bool {
        self.journal
            .reported
            .borrow()
            .iter()
            .any(|it| it.kind == kind)
    }

    pub fn fail(&self, kind: Kind, message: impl Into<String>) -> Stop {
        self.report(Finding::error(kind, message));
        Stop::Reported
    }

    pub fn note(&self, note: &str) {
        self.journal.write(&Entry::Note(note.into()));
    }

    /// Records that the plugin has put out a signal or MIDI.
    pub fn heard(&self) {
        if !self.is_heard.replace(true) {
            self.journal.write(&Entry::Heard);
        }
    }

    /// Records the likely fix, in case the process crashes from here on.
    pub fn help(&self, fix: &str) {
        self.journal.write(&Entry::Help(fix.into()));
    }

    /// Records why the plugin did not start, where it had a right not to.
    pub fn refused(&self, reason: String) {
        self.journal.write(&Entry::Refused(reason));
    }

    /// Records what the host does from here on. Reports put it after "when".
    pub fn doing(&self, what: impl Into<String>) {
        let what = what.into();
        self.journal.doing.replace(Some(what.clone()));
        self.journal.write(&Entry::Doing(what));
    }

    pub fn ports(&self, is: impl Fn(&Port) -> bool) -> Vec<&'a Port<'a>> {
        self.plugin.ports.iter().filter(|it| is(it)).collect()
    }

    /// Whether the plugin declares that its output depends on real time or on a device.
    pub fn is_live(&self) -> bool {
        self.plugin.supports("lv2:isLive")
    }

    pub fn usual_host(&self) -> Config {
        self.host_at(RATE)
    }

    fn host_at(&self, rate: f64) -> Config {
        let mut host = self.host(rate, BLOCK, self.scratch);
        host.is_testing = true;
        host
    }

    /// The usual host, with a change made to it.
    pub fn host_with(&self, change: impl FnOnce(&mut Config)) -> Config {
        let mut host = self.usual_host();
        change(&mut host);
        host
    }

    /// An instance with no state yet, which is not active.
    pub fn create(&self, host: &Config) -> Outcome<Player<'_>> {
        match self.instantiate(host) {
            Ok(hosted) => Ok(Player::new(self, hosted, RATE)),
            Err(error) => Err(self.fail(Kind::Refused, format!("it does not start ({error})"))),
        }
    }

    /// An active instance in its default state.
    pub fn start_in(&self, host: &Config) -> Outcome<Player<'_>> {
        self.create(host)?.ready()
    }

    /// An active instance at another sample rate, or why it does not start.
    pub fn start_at(&self, rate: f64) -> Outcome<anyhow::Result<Player<'_>>> {
        match self.instantiate(&self.host_at(rate)) {
            Ok(hosted) => Player::new(self, hosted, rate).ready().map(Ok),
            Err(error) => Ok(Err(error)),
        }
    }

    pub fn start(&self) -> Outcome<Player<'_>> {
        self.start_in(&self.usual_host())
    }

    /// What `play` gives, unless that varies from one instance to the next, as noise does.
    pub fn if_repeatable(&self, play: impl Fn() -> Outcome<Take>) -> Outcome<Option<Take>> {
        let take = play()?;
        // Two takes may agree by chance, and a third not.
        if self.is_live() {
            self.note("it is live, so its output was not compared");
            return Ok(None);
        }
        if take.difference(&play()?).is_none() {
            return Ok(Some(take));
        }
        self.note("its output varies by itself, so none was compared");
        Ok(None)
    }

    /// What the plugin makes of the music in the usual host.
    pub fn usual_take(&self) -> Outcome<Option<Take>> {
        self.if_repeatable(|| Ok(self.start()?.play()))
    }

    /// Reports an output of `take` that differs from the one in the usual host.
    pub fn compare(&self, usual: &Option<Take>, take: &Take, severity: Severity) {
        self.compare_as(
            usual,
            take,
            Finding::new(severity, Kind::Differs, ELSEWHERE),
        );
    }

    /// Reports `finding` if the takes differ, and says whether they do. The port that differs takes
    /// the place of `{port}` in the message.
    pub fn compare_as(&self, usual: &Option<Take>, take: &Take, mut finding: Finding) -> bool {
        let difference = usual.as_ref().and_then(|it| it.difference(take));
        if let Some((port, how)) = &difference {
            finding.message = format!("{} ({how})", finding.message.replace("{port}", port));
            self.report(finding.port(port));
        }
        difference.is_some()
    }
}
