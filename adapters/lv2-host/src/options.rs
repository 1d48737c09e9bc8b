//! The host's side of options.

use std::ptr;

use lv2_atom::{Atom, AtomBuf};
use lv2_core::extend::uri;
use lv2_core::sys::{self, LV2_Options_Interface, LV2_Options_Option};
use lv2_urid::Urid;

use crate::{Instance, TYPES, URIDS};

/// An option for instantiation: the URI of its key, the URI of its type, and its bytes.
pub type HostOption = (String, String, Vec<u8>);

/// An array of options, with the values that it points to.
pub(crate) struct List {
    pub(crate) options: Vec<LV2_Options_Option>,
    _values: Vec<(Urid, AtomBuf)>,
}

pub(crate) const END: LV2_Options_Option = LV2_Options_Option {
    context: 0,
    subject: 0,
    key: 0,
    size: 0,
    type_: 0,
    value: ptr::null(),
};

impl List {
    fn new(values: Vec<(Urid, AtomBuf)>) -> Self {
        let options = values.iter().map(|(key, value)| LV2_Options_Option {
            key: key.get(),
            size: value.body().len() as u32,
            type_: value.type_urid().map_or(0, Urid::get),
            value: value.body().as_ptr().cast(),
            ..END
        });
        Self {
            options: options.chain([END]).collect(),
            _values: values,
        }
    }

    pub(crate) fn map(options: &[HostOption]) -> Result<Self, lv2_urid::MapError> {
        let map = URIDS.as_map();
        let values = options.iter().map(|(key, kind, body)| {
            let atom = Atom::new(Some(map.map(kind)?), body, &TYPES);
            Ok((map.map(key)?, atom.into()))
        });
        values.collect::<Result<_, _>>().map(Self::new)
    }
}

impl Instance {
    /// Sets an option through the plugin's interface, if it has one, and returns the plugin's
    /// `LV2_Options_Status`.
    pub fn set_option(&mut self, key: Urid, value: AtomBuf) -> Option<u32> {
        let (set, list) = (
            self.options_interface()?.set?,
            List::new(vec![(key, value)]),
        );
        // SAFETY: the list ends with a zero key, and no other call is running.
        Some(unsafe { set(self.raw.handle, list.options.as_ptr()) })
    }

    /// Asks the plugin's interface for an option, if it has one. The inner `None` is its refusal.
    pub fn option(&mut self, key: Urid) -> Option<Option<Atom<'_>>> {
        let (get, mut options) = (self.options_interface()?.get?, [END; 2]);
        options[0].key = key.get();
        // SAFETY: the list ends with a zero key, and no other call is running.
        let status = unsafe { get(self.raw.handle, options.as_mut_ptr()) };
        let LV2_Options_Option { value, size, .. } = options[0];
        Some((status == 0 && !value.is_null()).then(|| {
            // SAFETY: the plugin has pointed the option at a value of this size.
            let body = unsafe { std::slice::from_raw_parts(value.cast(), size as usize) };
            Atom::new(Urid::new(options[0].type_), body, &TYPES)
        }))
    }

    /// Waits for the worker too, since no other call may be running during one of this interface.
    pub(crate) fn options_interface(&mut self) -> Option<&'static LV2_Options_Interface> {
        self.services.worker.join().then_some(())?;
        // SAFETY: that is the type of this interface.
        unsafe { self.raw.interface(uri(sys::LV2_OPTIONS__interface)) }
    }
}
