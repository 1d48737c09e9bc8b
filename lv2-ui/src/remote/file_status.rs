//! Whether a `File` property is loading, has loaded or has failed.

use lv2_core::__private::lock;
use lv2_patch::__FileStatus;

use crate::Parameter;

/// How the plugin has fared with the file that was last chosen for a `File` property, from
/// [`Parameter::file_status`]. Any thread may use it.
///
/// ```
/// use lv2_sdk::ui::{FileStatus, Parameter};
///
/// fn caption(sample: &Parameter) -> String {
///     match sample.file_status() {
///         Some(FileStatus::Loading) => "Loading…".into(),
///         Some(FileStatus::Failed(why)) => why,
///         _ => String::new(),
///     }
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileStatus {
    /// No file is chosen.
    Empty,
    /// The file is being loaded.
    Loading,
    /// The file has been loaded, and is in use.
    Loaded,
    /// The file could not be loaded, for this reason.
    Failed(String),
}

impl FileStatus {
    pub(super) fn of(status: __FileStatus) -> Self {
        match status {
            __FileStatus::Empty => Self::Empty,
            __FileStatus::Loading => Self::Loading,
            __FileStatus::Loaded => Self::Loaded,
            __FileStatus::Failed(why) => Self::Failed(why.into()),
        }
    }
}

impl Parameter {
    /// The status of a `File` property. It is `None` for any other parameter, and until the running
    /// plugin has reported a status. The view's `changed` is called when it changes.
    pub fn file_status(&self) -> Option<FileStatus> {
        lock(&self.slot().file_status).clone()
    }
}
