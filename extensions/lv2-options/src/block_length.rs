use std::marker::PhantomData;

use lv2_core::extend::{Cycle, Declaration, Description, Field, Marker, Setup, uri};
use lv2_core::keys::NoKeys;
use lv2_core::{Error, sys};

use crate::field::{FOLLOWS, supported};
use crate::follow::follow;
use crate::mailbox::Receiver;

const OPTIONS: [&str; 4] = [
    uri(sys::LV2_BUF_SIZE__minBlockLength),
    uri(sys::LV2_BUF_SIZE__maxBlockLength),
    uri(sys::LV2_BUF_SIZE__nominalBlockLength),
    uri(sys::LV2_BUF_SIZE__sequenceSize),
];

/// The most frames of scratch memory to allocate so that blocks stay whole. The limit is needed
/// because some hosts give `i32::MAX` as their maximum block length.
const LONGEST_UNBROKEN: usize = 1 << 16;

/// A `#[host]` field that holds the block lengths that the host says it will use. Each method
/// returns `None` if the host has not given that value.
///
/// Read it in `activate` to size buffers, as the [crate's example](crate) does, or in `run` on the
/// audio thread. A value that the host changes later appears at the next `activate` or `run`.
///
/// `R` asks the host to restrict its block lengths. It is one [`Restriction`] or a pair of them, as
/// in `BlockLength<(Fixed, PowerOf2)>`. Real hosts break these promises, so be ready for any
/// length. The SDK itself also splits a block into shorter calls of `run` if the plugin is
/// `sample_accurate` or has a transport or properties.
#[derive(Debug)]
pub struct BlockLength<R = ()> {
    values: [Option<u32>; 4],
    restriction: PhantomData<fn() -> R>,
}

impl<R> BlockLength<R> {
    /// Returns the length in frames of the host's shortest block, or `None` if the host has not
    /// said.
    pub fn minimum(&self) -> Option<usize> {
        self.value(0)
    }

    /// Returns the length in frames of the host's longest block, or `None` if the host has not said
    /// or says 0.
    pub fn maximum(&self) -> Option<usize> {
        self.value(1).filter(|&frames| frames > 0)
    }

    /// Returns the length in frames of the host's usual block, or `None` if the host has not said
    /// or says 0.
    pub fn nominal(&self) -> Option<usize> {
        self.value(2).filter(|&frames| frames > 0)
    }

    /// Returns the largest size in bytes of the event sequence in an atom port, or `None` if the
    /// host has not said.
    pub fn sequence_size(&self) -> Option<usize> {
        self.value(3)
    }

    fn value(&self, index: usize) -> Option<usize> {
        self.values[index].map(|value| value as usize)
    }

    #[inline]
    fn update(&mut self, receivers: &mut [Receiver<u32>; 4]) {
        for (receiver, value) in receivers.iter_mut().zip(&mut self.values) {
            receiver.update(value);
        }
    }
}

// SAFETY: the field has no port, and its link is `Send`.
unsafe impl<R: Restriction> Field for BlockLength<R> {
    type Keys = NoKeys;
    type Link = [Receiver<u32>; 4];
    type Io<'a> = ();

    const KEYS: NoKeys = NoKeys::NEW;
    const DESCRIPTION: &'static Description = &Description::nothing().declares(&[
        FOLLOWS,
        R::DECLARATION,
        supported(OPTIONS[0]),
        supported(OPTIONS[1]),
        supported(OPTIONS[2]),
        supported(OPTIONS[3]),
    ]);
    const MARKER: Marker = Marker::Host;

    fn new(_: &'static NoKeys, setup: &mut Setup) -> Result<(Self, Self::Link), Error> {
        let [min, max, nominal, sequence_size] = OPTIONS.map(|option| follow(option, setup));
        let mut receivers = [min?, max?, nominal?, sequence_size?];
        let mut field = Self {
            values: [None; 4],
            restriction: PhantomData,
        };
        field.update(&mut receivers);
        if R::NEEDS_WHOLE_BLOCKS {
            setup.keep_unbroken(field.maximum().unwrap_or(0).min(LONGEST_UNBROKEN));
        }
        Ok((field, receivers))
    }

    fn activate(&mut self, receivers: &mut Self::Link) {
        self.update(receivers);
    }

    #[inline]
    fn begin(&mut self, receivers: &mut Self::Link, _: Cycle) {
        self.update(receivers);
    }

    #[inline]
    fn lend<'a>(_: &'a mut Self::Link, _: Cycle<'a>) {}
}

/// A restriction on block lengths that a plugin asks of the host, as the `R` of [`BlockLength<R>`].
///
/// It is implemented for [`Bounded`], [`Fixed`], [`PowerOf2`] and [`Coarse`], for a pair of
/// restrictions, and for `()`, which asks for nothing.
///
/// ```
/// use lv2_sdk::options::{Bounded, Coarse};
/// use lv2_sdk::prelude::*;
///
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:convolver")]
/// struct Convolver {
///     #[host]
///     block: BlockLength<(Bounded, Coarse)>,
/// }
/// ```
pub trait Restriction: Declares {}

impl<R: Declares> Restriction for R {}

pub trait Declares: 'static {
    const DECLARATION: Declaration;
    const NEEDS_WHOLE_BLOCKS: bool;
}

impl Declares for () {
    const DECLARATION: Declaration = Declaration::all(&[]);
    const NEEDS_WHOLE_BLOCKS: bool = false;
}

impl<A: Declares, B: Declares> Declares for (A, B) {
    const DECLARATION: Declaration = Declaration::all(&[A::DECLARATION, B::DECLARATION]);
    const NEEDS_WHOLE_BLOCKS: bool = A::NEEDS_WHOLE_BLOCKS || B::NEEDS_WHOLE_BLOCKS;
}

macro_rules! restrictions {
    ($($(#[$doc:meta])* $name:ident: $declare:ident($feature:ident), $whole:literal;)*) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        pub enum $name {}

        impl Declares for $name {
            const DECLARATION: Declaration = Declaration::$declare(uri(sys::$feature));
            const NEEDS_WHOLE_BLOCKS: bool = $whole;
        }
    )*};
}

restrictions! {
    /// As `BlockLength<Bounded>`, requires the host to state its shortest and longest block length.
    /// Other hosts refuse the plugin. [`Restriction`] has an example.
    Bounded: required_feature(LV2_BUF_SIZE__boundedBlockLength), false;
    /// As `BlockLength<Fixed>`, requires the host to give every block the same length. Few hosts
    /// can promise that, and the others refuse the plugin. [`Restriction`] has an example.
    Fixed: required_feature(LV2_BUF_SIZE__fixedBlockLength), true;
    /// As `BlockLength<PowerOf2>`, requires the length of every block to be a power of two. Few
    /// hosts can promise that, and the others refuse the plugin. [`Restriction`] has an example.
    PowerOf2: required_feature(LV2_BUF_SIZE__powerOf2BlockLength), true;
    /// As `BlockLength<Coarse>`, asks the host not to split blocks where a control changes. This is
    /// only a hint, so any host still loads the plugin. [`Restriction`] has an example.
    Coarse: optional_feature(LV2_BUF_SIZE__coarseBlockLength), false;
}
