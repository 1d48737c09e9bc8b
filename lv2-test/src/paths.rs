//! The host's side of mapPath, makePath and freePath.

use std::ffi::{CStr, CString, c_char, c_void};
use std::path::{Path, PathBuf};
use std::ptr;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

use lv2_core::sys::{
    self, LV2_Feature, LV2_State_Free_Path, LV2_State_Make_Path, LV2_State_Map_Path,
};

use crate::TestHost;
use crate::host::data;

impl TestHost {
    /// Sets the project's folder. Paths inside it are saved relative to it, so a state still works
    /// in a host whose project has moved. Only with a folder does the host offer `state:makePath`.
    pub fn project(mut self, folder: impl Into<PathBuf>) -> Self {
        self.project = Some(folder.into());
        self
    }
}

/// It is boxed, since its features point to it.
pub(crate) struct Project {
    host: TestHost,
    map: LV2_State_Map_Path,
    make: LV2_State_Make_Path,
    free: LV2_State_Free_Path,
    /// How many paths the plugin has yet to give to `free_path`.
    pub(crate) lent: AtomicIsize,
}

impl Project {
    pub(crate) fn new(host: &TestHost) -> Box<Self> {
        let handle = ptr::null_mut();
        let mut project = Box::new(Self {
            host: host.clone(),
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
            lent: AtomicIsize::new(0),
        });
        let handle = ptr::from_mut(&mut *project).cast();
        (project.map.handle, project.make.handle, project.free.handle) = (handle, handle, handle);
        project
    }

    fn features(&self) -> impl Iterator<Item = (&'static [u8], *mut c_void)> {
        let make = self
            .host
            .project
            .as_ref()
            .map(|_| (&sys::LV2_STATE__makePath[..], data(&self.make)));
        let always = [
            (&sys::LV2_STATE__mapPath[..], data(&self.map)),
            (sys::LV2_STATE__freePath, data(&self.free)),
        ];
        let all = always.into_iter().chain(make);
        all.filter(|(uri, _)| self.host.offers(lv2_core::extend::uri(uri)))
    }

    /// The features for `instantiate`.
    pub(crate) fn lasting_features(&self) -> impl Iterator<Item = (&'static str, *mut c_void)> {
        let lasting = self
            .features()
            .filter(|(uri, _)| uri != sys::LV2_STATE__mapPath);
        lasting.map(|(uri, data)| (lv2_core::extend::uri(uri), data))
    }

    /// Calls `body` with the features for `save` and `restore`, the worker's among them.
    pub(crate) fn with_features<T>(
        &self,
        schedule: *mut c_void,
        body: impl FnOnce(*const *const LV2_Feature) -> T,
    ) -> T {
        let worker = Some((&sys::LV2_WORKER__schedule[..], schedule));
        let worker = worker.filter(|(uri, _)| self.host.offers(lv2_core::extend::uri(uri)));
        let features = self
            .features()
            .chain(worker)
            .map(|(uri, data)| LV2_Feature {
                URI: uri.as_ptr().cast(),
                data,
            });
        let features: Vec<_> = features.collect();
        let list: Vec<_> = features
            .iter()
            .map(ptr::from_ref)
            .chain([ptr::null()])
            .collect();
        body(list.as_ptr())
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
    change: fn(&Path, &Path) -> PathBuf,
) -> *mut c_char {
    // SAFETY: the caller vouches for both.
    let (project, bytes) = unsafe { (&*handle.cast::<Project>(), CStr::from_ptr(path).to_bytes()) };
    let path: PathBuf = cfg_select! {
        unix => { <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into() }
        _ => { String::from_utf8_lossy(bytes).into_owned().into() }
    };
    let changed = project
        .host
        .project
        .as_ref()
        .map(|folder| change(folder, &path));
    let Ok(text) = CString::new(
        changed
            .unwrap_or(path)
            .into_os_string()
            .into_encoded_bytes(),
    ) else {
        return ptr::null_mut();
    };
    if project
        .host
        .offers(lv2_core::extend::uri(sys::LV2_STATE__freePath))
    {
        project.lent.fetch_add(1, Relaxed);
    }
    // SAFETY: it is a C string.
    unsafe { strdup(text.as_ptr()) }
}

unsafe extern "C" fn abstract_path(handle: *mut c_void, path: *const c_char) -> *mut c_char {
    // SAFETY: these are the plugin's arguments.
    unsafe {
        convert(handle, path, |folder, path| {
            path.strip_prefix(folder).unwrap_or(path).into()
        })
    }
}

unsafe extern "C" fn absolute_path(handle: *mut c_void, path: *const c_char) -> *mut c_char {
    // SAFETY: these are the plugin's arguments.
    unsafe { convert(handle, path, |folder, path| folder.join(path)) }
}

unsafe extern "C" fn free_path(handle: *mut c_void, path: *mut c_char) {
    // SAFETY: the handle is a project's, and the path came from `strdup`.
    unsafe {
        (*handle.cast::<Project>()).lent.fetch_sub(1, Relaxed);
        free(path.cast());
    }
}
