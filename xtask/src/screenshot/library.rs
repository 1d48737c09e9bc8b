//! Loads a library of UIs, and opens one of them.

use std::ffi::CStr;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use lv2_core::sys::LV2UI_Descriptor;
use lv2_ui_host::{HostedUi, UiSettings};

type Entry = unsafe extern "C" fn(u32) -> *const LV2UI_Descriptor;

/// More UIs than any library has, so that one which never returns null does not hang the command.
const MAX_UIS: u32 = 4096;

pub fn open(path: &Path, uri: &str, settings: &UiSettings) -> Result<HostedUi> {
    let cannot_load = || format!("cannot load {}", path.display());
    // Any other UI would open a window, or crash for lack of a display or of its toolkit.
    let bytes = fs::read(path).with_context(cannot_load)?;
    ensure!(
        memchr::memmem::find(&bytes, HostedUi::FEATURE).is_some(),
        "only an egui editor of this SDK can be drawn without a display"
    );
    // SAFETY: the user has asked for this UI to be run, and trusts it as in any host. The library is
    // never unloaded, and the spec gives the function its type and a descriptor a C string.
    unsafe {
        let library = libloading::Library::new(path).with_context(cannot_load)?;
        let library = Box::leak(Box::new(library));
        let entry = *library
            .get::<Entry>("lv2ui_descriptor")
            .with_context(cannot_load)?;
        let mut all = (0..MAX_UIS).map_while(|index| entry(index).as_ref());
        let descriptor = all
            .find(|it| !it.URI.is_null() && CStr::from_ptr(it.URI).to_bytes() == uri.as_bytes())
            .with_context(|| format!("<{uri}> is not in {}", path.display()))?;
        HostedUi::open(*descriptor, settings).map_err(|error| anyhow!("{error}"))
    }
}
