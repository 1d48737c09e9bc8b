//! A host knows a plugin by its URI alone, so two that share one hide each other.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use anyhow::{Result, bail};

use super::Bundle;
use crate::binary::{self, Binary};
use crate::report;

/// Each URI with the package that uses it.
fn owners(bundles: &[Bundle]) -> impl Iterator<Item = (&str, &str)> {
    bundles.iter().flat_map(|bundle| {
        let plugins = bundle.library().plugins().iter();
        plugins.map(|plugin| (plugin.uri(), bundle.package()))
    })
}

pub fn refuse_repeats(bundles: &[Bundle]) -> Result<()> {
    let mut seen = HashMap::new();
    for (uri, package) in owners(bundles) {
        if let Some(first) = seen.insert(uri, package) {
            bail!(
                "the URI <{uri}> is used twice, by `{first}` and by `{package}`, and a host would \
                 load only one of them\n\
                 help: give each plugin a `uri` of its own"
            );
        }
    }
    Ok(())
}

/// Warns if an earlier bundle in the folder has one of these URIs. That is no error, since its source
/// may have changed or gone.
pub fn warn_of_earlier_bundles(bundles: &[Bundle], folder: &Path) {
    let owners: HashMap<_, _> = owners(bundles).collect();
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let earlier = entry.path();
        if bundles
            .iter()
            .any(|it| entry.file_name() == *it.folder_name())
        {
            continue;
        }
        let stem = earlier.join(entry.file_name());
        let mut paths = binary::EXTENSIONS.iter().map(|it| stem.with_extension(it));
        let Some(binary) = paths.find_map(|path| Binary::read(&path).ok()) else {
            continue;
        };
        for uri in binary.library.plugins().iter().map(|plugin| plugin.uri()) {
            if let Some(package) = owners.get(uri) {
                report::warning(format_args!(
                    "the URI <{uri}> is used twice, by `{package}` and by {}, and a host will load \
                     only one of them\n\
                     help: give each plugin a `uri` of its own, or delete that bundle if it is out \
                     of date",
                    earlier.display(),
                ));
            }
        }
    }
}
