//! Tells an editor its saved size before it makes its window.
//!
//! The settings arrive by atoms only after the editor has opened, and by then jalv no longer changes
//! the size of its window. So the size is also offered through instance access, in hosts that pass that
//! feature unasked. The editor does not declare it, since some hosts would then refuse to run the editor
//! in another process.

use std::ffi::{CString, c_void};
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use lv2_atom::{Types, Vector};
use lv2_core::__private::is_a;
use lv2_core::extend::{Declaration, Setup, uri, with_host};
use lv2_core::sys::{self, LV2_Extension_Data_Feature, LV2_Handle};
use lv2_core::{Error, Host, Statement, Value};
use lv2_urid::{Map, Urids};

use crate::view::NamedValue;

/// The name of the setting that holds the window's width and height in points. Projects refer to it.
pub const SIZE_SETTING: &str = "sdk:size";

const INTERFACE: &str = "urn:lv2-sdk:view#interface";

#[repr(C)]
struct Interface {
    /// Returns the width in the high 16 bits and the height in the low ones, or 0.
    size: unsafe extern "C" fn(LV2_Handle) -> u32,
}

#[derive(Default)]
struct PackedSize(AtomicU32);

unsafe extern "C" fn size(instance: LV2_Handle) -> u32 {
    let read = |host: &Host| Some(host.shared::<PackedSize>()?.0.load(Relaxed));
    // SAFETY: by the spec, instance access gives the UI the handle of a live instance.
    let size = unsafe { with_host(instance, "instance access", read) };
    size.flatten().unwrap_or(0)
}

/// The plugin's side: copies the size from the settings to where an editor can ask for it.
pub(crate) struct WindowSize {
    /// `None` in every `ViewState` of a plugin but the first.
    shared: Option<Arc<PackedSize>>,
    types: Types,
}

impl WindowSize {
    pub(crate) const DECLARATION: Declaration = Declaration::all(&[
        Declaration::interface(INTERFACE, &Interface { size }),
        // No vocabulary defines this interface, so the plugin's own Turtle states its class.
        Declaration::statement(Statement::new(
            uri(sys::LV2_CORE__extensionData),
            Value::Resource(
                INTERFACE,
                &[is_a("http://lv2plug.in/ns/lv2core#ExtensionData")],
            ),
        )),
    ]);

    pub(crate) fn new(setup: &mut Setup) -> Result<Self, Error> {
        let is_first = setup.host().shared::<PackedSize>().is_none();
        Ok(Self {
            shared: Some(setup.shared(|_| Ok(PackedSize::default()))?).filter(|_| is_first),
            types: Types::map(Map::of(setup.host())?)?,
        })
    }

    /// This makes no heap call.
    pub(crate) fn update(&self, settings: &[NamedValue]) {
        let pack = |setting: &NamedValue| {
            let vector = setting.value.as_atom(&self.types).read::<Vector>().ok()?;
            let mut sides = vector
                .iter::<i32>()
                .ok()?
                .map_while(|it| u16::try_from(it).ok());
            Some(u32::from(sides.next()?) << 16 | u32::from(sides.next()?))
        };
        if let Some(shared) = &self.shared {
            let setting = settings.iter().find(|it| it.name == SIZE_SETTING);
            shared.0.store(setting.and_then(pack).unwrap_or(0), Relaxed);
        }
    }
}

/// The editor's side: returns the saved width and height, if there are any and the host lets it ask.
///
/// # Safety
/// `host` is that of a UI that has not been cleaned up, and this is the host's UI thread.
pub unsafe fn saved_size(host: &Host) -> Option<[u16; 2]> {
    let instance = host.feature::<c_void>(uri(sys::LV2_INSTANCE_ACCESS_URI))?;
    let data = host.feature::<LV2_Extension_Data_Feature>(uri(sys::LV2_DATA_ACCESS_URI))?;
    let name = CString::new(INTERFACE).ok()?;
    // SAFETY: data access is the plugin's `extension_data`, which gives an `Interface` or null for this
    // URI, and instance access is a live handle of that plugin.
    let packed = unsafe {
        let interface = data.as_ref().data_access?(name.as_ptr());
        (interface.cast::<Interface>().as_ref()?.size)(instance.as_ptr())
    };
    Some([(packed >> 16) as u16, packed as u16]).filter(|size| !size.contains(&0))
}
