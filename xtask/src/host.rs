//! Hosts a plugin of a built bundle, for `check` and `render`: lv2-test's host, set up from Turtle.

pub mod atoms;
mod describe;
pub mod dynamic;
pub mod settings;
pub mod stored;

use std::path::Path;

use anyhow::{Context, Result, anyhow};
use lv2_test::__tool::{Guest, Library};
use lv2_test::TestHost;

pub use self::describe::{
    MAX_BLOCK, capacity, is_latency, is_main_audio, obstacle, properties, scale,
};
use self::stored::State;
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
    /// `stand_in` is another build of the plugin's library.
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

    pub fn requires(&self, feature: &str) -> bool {
        self.plugin.node.has("lv2:requiredFeature", feature)
    }

    pub fn supports(&self, feature: &str) -> bool {
        self.requires(feature) || self.plugin.node.has("lv2:optionalFeature", feature)
    }

    /// Whether every block must have the length that the host names.
    pub fn needs_even_blocks(&self) -> bool {
        describe::EVEN_BLOCKS.iter().any(|it| self.requires(it))
    }

    /// A host with every feature, and no options yet.
    pub fn bare_host(&self, rate: f64) -> TestHost {
        let even = describe::EVEN_BLOCKS.iter().filter(|it| self.requires(it));
        let host = TestHost::new().sample_rate(rate);
        let promises = describe::PROMISES.iter().chain(even);
        promises.fold(host.bundle(self.bundle.folder()), |host, feature| {
            host.with_feature(&expand(feature))
        })
    }

    /// A host whose blocks are `block` frames long as a rule.
    pub fn host(&self, rate: f64, block: usize) -> TestHost {
        let (shortest, longest) = match self.needs_even_blocks() {
            true => (block, block),
            false => (0, MAX_BLOCK),
        };
        let host = self.bare_host(rate);
        let sizes = self.sizes(shortest, block, longest).into_iter();
        sizes.fold(
            host.option(&expand("param:sampleRate"), rate as f32),
            |host, (key, size)| host.option(&key, size),
        )
    }

    /// The options of the buf-size spec, with these block lengths.
    pub fn sizes(&self, shortest: usize, usual: usize, longest: usize) -> [(String, i32); 4] {
        let sequence = self.plugin.ports.iter().map(capacity).max();
        let sizes = [shortest, usual, longest, sequence.unwrap_or(0)];
        std::array::from_fn(|at| (expand(describe::OPTIONS[at]), sizes[at] as i32))
    }

    /// An instance that is not active yet, and has not been given its default state.
    pub fn instantiate(&self, host: &TestHost, rate: f64) -> Result<Guest> {
        let description = describe::describe(self.plugin, rate);
        let kinds: Vec<_> = description.ports.iter().map(|it| it.kind).collect();
        let guest = self.library.instantiate(self.plugin.uri, host, description);
        let mut guest = guest.map_err(|error| anyhow!("{error}"))?;
        for (port, kind) in self.plugin.ports.iter().zip(kinds) {
            if port.is_output && kind.holds_atoms() {
                guest.set_capacity(port.symbol, capacity(port));
            }
        }
        Ok(guest)
    }

    /// What a host restores first, if the plugin asks for that.
    pub fn default_state(&self) -> Result<Option<State>> {
        let state = self.plugin.node.get("state:state");
        let state = state.filter(|_| self.supports("state:loadDefaultState"));
        state.map(|it| stored::state(self.bundle, it)).transpose()
    }
}
