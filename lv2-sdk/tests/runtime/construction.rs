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

/// A plugin that writes each control to a frame of its output.
macro_rules! wide {
    ($($control:ident)*) => {
        #[derive(Plugin)]
        #[plugin(uri = "urn:test:wide")]
        struct Wide {
            $(#[port] $control: Control<f32>,)*
            #[port]
            audio: Mono,
            #[host]
            host: Counted<true>,
        }

        impl Process for Wide {
            fn run(&mut self, io: Io<Self>) {
                assert_eq!((self.host.0, io.host), (0, 1));
                io.audio.samples_mut().copy_from_slice(&[$(self.$control.get()),*]);
            }
        }

        const CONTROLS: &[&str] = &[$(stringify!($control)),*];
    };
}

wide! {
    a0 b0 c0 d0 e0 f0 g0 h0 i0 j0 k0 l0 m0 n0 o0 p0 q0 r0 s0 t0 u0 v0 w0 x0 y0 z0
    a1 b1 c1 d1 e1 f1 g1 h1 i1 j1 k1 l1 m1 n1 o1 p1 q1 r1 s1 t1 u1 v1 w1 x1 y1 z1
    a2 b2 c2 d2 e2 f2 g2 h2 i2 j2 k2 l2 m2 n2 o2 p2 q2 r2 s2 t2 u2 v2 w2 x2 y2 z2
    a3 b3 c3 d3 e3 f3 g3 h3 i3 j3 k3 l3 m3 n3 o3 p3 q3 r3 s3 t3 u3 v3 w3 x3 y3 z3
    a4 b4 c4 d4 e4 f4 g4 h4 i4 j4 k4 l4 m4 n4 o4 p4 q4 r4 s4 t4 u4 v4 w4 x4 y4 z4
}

#[test]
fn fields_beyond_the_first_part_of_the_link_keep_their_ports() {
    let values: Vec<_> = (0..CONTROLS.len()).map(|it| it as f32).collect();
    let mut wide = Instance::new::<Wide>();
    for (name, value) in CONTROLS.iter().zip(&values) {
        wide.set(name, *value);
    }
    assert_eq!(wide.process([&[0.0; 130]]), [values]);
}
