//! Notices changes to the files that a plugin is built from.
//!
//! It polls their times, which works the same on every system and on network folders.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{fs, thread, time::Duration};

use walkdir::{DirEntry, WalkDir};

/// How long the files must stay as they are before a build starts, since an editor may save several.
const QUIET: Duration = Duration::from_millis(30);

/// The time and the length of each file that exists.
type Stamps = BTreeMap<PathBuf, (SystemTime, u64)>;

pub struct Watcher {
    /// The folders whose Rust files and Cargo.toml are watched, new ones too. Other files are left
    /// out, since a log or a recording in the folder would start a build at each write.
    folders: Vec<PathBuf>,
    /// The other files to watch.
    files: BTreeSet<PathBuf>,
    seen: Stamps,
}

impl Watcher {
    pub fn new(folders: Vec<PathBuf>, files: impl IntoIterator<Item = PathBuf>) -> Self {
        let mut watcher = Self {
            folders,
            files: files.into_iter().collect(),
            seen: Stamps::new(),
        };
        watcher.seen = watcher.look();
        watcher
    }

    /// Also watches the files that a build has read. One that has changed since that build's `start`
    /// counts as changed.
    pub fn add(&mut self, files: impl IntoIterator<Item = PathBuf>, start: SystemTime) {
        for file in files.into_iter().filter(|it| self.files.insert(it.clone())) {
            if let Some(stamp) = stamp(&file).filter(|it| it.0 < start) {
                self.seen.entry(file).or_insert(stamp);
            }
        }
    }

    /// Returns a file that has changed, appeared or gone since the last call, if there is one.
    pub fn change(&mut self) -> Option<PathBuf> {
        let mut now = self.look();
        let differs = |it: &&PathBuf| now.get(*it) != self.seen.get(*it);
        let changed = now.keys().chain(self.seen.keys()).find(differs)?.clone();
        while self.seen != now {
            thread::sleep(QUIET);
            self.seen = std::mem::replace(&mut now, self.look());
        }
        Some(changed)
    }

    fn look(&self) -> Stamps {
        // Cargo marks its target folder with this file. Editors keep their own files hidden.
        let is_source = |it: &DirEntry| {
            let is_hidden = it.file_name().as_encoded_bytes().starts_with(b".");
            let is_cache = it.file_type().is_dir() && it.path().join("CACHEDIR.TAG").exists();
            it.depth() == 0 || !(is_hidden || is_cache || it.file_name() == "target")
        };
        let walk = |folder| WalkDir::new(folder).into_iter().filter_entry(is_source);
        let found = self
            .folders
            .iter()
            .flat_map(walk)
            .flatten()
            .map(DirEntry::into_path);
        let found =
            found.filter(|it| it.ends_with("Cargo.toml") || it.extension() == Some("rs".as_ref()));
        let all = found.chain(self.files.iter().cloned());
        all.filter_map(|it| stamp(&it).map(|stamp| (it, stamp)))
            .collect()
    }
}

fn stamp(file: &Path) -> Option<(SystemTime, u64)> {
    let metadata = fs::metadata(file).ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

#[test]
fn sources_and_named_files_count_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let write = |name: &str, text: &str| {
        fs::create_dir_all(path(name).parent().unwrap()).unwrap();
        fs::write(path(name), text).unwrap();
    };
    write("table.txt", "");
    let mut watcher = Watcher::new(vec![folder.path().into()], []);
    watcher.add(
        [path("table.txt")],
        SystemTime::now() + Duration::from_secs(1),
    );
    for name in ["run.log", "target/out.rs", "src/.#lib.rs", "src/lib.rs~"] {
        write(name, "x");
    }
    assert_eq!(watcher.change(), None);
    for name in ["src/new.rs", "Cargo.toml", "table.txt"] {
        write(name, "x");
        assert_eq!(
            [watcher.change(), watcher.change()],
            [Some(path(name)), None]
        );
    }
    fs::remove_file(path("src/new.rs")).unwrap();
    assert_eq!(watcher.change(), Some(path("src/new.rs")));

    // This file was saved while the build that first read it was running.
    write("late.txt", "");
    watcher.add([path("late.txt")], SystemTime::UNIX_EPOCH);
    assert_eq!(watcher.change(), Some(path("late.txt")));
}
