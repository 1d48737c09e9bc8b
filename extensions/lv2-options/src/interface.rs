//! Implements `opts:interface`, through which the host gets and sets the options of an instance.
//! All the option fields of the instance share it.

use std::sync::Mutex;

use lv2_atom::{Atom, AtomBuf, Types};
use lv2_core::__private::lock;
use lv2_core::Host;
use lv2_core::extend::{Declaration, uri, with_host};
use lv2_core::sys::{self, LV2_Handle, LV2_Options_Interface, LV2_Options_Option};
use lv2_urid::Urid;

use crate::Options;
use crate::list::{count, is_of_instance, value};

const UNKNOWN: u32 = 1;
pub(crate) const BAD_SUBJECT: u32 = 1 << 1;
pub(crate) const BAD_KEY: u32 = 1 << 2;
pub(crate) const BAD_VALUE: u32 = 1 << 3;

pub(crate) const INTERFACE: Declaration = Declaration::interface(
    uri(sys::LV2_OPTIONS__interface),
    &LV2_Options_Interface {
        get: Some(get),
        set: Some(set),
    },
);

/// The options that the fields of one instance subscribe to. The audio thread never uses it, so it
/// may lock.
pub(crate) struct Registry {
    pub(crate) types: Types,
    pub(crate) entries: Mutex<Vec<Entry>>,
}

/// The handlers for options whose subject is a port, which morph ports register with the instance.
///
/// Each returns an LV2 options status, or `None` for an option that it does not handle.
pub(crate) struct PortOptions {
    pub(crate) get: fn(&Host, &mut LV2_Options_Option) -> Option<u32>,
    /// To call it safely, pass an option that the host is setting, so that its value is valid.
    pub(crate) set: unsafe fn(&Host, &LV2_Options_Option) -> Option<u32>,
}

/// One field's subscription to one option.
pub(crate) struct Entry {
    pub(crate) key: Urid,
    /// Converts a value and sends it to the field. It returns `false` if the value has no usable
    /// type.
    pub(crate) offer: Box<dyn Fn(Atom) -> bool + Send>,
    /// The last value that was accepted. The host's `get` receives a pointer into it.
    pub(crate) current: Option<AtomBuf>,
}

impl Entry {
    pub(crate) fn set(&mut self, atom: Atom) -> bool {
        let is_usable = (self.offer)(atom);
        if is_usable {
            self.current = Some(atom.into());
        }
        is_usable
    }
}

impl Registry {
    fn get(&self, option: &mut LV2_Options_Option) -> u32 {
        if !is_of_instance(option) {
            return BAD_SUBJECT;
        }
        let entries = lock(&self.entries);
        let mut known = entries.iter().filter(|entry| entry.key.get() == option.key);
        let Some(current) = known.find_map(|entry| entry.current.as_ref()) else {
            return BAD_KEY;
        };
        option.type_ = current.type_urid().map_or(0, Urid::get);
        option.size = current.body().len() as u32;
        option.value = current.body().as_ptr().cast();
        0
    }

    fn set(&self, option: &LV2_Options_Option, value: Option<Atom>) -> u32 {
        if !is_of_instance(option) {
            return BAD_SUBJECT;
        }
        let mut entries = lock(&self.entries);
        let known = entries
            .iter_mut()
            .filter(|entry| entry.key.get() == option.key);
        let statuses = known.map(|entry| {
            if value.is_some_and(|atom| entry.set(atom)) {
                0
            } else {
                BAD_VALUE
            }
        });
        statuses
            .reduce(|all, status| all | status)
            .unwrap_or(BAD_KEY)
    }
}

fn get_one(host: &Host, option: &mut LV2_Options_Option) -> u32 {
    if let Some(status) = host
        .shared()
        .and_then(|it: &PortOptions| (it.get)(host, option))
    {
        return status;
    }
    host.shared()
        .map_or(BAD_KEY, |registry: &Registry| registry.get(option))
}

/// # Safety
/// `option` must come from the host's current call of `set`, so that its value is valid.
unsafe fn set_one(host: &Host, option: &LV2_Options_Option) -> u32 {
    // SAFETY: the handler has the same requirement as this function.
    let set_port = |ports: &PortOptions| unsafe { (ports.set)(host, option) };
    if let Some(status) = host.shared().and_then(set_port) {
        return status;
    }
    host.shared().map_or(BAD_KEY, |registry: &Registry| {
        // SAFETY: the value lasts until the host's call returns.
        registry.set(option, unsafe { value(option, &registry.types) })
    })
}

unsafe extern "C" fn get(handle: LV2_Handle, list: *mut LV2_Options_Option) -> u32 {
    if list.is_null() {
        return UNKNOWN;
    }
    // SAFETY: the host passes its instance, and an array for us to fill in that ends with key 0.
    unsafe {
        let options = std::slice::from_raw_parts_mut(list, count(list)).iter_mut();
        with_host(handle, "getting options", |host| {
            options.fold(0, |all, option| all | get_one(host, option))
        })
    }
    .unwrap_or(UNKNOWN)
}

unsafe extern "C" fn set(handle: LV2_Handle, list: *const LV2_Options_Option) -> u32 {
    // SAFETY: the host passes its instance, and an array whose values last until this returns.
    unsafe {
        with_host(handle, "setting options", |host| {
            let options = Options::from_raw(list).0.iter();
            options.fold(0, |all, option| all | set_one(host, option))
        })
    }
    .unwrap_or(UNKNOWN)
}
