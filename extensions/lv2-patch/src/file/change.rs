//! Why a file's content was replaced.

/// Why the content of a [`File`](crate::File) is new in this `run`, as
/// [`File::change`](crate::File::change) tells.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// use lv2_sdk::patch::FileChange;
///
/// /// A new kit clears the pad's own file. Reopening the project must not.
/// fn follow_kit<Kit, Sample>(kit: &File<Kit>, pad: &mut File<Sample>) {
///     if kit.change() == Some(FileChange::Chosen) {
///         pad.set("".as_ref());
///     }
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileChange {
    /// The user chose a file in the host or in the editor. It may be the same file as before.
    Chosen,
    /// The plugin chose a file with [`File::set`](crate::File::set).
    Set,
    /// The same file was loaded again, after [`File::reload`](crate::File::reload) or with new
    /// settings.
    Reloaded,
    /// The host restored a project or loaded a preset.
    Restored,
    /// The host started or restarted the plugin. The content is what it was before `activate`.
    Restarted,
}

impl FileChange {
    /// The one reason to report for this change and an earlier one that `run` has not seen. The later
    /// wins, except that loading the same file again does not hide how that file came.
    pub(super) fn after(self, earlier: Option<Self>) -> Self {
        match (earlier, self) {
            (None | Some(Self::Restarted), _) => self,
            (Some(earlier), Self::Reloaded | Self::Restarted) => earlier,
            _ => self,
        }
    }
}
