//! Implements `Field` for `Option`, which makes ports that the host need not connect.

use crate::Error;
use crate::access::Access;
use crate::extend::{Cycle, Description, Field, Group, Marker, Setup};

/// The `Link` type of `Option<F>`, which is the part of that field that the author cannot reach.
pub struct Optional<F: Field> {
    /// Stores the field while its ports are unconnected and the author sees `None`. It is kept
    /// because creating or dropping one might allocate.
    unconnected: Option<F>,
    inner: F::Link,
    /// Whether the field's `begin` was called in this cycle and the field is still in its `Option`,
    /// from which the author may take it.
    has_begun: bool,
}

// SAFETY: the `Option` passes its own `Cycle` on to the inner field, which has the same ports, and
// calls the hooks only in the order that the trait describes.
unsafe impl<F: Field> Field for Option<F> {
    type Keys = F::Keys;
    type Link = Optional<F>;
    type Io<'a> = Option<F::Io<'a>>;

    const KEYS: F::Keys = F::KEYS;
    const DESCRIPTION: &'static Description = &Description::optional(F::DESCRIPTION);
    const MARKER: Marker = F::MARKER;

    fn new(keys: &'static F::Keys, setup: &mut Setup) -> Result<(Self, Self::Link), Error> {
        let (field, inner) = F::new(keys, setup)?;
        let link = Optional {
            unconnected: Some(field),
            inner,
            has_begun: false,
        };
        Ok((None, link))
    }

    fn activate(&mut self, link: &mut Self::Link) {
        if let Some(field) = self.as_mut().or(link.unconnected.as_mut()) {
            field.activate(&mut link.inner);
        }
    }

    #[inline]
    fn begin(&mut self, link: &mut Self::Link, cycle: Cycle) {
        let is_connected = (0..F::DESCRIPTION.ports).any(|port| cycle.is_connected(port));
        if is_connected != self.is_some() {
            std::mem::swap(self, &mut link.unconnected);
        }
        link.has_begun = is_connected && self.is_some();
        match self {
            Some(field) if is_connected => field.begin(&mut link.inner, cycle),
            _ => {}
        }
    }

    #[inline]
    fn enter(&mut self, link: &mut Self::Link, cycle: Cycle) -> usize {
        match self {
            Some(field) if link.has_begun => field.enter(&mut link.inner, cycle),
            _ => usize::MAX,
        }
    }

    #[inline]
    fn lend<'a>(link: &'a mut Self::Link, cycle: Cycle<'a>) -> Self::Io<'a> {
        link.has_begun.then(|| F::lend(&mut link.inner, cycle))
    }

    #[inline]
    fn leave(&mut self, link: &mut Self::Link, cycle: Cycle) {
        link.has_begun &= self.is_some();
        match self {
            Some(field) if link.has_begun => field.leave(&mut link.inner, cycle),
            _ => {}
        }
    }

    #[inline]
    fn end(&mut self, link: &mut Self::Link, cycle: Cycle) {
        match self {
            Some(field) if link.has_begun => field.end(&mut link.inner, cycle),
            _ => {}
        }
    }

    fn __access(&mut self, node: usize, access: &mut Access) {
        if let Some(field) = self {
            field.__access(node, access);
        }
    }

    fn silence(link: &mut Self::Link, cycle: Cycle) {
        F::silence(&mut link.inner, cycle);
    }
}

impl<G: Group> Group for Option<G> {
    type __Members = G::__Members;
    const __MEMBERS: &'static G::__Members = G::__MEMBERS;
    const __IDENTITY: &'static str = G::__IDENTITY;
}
