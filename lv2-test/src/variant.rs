//! The host's side of a library that lists its plugins at run time.

use std::ffi::CStr;

use lv2_core::Error;
use lv2_dynmanifest::__private::{Template, lib_descriptor, uri_of};
use lv2_dynmanifest::Dynamic;
use lv2_host::bundle_path;

use crate::{Instance, TestHost};

impl TestHost {
    /// Lets `P` discover its variants in the [bundle](Self::bundle), and instantiates the one with
    /// this `id`. If there is none, the error lists the variants that it found.
    pub fn instantiate_variant<P: Dynamic>(&self, id: &str) -> Result<Instance, Error> {
        let bundle = bundle_path(&self.config.bundle)?;
        let (wanted, mut others) = (uri_of(P::LAYOUT.uri(), id), String::new());
        // SAFETY: the bundle is a C string, and the list of features is empty. The library is never
        // cleaned up, as under lilv, so its descriptors last for ever.
        unsafe {
            let features = [std::ptr::null()];
            let library = &*lib_descriptor(
                &[Template::of::<P>()],
                None,
                bundle.as_ptr(),
                features.as_ptr(),
            );
            let get_plugin = library.get_plugin.expect("the descriptor is whole");
            let plugins = (0..).map(|index| get_plugin(library.handle, index));
            for plugin in plugins.take_while(|plugin| !plugin.is_null()) {
                let uri = CStr::from_ptr((*plugin).URI).to_string_lossy();
                if uri == wanted {
                    return self.load(plugin, P::LAYOUT);
                }
                others += &format!(" <{uri}>");
            }
        }
        Err(Error::new(format_args!(
            "there is no <{wanted}> among:{others}"
        )))
    }
}
