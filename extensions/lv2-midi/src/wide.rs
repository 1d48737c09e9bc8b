//! MIDI's 14-bit values. Each is stored as the two 7-bit data bytes that MIDI sends, so copying one
//! from an input to an output takes no arithmetic.

use std::fmt;

macro_rules! wide {
    ($($(#[$doc:meta])* $name:ident($raw:ty, $min:literal..=$max:literal);)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u16);

        impl $name {
            #[doc = concat!("The lowest value, ", stringify!($min), ".")]
            pub const MIN: Self = Self::clamped($min);
            #[doc = concat!("The highest value, ", stringify!($max), ".")]
            pub const MAX: Self = Self::clamped($max);

            /// Wraps `value`, or returns `None` if it is outside [`MIN`](Self::MIN) to
            /// [`MAX`](Self::MAX).
            #[inline]
            pub const fn new(value: $raw) -> Option<Self> {
                if matches!(value, $min..=$max) { Some(Self::clamped(value as i32)) } else { None }
            }

            /// Wraps `value`, clamped to the range from [`MIN`](Self::MIN) to [`MAX`](Self::MAX).
            #[inline]
            pub const fn clamped(value: i32) -> Self {
                let bits = if value < $min { 0 } else if value > $max { 0x3FFF } else { value - $min };
                Self((bits >> 7 << 8 | bits & 0x7F) as u16)
            }

            /// Returns the value as a plain integer.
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
    /// A 14-bit MIDI value, from 0 to 16383. It holds a song position, in sixteenth notes.
    ///
    /// ```
    /// # use lv2_midi::{MidiMessage, U14};
    /// let position = MidiMessage::SongPosition(U14::clamped(130));
    /// assert_eq!(position.bytes().to_vec(), [0xF2, 2, 1]);
    /// ```
    U14(u16, 0..=16383);
    /// The position of the pitch bend wheel, from -8192 to 8191. The centre, with no bend, is 0.
    ///
    /// ```
    /// # use lv2_midi::Bend;
    /// let semitones = |bend: Bend| 2.0 * bend.fraction();
    /// assert_eq!([Bend::MIN, Bend::default(), Bend::MAX].map(semitones), [-2.0, 0.0, 2.0]);
    /// ```
    Bend(i16, -8192..=8191);
}

impl Bend {
    /// Scales a number from -1.0 to 1.0 to the nearest position of the wheel. A number outside that
    /// range is clamped.
    #[inline]
    pub fn from_fraction(fraction: f32) -> Self {
        Self::clamped((fraction * Self::full_scale(fraction < 0.0)).round() as i32)
    }

    /// Returns the position scaled so that the lowest is exactly -1.0, the centre is 0.0 and the
    /// highest is exactly 1.0.
    #[inline]
    pub fn fraction(self) -> f32 {
        f32::from(self.get()) / Self::full_scale(self.get() < 0)
    }

    fn full_scale(downwards: bool) -> f32 {
        if downwards { 8192.0 } else { 8191.0 }
    }
}
