//! Implements `Field` for arrays of fields.

use crate::Error;
use crate::access::Access;
use crate::extend::{Cycle, Description, Field, Marker, Setup};

// SAFETY: `Walk` gives each element its own ports, in the order in which the description lists
// them.
unsafe impl<F: Field, const N: usize> Field for [F; N] {
    type Keys = F::Keys;
    type Link = [F::Link; N];
    type Io<'a> = [F::Io<'a>; N];

    const KEYS: F::Keys = F::KEYS;
    const DESCRIPTION: &'static Description = &Description::array(F::DESCRIPTION, N);
    const MARKER: Marker = F::MARKER;

    fn new(keys: &'static F::Keys, setup: &mut Setup) -> Result<(Self, Self::Link), Error> {
        let elements = (0..N).map(|index| setup.inner::<F>(1 + index * F::DESCRIPTION.nodes, keys));
        let (fields, links): (Vec<_>, Vec<_>) = elements.collect::<Result<_, _>>()?;
        match (fields.try_into(), links.try_into()) {
            (Ok(fields), Ok(links)) => Ok((fields, links)),
            _ => unreachable!("both have N elements"),
        }
    }

    fn activate(&mut self, links: &mut Self::Link) {
        self.iter_mut()
            .zip(links)
            .for_each(|(field, link)| field.activate(link));
    }

    #[inline]
    fn begin(&mut self, links: &mut Self::Link, cycle: Cycle) {
        let mut walk = cycle.walk();
        self.iter_mut()
            .zip(links)
            .for_each(|(field, link)| walk.begin(field, link));
    }

    #[inline]
    fn enter(&mut self, links: &mut Self::Link, cycle: Cycle) -> usize {
        let mut walk = cycle.walk();
        self.iter_mut()
            .zip(links)
            .for_each(|(field, link)| walk.enter(field, link));
        walk.until
    }

    #[inline]
    fn lend<'a>(links: &'a mut Self::Link, cycle: Cycle<'a>) -> Self::Io<'a> {
        let mut walk = cycle.walk();
        links.each_mut().map(|link| walk.lend::<F>(link))
    }

    #[inline]
    fn leave(&mut self, links: &mut Self::Link, cycle: Cycle) {
        let mut walk = cycle.walk();
        self.iter_mut()
            .zip(links)
            .for_each(|(field, link)| walk.leave(field, link));
    }

    #[inline]
    fn end(&mut self, links: &mut Self::Link, cycle: Cycle) {
        let mut walk = cycle.walk();
        self.iter_mut()
            .zip(links)
            .for_each(|(field, link)| walk.end(field, link));
    }

    fn record_edits(&mut self, links: &mut Self::Link) {
        self.iter_mut()
            .zip(links)
            .for_each(|(field, link)| field.record_edits(link));
    }

    fn __access(&mut self, node: usize, access: &mut Access) {
        let size = F::DESCRIPTION.nodes;
        if let Some(node) = node.checked_sub(1)
            && let Some(element) = self.get_mut(node / size)
        {
            element.__access(node % size, access);
        }
    }

    fn silence(links: &mut Self::Link, cycle: Cycle) {
        let mut walk = cycle.walk();
        links.iter_mut().for_each(|link| walk.silence::<F>(link));
    }
}
