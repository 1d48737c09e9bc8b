//! A plugin that is set up to be timed.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use lv2_host::{Instance, WorkerMode, uri_of};

use super::native::{idle_plugin, thread_time};
use super::script::{Block, Load, Script};
use crate::host::native::Hosted;
use crate::host::settings::Settings;
use crate::host::{self, Loaded};
use crate::turtle::{Bundle, Plugin, PortKind, expand};
use crate::{binary, names, table};

/// The noise repeats after this many frames: too many for a branch predictor to learn, but few enough
/// for the cache.
const NOISE_FRAMES: usize = 1 << 14;

/// A plugin and its settings, named as on the command line.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Subject {
    /// The absolute folders of the bundles in which to look for the plugin.
    pub bundles: Vec<PathBuf>,
    /// As `--plugin`.
    pub plugin: Option<String>,
    /// As `--preset`.
    pub preset: Option<String>,
    /// As `--set`.
    pub settings: Vec<String>,
    /// As `--automate`.
    pub automated: Vec<String>,
}

/// What is the same for all the plugins that are compared.
#[derive(Clone, Debug)]
pub struct Conditions {
    /// The sample rate, in hertz.
    pub sample_rate: f64,
    /// The frames in each block.
    pub block: usize,
    /// The MIDI notes that are held.
    pub notes: RangeInclusive<u8>,
}

/// An active instance of a plugin, with all that the host will give it.
pub struct Player {
    /// The plugin's name and its bundle.
    pub(super) title: String,
    /// The largest sample of a pass, if the plugin has an audio output.
    pub(super) peak: Option<f32>,
    pub(super) block: usize,
    load: Load,
    hosted: Hosted,
    /// A plugin that does nothing, whose time is subtracted from the real one's.
    idle: Instance,
    script: Script,
    /// The indices of the audio inputs that are no side chains.
    inputs: Vec<usize>,
    /// The indices of the audio outputs.
    outputs: Vec<usize>,
    /// White noise with peaks of -6 dB.
    noise: Vec<f32>,
    /// Where the plugin may make files.
    _project: tempfile::TempDir,
}

impl Player {
    /// Loads the plugin, gives it its settings, and plays it until they have taken effect.
    pub fn new(subject: &Subject, load: Load, conditions: &Conditions) -> Result<Self> {
        let mut bundles = Vec::new();
        for folder in &subject.bundles {
            let bundle = Bundle::read(folder)?;
            binary::refuse_foreign(&bundle, "leave out `--target`")?;
            bundles.push(host::dynamic::complete(bundle)?);
        }
        let (bundle, plugin) = names::plugin(&bundles, subject.plugin.as_deref())?;
        let player = Self::start(bundle, &plugin, subject, load, conditions);
        player.with_context(|| format!("cannot time {}", plugin.name.escape_debug()))
    }

    fn start<'a>(
        bundle: &'a Bundle,
        plugin: &'a Plugin<'a>,
        subject: &Subject,
        load: Load,
        conditions: &Conditions,
    ) -> Result<Self> {
        let (rate, block) = (conditions.sample_rate, conditions.block);
        if let Some(reason) = host::obstacle(plugin) {
            bail!(reason);
        }
        ensure!(
            block.is_power_of_two() || !plugin.requires("bufsz:powerOf2BlockLength"),
            "it requires `--block-length` to be a power of two"
        );
        let mut settings = Settings::new(bundle, plugin, subject.preset.as_deref())?;
        for setting in &subject.settings {
            settings.set(plugin, setting, rate)?;
        }
        let script = Script::new((bundle, plugin), subject, load, conditions)?;

        let (loaded, project) = (Loaded::new(bundle, plugin, None)?, tempfile::tempdir()?);
        let mut config = loaded.host(rate, block, project.path());
        config.worker_mode = WorkerMode::Queued;
        let mut hosted = loaded.instantiate(&config)?;
        let mut idle = idle_plugin(&config, &hosted)?;
        hosted.reset_signals(block);
        idle.reset_signals(block);
        for state in loaded.default_state()?.iter().chain(&settings.state) {
            if let Err(failure) = hosted.try_restore(state) {
                bail!("its `restore` {failure}");
            }
        }
        settings.set_ports(&mut hosted);
        for (port, value) in settings
            .numbers
            .iter()
            .filter(|it| it.0.kind == PortKind::Cv)
        {
            hosted.floats_mut(port.index)[..block].fill(*value);
        }
        settings.send_properties(&mut hosted);
        hosted.activate();

        let audio = |is_output| {
            let ports = plugin.ports.iter().filter(|it| host::is_main_audio(it));
            Vec::from_iter(
                ports
                    .filter(|it| it.is_output == is_output)
                    .map(|it| it.index),
            )
        };
        let mut random = fastrand::Rng::with_seed(1);
        let mut player = Self {
            title: format!("{}, in {}", plugin.name, bundle.folder().display()),
            peak: None,
            block,
            load,
            hosted,
            idle,
            script,
            inputs: audio(false),
            outputs: audio(true),
            noise: Vec::from_iter((0..NOISE_FRAMES + block).map(|_| random.f32() - 0.5)),
            _project: project,
        };
        let noise = player.noise.iter().copied().cycle().take(player.frames());
        let noise: Vec<_> = noise.collect();
        // Files load and glides end during the first pass.
        player.record(&noise)?;
        let sound = player.record(&noise)?;
        let peak = sound
            .iter()
            .flatten()
            .map(|it| it.abs())
            .max_by(f32::total_cmp);
        Ok(Self { peak, ..player })
    }

    /// Plays a signal into every audio input, from the start of a pass, and returns each audio output.
    /// This shows whether the plugin really does the work that is timed.
    pub fn record(&mut self, signal: &[f32]) -> Result<Vec<Vec<f32>>> {
        let mut sound = vec![Vec::new(); self.outputs.len()];
        let blocks = self.script.blocks.iter().cycle();
        for (samples, block) in signal.chunks(self.block).zip(blocks) {
            for &input in &self.inputs {
                let buffer = &mut self.hosted.floats_mut(input)[..self.block];
                buffer.fill(0.0);
                buffer[..samples.len()].copy_from_slice(samples);
            }
            play(&mut self.hosted, block, self.block);
            self.hosted.finish_work();
            for (channel, &output) in sound.iter_mut().zip(&self.outputs) {
                channel.extend(&self.hosted.ports()[output].floats[..samples.len()]);
            }
        }
        self.refuse_errors()?;
        Ok(sound)
    }

    /// The frames of a pass.
    pub fn frames(&self) -> usize {
        self.script.blocks.len() * self.block
    }

    /// Plays a pass of noise through the plugin, or through the one that does nothing. After each block
    /// it does the worker's jobs, and calls `after_block` with the nanoseconds that they took.
    pub(super) fn pass(&mut self, is_idle: bool, mut after_block: impl FnMut(f64)) {
        for (number, block) in self.script.blocks.iter().enumerate() {
            let plugin: &mut Instance = match is_idle {
                true => &mut self.idle,
                false => &mut self.hosted,
            };
            for (channel, &input) in self.inputs.iter().enumerate() {
                let start = (number * self.block + channel * 4096) % NOISE_FRAMES;
                plugin.floats_mut(input)[..self.block]
                    .copy_from_slice(&self.noise[start..start + self.block]);
            }
            play(plugin, block, self.block);
            let mut working = 0.0;
            if plugin.worker().has_work() {
                let start = thread_time();
                self.hosted.finish_work();
                working = thread_time() - start;
            }
            after_block(working);
        }
    }

    /// After an error, such as a file that did not load, the work is not what was asked for.
    pub(super) fn refuse_errors(&mut self) -> Result<()> {
        for (level, line) in self.hosted.log().drain(..) {
            let is_error = uri_of(level) == Some(&expand("log:Error"));
            ensure!(!is_error, "it reported an error: {}", table::plain(&line));
        }
        Ok(())
    }

    /// Whether the plugin has the MIDI input or the parameters that its load needs.
    pub(super) fn feels_load(&self) -> bool {
        match self.load {
            Load::Rest => true,
            Load::Notes => self.script.has_notes,
            Load::Automation => self.script.has_automation,
        }
    }

    /// Says what the plugin is really given.
    pub(super) fn load(&self) -> &'static str {
        match (self.script.has_notes, self.script.has_automation) {
            (false, false) => "At rest",
            (true, false) => "Notes held",
            (false, true) => "Automation",
            (true, true) => "Notes, automation",
        }
    }
}

fn play(plugin: &mut Instance, block: &Block, frames: usize) {
    block.send(plugin);
    plugin.cycle(frames);
}
