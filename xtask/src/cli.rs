//! The command line: one variant for each subcommand.

use std::ffi::OsString;

use anyhow::Result;
use clap::{CommandFactory, FromArgMatches, Parser};

use crate::bundle;

/// Builds LV2 plugins written with lv2-sdk.
#[derive(Parser)]
#[command(version)]
pub enum Command {
    /// Build plugins and write each to <target dir>/lv2/<package>.lv2
    Bundle(bundle::Options),
}

impl Command {
    pub fn run(self) -> Result<()> {
        match self {
            Self::Bundle(options) => bundle::run(&options),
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
