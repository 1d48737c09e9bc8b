use std::ops::Deref;

use lv2_core::extend::{Cycle, Declaration, Description, Field, Marker, Setup};
use lv2_core::keys::NoKeys;
use lv2_core::{Error, Host};

use crate::{Map, Unmap, Urids};

impl<'a> Map<'a> {
    /// The declaration that a plugin requires the host feature `urid:map`. An extension adds it to
    /// the description of a field that cannot work without URIDs.
    pub const REQUIRED: Declaration = Declaration::required_feature(Self::URI);

    /// Gets the host's `urid:map` feature, or an adapter for the deprecated uri-map feature if the
    /// host has only that. Fails if the host has neither.
    pub fn of(host: &'a Host) -> Result<Self, Error> {
        let raw = host
            .feature(Self::URI)
            .ok_or_else(|| Error::missing_feature(Self::URI))?;
        // SAFETY: this feature's data is an `LV2_URID_Map` that lasts as long as the instance.
        let mut map = unsafe { Self::from_raw(raw.as_ref()) };
        let lacks_unmap = host.feature::<()>(Unmap::URI).is_none();
        (map.0.is_shared, map.0.mapped_uris) = (true, lacks_unmap.then(|| host.__mapped_uris()));
        Ok(map)
    }
}

impl<'a> Unmap<'a> {
    /// Gets the host's `urid:unmap` feature. Fails if the host lacks it.
    pub fn of(host: &'a Host) -> Result<Self, Error> {
        let raw = host
            .feature(Self::URI)
            .ok_or_else(|| Error::missing_feature(Self::URI))?;
        // SAFETY: this feature's data is an `LV2_URID_Unmap` that lasts as long as the instance.
        let mut unmap = unsafe { Self::from_raw(raw.as_ref()) };
        unmap.0.is_shared = true;
        Ok(unmap)
    }
}

/// A `#[host]` field that maps a set of URIDs at instantiation, and dereferences to that set. The
/// audio thread may read it.
///
/// It requires the host feature `urid:map`, without which instantiation fails.
///
/// ```
/// # use lv2_urid::{Mapped, Urid, Urids};
/// #[derive(Urids)]
/// # #[urid(crate = lv2_urid)]
/// struct Known {
///     #[urid(uri = "https://example.org/plugin#Reset")]
///     reset: Urid,
/// }
///
/// /// `known` is the plugin's field `#[host] known: Mapped<Known>`.
/// fn is_reset(known: &Mapped<Known>, class: Urid) -> bool {
///     class == known.reset
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Mapped<U>(U);

impl<U> Deref for Mapped<U> {
    type Target = U;

    #[inline]
    fn deref(&self) -> &U {
        &self.0
    }
}

// SAFETY: the field has no port, and its link is empty.
unsafe impl<U: Urids + 'static> Field for Mapped<U> {
    type Keys = NoKeys;
    type Link = ();
    type Io<'a> = ();

    const KEYS: NoKeys = NoKeys::NEW;
    const DESCRIPTION: &'static Description = &Description::nothing().declares(&[Map::REQUIRED]);
    const MARKER: Marker = Marker::Host;

    fn new(_: &'static NoKeys, setup: &mut Setup) -> Result<(Self, ()), Error> {
        Ok((Self(U::map(Map::of(setup.host())?)?), ()))
    }

    #[inline]
    fn lend<'a>((): &'a mut (), _: Cycle<'a>) {}
}
