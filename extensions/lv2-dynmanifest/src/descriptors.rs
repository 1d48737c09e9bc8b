//! Implements `lv2_lib_descriptor`, which gives the host a C descriptor for each variant.

use std::ffi::{CString, c_char, c_void};
use std::ptr::{self, NonNull};

use lv2_core::__private::tuned_symbol;
use lv2_core::sys::{LV2_Descriptor, LV2_Feature, LV2_Handle, LV2_Lib_Descriptor, LV2_Lib_Handle};

use crate::discovery::{Found, Template, drop_each};
use crate::variant::FEATURE;

struct Descriptors {
    library: LV2_Lib_Descriptor,
    plugins: Vec<Descriptor>,
}

#[repr(C)]
struct Descriptor {
    /// This must be the first field, so that `instantiate` can cast the host's pointer to the whole
    /// struct.
    raw: LV2_Descriptor,
    uri: CString,
    found: Found,
}

impl Descriptor {
    fn new(found: Found) -> Option<Self> {
        let uri = CString::new(found.names.uri.as_str()).ok()?;
        let raw = LV2_Descriptor {
            URI: ptr::null(),
            instantiate: Some(instantiate),
            ..*found.descriptor
        };
        Some(Self { raw, uri, found })
    }
}

/// Implements `lv2_lib_descriptor`: discovers the variants, and returns a library descriptor that
/// lists them. If the library named `tuned` can be used, it does that instead.
///
/// # Safety
/// `bundle` and `features` must be the arguments that the host passed to `lv2_lib_descriptor`.
#[inline]
pub unsafe fn lib_descriptor(
    templates: &[Template],
    tuned: Option<&str>,
    bundle: *const c_char,
    features: *const *const LV2_Feature,
) -> *const LV2_Lib_Descriptor {
    lv2_core::__private::keep_loaded();
    if let Some(symbol) = tuned.and_then(|it| tuned_symbol(it, c"lv2_lib_descriptor")) {
        type Entry = unsafe extern "C" fn(
            *const c_char,
            *const *const LV2_Feature,
        ) -> *const LV2_Lib_Descriptor;
        // SAFETY: the tuned library is a build of this crate, so `export_dynamic!` defined this
        // function with this type. The arguments are the host's.
        return unsafe { std::mem::transmute::<NonNull<c_void>, Entry>(symbol)(bundle, features) };
    }
    // SAFETY: the caller guarantees that `bundle` and `features` are the host's.
    let found = unsafe { Template::discover_all(templates, bundle, features) };
    let mut plugins: Vec<_> = found.into_iter().filter_map(Descriptor::new).collect();
    plugins
        .iter_mut()
        .for_each(|it| it.raw.URI = it.uri.as_ptr());
    let library = LV2_Lib_Descriptor {
        handle: ptr::null_mut(),
        size: size_of::<LV2_Lib_Descriptor>() as u32,
        cleanup: Some(cleanup),
        get_plugin: Some(get_plugin),
    };
    let all = Box::into_raw(Box::new(Descriptors { library, plugins }));
    // SAFETY: `all` was just allocated, and is not freed until `cleanup`.
    unsafe {
        (*all).library.handle = all.cast();
        &raw const (*all).library
    }
}

unsafe extern "C" fn get_plugin(handle: LV2_Lib_Handle, index: u32) -> *const LV2_Descriptor {
    // SAFETY: the host passes the descriptor's own handle.
    let all = unsafe { handle.cast::<Descriptors>().as_ref() };
    let plugin = all.and_then(|all| all.plugins.get(index as usize));
    plugin.map_or(ptr::null(), |plugin| ptr::from_ref(plugin).cast())
}

unsafe extern "C" fn cleanup(handle: LV2_Lib_Handle) {
    if !handle.is_null() {
        // SAFETY: the handle came from `Box::into_raw`, and the host never uses it again.
        drop_each(unsafe { Box::from_raw(handle.cast::<Descriptors>()) }.plugins);
    }
}

/// Instantiates a variant. It calls the plugin struct's own `instantiate` with the host's features
/// and one more, which carries the variant's data.
unsafe extern "C" fn instantiate(
    descriptor: *const LV2_Descriptor,
    sample_rate: f64,
    bundle: *const c_char,
    mut features: *const *const LV2_Feature,
) -> LV2_Handle {
    // SAFETY: lv2core requires the host to pass the descriptor from which it took this function.
    let Some(Descriptor { found, .. }) = (unsafe { descriptor.cast::<Descriptor>().as_ref() })
    else {
        return ptr::null_mut();
    };
    let own = LV2_Feature {
        URI: FEATURE.as_ptr(),
        data: (&raw const found.data).cast_mut().cast(),
    };
    let mut all = vec![&raw const own];
    // SAFETY: the host's list is null or ends with a null, where the loop stops.
    while let Some(&feature) = unsafe { features.as_ref() }.filter(|it| !it.is_null()) {
        all.push(feature);
        features = features.wrapping_add(1);
    }
    all.push(ptr::null());
    found
        .descriptor
        .instantiate
        .map_or(ptr::null_mut(), |instantiate| {
            // SAFETY: the arguments are the host's, and the list is read only during the call.
            unsafe { instantiate(found.descriptor, sample_rate, bundle, all.as_ptr()) }
        })
}
