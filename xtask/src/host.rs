//! Hosts a plugin of a built bundle, for `check` and `render`: `lv2-host`, set up from Turtle.

pub mod atoms;
mod describe;
pub mod dynamic;
#[expect(unsafe_code)]
pub mod native;
pub mod settings;
pub mod stored;

use std::path::Path;

use anyhow::{Context, Result, anyhow};
use lv2_host::{Config, HostOption, State, WorkerMode};

pub use self::describe::{
    MAX_BLOCK, capacity, is_latency, is_main_audio, obstacle, properties, scale,
};
use self::native::{Hosted, Library};
use crate::turtle::{Bundle, Plugin, expand};

fn load(path: &Path, bundle: &Bundle) -> Result<Library> {
    #[expect(unsafe_code)]
    // SAFETY: the user has asked for this plugin to be run, and trusts it as in any host.
    let library = unsafe { Library::load(path, bundle.folder()) };
    library.map_err(|error| anyhow!("cannot load {}: {error}", path.display()))
}

/// A plugin whose library is loaded in this process.
pub struct Loaded<'a> {
    pub bundle: &'a Bundle,
    pub plugin: &'a Plugin<'a>,
    pub library: Library,
}

impl<'a> Loaded<'a> {
    /// Loads the plugin's library, or else `stand_in`, which is another build of it.
    pub fn new(
        bundle: &'a Bundle,
        plugin: &'a Plugin<'a>,
        stand_in: Option<&Path>,
    ) -> Result<Self> {
        let binary = plugin.binary.as_ref();
        let own = bundle
            .folder()
            .join(binary.context("its lv2:binary is no file in the bundle")?);
        let library = load(stand_in.unwrap_or(&own), bundle)?;
        Ok(Self {
            bundle,
            plugin,
            library,
        })
    }

    /// Whether every block must have the length that the host names.
    pub fn needs_even_blocks(&self) -> bool {
        describe::EVEN_BLOCKS
            .iter()
            .any(|it| self.plugin.requires(it))
    }

    /// A host with every feature, whose blocks are `block` frames long as a rule.
    pub fn host(&self, rate: f64, block: usize, project: &Path) -> Config {
        let even = describe::EVEN_BLOCKS
            .iter()
            .filter(|it| self.plugin.requires(it));
        let promises = describe::PROMISES.iter().chain(even);
        let lengths = match self.needs_even_blocks() {
            true => [block; 3],
            false => [0, block, MAX_BLOCK],
        };
        Config {
            sample_rate: rate,
            bundle: self.bundle.folder().into(),
            project: Some(project.into()),
            options: self.options(rate, lengths),
            null_features: promises.map(|it| expand(it)).collect(),
            worker_mode: WorkerMode::AfterRun,
            margin: 64,
            ..Config::default()
        }
    }

    /// The option for the sample rate, and then those of the buf-size spec. `lengths` are of the
    /// shortest, the usual and the longest block.
    pub fn options(&self, rate: f64, lengths: [usize; 3]) -> Vec<HostOption> {
        let sequence = self.plugin.ports.iter().map(capacity).max().unwrap_or(0);
        let sizes = lengths.into_iter().chain([sequence]);
        let sizes = sizes.map(|it| ("atom:Int", (it as i32).to_ne_bytes()));
        let values = std::iter::once(("atom:Float", (rate as f32).to_ne_bytes())).chain(sizes);
        let options = describe::OPTIONS.into_iter().zip(values);
        Vec::from_iter(options.map(|(key, (kind, body))| (expand(key), expand(kind), body.into())))
    }

    /// An instance that is not active yet, and has not been given its default state.
    pub fn instantiate(&self, host: &Config) -> Result<Hosted> {
        let ports = describe::ports(self.plugin, host.sample_rate);
        let control = describe::control_port(self.plugin);
        let hosted = (self.library).instantiate(self.plugin.uri, host, ports, control);
        hosted.map_err(|error| anyhow!("{error}"))
    }

    /// The default state, if the plugin has one and lists `state:loadDefaultState`.
    pub fn default_state(&self) -> Result<Option<State>> {
        let state = self.plugin.node.get("state:state");
        let state = state.filter(|_| self.plugin.supports("state:loadDefaultState"));
        state.map(|it| stored::state(self.bundle, it)).transpose()
    }
}
