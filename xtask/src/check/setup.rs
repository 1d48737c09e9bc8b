//! The preset and the settings that every case starts from.

use std::env;
use std::path::PathBuf;

use anyhow::Result;
use serde::{Deserialize, Serialize};

use super::case_env::RATE;
use crate::host::settings::Settings;
use crate::turtle::{Bundle, Plugin};

#[derive(Clone, Default, clap::Args, Serialize, Deserialize)]
pub struct Setup {
    /// Start every case from the preset with this name or URI
    #[arg(long, value_name = "NAME")]
    preset: Option<String>,
    /// Start every case with a control or a property set, such as `sample=kick.wav`
    #[arg(short, long = "set", value_name = "NAME=VALUE")]
    settings: Vec<String>,
    /// The folder that file names are relative to, since a child process runs in another.
    #[arg(skip = env::current_dir().unwrap_or_default())]
    folder: PathBuf,
}

impl Setup {
    pub fn is_empty(&self) -> bool {
        self.preset.is_none() && self.settings.is_empty()
    }

    pub fn settings<'a>(&self, bundle: &'a Bundle, plugin: &'a Plugin) -> Result<Settings<'a>> {
        let mut settings = Settings::new(bundle, plugin, self.preset.as_deref())?;
        if !self.settings.is_empty() {
            let here = env::current_dir()?;
            env::set_current_dir(&self.folder)?;
            let set = self
                .settings
                .iter()
                .try_for_each(|it| settings.set(plugin, it, RATE));
            env::set_current_dir(here)?;
            set?;
        }
        Ok(settings)
    }
}
