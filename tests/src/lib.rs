//! What the tests against real hosts and tools share.
//!
//! Everything here panics on failure, with the tool's output. A missing tool is a failure.

mod ardour;
mod audio;
mod bundle;
mod c_program;
mod desktop;
mod faulty;
pub mod hosts;
pub mod import;
mod jack;
mod process;
mod published;
mod scratch;

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

pub use ardour::ardour_export;
pub use audio::{Audio, RATE};
pub use bundle::{Bundle, example_names};
pub use c_program::c_program;
pub use desktop::{AWAY, Area, Desktop};
pub use faulty::faulty_plugin;
pub use jack::{Background, Jack};
pub use process::{Finished, Run, cargo, cargo_lv2, eventually, host, sharing_builds, tool_path};
pub use published::{packaged_sdk_config, sdk_git_url};
pub use scratch::{Scratch, plugin_source};

/// The root of this checkout.
pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// A folder under cargo's target folder, for what is worth keeping between runs.
pub fn cache() -> &'static Path {
    static CACHE: LazyLock<PathBuf> = LazyLock::new(|| {
        let mut metadata = cargo_metadata::MetadataCommand::new();
        let metadata = metadata.current_dir(checkout()).no_deps().exec().unwrap();
        metadata.target_directory.join("test-cache").into()
    });
    &CACHE
}

#[cfg(doctest)]
mod manual {
    include!(concat!(env!("OUT_DIR"), "/manual.rs"));
}
