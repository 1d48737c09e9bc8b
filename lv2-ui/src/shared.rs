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

/// The plugin and its UI are two builds, so they meet in C's terms and not in Rust's.
#[repr(C)]
pub(crate) struct Interface {
    /// The memory of the field with this [`key`], or null. It lives as long as the instance.
    pub(crate) find: unsafe extern "C" fn(LV2_Handle, *const c_char) -> *const c_void,
}

/// An atomic integer, `AtomicBool`, or an array of them: what has one layout in every build.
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

/// Names a field and its type, so that a UI of another version finds nothing.
pub(crate) fn key<T: Atomics>(field: Entry) -> String {
    format!("{}: {}", field.path(), T::signature())
}

/// A `#[host]` field of atomics, at first all 0, that a UI in the same process reaches through
/// [`UiHost::access`](crate::UiHost::access).
///
/// Some hosts run UIs elsewhere, so keep it for what a UI can do without.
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
    // No vocabulary says what it is, so the bundle does.
    Declaration::statement(Statement::new(
        uri(sys::LV2_CORE__extensionData),
        Value::Resource(
            INTERFACE,
            &[is_a("http://lv2plug.in/ns/lv2core#ExtensionData")],
        ),
    )),
];
