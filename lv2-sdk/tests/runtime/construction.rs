//! The order in which fields are built, and what becomes of them when one fails.

use std::cell::RefCell;

use lv2_sdk::extend::{Cycle, Description, Field, Marker, Setup};
use lv2_sdk::keys::NoKeys;
use lv2_sdk::prelude::*;
use lv2_test::{Instance, TestHost};

thread_local! {
    /// The numbers of the halves that are alive.
    static ALIVE: RefCell<Vec<usize>> = RefCell::default();
}

/// Knows how many were alive before it. At most ten can be.
struct Counted<const IS_HOST: bool>(usize);

impl<const IS_HOST: bool> Counted<IS_HOST> {
    fn next() -> Result<Self, Error> {
        ALIVE.with_borrow_mut(|alive| match alive.len() {
            10 => Err(Error::new("too many")),
            number => {
                alive.push(number);
                Ok(Self(number))
            }
        })
    }
}

impl<const IS_HOST: bool> Drop for Counted<IS_HOST> {
    fn drop(&mut self) {
        ALIVE.with_borrow_mut(|alive| alive.retain(|&number| number != self.0));
    }
}

// SAFETY: it touches no port.
unsafe impl<const IS_HOST: bool> Field for Counted<IS_HOST> {
    type Keys = NoKeys;
    type Link = Self;
    type Io<'a> = usize;

    const KEYS: NoKeys = NoKeys::NEW;
    const MARKER: Marker = if IS_HOST { Marker::Host } else { Marker::Port };
    const DESCRIPTION: &'static Description = &Description::nothing();

    fn new(_: &'static NoKeys, _: &mut Setup) -> Result<(Self, Self), Error> {
        Ok((Self::next()?, Self::next()?))
    }

    fn lend<'a>(link: &'a mut Self, _: Cycle<'a>) -> usize {
        link.0
    }
}

struct Own(Counted<false>);

impl Init for Own {
    fn init(_: &Host) -> Result<Self, Error> {
        Counted::next().map(Self)
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:ordered")]
struct Ordered {
    own: Own,
    #[port]
    first: Counted<false>,
    #[host]
    host: Counted<true>,
    #[port]
    second: Counted<false>,
    #[port]
    audio: Mono,
}

impl Process for Ordered {
    fn run(&mut self, io: Io<Self>) {
        assert_eq!([self.host.0, self.first.0, self.second.0], [0, 2, 4]);
        assert_eq!([io.host, io.first, io.second], [1, 3, 5]);
        io.audio.map(|_| self.own.0.0 as f32);
    }
}

#[test]
fn host_fields_are_built_first_and_the_authors_last() {
    assert_eq!(Instance::new::<Ordered>().process([&[0.0]]), [[6.0]]);
}

#[test]
fn a_failure_drops_the_fields_before_it() {
    let _first = Instance::new::<Ordered>();
    assert!(TestHost::new().instantiate::<Ordered>().is_err());
    assert_eq!(ALIVE.with_borrow(Vec::len), 7);
}
