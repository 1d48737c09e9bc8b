//! Why a description cannot become a bundle.

use std::fmt;

/// Why a description cannot become a bundle. Each message names the cause and the fix.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The bytes are no whole description.
    Damaged,
    /// A later lv2-sdk wrote it.
    #[non_exhaustive]
    Newer {
        /// Its format version.
        found: u16,
        /// The latest that this crate reads.
        supported: u16,
    },
    /// This Cargo version has no LV2 version.
    Version(String),
    /// A UI has this URI, and so has something else.
    UiUri(String),
    /// A UI is for the plugin with this URI, which the library lacks.
    UiPlugin(String),
    /// The plugin with this URI has a `Variant` field, and `export!` names it.
    NotDynamic(String),
    /// A library that lists its plugins at run time has a UI.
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
