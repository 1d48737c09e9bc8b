//! The errors of this crate.

use std::fmt;

/// The reason why a library's embedded description cannot be turned into a bundle. Each message
/// names the cause and the fix.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The bytes are not a complete, well-formed description.
    Damaged,
    /// A later version of lv2-sdk wrote the description, in a format that this crate cannot read.
    #[non_exhaustive]
    Newer {
        /// The format version of the description.
        found: u16,
        /// The latest format version that this crate can read.
        supported: u16,
    },
    /// The package's Cargo version, given here, cannot be converted to LV2's minor and micro
    /// version.
    Version(String),
    /// A UI has this URI, but a plugin, preset, other UI or other resource already uses it.
    UiUri(String),
    /// A UI is for the plugin with this URI, but the library does not export that plugin.
    UiPlugin(String),
    /// The plugin with this URI has a `Variant` field, but is exported with `export!` instead of
    /// `export_dynamic!`.
    NotDynamic(String),
    /// The crate has a UI, which is not possible for a library that lists its plugins at run time.
    DynamicUi,
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Damaged => formatter.write_str(
                "the description in its library is damaged\n\
                 help: use `export!` once in the library, and no packer or linker script that changes sections",
            ),
            Self::Newer { found, supported } => write!(
                formatter,
                "its description has format {found}, which is newer than the format {supported} that this tool reads\n\
                 help: update cargo-lv2 to the version of lv2-sdk that the plugin uses",
            ),
            Self::UiUri(uri) => write!(
                formatter,
                "the URI <{uri}> of a UI is used twice\n\
                 help: give the UI one of its own, with `#[ui(uri = \"…\")]`",
            ),
            Self::UiPlugin(uri) => write!(
                formatter,
                "a UI is for the plugin <{uri}>, which the crate does not export\n\
                 help: name that plugin in `export!`",
            ),
            Self::NotDynamic(uri) => write!(
                formatter,
                "the plugin <{uri}> has a `Variant` field, so no host could start it as it is exported\n\
                 help: name it in `export_dynamic!` rather than `export!`",
            ),
            Self::DynamicUi => formatter.write_str(
                "a UI is for one plugin URI, and `export_dynamic!` makes URIs when the host scans\n\
                 help: remove the UI, or use `export!`",
            ),
            Self::Version(version) => write!(
                formatter,
                "the version {version} does not fit LV2's two numbers\n\
                 help: keep the minor version under 1000 and the others under 1000000, or state `version = (minor, micro)` in `#[plugin]`",
            ),
        }
    }
}

impl std::error::Error for Error {}
