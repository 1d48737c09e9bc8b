//! A plugin that is playing in JACK, as the player's main thread sees it.

use std::path::Path;
use std::sync::atomic::Ordering::Relaxed;
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use lv2_core::sys::LV2_Handle;
use lv2_host::{StateAccess, TYPES, urid};

use super::editor::{Editor, LoadedEditor, Write};
use super::engine::{Engine, Remote, Route, is_midi};
use super::jack::{Client, Kind};
use super::looped::Loop;
use super::player::Job;
use super::snapshot::Snapshot;
use super::worker::WorkerThread;
use crate::host::native::Hosted;
use crate::host::settings::Settings;
use crate::host::{self, Loaded, atoms};
use crate::table;
use crate::turtle::{Port, PortKind};

pub struct Live<'a> {
    // Fields drop in this order. The client owns the instance, which the first three use.
    editor: Option<Editor>,
    _worker: WorkerThread,
    state: StateAccess,
    client: Client,

    loaded: &'a Loaded<'a>,
    handle: LV2_Handle,
    remote: Remote,
    routes: Vec<Route>,
    defaults: Vec<f32>,
    rate: f64,
    /// The snapshot that was last read or written.
    saved: Snapshot,
    /// Whether the plugin has been sent an atom since then, which may have changed its state.
    has_been_sent: bool,
}

impl<'a> Live<'a> {
    /// Gives an active instance its ports in JACK, starts it, and connects it.
    pub fn start(
        loaded: &'a Loaded<'a>,
        hosted: Hosted,
        looped: Loop,
        job: &Job,
        saved: Snapshot,
    ) -> Result<Self> {
        let name = job.bundle.file_stem().unwrap_or_default().to_string_lossy();
        let (mut client, mut routes) = (Client::open(&name)?, Vec::new());
        ensure!(
            client.rate_and_block().0 == job.rate,
            "JACK's sample rate has changed\nhelp: start this command again"
        );
        for port in &loaded.plugin.ports {
            let kind = match port.kind {
                PortKind::Audio | PortKind::Cv => Kind::Audio,
                _ if is_midi(port) => Kind::Midi,
                _ => continue,
            };
            let (index, port) = (
                port.index,
                client.register(port.symbol, kind, port.is_output)?,
            );
            routes.push(Route { index, port });
        }

        let (handle, worker) = (hosted.handle(), hosted.worker().clone());
        let defaults = hosted.ports().iter().map(|it| it.info.default).collect();
        // SAFETY: it is only used to save, and only while the client keeps the instance alive.
        let state = unsafe { hosted.state_access() };
        let (mut engine, remote) = Engine::new(loaded, hosted, routes.clone(), looped, job.block);
        client.activate(move |cycle| engine.process(cycle))?;
        let live = Self {
            editor: None,
            // SAFETY: the thread is joined before the client drops the instance, which until then is
            // only run and saved.
            _worker: unsafe { WorkerThread::start(worker) },
            state,
            client,
            loaded,
            handle,
            remote,
            routes,
            defaults,
            rate: job.rate.into(),
            saved,
            has_been_sent: false,
        };
        live.connect();
        live.wait_for_cycles();
        Ok(live)
    }

    fn port(&self, route: &Route) -> &'a Port<'a> {
        &self.loaded.plugin.ports[route.index]
    }

    /// Restores the snapshot's connections. Of the ports that it does not list, the main audio
    /// outputs go to the speakers, and the first MIDI input gets every MIDI device. A microphone is
    /// never connected unasked, since that could howl.
    fn connect(&self) {
        let is_heard = |it: &&Route| it.port.is_output && host::is_main_audio(self.port(it));
        let heard = Vec::from_iter(self.routes.iter().filter(is_heard).map(|it| it.index));
        let is_played = |it: &&Route| !it.port.is_output && it.port.kind == Kind::Midi;
        let played = self.routes.iter().find(is_played).map(|it| it.index);
        for route in &self.routes {
            let devices = || self.client.devices(route.port).into_iter();
            let channel = heard.iter().position(|&it| it == route.index);
            let others = match (self.saved.connections.get(self.port(route).symbol), channel) {
                (Some(saved), _) => saved.clone(),
                (None, Some(channel)) => devices()
                    .take(2)
                    .skip(channel)
                    .step_by(heard.len())
                    .collect(),
                _ if played == Some(route.index) => devices().collect(),
                _ => Vec::new(),
            };
            others
                .iter()
                .for_each(|it| self.client.connect(route.port, it));
        }
    }

    /// Waits until the plugin has seen what was sent to it, unless the audio thread is stuck.
    fn wait_for_cycles(&self) {
        let (cycles, start) = (|| self.remote.shared.cycles.load(Relaxed), Instant::now());
        let goal = cycles() + 2;
        while cycles() < goal && start.elapsed() < Duration::from_secs(2) && !self.has_lost_jack() {
            thread::sleep(Duration::from_millis(2));
        }
    }

    pub fn has_lost_jack(&self) -> bool {
        self.client.has_shut_down()
    }

    pub fn open_editor(&mut self, editor: LoadedEditor, job: &Job) -> Result<()> {
        // SAFETY: the handle is that of the editor's plugin, and the editor is dropped first.
        self.editor = Some(unsafe { editor.open(self.loaded, self.handle, job) }?);
        self.update_editor();
        Ok(())
    }

    /// Passes values and events both ways, and lets the editor work. Returns false once it is closed.
    pub fn update_editor(&mut self) -> bool {
        let Remote {
            shared,
            from_plugin,
            ..
        } = &mut self.remote;
        let Some(editor) = &mut self.editor else {
            from_plugin.receive(|_, _| true);
            return true;
        };
        let controls = self
            .loaded
            .plugin
            .ports
            .iter()
            .filter(|it| it.kind == PortKind::Control);
        controls.for_each(|it| editor.show_control(it.index, shared.get(it.index)));
        from_plugin.receive(|port, atom| {
            editor.show_event(port, atom);
            true
        });
        let (is_open, writes) = (editor.idle(), editor.take_writes());
        self.apply(writes);
        is_open
    }

    /// Closes the editor, and gives the plugin time to take in the last that it wrote.
    pub fn close_editor(&mut self) {
        let writes = self.editor.take().map(Editor::close);
        self.apply(writes.unwrap_or_default());
        self.wait_for_cycles();
    }

    fn apply(&mut self, writes: Vec<Write>) {
        for write in writes {
            match write {
                Write::Control(port, value) => {
                    if (self.loaded.plugin.ports.get(port)).is_some_and(Port::is_control_input) {
                        self.remote.shared.set(port, value);
                    }
                }
                Write::Event(port, atom) => {
                    self.has_been_sent |= self.remote.to_plugin.send(port, atom.as_atom(&TYPES));
                }
            }
        }
    }

    /// Carries out a line that the user has typed.
    pub fn obey(&mut self, line: &str) -> Result<()> {
        let Loaded { bundle, plugin, .. } = *self.loaded;
        if line.trim() == "controls" {
            let controls = plugin
                .ports
                .iter()
                .filter(|it| it.kind == PortKind::Control);
            let line =
                |it: &Port| format!("{} = {}\n", it.symbol, self.remote.shared.get(it.index));
            return table::print(&controls.map(line).collect::<String>());
        }
        ensure!(
            line.contains('='),
            "that is no command\nhelp: {}",
            super::COMMANDS
        );
        let mut settings = Settings::new(bundle, plugin, None)?;
        settings.set(plugin, line.trim(), self.rate)?;
        ensure!(
            settings.texts.is_empty(),
            "a string port cannot be set while the plugin plays"
        );
        for (port, value) in settings.numbers {
            self.remote.shared.set(port.index, value);
        }
        for (uri, value) in settings.properties {
            let inputs = plugin
                .ports
                .iter()
                .filter(|it| atoms::takes(it, "patch:Message"));
            let input = inputs.min_by_key(|it| !it.is_designated("lv2:control"));
            let input = input.context("the plugin has no input for patch messages")?;
            let keys = [
                ("patch:property", atoms::atom(urid(uri))),
                ("patch:value", value),
            ];
            self.apply(vec![Write::Event(
                input.index,
                atoms::object("patch:Set", &keys),
            )]);
        }
        Ok(())
    }

    /// The last snapshot, with the controls and the connections as they are now.
    fn snapshot(&self) -> Snapshot {
        let ports = self.loaded.plugin.ports.iter().filter(|it| !it.is_output);
        let values = ports.map(|it| (it, self.remote.shared.get(it.index)));
        let changed =
            values.filter(|(port, it)| it.is_finite() && *it != self.defaults[port.index]);
        let mut snapshot = self.saved.clone();
        snapshot.controls = changed.map(|(port, it)| (port.symbol.into(), it)).collect();
        for route in self.routes.iter().filter(|_| !self.has_lost_jack()) {
            let others = self.client.connections(route.port);
            snapshot
                .connections
                .insert(self.port(route).symbol.into(), others);
        }
        snapshot
    }

    /// Like [`save`](Self::save), but it spares the plugin a `save` if the user has changed nothing.
    pub fn save_if_changed(&mut self, folder: &Path) -> Result<()> {
        if self.has_been_sent || self.snapshot() != self.saved {
            self.wait_for_cycles();
            self.save(folder)?;
        }
        Ok(())
    }

    /// Writes a snapshot. If the plugin's `save` fails, as after a panic, the earlier state is kept.
    pub fn save(&mut self, folder: &Path) -> Result<()> {
        (self.saved, self.has_been_sent) = (self.snapshot(), false);
        self.saved.position = self.remote.shared.position.load(Relaxed);
        if let Ok(state) = self.state.save() {
            self.saved.set_state(&state);
        }
        self.saved.write(folder)
    }
}
