//! The `run` command: opens a plugin in jalv.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::turtle::Bundle;
use crate::{binary, bundle, names, report};

/// The builds of jalv that have a window, best first. The Qt builds do not show X11 UIs.
const WINDOWED: [&str; 4] = ["jalv.gtk3", "jalv.gtk", "jalv.qt6", "jalv.qt5"];
const CONSOLE: &str = "jalv";

#[derive(clap::Args)]
pub struct Options {
    /// The plugin's name or URI, if there are several
    #[arg(long, value_name = "NAME")]
    plugin: Option<String>,
    /// Use jalv's prompt in this terminal, and open no window
    #[arg(long)]
    console: bool,
    #[command(flatten)]
    bundles: bundle::Options,
    /// Options for jalv, such as `-c gain=-6`
    #[arg(last = true, value_name = "JALV-OPTION")]
    jalv: Vec<OsString>,
}

pub fn run(options: Options) -> Result<()> {
    // This can fail, so it comes before the build, which may take a while.
    let jalv = find_jalv(options.console)?;
    let folders = bundle::folders(options.bundles)?;
    let bundles = folders.iter().map(|it| Bundle::read(it));
    let bundles = bundles.collect::<Result<Vec<_>>>()?;
    let (bundle, plugin) = names::plugin(&bundles, options.plugin.as_deref())?;
    let (folder, uri) = (bundle.folder(), plugin.uri);
    binary::refuse_foreign(bundle, "leave out `--target`")?;
    // The path has only this folder, since hosts take the highest version that they find, and that
    // may be an installed one.
    let lv2_path = env::join_paths(folder.parent())
        .with_context(|| format!("LV2_PATH cannot name the folder of {}", folder.display()))?;

    report::status("Running", format_args!("{} {uri}", jalv.display()));
    let mut command = Command::new(&jalv);
    command
        .env("LV2_PATH", lv2_path)
        .args(options.jalv)
        .arg(uri);
    let status = command
        .status()
        .with_context(|| format!("cannot run {}", jalv.display()))?;
    ensure!(
        status.success(),
        "jalv ended with {status}\n\
         help: if it could not connect to JACK, start a server (`jackd -d alsa`), or under PipeWire \
         put `pw-jack` before this command"
    );
    Ok(())
}

fn find_jalv(wants_console: bool) -> Result<PathBuf> {
    let is_set = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
    let has_display =
        cfg!(any(windows, target_os = "macos")) || is_set("DISPLAY") || is_set("WAYLAND_DISPLAY");
    let windowed = WINDOWED
        .into_iter()
        .filter(|_| has_display && !wants_console);
    let path = env::var_os("PATH").unwrap_or_default();
    let find = |name| {
        let file = format!("{name}{}", env::consts::EXE_SUFFIX);
        env::split_paths(&path)
            .map(|folder| folder.join(&file))
            .find(|it| it.is_file())
    };
    windowed.chain([CONSOLE]).find_map(find).context(
        "jalv, the small host that `run` uses, is not on the PATH\n\
         help: install the package `jalv` (`sudo apt install jalv` on Debian), or build it from \
         https://drobilla.net/software/jalv; or use `install`, and open the plugin in your own host",
    )
}
