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

/// The longest block for which scratch memory is set aside. Some hosts give `i32::MAX` as the bound.
const LONGEST_UNBROKEN: usize = 1 << 16;

/// A `#[host]` field that holds what the host says of its blocks. Each value is `None` if it says
/// nothing.
///
/// `R` asks the host for a [`Restriction`], or for two as a pair: `BlockLength<(Fixed, PowerOf2)>`.
/// Real hosts break these promises, so be ready for any length. `sample_accurate`, a transport and
/// properties also cut blocks into shorter runs.
#[derive(Debug)]
pub struct BlockLength<R = ()> {
    values: [Option<u32>; 4],
    restriction: PhantomData<fn() -> R>,
}

impl<R> BlockLength<R> {
    /// The fewest frames in a block.
    pub fn minimum(&self) -> Option<usize> {
        self.value(0)
    }

    /// The most frames in a block.
    pub fn maximum(&self) -> Option<usize> {
        self.value(1).filter(|&frames| frames > 0)
    }

    /// The usual number of frames in a block.
    pub fn nominal(&self) -> Option<usize> {
        self.value(2).filter(|&frames| frames > 0)
    }

    /// The most bytes in the sequence of an event port.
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

// SAFETY: it has no port, and its link is `Send`.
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

/// What a plugin asks of the host's block lengths: `()`, one of the four types, or a pair.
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
    /// Requires a host that states its shortest and longest block.
    Bounded: required_feature(LV2_BUF_SIZE__boundedBlockLength), false;
    /// Requires a host whose blocks all have one length. Few can promise that.
    Fixed: required_feature(LV2_BUF_SIZE__fixedBlockLength), true;
    /// Requires a host whose block lengths are powers of two. Few can promise that.
    PowerOf2: required_feature(LV2_BUF_SIZE__powerOf2BlockLength), true;
    /// Asks the host not to cut blocks where controls change.
    Coarse: optional_feature(LV2_BUF_SIZE__coarseBlockLength), false;
}
