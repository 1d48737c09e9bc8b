//! Values of 14 bits. They keep their two data bytes apart, so passing one on takes no arithmetic.

use std::fmt;

macro_rules! wide {
    ($($(#[$doc:meta])* $name:ident($raw:ty, $min:literal..=$max:literal);)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u16);

        impl $name {
            #[doc = concat!(stringify!($min), ".")]
            pub const MIN: Self = Self::clamped($min);
            #[doc = concat!(stringify!($max), ".")]
            pub const MAX: Self = Self::clamped($max);

            /// The value, or `None` if it is out of range.
            #[inline]
            pub const fn new(value: $raw) -> Option<Self> {
                if matches!(value, $min..=$max) { Some(Self::clamped(value as i32)) } else { None }
            }

            /// The nearest value that is in range.
            #[inline]
            pub const fn clamped(value: i32) -> Self {
                let bits = if value < $min { 0 } else if value > $max { 0x3FFF } else { value - $min };
                Self((bits >> 7 << 8 | bits & 0x7F) as u16)
            }

            /// The number.
            #[inline]
            pub const fn get(self) -> $raw {
                (self.0 >> 8 << 7 | self.0 & 0x7F) as $raw + $min
            }
        }

        impl Default for $name {
            fn default() -> Self {
                Self::clamped(0)
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.get()).finish()
            }
        }
    )*};
}

wide! {
    /// A song position in sixteenth notes, from 0 to 16383.
    U14(u16, 0..=16383);
    /// The position of the pitch bender, from -8192 to 8191. It rests at 0.
    Bend(i16, -8192..=8191);
}

impl Bend {
    /// The nearest position to a fraction from -1 to 1.
    #[inline]
    pub fn from_fraction(fraction: f32) -> Self {
        Self::clamped((fraction * Self::reach(fraction < 0.0)).round() as i32)
    }

    /// The position from -1 to 1. Both ends are reached.
    #[inline]
    pub fn fraction(self) -> f32 {
        f32::from(self.get()) / Self::reach(self.get() < 0)
    }

    fn reach(downwards: bool) -> f32 {
        if downwards { 8192.0 } else { 8191.0 }
    }
}
