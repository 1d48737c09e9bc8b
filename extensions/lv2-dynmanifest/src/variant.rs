use std::ffi::CStr;
use std::ops::Deref;
use std::sync::Arc;

use lv2_core::extend::{Cycle, Declaration, Description, Field, Marker, Setup, uri};
use lv2_core::keys::NoKeys;
use lv2_core::{Error, Statement, Value};
use lv2_manifest::HAS_VARIANT;

use crate::Dynamic;
use crate::discovery::Data;

/// The URI of a private feature, through which a variant's descriptor passes its [`Data`] to the
/// new instance.
pub(crate) const FEATURE: &CStr = c"urn:lv2-sdk:dynmanifest#data";

/// A `#[host]` field that dereferences to the [data](Dynamic::Data) of the variant that the host
/// instantiated. `P` is the plugin struct that contains the field.
///
/// The data is set at instantiation, and can be read on the audio thread. The plugin must be
/// exported with [`export_dynamic!`](crate::export_dynamic), as in the [crate's example](crate).
pub struct Variant<P: Dynamic>(Arc<P::Data>);

lv2_core::__opaque_debug!(Variant<P> where P: Dynamic);

impl<P: Dynamic> Deref for Variant<P> {
    type Target = P::Data;

    #[inline]
    fn deref(&self) -> &P::Data {
        &self.0
    }
}

// SAFETY: the field has no port, and its link is empty.
unsafe impl<P: Dynamic> Field for Variant<P> {
    type Keys = NoKeys;
    type Link = ();
    type Io<'a> = ();

    const KEYS: NoKeys = NoKeys::NEW;
    const DESCRIPTION: &'static Description =
        &Description::nothing().declares(&[Declaration::statement(Statement::new(
            HAS_VARIANT,
            Value::Bool(true),
        ))]);
    const MARKER: Marker = Marker::Host;

    fn new(_: &'static NoKeys, setup: &mut Setup) -> Result<(Self, ()), Error> {
        let feature = setup
            .host()
            .feature::<Data>(uri(FEATURE.to_bytes_with_nul()));
        // SAFETY: only this library's descriptors pass this feature, and its data is valid during
        // instantiation.
        let data = feature.and_then(|data| unsafe { data.as_ref() }.clone().downcast().ok());
        let data = data.ok_or_else(|| {
            Error::new("it was not started as a variant; its `Variant` names the plugin itself, and a test uses `instantiate_variant`")
        })?;
        Ok((Self(data), ()))
    }

    #[inline]
    fn lend<'a>((): &'a mut (), _: Cycle<'a>) {}
}
