//! Finds a plugin's editor in its bundle, and loads it.

use std::ffi::{CStr, c_char, c_void};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use lv2_core::sys::{LV2_Descriptor, LV2UI_Descriptor};

use crate::host::Loaded;

/// The class of the UIs that use this system's own windows.
const CLASS: &str = if cfg!(windows) {
    "ui:WindowsUI"
} else if cfg!(target_os = "macos") {
    "ui:CocoaUI"
} else {
    "ui:X11UI"
};

/// A plugin's `extension_data`.
pub type ExtensionData = unsafe extern "C" fn(*const c_char) -> *const c_void;

/// An editor that the bundle describes.
pub struct EditorLibrary<'a> {
    loaded: &'a Loaded<'a>,
    uri: &'a str,
    path: PathBuf,
}

/// An editor whose library is loaded, and stays so.
pub struct LoadedEditor {
    pub(super) descriptor: &'static LV2UI_Descriptor,
    /// The plugin's function for data access. A plugin of a dynamic manifest has none here.
    pub(super) extension_data: Option<ExtensionData>,
}

impl<'a> EditorLibrary<'a> {
    /// The plugin's first UI that needs no toolkit from the host, if it has one.
    pub fn of(loaded: &'a Loaded<'a>) -> Option<Self> {
        let ui = loaded.plugin.node.all("ui:ui").find(|it| it.is_a(CLASS))?;
        let binary = ui.get("lv2:binary").or_else(|| ui.get("ui:binary"))?;
        Some(Self {
            loaded,
            uri: ui.as_uri()?,
            path: loaded.bundle.folder().join(binary.term().file()?),
        })
    }

    pub fn load(self) -> Result<LoadedEditor> {
        let Loaded { bundle, plugin, .. } = self.loaded;
        // SAFETY: the specs give both functions their types, and the user trusts this bundle.
        let (editor, plugin) = unsafe {
            let editor = find(
                &self.path,
                "lv2ui_descriptor",
                self.uri,
                |it: &LV2UI_Descriptor| it.URI,
            );
            let library = bundle
                .folder()
                .join(plugin.binary.clone().unwrap_or_default());
            (
                editor,
                find(
                    &library,
                    "lv2_descriptor",
                    plugin.uri,
                    |it: &LV2_Descriptor| it.URI,
                ),
            )
        };
        Ok(LoadedEditor {
            descriptor: editor.with_context(|| format!("cannot load {}", self.path.display()))?,
            extension_data: plugin.ok().and_then(|it| it.extension_data),
        })
    }
}

/// Loads a library for good, and returns its descriptor with this URI.
///
/// # Safety
/// The library can be trusted, and its `function` takes an index and returns a `T` or null.
unsafe fn find<T>(
    path: &Path,
    function: &str,
    uri: &str,
    uri_of: fn(&T) -> *const c_char,
) -> Result<&'static T> {
    // SAFETY: the caller vouches for the library, and a descriptor's URI is null or a C string.
    unsafe {
        let library = Box::leak(Box::new(libloading::Library::new(path)?));
        let get = library.get::<unsafe extern "C" fn(u32) -> *const T>(function)?;
        let has_uri = |it: *const c_char| !it.is_null() && CStr::from_ptr(it).to_str() == Ok(uri);
        let mut all = (0..4096).map_while(|index| get(index).as_ref());
        all.find(|it| has_uri(uri_of(it)))
            .with_context(|| format!("it lacks <{uri}>"))
    }
}
