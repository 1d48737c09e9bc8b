//! One version of a plugin, with what its library says beyond the Turtle.

use lv2_manifest::{PluginDescription, StateField};

use super::{Files, assets};
use crate::binary::Binary;
use crate::turtle::{Bundle, Plugin};

/// One version of a plugin. All files are read when it is made, since a build may then replace them.
pub struct Release<'a> {
    pub bundle: &'a Bundle,
    pub plugin: Plugin<'a>,
    /// The description in the library, or `None` for a plugin that was not made with this SDK.
    pub embedded: Option<PluginDescription>,
    pub factory_files: Files,
}

impl<'a> Release<'a> {
    pub fn new(bundle: &'a Bundle, plugin: Plugin<'a>) -> Self {
        let embedded = || {
            let binary = Binary::read(&bundle.folder().join(plugin.binary.as_ref()?)).ok()?;
            let mut described = binary.library.plugins().iter();
            described.find(|it| it.uri() == plugin.uri).cloned()
        };
        let mut release = Self {
            bundle,
            embedded: embedded(),
            plugin,
            factory_files: Files::new(),
        };
        release.factory_files = assets::factory_files(&release);
        release
    }

    pub fn saves_state(&self) -> bool {
        self.plugin.provides("state:interface")
    }

    /// The plugin's state fields, or `None` if the bundle does not list them.
    pub fn state_fields(&self) -> Option<Vec<StateField>> {
        match self.saves_state() {
            true => self.embedded.as_ref()?.state_fields(),
            false => Some(Vec::new()),
        }
    }

    pub fn version_source(&self) -> VersionSource {
        match &self.embedded {
            Some(it) if it.has_version_key() => VersionSource::Attribute,
            Some(_) => VersionSource::Cargo,
            None => VersionSource::Turtle,
        }
    }
}

/// Where the author sets the version.
#[derive(Clone, Copy)]
pub enum VersionSource {
    Cargo,
    Attribute,
    Turtle,
}
