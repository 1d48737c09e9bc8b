use std::ops::Deref;

use lv2_core::extend::{Cycle, Declaration, Description, Field, Marker, Setup};
use lv2_core::keys::NoKeys;
use lv2_core::{Error, Host};

use crate::{Map, Unmap, Urids};

impl<'a> Map<'a> {
    /// For extensions: what a field declares if it cannot do without URIDs.
    pub const REQUIRED: Declaration = Declaration::required_feature(Self::URI);

    /// The host's map, or else its deprecated uri-map. The error says that it has neither.
    pub fn of(host: &'a Host) -> Result<Self, Error> {
        let raw = host
            .feature(Self::URI)
            .ok_or_else(|| Error::missing_feature(Self::URI))?;
        // SAFETY: this feature's data is an `LV2_URID_Map` that lasts as long as the instance.
        let mut map = unsafe { Self::from_raw(raw.as_ref()) };
        let lacks_unmap = host.feature::<()>(Unmap::URI).is_none();
        (map.0.is_shared, map.0.noted) = (true, lacks_unmap.then(|| host.__mapped_uris()));
        Ok(map)
    }
}

impl<'a> Unmap<'a> {
    /// The host's unmap. The error says that it has none.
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

/// A `#[host]` field that holds a set of URIDs, mapped at instantiation. It requires `urid:map`.
#[derive(Clone, Debug)]
pub struct Mapped<U>(U);

impl<U> Deref for Mapped<U> {
    type Target = U;

    #[inline]
    fn deref(&self) -> &U {
        &self.0
    }
}

// SAFETY: it has no port and no link.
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
