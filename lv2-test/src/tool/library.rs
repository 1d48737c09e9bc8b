//! A plugin's shared library.

use std::ffi::{CStr, CString, c_char};
use std::path::{Path, PathBuf};
use std::ptr;

use lv2_core::Error;
use lv2_core::sys::{LV2_Descriptor, LV2_Feature, LV2_Lib_Descriptor};

use super::{Description, Guest, features};
use crate::TestHost;
use crate::host::bundle_path;

type Plain = unsafe extern "C" fn(u32) -> *const LV2_Descriptor;
type Advanced =
    unsafe extern "C" fn(*const c_char, *const *const LV2_Feature) -> *const LV2_Lib_Descriptor;

/// More than any library has, so that one which never says "no more" is no hang.
const MAX_PLUGINS: u32 = 4096;

/// A library that stays loaded until the process ends.
#[derive(Debug)]
pub struct Library {
    #[cfg_attr(not(target_os = "linux"), allow(dead_code))]
    entry: (PathBuf, &'static str, usize),
    pub(super) code: &'static libloading::Library,
    descriptors: Vec<(String, *const LV2_Descriptor)>,
}

impl Library {
    /// Loads the library of a bundle.
    ///
    /// # Safety
    /// It is run from here on, so it can do anything to this process unless it obeys LV2 and the
    /// descriptions that [`instantiate`](Self::instantiate) is given.
    pub unsafe fn load(path: &Path, bundle: &Path) -> Result<Self, Error> {
        // SAFETY: the caller accepts its initialisers.
        let library = unsafe { libloading::Library::new(path) }.map_err(|error| {
            let cause = std::error::Error::source(&error);
            Error::new(cause.map_or_else(|| error.to_string(), ToString::to_string))
        })?;
        let library = &*Box::leak(Box::new(library));
        let bundle = bundle_path(bundle)?;
        // SAFETY: lv2core gives both functions these types, and each result lasts while it is loaded.
        let (name, address, get): (_, _, Box<dyn Fn(u32) -> _>) = unsafe {
            if let Ok(advanced) = library.get::<Advanced>("lv2_lib_descriptor") {
                let list = advanced(bundle.as_ptr(), [ptr::null()].as_ptr()).as_ref();
                let get = move |at| Some(list?.get_plugin?(list?.handle, at));
                ("lv2_lib_descriptor", *advanced as usize, Box::new(get))
            } else if let Ok(plain) = library.get::<Plain>("lv2_descriptor") {
                let address = *plain as usize;
                (
                    "lv2_descriptor",
                    address,
                    Box::new(move |at| Some(plain(at))),
                )
            } else {
                return Err(Error::new("it exports no `lv2_descriptor`"));
            }
        };
        let all = (0..MAX_PLUGINS)
            .map_while(get)
            .take_while(|it| !it.is_null());
        // SAFETY: a descriptor's URI is a C string, unless it is null.
        let named = all.filter_map(|it| unsafe {
            let uri = CStr::from_ptr(ptr::NonNull::new((*it).URI.cast_mut())?.as_ptr());
            Some((uri.to_string_lossy().into(), it))
        });
        Ok(Self {
            entry: (path.into(), name, address),
            code: library,
            descriptors: named.collect(),
        })
    }

    /// The URI of each plugin in it.
    pub fn uris(&self) -> impl Iterator<Item = &str> {
        self.descriptors.iter().map(|(uri, _)| uri.as_str())
    }

    /// Whether a plugin returns extension data for an interface.
    pub fn provides(&self, plugin: &str, interface: &str) -> bool {
        let ask = || {
            let (descriptor, uri) = (self.find(plugin)?, CString::new(interface).ok()?);
            // SAFETY: the descriptor lasts, and the URI is a C string.
            Some(!unsafe { (*descriptor).extension_data?(uri.as_ptr()) }.is_null())
        };
        ask().unwrap_or(false)
    }

    /// Has [`Guest::cycle`] return the library's calls to the heap, to locks and to the system.
    ///
    /// # Safety
    /// None of the library's code is running, and its file is the one that was loaded.
    pub unsafe fn watch_calls(&self) -> Result<(), Error> {
        cfg_select! {
            target_os = "linux" => {
                let (path, name, address) = &self.entry;
                // SAFETY: the caller vouches for the file, and `load` found that function at that address.
                unsafe { super::intercept::install(path, name, *address) }
            }
            _ => { Err(Error::new("calls are watched on Linux only")) }
        }
    }

    /// Instantiates a plugin, and does not activate it.
    pub fn instantiate(
        &self,
        plugin: &str,
        host: &TestHost,
        description: Description,
    ) -> Result<Guest, Error> {
        let descriptor = self
            .find(plugin)
            .ok_or(Error::new("it is not in its library"))?;
        // SAFETY: whoever loaded the library vouched for the description, and the features are constants.
        unsafe { host.start(descriptor, description, &features::lasting()) }.map(Guest::new)
    }

    fn find(&self, plugin: &str) -> Option<*const LV2_Descriptor> {
        let found = self.descriptors.iter().find(|(uri, _)| uri == plugin);
        found.map(|it| it.1)
    }
}
