//! The values inside a MIDI message. Each type can hold only what MIDI can send.

macro_rules! bounded {
    ($($(#[$doc:meta])* $name:ident($raw:ty, $min:literal..=$max:literal);)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) $raw);

        impl $name {
            #[doc = concat!("The lowest value, ", stringify!($min), ".")]
            pub const MIN: Self = Self($min);
            #[doc = concat!("The highest value, ", stringify!($max), ".")]
            pub const MAX: Self = Self($max);

            /// Wraps `value`, or returns `None` if it is outside [`MIN`](Self::MIN) to
            /// [`MAX`](Self::MAX).
            #[inline]
            pub const fn new(value: $raw) -> Option<Self> {
                if matches!(value, $min..=$max) { Some(Self(value)) } else { None }
            }

            /// Wraps `value`, clamped to the range from [`MIN`](Self::MIN) to [`MAX`](Self::MAX).
            #[inline]
            pub const fn clamped(value: i32) -> Self {
                Self(if value < $min { $min } else if value > $max { $max } else { value as $raw })
            }

            /// Returns the value as a plain integer.
            #[inline]
            pub const fn get(self) -> $raw {
                self.0
            }
        }
    )*};
}

pub(crate) use bounded;

bounded! {
    /// A MIDI channel, from 0 to 15. Musicians count channels from 1, so their channel 10 is 9
    /// here.
    ///
    /// ```
    /// # use lv2_midi::Channel;
    /// assert_eq!(Channel::new(9).map(Channel::get), Some(9));
    /// assert_eq!(Channel::new(16), None);
    /// ```
    Channel(u8, 0..=15);
    /// A MIDI note number, from 0 to 127. Middle C is 60.
    ///
    /// ```
    /// # use lv2_midi::Note;
    /// assert_eq!(Note::clamped(57).transpose(12).map(Note::frequency), Some(440.0));
    /// assert_eq!(Note::MAX.transpose(1), None);
    /// ```
    Note(u8, 0..=127);
    /// A 7-bit MIDI value, from 0 to 127: a velocity, a pressure, a controller's value or a
    /// program.
    ///
    /// ```
    /// # use lv2_midi::U7;
    /// assert_eq!(U7::from_fraction(0.5).get(), 64);
    /// assert_eq!(U7::clamped(300).fraction(), 1.0);
    /// ```
    U7(u8, 0..=127);
}

impl Note {
    /// Returns the note that is `semitones` higher, or lower if that is negative. Returns `None` if
    /// the result is outside 0 to 127.
    #[inline]
    pub const fn transpose(self, semitones: i32) -> Option<Self> {
        match (self.0 as i32).wrapping_add(semitones) {
            note @ 0..=127 => Some(Self(note as u8)),
            _ => None,
        }
    }

    /// Returns the note's frequency in hertz, in equal temperament with note 69 (A4) at 440 Hz.
    #[inline]
    pub fn frequency(self) -> f32 {
        440.0 * ((f32::from(self.0) - 69.0) / 12.0).exp2()
    }
}

impl U7 {
    /// Scales a number from 0.0 to 1.0 to the nearest value from 0 to 127. A number outside that
    /// range is clamped.
    #[inline]
    pub fn from_fraction(fraction: f32) -> Self {
        Self::clamped((fraction * 127.0).round() as i32)
    }

    /// Returns the value scaled to the range from 0.0 to 1.0.
    #[inline]
    pub fn fraction(self) -> f32 {
        f32::from(self.0) / 127.0
    }

    /// Reads the value as a switch, such as the sustain pedal, which is on at 64 or more.
    #[inline]
    pub const fn is_on(self) -> bool {
        self.0 >= 64
    }
}

/// The data of a system exclusive (SysEx) message, without the `0xF0` before it and the `0xF7`
/// after.
///
/// In a message from an input, the data is borrowed from the host's buffer until `run` returns.
///
/// ```
/// # use lv2_midi::{MidiMessage, SystemExclusive};
/// let message = MidiMessage::SystemExclusive(SystemExclusive::new(&[0x7D, 1]).unwrap());
/// assert_eq!(message.bytes().to_vec(), [0xF0, 0x7D, 1, 0xF7]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SystemExclusive<'a>(&'a [u8]);

impl<'a> SystemExclusive<'a> {
    /// Wraps `data`, which must not include the `0xF0` and `0xF7` that frame the message. Returns
    /// `None` if any byte is above 127.
    #[inline]
    pub const fn new(data: &'a [u8]) -> Option<Self> {
        if data.is_ascii() {
            Some(Self(data))
        } else {
            None
        }
    }

    /// Returns the bytes between the `0xF0` and the `0xF7`. They start with the manufacturer's ID.
    #[inline]
    pub const fn data(self) -> &'a [u8] {
        self.0
    }
}
