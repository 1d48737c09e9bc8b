//! The entry point of a library of UIs, and the description that it embeds.

pub(crate) mod identity;

use std::ffi::CStr;

use lv2_core::__private::{Encoder, keep_loaded, tag};
use lv2_core::Plugin;
use lv2_core::extend::{refuse, uri};
use lv2_core::sys::{self, LV2UI_Descriptor};

use crate::{Protocol, UiKeys, View, options, runtime, shared};

/// Exports UIs from the bundle's UI library: `export_ui!(AmpView)`.
///
/// Use it once in a crate, under `#[cfg(feature = "ui")]`. It defines `lv2ui_descriptor`, and embeds
/// the description that the bundler turns into Turtle.
#[macro_export]
macro_rules! export_ui {
    ($($view:ty),+ $(,)?) => {
        const _: () = {
            const __LV2_UIS: &[$crate::__private::Exported] = &[$({
                const __LV2_URI: &[u8; $crate::__private::uri_size::<$view>()] =
                    &$crate::__private::uri::<$view, _>();
                $crate::__private::Exported::new::<$view>(__LV2_URI)
            }),+];

            #[used]
            #[cfg_attr(target_vendor = "apple", unsafe(link_section = "__DATA,__lv2ui"))]
            #[cfg_attr(not(target_vendor = "apple"), unsafe(link_section = ".lv2ui"))]
            static __LV2_UI_DESCRIPTION: [u8; $crate::__private::size(__LV2_UIS)] =
                $crate::__private::encode(__LV2_UIS);

            #[unsafe(no_mangle)]
            extern "C" fn lv2ui_descriptor(index: u32) -> *const $crate::__private::LV2UI_Descriptor {
                $crate::__private::find_descriptor(__LV2_UIS, index, &__LV2_UI_DESCRIPTION)
            }
        };
    };
}

/// One exported UI: its C descriptor, and the facts that its Turtle is made from.
pub struct Exported {
    descriptor: LV2UI_Descriptor,
    uri: &'static str,
    plugin: &'static str,
    keys: UiKeys,
}

impl Exported {
    /// Describes the UI `V`. `with_nul` is its URI, followed by a NUL.
    pub const fn new<V: View>(with_nul: &'static [u8]) -> Self {
        let Ok(c_uri) = CStr::from_bytes_with_nul(with_nul) else {
            refuse!("a URI ends with its only NUL");
        };
        Self {
            descriptor: runtime::descriptor::<V>(c_uri),
            uri: uri(with_nul),
            plugin: V::Plugin::LAYOUT.uri(),
            keys: V::KEYS,
        }
    }

    const fn describe(&self, out: &mut Encoder) {
        const REQUIRED: &str = uri(sys::LV2_CORE__requiredFeature);
        const OPTIONAL: &str = uri(sys::LV2_CORE__optionalFeature);
        const INTERFACE: &str = uri(sys::LV2_CORE__extensionData);
        let keys = &self.keys;
        out.open(tag::RESOURCE, "sdk:ui");
        out.string(self.uri);
        out.uri("sdk:plugin", self.plugin);
        out.uri(
            "http://www.w3.org/1999/02/22-rdf-syntax-ns#type",
            keys.toolkit.uri(),
        );
        out.text("http://www.w3.org/2000/01/rdf-schema#comment", keys.comment);
        out.uri(REQUIRED, uri(sys::LV2_URID__map));
        out.uris(REQUIRED, keys.required_features);
        out.uris(OPTIONAL, runtime::FEATURES);
        out.uris(OPTIONAL, keys.optional_features);
        out.uris(INTERFACE, &[runtime::IDLE, runtime::OPTIONS]);
        if keys.show_interface {
            out.uri(INTERFACE, runtime::SHOW);
        }
        if keys.fixed_size {
            out.uri(OPTIONAL, uri(sys::LV2_UI__fixedSize));
        }
        if keys.is_resizable() {
            out.uri(INTERFACE, runtime::RESIZE);
        } else {
            out.uri(OPTIONAL, uri(sys::LV2_UI__noUserResize));
        }
        out.uris(uri(sys::LV2_OPTIONS__supportedOption), &options::KEYS);
        out.uris(uri(sys::LV2_UI__notifyType), keys.notify_types);
        out.uri("sdk:accessInterface", shared::INTERFACE);
        describe_protocols(out, "sdk:outputProtocol", Protocol::OF_OUTPUTS);
        describe_protocols(out, "sdk:protocol", keys.protocols);
        out.statements(keys.statements);
        out.close();
    }
}

const fn describe_protocols(out: &mut Encoder, predicate: &str, mut protocols: &[Protocol]) {
    while let [protocol, rest @ ..] = protocols {
        out.open(tag::RESOURCE, predicate);
        out.string(protocol.uri);
        out.uri("sdk:portClass", protocol.port_class);
        out.close();
        protocols = rest;
    }
}

const fn write(mut uis: &[Exported], buffer: &mut [u8]) -> usize {
    let mut out = Encoder::new(buffer);
    while let [ui, rest @ ..] = uis {
        ui.describe(&mut out);
        uis = rest;
    }
    out.finish()
}

/// The length in bytes of the description that [`encode`] makes.
pub const fn size(uis: &[Exported]) -> usize {
    write(uis, &mut [])
}

/// Encodes the description of these UIs for the bundler. `N` must be their [`size`].
pub const fn encode<const N: usize>(uis: &[Exported]) -> [u8; N] {
    let mut bytes = [0; N];
    write(uis, &mut bytes);
    bytes
}

/// Implements `lv2ui_descriptor`: returns the descriptor of the UI with this index, or null.
pub fn find_descriptor(
    uis: &'static [Exported],
    index: u32,
    description: &'static [u8],
) -> *const LV2UI_Descriptor {
    keep_loaded();
    // Some linkers drop a section that no code refers to.
    std::hint::black_box(description);
    let ui = uis.get(index as usize);
    ui.map_or(std::ptr::null(), |ui| &ui.descriptor)
}
