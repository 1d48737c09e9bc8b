//! The `compat` command: what a new version does to projects that were saved with an old one.
//!
//! The rules are those of [`lv2:minorVersion`](https://lv2plug.in/ns/lv2core#minorVersion), and that
//! a saved value must keep its meaning.

mod assets;
mod changes;
mod plugin;
mod ports;
mod release;
mod rename;
mod shape;
mod state;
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
use self::release::{Release, VersionSource};
use crate::table::{self, plain};
use crate::turtle::{Bundle, Plugin};
use crate::{bundle, names, report};

#[derive(clap::Args)]
pub struct Options {
    /// The bundle that users have
    #[arg(value_name = "OLD.lv2")]
    old: PathBuf,
    /// Compare only the plugin with this name or URI in the old bundle
    #[arg(long, value_name = "NAME")]
    plugin: Option<String>,
    #[command(flatten)]
    new: bundle::Options,
}

/// A hash of each file, by its path in the bundle.
type Files = BTreeMap<PathBuf, u64>;

pub fn run(mut options: Options) -> Result<()> {
    // The old bundle is read before the build, which may replace it.
    let (old, old_files) = read(&options.old)?;
    let old_plugins = match options.plugin.as_deref() {
        None => old.plugins()?,
        wanted => vec![names::plugin(std::slice::from_ref(&old), wanted)?.1],
    };
    ensure!(
        !old_plugins.is_empty(),
        "{} describes no plugin",
        old.folder().display()
    );
    let old_plugins = Vec::from_iter(old_plugins.into_iter().map(|it| Release::new(&old, it)));
    // A release is tuned as a rule, and would differ from a plain build of the same source.
    options.new.source.tuned |= old_files.keys().any(|it| bundle::is_tuned_library(it));
    let folders = bundle::folders(options.new)?;
    let new: Vec<_> = folders.iter().map(|it| read(it)).collect::<Result<_>>()?;
    let mut new_plugins = Vec::new();
    for (bundle, files) in &new {
        new_plugins.extend(bundle.plugins()?.into_iter().map(|it| (it, bundle, files)));
    }

    let (mut sections, mut failures) = (Vec::new(), 0);
    for release in &old_plugins {
        let before = &release.plugin;
        let (changes, after, source) = match new_plugins.iter().find(|it| it.0.uri == before.uri) {
            Some((after, bundle, files)) => {
                let new = Release::new(bundle, after.clone());
                let mut changes = plugin::compare(release, &new);
                compare_files(&old_files, files, &mut changes);
                (changes, Some(after), new.version_source())
            }
            None => {
                let others = new_plugins.iter().map(|it| &it.0);
                (plugin::missing(before, others), None, VersionSource::Turtle)
            }
        };
        let verdict = changes.verdict(before.version, after.and_then(|it| it.version), source);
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

/// Warns of breaking changes, for `install`. It installs all the same, since the author may be the
/// only user so far. Both bundles must still be in their folders.
pub fn warn_of_breaks(old: &Bundle, new: &Bundle) {
    let new_plugins = new.plugins().unwrap_or_default();
    for before in old.plugins().unwrap_or_default() {
        let before = Release::new(old, before);
        for after in new_plugins.iter().filter(|it| it.uri == before.plugin.uri) {
            let changes = plugin::compare(&before, &Release::new(new, after.clone()));
            for cause in changes.at(Level::Breaking) {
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
            files.insert(path.strip_prefix(bundle.folder())?.into(), hash(&path)?);
        }
    }
    Ok((bundle, files))
}

fn hash(file: &Path) -> Result<u64> {
    let mut hasher = DefaultHasher::new();
    hasher.write(&fs::read(file).with_context(|| format!("cannot read {}", file.display()))?);
    Ok(hasher.finish())
}

/// Files that only the old bundle has do not count here, since an archive adds the licences.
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
    match names.is_empty() {
        // An unchanged library reads all that it wrote, so nothing is left unknown.
        true => changes.0.retain(|it| it.0 != Level::Unknown),
        false => changes.add(Level::Micro, format!("files differ: {}", names.join(", "))),
    }
}
