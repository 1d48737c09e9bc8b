//! The plugin's half of instance access: memory that it and its UI both use.

use std::ffi::{CStr, c_char, c_void};
use std::ops::Deref;
use std::sync::atomic;
use std::sync::{Arc, Mutex};

use lv2_core::__private::{is_a, lock};
use lv2_core::extend::{
    Cycle, Declaration, Description, Entry, Field, Marker, Setup, uri, with_host,
};
use lv2_core::keys::NoKeys;
use lv2_core::sys::{self, LV2_Handle};
use lv2_core::{Error, Statement, Value};

/// The URI of [`Interface`], which a UI asks for through data access.
pub(crate) const INTERFACE: &str = "urn:lv2-sdk:shared";

/// The extension data through which a UI finds shared fields. It has a C layout, because the plugin
/// and its UI are compiled separately.
#[repr(C)]
pub(crate) struct Interface {
    /// Returns the memory of the field with this [`key`], or null. The memory lives as long as the
    /// instance.
    pub(crate) find: unsafe extern "C" fn(LV2_Handle, *const c_char) -> *const c_void,
}

/// A type that a [`Shared`] field can hold: an atomic integer, `AtomicBool`, or an array of them.
/// These have the same layout in the plugin's build and in the UI's.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be shared with a UI",
    note = "use an atomic integer or an array of them; keep an `f32` as its bits in an `AtomicU32`"
)]
pub trait Atomics: Sealed + Send + Sync + 'static {}

pub trait Sealed {
    fn signature() -> String;
}

macro_rules! atomics {
    ($($name:ident)*) => {$(
        impl Atomics for atomic::$name {}

        impl Sealed for atomic::$name {
            fn signature() -> String {
                stringify!($name).into()
            }
        }
    )*};
}

atomics!(AtomicBool AtomicU8 AtomicU16 AtomicU32 AtomicI8 AtomicI16 AtomicI32);
#[cfg(target_has_atomic = "64")]
atomics!(AtomicU64 AtomicI64);

impl<T: Atomics, const N: usize> Atomics for [T; N] {}

impl<T: Atomics, const N: usize> Sealed for [T; N] {
    fn signature() -> String {
        format!("[{}; {N}]", T::signature())
    }
}

/// The name under which a shared field is looked up. It includes the type, so that a UI from a
/// version in which the type differs finds nothing.
pub(crate) fn key<T: Atomics>(field: Entry) -> String {
    format!("{}: {}", field.path(), T::signature())
}

/// A `#[host]` field of atomics that the plugin and its UI both read and write, from any thread.
/// They all start at 0. The UI reaches them through [`UiHost::access`](crate::UiHost::access).
///
/// That works only if the host runs the UI in the plugin's process and offers instance access. Some
/// hosts do not, so use it only for what the UI can do without.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// use std::sync::atomic::AtomicU32;
///
/// #[derive(Ports)]
/// struct Analyser {
///     #[host]
///     spectrum: lv2_sdk::ui::Shared<[AtomicU32; 512]>,
/// }
/// ```
#[derive(Debug)]
pub struct Shared<T>(Arc<T>);

impl<T> Deref for Shared<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0
    }
}

#[derive(Default)]
struct Registry(Mutex<Vec<(String, Arc<dyn Send + Sync>)>>);

unsafe extern "C" fn find(instance: LV2_Handle, key: *const c_char) -> *const c_void {
    let search = |host: &lv2_core::Host| {
        // SAFETY: the interface takes a C string.
        let key = unsafe { CStr::from_ptr(key) }.to_bytes();
        let fields = lock(&host.shared::<Registry>()?.0);
        let field = fields.iter().find(|field| field.0.as_bytes() == key)?;
        Some(Arc::as_ptr(&field.1).cast())
    };
    // SAFETY: by the spec, instance access gives the UI the handle of a live instance.
    let found = unsafe { with_host(instance, "instance access", search) };
    found.flatten().unwrap_or_default()
}

// SAFETY: it has no port and no link.
unsafe impl<T: Atomics> Field for Shared<T> {
    type Keys = NoKeys;
    type Link = ();
    type Io<'a> = ();

    const KEYS: NoKeys = NoKeys::NEW;
    const DESCRIPTION: &'static Description = &Description::nothing().declares(DECLARATIONS);
    const MARKER: Marker = Marker::Host;

    fn new(_: &'static NoKeys, setup: &mut Setup) -> Result<(Self, ()), Error> {
        // SAFETY: `Atomics` is sealed, and zero bytes are a value of each such type.
        let memory = unsafe { Arc::<T>::new_zeroed().assume_init() };
        let registry = setup.shared(|_| Ok(Registry::default()))?;
        lock(&registry.0).push((key::<T>(setup.entry()), memory.clone()));
        Ok((Self(memory), ()))
    }

    #[inline]
    fn lend<'a>((): &'a mut (), _: Cycle<'a>) {}
}

const DECLARATIONS: &[Declaration] = &[
    Declaration::interface(INTERFACE, &Interface { find }),
    // No vocabulary defines this interface, so the plugin's own Turtle states its class.
    Declaration::statement(Statement::new(
        uri(sys::LV2_CORE__extensionData),
        Value::Resource(
            INTERFACE,
            &[is_a("http://lv2plug.in/ns/lv2core#ExtensionData")],
        ),
    )),
];
