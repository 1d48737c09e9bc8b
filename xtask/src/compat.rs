//! The `compat` command: what a new version does to projects that were saved with an old one.
//!
//! The rules are those of [`lv2:minorVersion`](https://lv2plug.in/ns/lv2core#minorVersion), and that
//! a saved value must keep its meaning.

mod changes;
mod plugin;
mod ports;
#[cfg(test)]
mod tests;
mod values;

use std::collections::BTreeMap;
use std::fs;
use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

use self::changes::{Changes, Level};
use crate::table::{self, plain};
use crate::turtle::{Bundle, Plugin};
use crate::{bundle, report};

#[derive(clap::Args)]
pub struct Options {
    /// The bundle that users have
    #[arg(value_name = "OLD.lv2")]
    old: PathBuf,
    #[command(flatten)]
    new: bundle::Options,
}

/// A hash of each file, by its path in the bundle.
type Files = BTreeMap<PathBuf, u64>;

pub fn run(options: Options) -> Result<()> {
    // Before the build, which may replace this very bundle.
    let (old, old_files) = read(&options.old)?;
    let old_plugins = old.plugins()?;
    ensure!(
        !old_plugins.is_empty(),
        "{} describes no plugin",
        old.folder().display()
    );
    let folders = bundle::folders(options.new)?;
    let new: Vec<_> = folders.iter().map(|it| read(it)).collect::<Result<_>>()?;
    let mut new_plugins = Vec::new();
    for (bundle, files) in &new {
        new_plugins.extend(bundle.plugins()?.into_iter().map(|it| (it, bundle, files)));
    }

    let (mut sections, mut failures) = (Vec::new(), 0);
    for before in &old_plugins {
        let (changes, after) = match new_plugins.iter().find(|it| it.0.uri == before.uri) {
            Some((after, bundle, files)) => {
                let mut changes = plugin::compare((&old, before), (bundle, after));
                compare_files(&old_files, files, &mut changes);
                (changes, Some(after))
            }
            None => (
                plugin::missing(before, new_plugins.iter().map(|it| &it.0)),
                None,
            ),
        };
        let verdict = changes.verdict(before.version, after.and_then(|it| it.version));
        failures += usize::from(verdict.is_err());
        let (Ok(verdict) | Err(verdict)) = verdict;
        sections.push(format!(
            "{}\n{}{verdict}\n",
            title(before, after),
            changes.table()
        ));
    }
    table::print(&sections.join("\n"))?;
    ensure!(
        failures == 0,
        "the new bundle cannot replace the old one as it is"
    );
    Ok(())
}

/// For `install`, which goes on: an author may well be the only user so far.
pub fn warn_of_breaks(old: &Bundle, new: &Bundle) {
    let new_plugins = new.plugins().unwrap_or_default();
    for before in old.plugins().unwrap_or_default() {
        for after in new_plugins.iter().filter(|it| it.uri == before.uri) {
            for cause in plugin::compare((old, &before), (new, after)).at(Level::Breaking) {
                let name = after.name;
                report::warning(plain(&format!(
                    "this breaks projects saved with the previous {name}: {cause}"
                )));
            }
        }
    }
}

fn title(before: &Plugin, after: Option<&Plugin>) -> String {
    let version = |plugin: &Plugin| {
        plugin
            .version
            .map_or("no version".into(), |(minor, micro)| {
                format!("{minor}.{micro}")
            })
    };
    let now = after.map_or("nothing".into(), version);
    plain(&format!(
        "{} <{}>, from {} to {now}",
        before.name,
        before.uri,
        version(before)
    ))
}

fn read(path: &Path) -> Result<(Bundle, Files)> {
    let bundle = Bundle::read(path)?;
    bundle.unfollowed().iter().for_each(report::warning);
    let mut files = Files::new();
    for entry in WalkDir::new(bundle.folder()) {
        let path = entry?.into_path();
        if path.is_file() {
            let mut hasher = DefaultHasher::new();
            hasher.write(
                &fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?,
            );
            files.insert(path.strip_prefix(bundle.folder())?.into(), hasher.finish());
        }
    }
    Ok((bundle, files))
}

/// Files that only the old bundle has do not count, since an archive adds the licences.
fn compare_files(old: &Files, new: &Files, changes: &mut Changes) {
    let differing = new
        .iter()
        .filter(|(path, hash)| old.get(*path) != Some(hash));
    let mut names: Vec<_> = differing
        .map(|(path, _)| path.display().to_string())
        .collect();
    if names.len() > 6 {
        let rest = names.split_off(5).len();
        names.push(format!("{rest} more"));
    }
    if !names.is_empty() {
        changes.add(Level::Micro, format!("files differ: {}", names.join(", ")));
    }
}
