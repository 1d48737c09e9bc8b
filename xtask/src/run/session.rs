//! Plays a plugin in the command's own host, and with `--watch` replaces it by each new build.

use std::env;
use std::path::PathBuf;
use std::time::{Duration, Instant, SystemTime};

use anyhow::{Result, bail};

use super::child::Child;
use super::frame::Frame;
use super::jack::Client;
use super::looped::Prepared;
use super::player::Job;
use super::watch::Watcher;
use super::{COMMANDS, Options, has_display, typed_lines};
use crate::bundle::{self, Watched};
use crate::scratch::Scratch;
use crate::{binary, host, names, report, table};

const SCRATCH: &str = "lv2-run";
/// The time between two looks at the files.
const POLL: Duration = Duration::from_millis(100);

struct Session {
    // Fields drop in this order, so the player ends before its window and its folder go.
    child: Option<Child>,
    frame: Option<Frame>,
    scratch: Scratch,
    /// The job of each player, but for the bundle and the plugin, which each build gives anew.
    job: Job,
    plugin: Option<String>,
}

pub fn run(mut options: Options) -> Result<()> {
    // All this can fail, so it comes before the build, which may take a while.
    let mut session = Session::new(&options)?;
    options.bundles.no_ui |= !session.job.shows_editor;
    let mut watch = match options.watch {
        true => {
            let watched = Watched::new(options.bundles)?;
            let mut watcher =
                Watcher::new(watched.folders.clone(), [watched.root_manifest.clone()]);
            session.rebuild(&watched, &mut watcher);
            Some((watched, watcher))
        }
        false => {
            let name = session.play(&bundle::folders(options.bundles)?)?;
            report::status("Playing", name);
            None
        }
    };
    report::status("Ready", COMMANDS);

    let lines = typed_lines();
    while !session.frame.as_ref().is_some_and(Frame::is_closed) {
        match (lines.recv_timeout(POLL), &mut session.child) {
            (Ok(line), _) if line.trim() == "quit" => break,
            (Ok(line), _) if line.trim().is_empty() => {}
            (Ok(line), Some(child)) => child.send(&line),
            (Ok(_), None) => report::error("no plugin is playing"),
            // With no terminal, the plugin plays until the command is stopped.
            (Err(std::sync::mpsc::RecvTimeoutError::Disconnected), _) => std::thread::sleep(POLL),
            (Err(_), _) => {}
        }
        if let Some(status) = session.child.as_mut().and_then(Child::status) {
            session.child = None;
            match watch {
                _ if status.success() => break,
                None => bail!("the plugin's process has ended ({status})"),
                Some(_) => report::error(format_args!(
                    "the plugin's process has ended ({status}); it starts again at the next change"
                )),
            }
        }
        if let Some((watched, watcher)) = &mut watch
            && let Some(file) = watcher.change()
        {
            report::status("Changed", file.display());
            session.rebuild(watched, watcher);
        }
    }
    Ok(())
}

impl Session {
    fn new(options: &Options) -> Result<Self> {
        let (rate, block) = Client::open("cargo-lv2")?.rate_and_block();
        Scratch::remove_abandoned(&env::temp_dir(), SCRATCH, |_| Ok(()));
        let scratch = Scratch::new(&env::temp_dir(), SCRATCH)?;
        let (mut shows_editor, mut frame) = (has_display() && !options.console, None);
        if shows_editor && !cfg!(any(windows, target_os = "macos")) {
            frame = Frame::create()
                .map_err(|it| report::warning(format_args!("{it:#}")))
                .ok();
            shows_editor = frame.is_some();
        }
        let job = Job {
            bundle: PathBuf::new(),
            plugin: None,
            rate,
            block,
            bpm: options.bpm.unwrap_or(120.0),
            inputs: Prepared::new(&options.inputs, rate, scratch.path())?,
            preset: options.preset.clone(),
            settings: options.settings.clone(),
            shows_editor,
            frame: frame.as_ref().map(Frame::id),
        };
        Ok(Self {
            child: None,
            frame,
            scratch,
            job,
            plugin: options.plugin.clone(),
        })
    }

    /// Builds the plugin and plays it. A failure is printed, and does not end the watch.
    fn rebuild(&mut self, watched: &Watched, watcher: &mut Watcher) {
        let (start, clock) = (SystemTime::now(), Instant::now());
        let played = watched.build().and_then(|built| {
            watcher.add(built.iter().flat_map(|it| it.inputs()), start);
            self.play(&Vec::from_iter(built.into_iter().map(|it| it.folder)))
        });
        match played {
            Ok(name) => {
                let seconds = clock.elapsed().as_secs_f32();
                report::status("Playing", format_args!("{name}, after {seconds:.1} s"));
            }
            Err(error) => {
                report::error(format_args!("{error:#}"));
                match self.child {
                    Some(_) => report::status("Waiting", "for a change; the last build plays on"),
                    None => report::status("Waiting", "for a change"),
                }
            }
        }
    }

    /// Plays the chosen plugin of these bundles, and returns its name. The present player is stopped
    /// only once the new one has loaded the plugin.
    fn play(&mut self, folders: &[PathBuf]) -> Result<String> {
        let mut bundles = Vec::new();
        for folder in folders {
            let bundle = crate::turtle::Bundle::read(folder)?;
            binary::refuse_foreign(&bundle, "leave out `--target`")?;
            bundles.push(bundle);
        }
        // The plugins of a dynamic manifest are known only to a process that runs its library, so
        // the player chooses among those.
        let (bundle, name) = match &bundles[..] {
            [only] if host::dynamic::is_dynamic(only) => {
                self.job.plugin = self.plugin.clone();
                (only, only.folder().display().to_string())
            }
            _ => {
                let (bundle, plugin) = names::plugin(&bundles, self.plugin.as_deref())?;
                self.job.plugin = Some(plugin.uri.into());
                (bundle, table::plain(plugin.name))
            }
        };
        self.job.bundle = bundle.folder().into();
        let mut child = Child::load(&self.job, self.scratch.path())?;
        self.child = None;
        child.play()?;
        self.child = Some(child);
        Ok(name)
    }
}
