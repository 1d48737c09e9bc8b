//! The host's side of mapPath, makePath and freePath.

use std::ffi::{CStr, CString, c_char, c_void};
use std::path::{Path, PathBuf};
use std::ptr;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};
use std::sync::{Arc, Weak};

use lv2_core::__private::path_of;
use lv2_core::extend::uri;
use lv2_core::sys::{self, LV2_State_Free_Path, LV2_State_Make_Path, LV2_State_Map_Path};

use crate::{Config, Feature, data};

/// The project's folder, and the features that map paths to and from it.
pub(crate) struct Project {
    folder: Option<PathBuf>,
    has_free_path: bool,
    /// Whether a file outside the folder gets a link in it, named after the file alone.
    makes_links: bool,
    pub(crate) map: LV2_State_Map_Path,
    make: LV2_State_Make_Path,
    free: LV2_State_Free_Path,
    /// How many paths the plugin has yet to give to `free_path`.
    pub(crate) unfreed: AtomicIsize,
}

// SAFETY: each feature's handle is this struct, in which only an atomic changes.
unsafe impl Send for Project {}
// SAFETY: as for `Send`.
unsafe impl Sync for Project {}

impl Project {
    pub(crate) fn new(config: &Config) -> Arc<Self> {
        Arc::new_cyclic(|this: &Weak<Self>| {
            let handle = this.as_ptr().cast_mut().cast();
            Self {
                folder: config.project.clone(),
                has_free_path: config.offers(uri(sys::LV2_STATE__freePath)),
                makes_links: config.has_raw_state,
                map: LV2_State_Map_Path {
                    handle,
                    abstract_path: Some(abstract_path),
                    absolute_path: Some(absolute_path),
                },
                make: LV2_State_Make_Path {
                    handle,
                    path: Some(absolute_path),
                },
                free: LV2_State_Free_Path {
                    handle,
                    free_path: Some(free_path),
                },
                unfreed: AtomicIsize::new(0),
            }
        })
    }

    /// The features that are offered at instantiation as well as to `save` and `restore`.
    pub(crate) fn lasting_features(&self) -> impl Iterator<Item = Feature<'static>> {
        let free = (uri(sys::LV2_STATE__freePath), data(&self.free));
        let make = (uri(sys::LV2_STATE__makePath), data(&self.make));
        std::iter::once(free).chain(self.folder.is_some().then_some(make))
    }
}

// A plugin that is offered no freePath calls `free`.
unsafe extern "C" {
    fn strdup(text: *const c_char) -> *mut c_char;
    fn free(memory: *mut c_void);
}

/// # Safety
/// `handle` is a project's, and `path` is a C string.
unsafe fn convert(
    handle: *mut c_void,
    path: *const c_char,
    change: impl FnOnce(&Project, &Path, &Path) -> PathBuf,
) -> *mut c_char {
    // SAFETY: the caller vouches for both.
    let (project, bytes) = unsafe { (&*handle.cast::<Project>(), CStr::from_ptr(path).to_bytes()) };
    let path = path_of(bytes);
    let changed = project
        .folder
        .as_ref()
        .map(|folder| change(project, folder, &path));
    let bytes = changed
        .unwrap_or(path)
        .into_os_string()
        .into_encoded_bytes();
    let Ok(text) = CString::new(bytes) else {
        return ptr::null_mut();
    };
    if project.has_free_path {
        project.unfreed.fetch_add(1, Relaxed);
    }
    // SAFETY: it is a C string.
    unsafe { strdup(text.as_ptr()) }
}

unsafe extern "C" fn abstract_path(handle: *mut c_void, path: *const c_char) -> *mut c_char {
    // SAFETY: these are the plugin's arguments.
    unsafe {
        convert(handle, path, |project, folder, path| {
            let link = || project.makes_links.then(|| link_by_name(folder, path))?;
            path.strip_prefix(folder)
                .ok()
                .or_else(link)
                .unwrap_or(path)
                .into()
        })
    }
}

/// Links to `path` from the folder, replacing any link of the same name, and returns that name.
fn link_by_name<'a>(folder: &Path, path: &'a Path) -> Option<&'a Path> {
    let name = Path::new(path.file_name()?);
    if folder.join(name).is_symlink() {
        std::fs::remove_file(folder.join(name)).ok()?;
    }
    cfg_select! {
        unix => { std::os::unix::fs::symlink(path, folder.join(name)).ok().map(|()| name) }
        _ => { None }
    }
}

unsafe extern "C" fn absolute_path(handle: *mut c_void, path: *const c_char) -> *mut c_char {
    // SAFETY: these are the plugin's arguments.
    unsafe { convert(handle, path, |_, folder, path| folder.join(path)) }
}

unsafe extern "C" fn free_path(handle: *mut c_void, path: *mut c_char) {
    // SAFETY: the handle is a project's, and the path came from `strdup`.
    unsafe {
        (*handle.cast::<Project>()).unfreed.fetch_sub(1, Relaxed);
        free(path.cast());
    }
}
