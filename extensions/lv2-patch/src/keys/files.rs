//! The keys of files.

use std::path::PathBuf;

use lv2_core::extend::{Direction, Entry, refuse};
use lv2_core::{Statement, Value};

use super::PropertyKeys;

const FILE_TYPES: &str = "http://moddevices.com/ns/mod#fileTypes";

/// The file types by which MOD means one of its folders, and which are not also an extension.
const MOD_FOLDERS: [&str; 8] = [
    "audioloop",
    "audiorecording",
    "audiosample",
    "audiotrack",
    "cabsim",
    "ir",
    "midiclip",
    "midisong",
];

/// What the keys of a `File` say about loading.
#[derive(Clone, Copy, Default)]
pub(crate) struct FileOptions {
    pub(crate) keeps_previous: bool,
    pub(crate) keeps_last_good: bool,
    pub(crate) has_own_thread: bool,
}

impl PropertyKeys<PathBuf> {
    pub(crate) const fn of_file() -> Self {
        let mut keys = Self::new(Direction::Input);
        keys.file = Some(FileOptions {
            keeps_previous: false,
            keeps_last_good: false,
            has_own_thread: false,
        });
        keys
    }

    /// The files that a dialog offers: extensions without their dots, separated by commas, as in
    /// `"wav,flac"`. A file of any other name is still loaded.
    ///
    /// It is written as `mod:fileTypes`. MOD devices list files by folder, so for them add a folder's
    /// name, such as `ir`, `cabsim` or `audiosample`.
    #[track_caller]
    pub const fn file_types(mut self, types: &'static str) -> Self {
        if !is_list_of_extensions(types.as_bytes()) {
            refuse!(
                "`file_types` takes extensions and commas, with no spaces or leading dots; try `file_types = \"wav,flac\"`"
            );
        }
        self.attributes = self
            .attributes
            .add(Statement::new(FILE_TYPES, Value::Text(types)));
        self
    }

    /// Keeps a `File`'s old content after a change, for the plugin to fade from, until it calls
    /// [`File::release_previous`](crate::File::release_previous).
    #[track_caller]
    pub const fn keep_previous(mut self, is_on: bool) -> Self {
        self.file_options("keep_previous").keeps_previous = is_on;
        self
    }

    /// Keeps a `File`'s content when a newly chosen file cannot be loaded. The path then goes back to
    /// that content's file, and [`File::error`](crate::File::error) names the file that failed.
    ///
    /// This does not apply to a restore, so that a project never forgets a file that is missing.
    #[track_caller]
    pub const fn keep_last_good(mut self, is_on: bool) -> Self {
        self.file_options("keep_last_good").keeps_last_good = is_on;
        self
    }

    /// Loads a `File` on a thread of its own, so that a long load does not hold up the plugin's workers.
    /// [`Load::load`](crate::Load::load) may then run at the same time as their jobs.
    #[track_caller]
    pub const fn own_thread(mut self, is_on: bool) -> Self {
        self.file_options("own_thread").has_own_thread = is_on;
        self
    }

    #[track_caller]
    const fn file_options(&mut self, key: &str) -> &mut FileOptions {
        match &mut self.file {
            Some(options) => options,
            None => refuse!(
                "`",
                key,
                "` is about a file's content, and this is only a path; use `File<T>`, or remove the key"
            ),
        }
    }
}

const fn is_list_of_extensions(mut text: &[u8]) -> bool {
    let mut is_at_start = true;
    while let [byte, rest @ ..] = text {
        match byte {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' => {}
            b',' | b'.' | b'-' | b'_' | b'+' if !is_at_start => {}
            _ => return false,
        }
        (is_at_start, text) = (*byte == b',', rest);
    }
    !is_at_start
}

/// For editors: the extensions that a dialog offers for a path property. None means any file.
pub fn __file_extensions(entry: Entry) -> impl Iterator<Item = &'static str> {
    let types = match entry.stated(FILE_TYPES) {
        Some(Value::Text(types)) => types,
        _ => "",
    };
    types
        .split(',')
        .filter(|it| !it.is_empty() && !MOD_FOLDERS.contains(it))
}
