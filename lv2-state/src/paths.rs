//! The host features `state:mapPath`, `state:makePath` and `state:freePath`.

use std::ffi::{CStr, CString, c_char, c_void};
use std::marker::PhantomData;
use std::path::{Component, Path, PathBuf};

use lv2_core::__private::{each_feature, path_of};
use lv2_core::extend::uri;
use lv2_core::sys::{
    self, LV2_Feature, LV2_State_Free_Path, LV2_State_Make_Path, LV2_State_Map_Path,
};
use lv2_core::{Error, Host};

pub(crate) const MAP: &str = uri(sys::LV2_STATE__mapPath);
pub(crate) const MAKE: &str = uri(sys::LV2_STATE__makePath);
pub(crate) const FREE: &str = uri(sys::LV2_STATE__freePath);

type Function = unsafe extern "C" fn(*mut c_void, *const c_char) -> *mut c_char;

/// Asks the host where the plugin may create the file `name`, such as `takes/1.wav`, and creates
/// the folders that lead to it. Do not call this on the audio thread.
///
/// The host keeps the file with the project if a state field or a property holds its path. This
/// fails in a host that has no `state:makePath`.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// fn keep_take(host: &Host, wav: &[u8]) -> Result<std::path::PathBuf, Error> {
///     let path = lv2_sdk::state::make_path(host, "takes/1.wav")?;
///     std::fs::write(&path, wav)?;
///     Ok(path)
/// }
/// ```
pub fn make_path(host: &Host, name: impl AsRef<Path>) -> Result<PathBuf, Error> {
    Paths::of(host).make(name.as_ref())
}

/// The host's path features, which are valid for `'a`.
#[derive(Clone, Copy)]
pub(crate) struct Paths<'a> {
    map: Option<LV2_State_Map_Path>,
    make: Option<LV2_State_Make_Path>,
    free: Option<LV2_State_Free_Path>,
    lifetime: PhantomData<&'a Host>,
}

impl<'a> Paths<'a> {
    /// The path features that the host gave at instantiation.
    pub(crate) fn of(host: &'a Host) -> Self {
        Self {
            // The spec allows `state:mapPath` only during `save` and `restore`.
            map: None,
            // SAFETY: the data of `state:makePath` is an `LV2_State_Make_Path`.
            make: host.feature(MAKE).map(|data| unsafe { data.read() }),
            // SAFETY: the data of `state:freePath` is an `LV2_State_Free_Path`.
            free: host.feature(FREE).map(|data| unsafe { data.read() }),
            lifetime: PhantomData,
        }
    }

    /// # Safety
    /// `features` is the argument of a call to `save` or `restore` that lasts for `'a`.
    pub(crate) unsafe fn of_call(host: &'a Host, features: *const *const LV2_Feature) -> Self {
        let lasting = Self::of(host);
        // SAFETY: the list is the host's, and each feature has the data that the spec gives it.
        unsafe {
            Self {
                map: find(features, MAP).or_else(|| Some(host.feature(MAP)?.read())),
                make: find(features, MAKE).or(lasting.make),
                free: find(features, FREE).or(lasting.free),
                lifetime: PhantomData,
            }
        }
    }

    /// Maps an absolute path to the one to store. Returns `None` if the host cannot map it.
    pub(crate) fn to_abstract(self, path: &Path) -> Option<PathBuf> {
        self.call(self.map?.abstract_path?, self.map?.handle, path)
    }

    /// Maps a stored path to the absolute one to open. Returns `None` if the host cannot map it.
    pub(crate) fn to_absolute(self, path: &Path) -> Option<PathBuf> {
        self.call(self.map?.absolute_path?, self.map?.handle, path)
    }

    pub(crate) fn make(self, name: &Path) -> Result<PathBuf, Error> {
        let is_plain = |part| matches!(part, Component::Normal(_));
        if name.as_os_str().is_empty() || !name.components().all(is_plain) {
            return Err(Error::new(format_args!(
                "`{}` is not inside the plugin's own folder; use a name such as `takes/1.wav`",
                name.display()
            )));
        }
        let make = self.make.ok_or_else(|| Error::missing_feature(MAKE))?;
        let path = make
            .path
            .and_then(|path| self.call(path, make.handle, name));
        let path = path.ok_or_else(|| {
            Error::new(format_args!(
                "the host has no place for `{}`",
                name.display()
            ))
        })?;
        // By the spec the host creates the leading folders, but lilv does not.
        if let Some(folder) = path.parent() {
            std::fs::create_dir_all(folder)?;
        }
        Ok(path)
    }

    fn call(self, function: Function, handle: *mut c_void, path: &Path) -> Option<PathBuf> {
        let argument = CString::new(path.as_os_str().as_encoded_bytes()).ok()?;
        // SAFETY: the function is valid for `'a`, and takes its own handle and a C string.
        let result = unsafe { function(handle, argument.as_ptr()) };
        if result.is_null() {
            return None;
        }
        // SAFETY: the result is a C string that is ours to free.
        let bytes = unsafe { CStr::from_ptr(result) }.to_bytes();
        let path = path_of(bytes);
        unsafe extern "C" {
            fn free(memory: *mut c_void);
        }
        match self.free.and_then(|it| Some((it.free_path?, it.handle))) {
            // SAFETY: `free_path` takes what the other functions return.
            Some((free_path, handle)) => unsafe { free_path(handle, result) },
            // On Windows the host may use another heap than ours, and a leak is better than a
            // crash.
            None if cfg!(windows) => {}
            // SAFETY: a host without freePath returns memory from `malloc`.
            None => unsafe { free(result.cast()) },
        }
        Some(path).filter(|path| !path.as_os_str().is_empty())
    }
}

/// # Safety
/// `list` is null or ends with a null, and the data of a feature named `uri` is null or a `T`.
unsafe fn find<T: Copy>(list: *const *const LV2_Feature, uri: &str) -> Option<T> {
    // SAFETY: the caller vouches for the list and for the data's type.
    unsafe {
        let mut named = each_feature(list).filter(|feature| feature.0 == uri);
        named.find_map(|feature| feature.1.cast::<T>().as_ref().copied())
    }
}
