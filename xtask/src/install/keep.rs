//! Keeps the files that a user has added to an installed bundle, or changed in it.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use walkdir::WalkDir;

use super::receipt::{Receipt, files_in};
use crate::turtle::Bundle;
use crate::{bundle, report};

/// Files of an installed bundle, by their paths in it.
pub struct UsersFiles {
    folder: PathBuf,
    /// Each file's present path, and its path in the new bundle.
    files: Vec<(PathBuf, PathBuf)>,
}

impl UsersFiles {
    /// Finds all files but the binaries, those that the bundle's receipt covers, and those that are
    /// the same in `ours`.
    pub fn find(installed: &Bundle, ours: &Receipt) -> Result<Self> {
        let folder = installed.folder();
        // If the bundle is a symbolic link, only the link is replaced, so no file is at risk.
        let mut names = match folder.is_symlink() {
            true => Vec::new(),
            false => files_in(WalkDir::new(folder), folder)?,
        };
        let binaries = installed.nodes();
        let binaries = binaries.flat_map(|it| it.all("lv2:binary").chain(it.all("ui:binary")));
        let binaries: Vec<_> = binaries.filter_map(|it| it.term().file()).collect();
        let receipt = Receipt::read(folder).unwrap_or_default();
        names.retain(|it| {
            let is_binary = binaries.contains(it) || bundle::is_tuned_library(it);
            !(is_binary || receipt.covers(folder, it) || ours.covers(folder, it))
        });
        Ok(Self {
            folder: folder.into(),
            files: names.into_iter().map(|it| (it.clone(), it)).collect(),
        })
    }

    pub fn is_empty(&self) -> bool {
        self.files.is_empty()
    }

    /// Links or copies the files into the staged bundle. The installed one is left as it is.
    pub fn carry_to(&mut self, staged: &Path) -> Result<()> {
        for (name, new_name) in &mut self.files {
            *new_name = free_name(staged, name);
            let (from, to) = (self.folder.join(name), staged.join(new_name));
            // A hard link keeps times and rights, takes no room, and does not resolve a symbolic link.
            fs::create_dir_all(to.parent().unwrap_or(staged))
                .and_then(|()| {
                    fs::hard_link(&from, &to).or_else(|_| fs::copy(&from, &to).map(drop))
                })
                .with_context(|| format!("cannot keep {}, so nothing changed", from.display()))?;
        }
        Ok(())
    }

    pub fn report(&self) {
        for (name, new_name) in &self.files {
            let path = self.folder.join(name);
            if name == new_name {
                report::status("Kept", path.display());
            } else {
                report::warning(format_args!(
                    "{} was not as `install` left it, so that version is kept as {}",
                    path.display(),
                    new_name.display(),
                ));
            }
        }
    }
}

/// The path, with `.saved` added to each component that would collide with something in the folder.
fn free_name(folder: &Path, name: &Path) -> PathBuf {
    let (mut free, mut parts) = (PathBuf::new(), name.iter().peekable());
    while let Some(part) = parts.next() {
        free.push(part);
        let is_folder = parts.peek().is_some();
        let is_taken = |it: fs::Metadata| !(is_folder && it.is_dir());
        while folder.join(&free).symlink_metadata().is_ok_and(is_taken) {
            free.add_extension("saved");
        }
    }
    free
}
