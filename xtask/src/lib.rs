//! The command that turns a crate written with lv2-sdk into an LV2 bundle.
//!
//! Installed, it is `cargo lv2`. To have it as `cargo xtask` in your own workspace, with nothing to
//! install, add a binary crate named `xtask` whose `main.rs` is:
//!
//! ```no_run
//! fn main() -> std::process::ExitCode {
//!     cargo_lv2::main()
//! }
//! ```
//!
//! and put this in `.cargo/config.toml`:
//!
//! ```toml
//! [alias]
//! xtask = "run --package xtask --"
//! ```

#![deny(unsafe_code)]

mod archive;
mod bench;
mod binary;
mod bundle;
mod cargo;
mod check;
mod cli;
mod compat;
mod fonts;
mod host;
mod import;
mod info;
mod install;
mod names;
mod new;
mod project;
mod render;
mod report;
mod run;
mod scratch;
mod screenshot;
mod staging;
mod table;
mod turtle;
mod ui;
mod universal;
mod workspace;

use std::process::ExitCode;

/// The parts of `bench` that the SDK's own benchmarks call. They are no part of the API.
#[doc(hidden)]
pub mod __bench {
    pub use crate::bench::{Conditions, Load, Player, Subject, Timing, race};
}

/// Runs the command that the process's arguments name, and prints any error.
pub fn main() -> ExitCode {
    match cli::parse(std::env::args_os()).run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            report::error(format_args!("{error:#}"));
            ExitCode::FAILURE
        }
    }
}
