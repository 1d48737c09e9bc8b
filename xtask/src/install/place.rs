//! Where hosts look for bundles, and what would keep them from loading ours there.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result};

use crate::report;
use crate::turtle::Bundle;

/// The user's folder of bundles, by LV2's Filesystem Hierarchy Standard.
pub fn user_folder() -> Result<PathBuf> {
    let (variable, below) = match env::consts::OS {
        "windows" => ("APPDATA", "LV2"),
        "macos" => ("HOME", "Library/Audio/Plug-Ins/LV2"),
        _ => ("HOME", ".lv2"),
    };
    let base = env::var_os(variable)
        .map(PathBuf::from)
        .filter(|it| it.is_absolute());
    let base = base.with_context(|| {
        format!("{variable} names no folder, so the user's LV2 folder is unknown\nhelp: name it with `--dest`")
    })?;
    Ok(base.join(below))
}

pub fn warn_if_hosts_look_elsewhere(folder: &Path) {
    let Some(path) = env::var_os("LV2_PATH") else {
        return;
    };
    // Hosts expand `~` and variables, so such an entry may well be the folder.
    let may_be_it =
        |entry: PathBuf| entry == folder || entry.to_string_lossy().starts_with(['~', '$', '%']);
    if !env::split_paths(&path).any(may_be_it) {
        report::warning(format_args!(
            "LV2_PATH is set and lacks {}, so hosts will not look there\n\
             help: add it, or name one of its folders with `--dest`",
            folder.display(),
        ));
    }
}

/// Warns of each other bundle in `folder` that has one of the plugins.
pub fn warn_of_duplicates(folder: &Path, name: &OsStr, uris: &BTreeSet<String>) {
    // Parsing every bundle would be slow. A manifest holds at least the end of each plugin's URI, so
    // only those that mention one of these ends are parsed.
    let ends: Vec<_> = uris
        .iter()
        .filter_map(|uri| uri.trim_end_matches('>').rsplit(['/', '#', ':']).next())
        .collect();
    let may_have_one = |path: &PathBuf| {
        let manifest = path.join("manifest.ttl");
        manifest.is_file()
            && fs::read_to_string(manifest)
                .is_ok_and(|text| ends.iter().any(|end| text.contains(end)))
    };
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let others = entries
        .filter(|entry| entry.file_name() != name)
        .map(|entry| entry.path());
    for other in others
        .filter(may_have_one)
        .filter_map(|path| Bundle::read(&path).ok())
    {
        for uri in super::uris(&other).intersection(uris) {
            report::warning(format_args!(
                "{} has the plugin {uri} too, and hosts load only the higher version\n\
                 help: remove that bundle if it is out of date",
                other.folder().display(),
            ));
        }
    }
}
