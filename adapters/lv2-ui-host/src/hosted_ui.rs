//! An open UI, and the traffic between it and its plugin.

use std::ffi::{CStr, CString, c_void};
use std::path::Path;
use std::ptr;
use std::rc::Rc;

use lv2_atom::{Atom, AtomBuf, Sequence};
use lv2_core::extend::uri;
use lv2_core::{Error, sys};
use lv2_host::{Instance, Kind, TYPES, URIDS, bundle_path, data, urid};
use lv2_ui::__private::OffscreenFeature;

use crate::Pixels;
use crate::callbacks::{self, Received};

/// What a UI is told as it opens.
pub struct UiSettings<'a> {
    /// The plugin's URI.
    pub plugin: &'a str,
    /// The folder of the plugin's assets.
    pub bundle: &'a Path,
    /// The plugin's sample rate.
    pub sample_rate: f32,
    /// How many pixels make a point.
    pub scale: f32,
}

/// A UI that is hosted as if in another process than its plugin, so it has no instance access.
///
/// Call [`to_plugin`](Self::to_plugin) before each of the plugin's cycles, and
/// [`to_ui`](Self::to_ui) after it.
pub struct HostedUi {
    descriptor: sys::LV2UI_Descriptor,
    handle: sys::LV2UI_Handle,
    received: Rc<Received>,
    /// By port index, the bits of the control's value that the UI knows.
    controls: Vec<Option<u32>>,
    /// The data of features, to which the UI may keep pointers.
    _features: Rc<([f32; 2], OffscreenFeature)>,
    _options: Vec<sys::LV2_Options_Option>,
}

impl HostedUi {
    /// The URI of the feature that asks a UI to open no window. A library that knows it holds this text.
    pub const FEATURE: &[u8] = uri(OffscreenFeature::URI).as_bytes();

    /// Instantiates a UI. If that fails, the UI has written the reason to standard error.
    ///
    /// # Safety
    /// The descriptor obeys the UI spec, and its library stays loaded.
    pub unsafe fn open(
        descriptor: sys::LV2UI_Descriptor,
        settings: &UiSettings,
    ) -> Result<Self, Error> {
        let received = Rc::<Received>::default();
        let offscreen = OffscreenFeature {
            handle: data(&*received),
            show: callbacks::show,
        };
        let kept = Rc::new(([settings.sample_rate, settings.scale], offscreen));
        let keys = [
            uri(sys::LV2_PARAMETERS__sampleRate),
            uri(sys::LV2_UI__scaleFactor),
        ];
        let option = |key, value: *const f32| sys::LV2_Options_Option {
            context: sys::LV2_Options_Context_LV2_OPTIONS_INSTANCE,
            subject: 0,
            key,
            size: 4,
            type_: TYPES.float.get(),
            value: value.cast(),
        };
        let options = vec![
            option(urid(keys[0]).get(), &kept.0[0]),
            option(urid(keys[1]).get(), &kept.0[1]),
            option(0, ptr::null()),
        ];
        let feature = |name: &'static [u8], data| sys::LV2_Feature {
            URI: name.as_ptr().cast(),
            data,
        };
        let features = [
            feature(sys::LV2_URID__map, data(URIDS.as_map().as_raw())),
            feature(sys::LV2_URID__unmap, data(URIDS.as_unmap().as_raw())),
            feature(sys::LV2_OPTIONS__options, data(&*options)),
            feature(OffscreenFeature::URI, data(&kept.1)),
        ];
        let list = Vec::from_iter(features.iter().map(ptr::from_ref).chain([ptr::null()]));
        let plugin = CString::new(settings.plugin).map_err(Error::new)?;
        let (bundle, mut widget) = (bundle_path(settings.bundle)?, ptr::null_mut());
        let instantiate = descriptor
            .instantiate
            .ok_or("the UI has no `instantiate`")?;
        // SAFETY: the list ends with a null, and the result keeps the controller and the features' data.
        let handle = unsafe {
            instantiate(
                &descriptor,
                plugin.as_ptr(),
                bundle.as_ptr(),
                Some(callbacks::write),
                data(&*received),
                &mut widget,
                list.as_ptr(),
            )
        };
        if handle.is_null() {
            return Err(Error::new("the editor has refused to open"));
        }
        Ok(Self {
            descriptor,
            handle,
            received,
            controls: Vec::new(),
            _features: kept,
            _options: options,
        })
    }

    /// Calls the UI's `idle`, in which it makes its writes. It fails if the UI has closed.
    pub fn idle(&mut self) -> Result<(), Error> {
        // SAFETY: the spec gives the interface this type, and the handle is live.
        let status = unsafe {
            let interface = self.interface::<sys::LV2UI_Idle_Interface>(sys::LV2_UI__idleInterface);
            interface.and_then(|it| Some(it.idle?(self.handle)))
        };
        match status {
            Some(0) | None => Ok(()),
            Some(_) => Err(Error::new("the editor has closed")),
        }
    }

    /// Asks the UI to show itself. Returns the picture that it drew, if it can draw without a window.
    pub fn picture(&mut self) -> Option<Pixels> {
        // SAFETY: the spec gives the interface this type, and the handle is live.
        unsafe {
            let interface = self.interface::<sys::LV2UI_Show_Interface>(sys::LV2_UI__showInterface);
            interface?.show?(self.handle);
        }
        self.received.picture.take()
    }

    /// Gives the plugin what the UI has written, for its next cycle. Returns whether there was anything.
    pub fn to_plugin(&mut self, plugin: &mut Instance) -> bool {
        self.controls.resize(plugin.ports().len(), None);
        let writes = self.received.writes.take();
        for write in &writes {
            if write.protocol == 0 {
                if let Ok(value) = write.bytes[..].try_into().map(f32::from_ne_bytes)
                    && let Some(known) = self.controls.get_mut(write.port)
                {
                    *known = Some(value.to_bits());
                    plugin.set_control(write.port, value);
                }
            } else if let Ok(atom) = Atom::from_bytes(&write.bytes, &TYPES)
                && let Some(buffer) = plugin.atoms_mut(write.port)
            {
                match write.protocol {
                    it if it == protocol(sys::LV2_ATOM__eventTransfer) => buffer.send(0, atom),
                    it if it == protocol(sys::LV2_ATOM__atomTransfer) => {
                        buffer.set_bytes(&write.bytes)
                    }
                    _ => {}
                }
            }
        }
        !writes.is_empty()
    }

    /// Tells the UI the value of each control that it does not know yet.
    pub fn send_controls(&mut self, plugin: &Instance) {
        self.controls.resize(plugin.ports().len(), None);
        for (index, port) in plugin.ports().iter().enumerate() {
            if port.info.kind == Kind::Control {
                let bits = plugin.owner(port).floats[0].to_bits();
                if self.controls[index].replace(bits) != Some(bits) {
                    self.port_event(index, 0, 4, data(&bits));
                }
            }
        }
    }

    /// Gives the UI what the plugin's last cycle has changed or sent.
    pub fn to_ui(&mut self, plugin: &Instance) {
        self.send_controls(plugin);
        for (index, port) in plugin.ports().iter().enumerate() {
            let is_written = !port.info.is_input && port.was_connected;
            let atoms = plugin.owner(port).atoms.as_ref().filter(|_| is_written);
            let Some(atom) = atoms.and_then(|it| it.atom()) else {
                continue;
            };
            let send = |name, atom: Atom| {
                let atom = AtomBuf::from(atom);
                let bytes = atom.as_bytes();
                self.port_event(index, protocol(name), bytes.len(), data(bytes));
            };
            if let (true, Ok(events)) = (port.info.kind.holds_events(), atom.read::<Sequence>()) {
                (events.iter()).for_each(|it| send(sys::LV2_ATOM__eventTransfer, it.1));
            } else if atom.type_urid() != Some(TYPES.chunk) {
                send(sys::LV2_ATOM__atomTransfer, atom);
            }
        }
    }

    fn port_event(&self, port: usize, protocol: u32, size: usize, buffer: *const c_void) {
        if let Some(port_event) = self.descriptor.port_event {
            // SAFETY: the handle is live, and both callers pass a buffer of `size` bytes.
            unsafe { port_event(self.handle, port as u32, size as u32, protocol, buffer) };
        }
    }

    /// # Safety
    /// `T` is the struct that the URI defines.
    unsafe fn interface<T>(&self, name: &[u8]) -> Option<&T> {
        let name = CStr::from_bytes_with_nul(name).ok()?;
        // SAFETY: extension data is null or lasts as long as the library.
        unsafe { (self.descriptor.extension_data?(name.as_ptr()).cast::<T>()).as_ref() }
    }

    /// Cleans the UI up, and gives the plugin what the UI wrote as it closed.
    pub fn close(&mut self, plugin: &mut Instance) {
        self.clean_up();
        self.to_plugin(plugin);
    }

    /// Afterwards the descriptor has no functions, so that the stale handle is never used.
    fn clean_up(&mut self) {
        (self.descriptor.port_event, self.descriptor.extension_data) = (None, None);
        if let Some(cleanup) = self.descriptor.cleanup.take() {
            // SAFETY: the handle is live, and is not used again.
            unsafe { cleanup(self.handle) };
        }
    }
}

fn protocol(name: &'static [u8]) -> u32 {
    urid(uri(name)).get()
}

impl Drop for HostedUi {
    fn drop(&mut self) {
        self.clean_up();
    }
}
