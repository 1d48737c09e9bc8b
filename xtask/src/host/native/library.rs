//! A plugin's shared library.

use std::cell::{Ref, RefCell};
use std::ffi::{CStr, CString, c_char};
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::ptr;

use lv2_core::__private::{PARSER_URI, ParseFn};
use lv2_core::Error;
use lv2_core::sys::{LV2_Descriptor, LV2_Feature, LV2_Lib_Descriptor};
use lv2_host::{Config, PortInfo, bundle_path};

use super::{Hosted, features};

type Plain = unsafe extern "C" fn(u32) -> *const LV2_Descriptor;
type Advanced =
    unsafe extern "C" fn(*const c_char, *const *const LV2_Feature) -> *const LV2_Lib_Descriptor;

/// More plugins than any library has, so that one which never returns null does not hang the host.
const MAX_PLUGINS: u32 = 4096;

/// A library that stays loaded until the process ends, unless it is [reloaded](Self::reload).
#[derive(Debug)]
pub struct Library {
    path: PathBuf,
    bundle: CString,
    /// The loaded code, which is `None` only after a reload that failed.
    code: RefCell<Option<Code>>,
}

#[derive(Debug)]
pub(super) struct Code {
    pub(super) handle: ManuallyDrop<libloading::Library>,
    /// The name and the address of the function that lists the plugins.
    #[cfg_attr(not(target_os = "linux"), allow(dead_code))]
    entry: (&'static str, usize),
    list: Option<&'static LV2_Lib_Descriptor>,
    descriptors: Vec<(String, *const LV2_Descriptor)>,
}

impl Code {
    /// # Safety
    /// As for [`Library::load`].
    unsafe fn load(path: &Path, bundle: &CStr) -> Result<Self, Error> {
        // SAFETY: the caller accepts its initialisers.
        let handle = unsafe {
            cfg_select! {
                // Like lilv, bind at once, so that an undefined symbol is an error here and no crash later.
                unix => { libloading::os::unix::Library::open(Some(path), libc::RTLD_NOW).map(libloading::Library::from) }
                _ => { libloading::Library::new(path) }
            }
        };
        let handle = ManuallyDrop::new(handle.map_err(|error| {
            let cause = std::error::Error::source(&error);
            Error::new(cause.map_or_else(|| error.to_string(), ToString::to_string))
        })?);
        // SAFETY: lv2core gives both functions these types, and each result lasts while it is loaded.
        let (entry, list, get): (_, _, Box<dyn Fn(u32) -> _>) = unsafe {
            if let Ok(&advanced) = handle.get::<Advanced>("lv2_lib_descriptor").as_deref() {
                let list = advanced(bundle.as_ptr(), [ptr::null()].as_ptr()).as_ref();
                let get = move |at| Some(list?.get_plugin?(list?.handle, at));
                (
                    ("lv2_lib_descriptor", advanced as usize),
                    list,
                    Box::new(get),
                )
            } else if let Ok(&plain) = handle.get::<Plain>("lv2_descriptor").as_deref() {
                let get = move |at| Some(plain(at));
                (("lv2_descriptor", plain as usize), None, Box::new(get))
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
            descriptors: named.collect(),
            handle,
            entry,
            list,
        })
    }
}

impl Library {
    /// Loads the library of a bundle.
    ///
    /// # Safety
    /// It is run from here on, so it can do anything to this process unless it obeys LV2 and the
    /// ports that [`instantiate`](Self::instantiate) is given.
    pub unsafe fn load(path: &Path, bundle: &Path) -> Result<Self, Error> {
        let bundle = bundle_path(bundle)?;
        // SAFETY: the caller's promise is passed on.
        let code = unsafe { Code::load(path, &bundle) }?;
        Ok(Self {
            path: path.into(),
            bundle,
            code: RefCell::new(Some(code)),
        })
    }

    /// Unloads it, calls `meanwhile`, and loads it again. That may undo [`watch_calls`](Self::watch_calls).
    ///
    /// # Safety
    /// It has no instance.
    pub unsafe fn reload(&self, meanwhile: impl FnOnce()) -> Result<(), Error> {
        if let Some(code) = self.code.take() {
            if let Some((cleanup, handle)) = code.list.and_then(|it| Some((it.cleanup?, it.handle)))
            {
                // SAFETY: the list has no instance, and is not used again.
                unsafe { cleanup(handle) };
            }
            drop(ManuallyDrop::into_inner(code.handle));
        }
        meanwhile();
        // SAFETY: whoever loaded it first vouched for it.
        self.code
            .replace(Some(unsafe { Code::load(&self.path, &self.bundle) }?));
        Ok(())
    }

    pub(super) fn code(&self) -> Result<Ref<'_, Code>, Error> {
        Ref::filter_map(self.code.borrow(), Option::as_ref)
            .map_err(|_| Error::new("it is not loaded"))
    }

    /// Whether it has the plugin with this URI.
    pub fn has(&self, plugin: &str) -> bool {
        self.find(plugin).is_some()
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

    /// Reads a text with the `parse` key of a field, which is named by a port's symbol or a property's URI.
    pub fn parse(&self, plugin: &str, field: &str, text: &str) -> Option<f32> {
        let (descriptor, field, text) = (
            self.find(plugin)?,
            CString::new(field).ok()?,
            CString::new(text).ok()?,
        );
        // SAFETY: the descriptor lasts, the data for this URI is a `ParseFn`, and that takes C strings.
        let value = unsafe {
            let data = (*descriptor).extension_data?(PARSER_URI.as_ptr());
            data.cast::<ParseFn>().as_ref()?(field.as_ptr(), text.as_ptr())
        };
        (!value.is_nan()).then_some(value)
    }

    /// Makes [`lv2_host::watch`] see the library's calls to the heap, to locks and to the system.
    ///
    /// # Safety
    /// None of the library's code is running, and its file is the one that was loaded.
    pub unsafe fn watch_calls(&self) -> Result<(), Error> {
        cfg_select! {
            target_os = "linux" => {
                let (name, address) = self.code()?.entry;
                // SAFETY: the caller vouches for the file, and `load` found that function at that address.
                unsafe { super::intercept::install(&self.path, name, address) }?;
                // In a tuned bundle, the code that plays is that of a second library.
                let beside = self.path.with_file_name("").read_dir().into_iter().flatten().flatten();
                for file in beside.filter(|it| crate::bundle::is_tuned_library(it.file_name().as_ref())) {
                    let (path, flags) = (file.path(), libc::RTLD_NOW | libc::RTLD_NOLOAD);
                    // SAFETY: `RTLD_NOLOAD` finds only a library that is loaded already, which the
                    // first library keeps so. Its entry point has the same name as the first's.
                    unsafe {
                        if let Ok(tuned) = libloading::os::unix::Library::open(Some(&path), flags) {
                            let entry = *tuned.get::<Plain>(name)?;
                            super::intercept::install(&path, name, entry as usize)?;
                        }
                    }
                }
                Ok(())
            }
            _ => { Err(Error::new("calls are watched on Linux only")) }
        }
    }

    /// Instantiates a plugin, and does not activate it. Patch messages go to the port `control`.
    pub fn instantiate(
        &self,
        plugin: &str,
        host: &Config,
        ports: Vec<PortInfo>,
        control: Option<usize>,
    ) -> Result<Hosted, Error> {
        let descriptor = self.find(plugin).ok_or("it is not in its library")?;
        // SAFETY: whoever loaded the library vouched for the ports, and the features are constants.
        let instance = unsafe { host.start(descriptor, ports, &features::lasting()) }?;
        Ok(Hosted::new(instance, descriptor, control))
    }

    fn find(&self, plugin: &str) -> Option<*const LV2_Descriptor> {
        let code = self.code().ok()?;
        let found = code.descriptors.iter().find(|(uri, _)| uri == plugin);
        found.map(|it| it.1)
    }
}
