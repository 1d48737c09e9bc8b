//! Passing options at instantiation, and setting and getting them later.

use lv2_atom::{FromAtom, ToAtom};
use lv2_host::{uri_of, urid};

use crate::urids::{map, to_atom};
use crate::{Instance, TestHost};

const NO_INTERFACE: &str = "the plugin has a field that follows options";

impl TestHost {
    /// Passes the option with this URI at instantiation.
    #[track_caller]
    pub fn option<T: ToAtom>(self, uri: &str, value: T) -> Self {
        let atom = to_atom(value);
        let type_uri = atom.type_urid().and_then(|it| uri_of(it.get()));
        self.raw_option(uri, type_uri.expect("an option has a type"), atom.body())
    }

    /// Passes an option as a type and bytes, which need not agree, to imitate a faulty host.
    pub fn raw_option(mut self, uri: &str, type_uri: &str, body: &[u8]) -> Self {
        self.config
            .options
            .push((uri.into(), type_uri.into(), body.into()));
        self
    }
}

impl Instance {
    /// Sets an option through the plugin's options interface. The error is the `LV2_Options_Status`
    /// that the plugin returned.
    #[track_caller]
    pub fn set_option(&mut self, uri: &str, value: impl ToAtom) -> Result<(), u32> {
        self.wait_for_work();
        match self
            .plugin
            .set_option(urid(uri), to_atom(value))
            .expect(NO_INTERFACE)
        {
            0 => Ok(()),
            status => Err(status),
        }
    }

    /// Asks the plugin's options interface for an option. The result is `None` if the plugin does
    /// not give that option, or gives another type than `T`.
    #[track_caller]
    pub fn option<T: for<'a> FromAtom<'a>>(&mut self, uri: &str) -> Option<T> {
        self.wait_for_work();
        let atom = self.plugin.option(urid(uri)).expect(NO_INTERFACE)?;
        T::from_atom(atom, &map()).ok()
    }
}
