//! The bundle's files that statements name, such as samples and pictures.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

use super::module::Module;
use crate::turtle::{Bundle, Node};

/// Assets get a folder of their own, so that none can become a source file or a build script.
const FOLDER: &str = "assets";

const MAX_MIB: u64 = 1024;

#[derive(Default)]
pub struct Assets {
    /// Each file's size, by its path from the bundle.
    files: BTreeMap<PathBuf, u64>,
}

impl Assets {
    /// Adds a file or a whole folder, and gives its path in the crate.
    fn add(&mut self, bundle: &Bundle, path: &Path) -> Result<String> {
        let (root, source) = (bundle.folder().canonicalize()?, bundle.folder().join(path));
        ensure!(path.file_name().is_some(), "is the bundle itself");
        let (mut found, mut size) = (Vec::new(), self.files.values().sum::<u64>());
        for entry in WalkDir::new(source).follow_links(true) {
            let entry = entry.context("cannot be read")?;
            let is_inside = entry.path().canonicalize()?.starts_with(&root);
            ensure!(is_inside, "links to a file outside the bundle");
            if entry.file_type().is_file() {
                let (file, length) = (
                    entry.path().strip_prefix(bundle.folder())?,
                    entry.metadata()?.len(),
                );
                size += if self.files.contains_key(file) {
                    0
                } else {
                    length
                };
                ensure!(
                    size <= MAX_MIB << 20,
                    "would take the assets past the limit of {MAX_MIB} MiB"
                );
                found.push((file.to_owned(), length));
            }
        }
        ensure!(!found.is_empty(), "holds no file");
        self.files.extend(found);
        let parts: Vec<_> = path.iter().map(|it| it.to_string_lossy()).collect();
        Ok(format!("{FOLDER}/{}", parts.join("/")))
    }

    /// Each file's contents, by its path in the crate.
    pub fn read(&self, bundle: &Bundle) -> Result<Vec<(PathBuf, Vec<u8>)>> {
        let read = |path| {
            let source = bundle.folder().join(path);
            let bytes =
                fs::read(&source).with_context(|| format!("cannot read {}", source.display()))?;
            Ok((Path::new(FOLDER).join(path), bytes))
        };
        self.files.keys().map(read).collect()
    }
}

impl Module<'_> {
    /// The path in the crate of the file that a URI in the bundle names.
    pub fn asset(&mut self, object: Node) -> Option<String> {
        let path = object.term().file().context("is outside the bundle");
        if path
            .as_ref()
            .is_ok_and(|it| !self.bundle.folder().join(it).exists())
        {
            let fault = format!("{} is missing from the bundle", object.term());
            self.fault(object, fault, "left the statement out");
            return None;
        }
        path.and_then(|it| self.findings.assets.add(self.bundle, &it))
            .map_err(|reason| self.left_out(object, format!("{} {reason}", object.term())))
            .ok()
    }
}
