//! The command line: one variant for each subcommand.

use std::ffi::OsString;

use anyhow::Result;
use clap::{CommandFactory, FromArgMatches, Parser};

use crate::{
    archive, bench, bundle, check, compat, import, info, install, new, render, run, screenshot,
};

/// Builds LV2 plugins written with lv2-sdk.
#[derive(Parser)]
#[command(version)]
pub enum Command {
    /// Start a plugin: a crate that builds, sounds and has a test
    New(new::Options),
    /// Start a crate that describes the same plugins as an existing bundle
    Import(import::Options),
    /// Build plugins and write each to <target dir>/lv2/<package>.lv2
    Bundle {
        /// Also pack each bundle for release, as a zip file in <target dir>/lv2-archives. This
        /// implies --tuned
        #[arg(long)]
        archive: bool,
        /// Leave the tuned library out of the archive
        #[arg(long, requires = "archive", conflicts_with = "tuned")]
        no_tuned: bool,
        #[command(flatten)]
        options: bundle::Options,
    },
    /// Lint plugins, or bundles named by path, and play them as real hosts do
    Check(check::Options),
    /// Play a WAV or MIDI file through a plugin, or a bundle named by path, into a WAV file
    Render(render::Options),
    /// Measure the processor time of a plugin, or a bundle named by path, alone or beside another
    Bench(bench::Options),
    /// Draw the editor of a plugin, or of a bundle named by path, into a PNG file
    Screenshot(screenshot::Options),
    /// Show the ports, properties, features and presets of plugins, or of bundles named by path
    Info(bundle::Source),
    /// Play a plugin, or a bundle named by path, in JACK; with --watch, each new build of it
    Run(run::Options),
    /// Copy plugins, or bundles named by path, to where hosts look
    Install(install::Options),
    /// Remove what `install` with the same arguments has copied
    Uninstall(install::Options),
    /// Say what a plugin, or a second bundle, breaks of an old bundle, and which version is due
    Compat(compat::Options),
}

impl Command {
    pub fn run(self) -> Result<()> {
        match self {
            Self::Import(options) => import::run(&options),
            Self::Check(options) => check::run(options),
            Self::Render(options) => render::run(options),
            Self::Bench(options) => bench::run(options),
            Self::Screenshot(options) => screenshot::run(options),
            Self::Info(options) => info::run(options),
            Self::Run(options) => run::run(options),
            Self::Install(options) => install::install(options),
            Self::Uninstall(options) => install::uninstall(options),
            Self::Compat(options) => compat::run(options),
            Self::New(options) => new::run(&options),
            Self::Bundle {
                archive,
                no_tuned,
                mut options,
            } => {
                options.source.tuned |= archive && !no_tuned;
                let built = bundle::run(&options)?;
                built
                    .iter()
                    .filter(|_| archive)
                    .try_for_each(archive::write)
            }
        }
    }
}

/// Exits with a usage message if the arguments are wrong.
pub fn parse(arguments: impl Iterator<Item = OsString>) -> Command {
    let mut arguments: Vec<_> = arguments.collect();
    // Cargo runs `cargo lv2 bundle` as `cargo-lv2 lv2 bundle`.
    let name = if arguments.get(1).is_some_and(|first| first == "lv2") {
        arguments.remove(1);
        "cargo lv2"
    } else {
        "cargo xtask"
    };
    let matches = Command::command()
        .bin_name(name)
        .get_matches_from(arguments);
    Command::from_arg_matches(&matches).unwrap_or_else(|error| error.exit())
}

#[test]
fn the_arguments_are_consistent() {
    Command::command().debug_assert();
}
