//! The host's side of options.

use std::ptr;

use lv2_atom::{Atom, AtomBuf, FromAtom, ToAtom};
use lv2_core::extend::uri;
use lv2_core::sys::{self, LV2_Options_Interface, LV2_Options_Option};
use lv2_urid::Urid;

use crate::urids::{TYPES, URIDS, map, to_atom, uri_of, urid};
use crate::{Instance, TestHost};

/// An option for instantiation.
#[derive(Clone, Debug)]
pub(crate) struct Given {
    key: String,
    type_uri: String,
    body: Vec<u8>,
}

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

    pub(crate) fn map(given: &[Given]) -> Result<Self, lv2_urid::MapError> {
        let map = URIDS.as_map();
        let values = given.iter().map(|option| {
            let atom = Atom::new(Some(map.map(&option.type_uri)?), &option.body, &TYPES);
            Ok((map.map(&option.key)?, atom.into()))
        });
        values.collect::<Result<_, _>>().map(Self::new)
    }
}

impl TestHost {
    /// Passes an option at instantiation.
    #[track_caller]
    pub fn option<T: ToAtom>(self, uri: &str, value: T) -> Self {
        let atom = to_atom(value);
        let type_uri = atom.type_urid().and_then(|it| uri_of(it.get()));
        self.raw_option(uri, type_uri.expect("an option has a type"), atom.body())
    }

    /// Passes an option whose type and body need not agree.
    pub fn raw_option(mut self, uri: &str, type_uri: &str, body: &[u8]) -> Self {
        self.options.push(Given {
            key: uri.into(),
            type_uri: type_uri.into(),
            body: body.into(),
        });
        self
    }
}

impl Instance {
    /// Sets an option through the plugin's interface. The error is its `LV2_Options_Status`.
    #[track_caller]
    pub fn set_option(&mut self, uri: &str, value: impl ToAtom) -> Result<(), u32> {
        let list = List::new(vec![(urid(uri), to_atom(value))]);
        let set = self
            .options_interface()
            .set
            .expect("the interface has `set`");
        // SAFETY: the list ends with a zero key, and no other call is running.
        match unsafe { set(self.raw.handle, list.options.as_ptr()) } {
            0 => Ok(()),
            status => Err(status),
        }
    }

    /// Asks the plugin's interface for an option. It is `None` if the plugin has no such `T`.
    #[track_caller]
    pub fn option<T: for<'a> FromAtom<'a>>(&mut self, uri: &str) -> Option<T> {
        let mut options = [
            LV2_Options_Option {
                key: urid(uri).get(),
                ..END
            },
            END,
        ];
        let get = self
            .options_interface()
            .get
            .expect("the interface has `get`");
        // SAFETY: the list ends with a zero key, and no other call is running.
        let status = unsafe { get(self.raw.handle, options.as_mut_ptr()) };
        let [option, _] = options;
        if status != 0 || option.value.is_null() {
            return None;
        }
        // SAFETY: the plugin has pointed the option at a value of this size.
        let body = unsafe { std::slice::from_raw_parts(option.value.cast(), option.size as usize) };
        T::from_atom(Atom::new(Urid::new(option.type_), body, &TYPES), &map()).ok()
    }

    #[track_caller]
    fn options_interface(&mut self) -> LV2_Options_Interface {
        self.wait_for_work();
        // SAFETY: that is the type of this interface.
        let interface = unsafe { self.raw.interface(uri(sys::LV2_OPTIONS__interface)) };
        *interface.expect("the plugin has a field that follows options")
    }
}
