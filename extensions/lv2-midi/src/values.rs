//! The parts of a message. None can hold a value that MIDI cannot send.

macro_rules! bounded {
    ($($(#[$doc:meta])* $name:ident($raw:ty, $min:literal..=$max:literal);)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) $raw);

        impl $name {
            #[doc = concat!(stringify!($min), ".")]
            pub const MIN: Self = Self($min);
            #[doc = concat!(stringify!($max), ".")]
            pub const MAX: Self = Self($max);

            /// The value, or `None` if it is out of range.
            #[inline]
            pub const fn new(value: $raw) -> Option<Self> {
                if matches!(value, $min..=$max) { Some(Self(value)) } else { None }
            }

            /// The nearest value that is in range.
            #[inline]
            pub const fn clamped(value: i32) -> Self {
                Self(if value < $min { $min } else if value > $max { $max } else { value as $raw })
            }

            /// The number.
            #[inline]
            pub const fn get(self) -> $raw {
                self.0
            }
        }
    )*};
}

pub(crate) use bounded;

bounded! {
    /// A channel, from 0 to 15. Musicians count them from 1.
    Channel(u8, 0..=15);
    /// A note number, from 0 to 127. Middle C is 60.
    Note(u8, 0..=127);
    /// A velocity, pressure, controller value or program, from 0 to 127.
    U7(u8, 0..=127);
}

impl Note {
    /// The note so many semitones higher, or `None` if MIDI has no such note.
    #[inline]
    pub const fn transpose(self, semitones: i32) -> Option<Self> {
        match (self.0 as i32).wrapping_add(semitones) {
            note @ 0..=127 => Some(Self(note as u8)),
            _ => None,
        }
    }

    /// The pitch in hertz, in equal temperament with note 69 at 440.
    #[inline]
    pub fn frequency(self) -> f32 {
        440.0 * ((f32::from(self.0) - 69.0) / 12.0).exp2()
    }
}

impl U7 {
    /// The nearest value to a fraction from 0 to 1.
    #[inline]
    pub fn from_fraction(fraction: f32) -> Self {
        Self::clamped((fraction * 127.0).round() as i32)
    }

    /// The value from 0 to 1.
    #[inline]
    pub fn fraction(self) -> f32 {
        f32::from(self.0) / 127.0
    }

    /// Whether a switch, such as the sustain pedal, is on: 64 or more.
    #[inline]
    pub const fn is_on(self) -> bool {
        self.0 >= 64
    }
}

/// The data of a system exclusive message: what lies between its `0xF0` and its `0xF7`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SystemExclusive<'a>(&'a [u8]);

impl<'a> SystemExclusive<'a> {
    /// The data, or `None` if a byte is above 127.
    #[inline]
    pub const fn new(data: &'a [u8]) -> Option<Self> {
        if data.is_ascii() {
            Some(Self(data))
        } else {
            None
        }
    }

    /// The data, which starts with the manufacturer's ID.
    #[inline]
    pub const fn data(self) -> &'a [u8] {
        self.0
    }
}
