//! Packs a bundle for release. The same bundle always gives the same bytes.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use walkdir::WalkDir;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::bundle::Built;
use crate::cargo::Cargo;
use crate::{binary, report, turtle};

/// Writes `<package>-<version>-<target>.zip`, which holds the bundle's folder and nothing else.
pub fn write(built: &Built) -> Result<()> {
    warn_of_development_versions(built)?;
    let target = built.target.clone().map_or_else(Cargo::host, Ok)?;
    let (name, version) = (&built.package.name, &built.package.version);
    // The archive does not go beside the bundles, where hosts would complain of it.
    let folder = built.target_dir.join("lv2-archives");
    let path = folder.join(format!("{name}-{version}-{target}.zip"));

    let partial = path.with_added_extension(format!("{}.part", std::process::id()));
    let write = || -> Result<()> {
        fs::create_dir_all(&folder)?;
        pack(&entries(built)?, File::create(&partial)?)?;
        Ok(fs::rename(&partial, &path)?)
    };
    write()
        .inspect_err(|_| drop(fs::remove_file(&partial)))
        .with_context(|| format!("cannot write {}", path.display()))?;
    report::status("Archived", path.display());
    Ok(())
}

fn warn_of_development_versions(built: &Built) -> Result<()> {
    for plugin in turtle::Bundle::read(&built.folder)?.plugins()? {
        let (minor, micro) = plugin.version.unwrap_or_default();
        if minor == 0 || minor % 2 == 1 || micro % 2 == 1 {
            report::warning(format_args!(
                "<{}> has the LV2 version {minor}.{micro}, which marks a development build that \
                 hosts may hide\n\
                 help: a release has a Cargo version of 0.1.0 or more, with no suffix such as `-beta`",
                plugin.uri,
            ));
        }
    }
    Ok(())
}

/// The file or folder on disk for each name in the archive.
fn entries(built: &Built) -> Result<BTreeMap<String, PathBuf>> {
    let root = format!("{}.lv2", built.package.name);
    let name_of = |relative: &Path| {
        let parts = relative.iter().map(|part| part.to_string_lossy());
        parts.fold(root.clone(), |name, part| format!("{name}/{part}"))
    };
    let mut entries = BTreeMap::new();
    for entry in WalkDir::new(&built.folder) {
        let path = entry?.into_path();
        entries.insert(name_of(path.strip_prefix(&built.folder)?), path);
    }

    // Licences go inside the bundle, so that unpacking into an LV2 folder leaves nothing loose.
    let mut licences = licence_files(built.package.manifest_path.with_file_name("").as_ref())?;
    if licences.is_empty() {
        licences = licence_files(&built.workspace_root)?;
    }
    for path in licences
        .into_iter()
        .chain(built.package.license_file().map(PathBuf::from))
    {
        let name = name_of(path.file_name().unwrap_or_default().as_ref());
        entries.entry(name).or_insert(path);
    }
    Ok(entries)
}

fn licence_files(folder: &Path) -> Result<Vec<PathBuf>> {
    const STEMS: [&str; 5] = ["LICENSE", "LICENCE", "UNLICENSE", "COPYING", "NOTICE"];
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_uppercase();
        // The archive is published, so files such as `license-key.pem` must stay out of it.
        let is_text = match name.rsplit_once('.') {
            Some((_, end)) => ["TXT", "MD", "LESSER"].contains(&end) || end.parse::<u8>().is_ok(),
            None => true,
        };
        if STEMS.iter().any(|stem| name.starts_with(stem)) && is_text && entry.path().is_file() {
            files.push(entry.path());
        }
    }
    Ok(files)
}

fn pack(entries: &BTreeMap<String, PathBuf>, file: File) -> Result<()> {
    let mut zip = ZipWriter::new(file);
    let options = SimpleFileOptions::default().last_modified_time(zip::DateTime::default());
    for (name, path) in entries {
        if path.is_dir() {
            zip.add_directory(name, options.unix_permissions(0o755))?;
            continue;
        }
        let mut source =
            File::open(path).with_context(|| format!("cannot read {}", path.display()))?;
        let is_binary = binary::EXTENSIONS
            .iter()
            .any(|it| path.extension() == Some(it.as_ref()));
        let options = options
            .unix_permissions(if is_binary { 0o755 } else { 0o644 })
            .large_file(source.metadata()?.len() >= 1 << 31);
        zip.start_file(name, options)?;
        io::copy(&mut source, &mut zip)?;
    }
    zip.finish()?;
    Ok(())
}
