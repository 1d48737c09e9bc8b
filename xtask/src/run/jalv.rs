//! Opens a plugin in jalv.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail};

use super::Options;
use super::jack::Client;
use crate::turtle::Bundle;
use crate::{binary, bundle, names, report};

/// The builds of jalv that have a window, best first. The Qt builds do not show X11 UIs.
const WINDOWED: [&str; 4] = ["jalv.gtk3", "jalv.gtk", "jalv.qt6", "jalv.qt5"];
const CONSOLE: &str = "jalv";

pub fn run(jalv: &Path, options: Options) -> Result<()> {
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
    let mut command = Command::new(jalv);
    command
        .env("LV2_PATH", lv2_path)
        .args(options.jalv)
        .arg(uri);
    let status = command
        .status()
        .with_context(|| format!("cannot run {}", jalv.display()))?;
    if !status.success() {
        // This comes only now, because jalv may start a server itself or use another backend.
        Client::open("cargo-lv2").with_context(|| format!("jalv ended with {status}"))?;
        bail!("jalv ended with {status}, though a JACK server is running");
    }
    Ok(())
}

pub fn find(wants_window: bool) -> Result<PathBuf> {
    let windowed = WINDOWED.into_iter().filter(|_| wants_window);
    let path = env::var_os("PATH").unwrap_or_default();
    let find = |name| {
        let file = format!("{name}{}", env::consts::EXE_SUFFIX);
        env::split_paths(&path)
            .map(|folder| folder.join(&file))
            .find(|it| it.is_file())
    };
    windowed.chain([CONSOLE]).find_map(find).context(
        "the options after `--` are for jalv, which is not on the PATH\n\
         help: install the package `jalv` (`sudo apt install jalv` on Debian), or build it from \
         https://drobilla.net/software/jalv; or leave them out, and use `--set`",
    )
}
