//! What `install` wrote, so that it can later tell those files from the user's.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use walkdir::WalkDir;

/// The receipt's file name in an installed bundle.
pub const FILE: &str = ".installed.json";

/// The files that `install` wrote. This is a stored format. A receipt that cannot be read covers no
/// file, so in doubt every file is kept.
#[derive(Default, Serialize, Deserialize)]
pub struct Receipt {
    /// Each file's fingerprint, by its path in the bundle.
    files: BTreeMap<String, Fingerprint>,
}

#[derive(PartialEq, Serialize, Deserialize)]
struct Fingerprint {
    size: u64,
    crc32: u32,
}

impl Receipt {
    /// A receipt for every file that is in the folder now.
    pub fn of(folder: &Path) -> Result<Self> {
        let mut files = BTreeMap::new();
        for name in files_in(WalkDir::new(folder).follow_links(true), folder)? {
            files.extend(Fingerprint::of(&folder.join(&name)).map(|it| (key(&name), it)));
        }
        Ok(Self { files })
    }

    pub fn read(folder: &Path) -> Option<Self> {
        serde_json::from_slice(&fs::read(folder.join(FILE)).ok()?).ok()
    }

    pub fn write(&self, folder: &Path) -> Result<()> {
        let (path, text) = (folder.join(FILE), serde_json::to_string_pretty(self)?);
        fs::write(&path, text + "\n").with_context(|| format!("cannot write {}", path.display()))
    }

    /// Whether this file of the folder is listed, and has not changed.
    pub fn covers(&self, folder: &Path, name: &Path) -> bool {
        let listed = self.files.get(&key(name));
        listed.is_some() && listed == Fingerprint::of(&folder.join(name)).as_ref()
    }
}

impl Fingerprint {
    /// `None` for anything but a file that can be read.
    fn of(path: &Path) -> Option<Self> {
        let bytes = path.is_file().then(|| fs::read(path))?.ok()?;
        Some(Self {
            size: bytes.len() as u64,
            crc32: crc32fast::hash(&bytes),
        })
    }
}

fn key(name: &Path) -> String {
    let parts: Vec<_> = name.iter().map(|it| it.to_string_lossy()).collect();
    parts.join("/")
}

/// The relative path of each file that the walk finds in the folder, except the receipt.
pub fn files_in(walk: WalkDir, folder: &Path) -> Result<Vec<PathBuf>> {
    let mut names = Vec::new();
    for entry in walk.sort_by_file_name() {
        let entry = entry.with_context(|| format!("cannot read {}", folder.display()))?;
        let name = entry.path().strip_prefix(folder)?;
        if entry.depth() > 0 && !entry.file_type().is_dir() && name != FILE {
            names.push(name.into());
        }
    }
    Ok(names)
}
