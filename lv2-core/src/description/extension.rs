//! An extension that a key of `#[plugin(…)]` turns on, and that has no field.

use std::ffi::c_void;

use crate::extend::{Declaration, Setup};
use crate::{Error, Host};

/// What such an extension adds to the plugin. Only the key `programs` uses it.
#[derive(Clone, Copy, Debug)]
pub struct Extension {
    /// Its interfaces and optional features.
    pub declarations: &'static [Declaration],
    /// Called at instantiation, before the fields are built. It may add setters.
    pub start: fn(&mut Setup) -> Result<(), Error>,
    /// Called with the index and the pointer of each `connect_port`, on the audio thread. It must
    /// not panic.
    pub connect: fn(&Host, u32, *mut c_void),
}
