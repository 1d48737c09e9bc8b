//! The `install` and `uninstall` commands.

mod keep;
mod place;
mod receipt;

use std::collections::{BTreeSet, HashSet};
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

use self::keep::UsersFiles;
pub use self::receipt::Receipt;
use crate::staging::Staging;
use crate::turtle::Bundle;
use crate::{binary, bundle, compat, report};

/// The manifest for a folder that is left with only a user's files. Hosts complain if it has none.
const EMPTY_MANIFEST: &str = "# The plugin is uninstalled. The files here are its user's.\n";

#[derive(clap::Args)]
pub struct Options {
    /// The folder of bundles [default: this platform's LV2 folder for the user]
    #[arg(long, value_name = "DIR")]
    dest: Option<PathBuf>,
    #[command(flatten)]
    bundles: bundle::Options,
}

/// A bundle to install or uninstall, and the bundle of the same name in the destination, if any.
struct Job {
    name: OsString,
    ours: Bundle,
    installed: Option<Bundle>,
}

impl Job {
    /// The list of our bundle's own files. If that bundle is the installed one, it may hold a user's
    /// files too, so only its stored receipt counts.
    fn receipt(&self) -> Result<Receipt> {
        let source = self.ours.folder();
        let place = self.installed.as_ref().map(Bundle::folder);
        let is_installed = place.is_some_and(|it| {
            !it.is_symlink() && it.canonicalize().ok() == source.canonicalize().ok()
        });
        match Receipt::read(source) {
            Some(receipt) => Ok(receipt),
            None if is_installed => Ok(Receipt::default()),
            None => Receipt::of(source),
        }
    }
}

pub fn install(Options { dest, bundles }: Options) -> Result<()> {
    let folder = dest.clone().map_or_else(place::user_folder, Ok)?;
    let jobs = plan(bundle::folders(bundles)?, &folder)?;
    if dest.is_none() {
        for job in &jobs {
            binary::refuse_foreign(
                &job.ours,
                "leave out `--target`, or name a folder with `--dest`",
            )?;
        }
        place::warn_if_hosts_look_elsewhere(&folder);
    }

    fs::create_dir_all(&folder).with_context(|| format!("cannot create {}", folder.display()))?;
    // Staging is inside the folder, since its parent may be read-only or on another disk.
    let mut staging = Staging::new(&folder)?;
    let mut kept = Vec::new();
    for job in &jobs {
        let staged = staging.replace(&job.name);
        copy(job.ours.folder(), &staged)?;
        job.receipt()?.write(&staged)?;
        if let Some(installed) = &job.installed {
            let mut files = UsersFiles::find(installed, &Receipt::of(&staged)?)?;
            files.carry_to(&staged)?;
            kept.push(files);
            compat::warn_of_breaks(installed, &job.ours);
        }
    }
    staging.commit(&folder)?;

    for job in &jobs {
        report::status("Installed", folder.join(&job.name).display());
        place::warn_of_duplicates(&folder, &job.name, &uris(&job.ours));
    }
    kept.iter().for_each(UsersFiles::report);
    Ok(())
}

pub fn uninstall(Options { dest, bundles }: Options) -> Result<()> {
    let folder = dest.map_or_else(place::user_folder, Ok)?;
    let mut jobs = plan(bundle::folders_without_ui(bundles.source)?, &folder)?;
    let names: Vec<_> = jobs
        .iter()
        .map(|job| job.name.to_string_lossy().into_owned())
        .collect();
    jobs.retain(|job| job.installed.is_some());
    ensure!(
        !jobs.is_empty(),
        "{} holds no {}\nhelp: if it was installed elsewhere, name that folder with `--dest`",
        folder.display(),
        names.join(" or "),
    );

    let mut staging = Staging::new(&folder)?;
    let mut kept = Vec::new();
    for (job, installed) in jobs
        .iter()
        .filter_map(|it| Some((it, it.installed.as_ref()?)))
    {
        let mut files = UsersFiles::find(installed, &job.receipt()?)?;
        if files.is_empty() {
            staging.remove(&job.name);
            continue;
        }
        let staged = staging.replace(&job.name);
        fs::create_dir(&staged)?;
        fs::write(staged.join("manifest.ttl"), EMPTY_MANIFEST)?;
        Receipt::of(&staged)?.write(&staged)?;
        files.carry_to(&staged)?;
        kept.push(files);
    }
    staging.commit(&folder)?;
    for job in &jobs {
        report::status("Uninstalled", folder.join(&job.name).display());
    }
    kept.iter().for_each(UsersFiles::report);
    Ok(())
}

/// Fails, before anything is changed, if a bundle's name is taken by anything but its own plugins.
fn plan(sources: Vec<PathBuf>, folder: &Path) -> Result<Vec<Job>> {
    Staging::recover(folder);
    let (mut jobs, mut names) = (Vec::new(), HashSet::new());
    for source in sources {
        let ours = Bundle::read(&source)?;
        ensure!(
            !ours.plugins()?.is_empty() || !uris(&ours).is_empty(),
            "{} describes no plugin",
            source.display()
        );
        let name = ours
            .folder()
            .file_name()
            .context("the bundle has no name")?
            .to_owned();
        ensure!(
            names.insert(name.clone()),
            "two of the bundles are called {}\nhelp: name each once",
            name.display(),
        );
        let place = folder.join(&name);
        let installed = place
            .symlink_metadata()
            .is_ok()
            .then(|| read_own(&place, &ours));
        let installed = installed.transpose().map_err(|cause| {
            anyhow::anyhow!(
                "{} was left alone: {cause:#}\n\
                 help: give your package another name, or move that away yourself if it is not needed",
                place.display(),
            )
        })?;
        jobs.push(Job {
            name,
            ours,
            installed,
        });
    }
    Ok(jobs)
}

fn read_own(place: &Path, ours: &Bundle) -> Result<Bundle> {
    ensure!(place.join("manifest.ttl").is_file(), "it is not a bundle");
    let installed = Bundle::read(place)?;
    let theirs = uris(&installed);
    let was_uninstalled = place.join(receipt::FILE).is_file();
    ensure!(
        !theirs.is_empty() || was_uninstalled,
        "it describes no plugin"
    );
    let others: Vec<_> = theirs.difference(&uris(ours)).cloned().collect();
    ensure!(
        others.is_empty(),
        "it holds other plugins: {}",
        others.join(", ")
    );
    Ok(installed)
}

/// The URIs of the bundle's plugins and dynamic manifests.
fn uris(bundle: &Bundle) -> BTreeSet<String> {
    let plugins = bundle
        .instances("lv2:Plugin")
        .chain(bundle.instances("dman:DynManifest"));
    plugins.map(|plugin| plugin.term().to_string()).collect()
}

fn copy(source: &Path, copy: &Path) -> Result<()> {
    let cannot_copy = || format!("cannot copy {}", source.display());
    ensure!(
        !copy
            .parent()
            .unwrap_or(copy)
            .canonicalize()?
            .starts_with(source.canonicalize()?),
        "the destination is inside {}\nhelp: give `--dest` the folder that is to hold the bundle",
        source.display(),
    );
    for entry in WalkDir::new(source).follow_links(true) {
        let entry = entry.with_context(cannot_copy)?;
        let (from, kind) = (entry.path(), entry.file_type());
        let to = copy.join(from.strip_prefix(source)?);
        ensure!(
            kind.is_dir() || kind.is_file(),
            "{} is neither a file nor a folder",
            from.display()
        );
        let copied = if kind.is_dir() {
            fs::create_dir(to)
        } else {
            fs::copy(from, to).map(drop)
        };
        copied.with_context(cannot_copy)?;
    }
    Ok(())
}
