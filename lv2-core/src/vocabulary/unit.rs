//! The [units](https://lv2plug.in/ns/extensions/units) vocabulary.

use crate::refuse;
use crate::statement::{check_finite, check_uri};
use crate::terms::units;
use crate::text::each;

macro_rules! unit_table {
    ($($variant:ident $term:literal $symbol:literal $doc:literal)*) => {
        /// The unit of a port's or a property's value, which hosts show beside the number. Give it
        /// as a key: `#[port(unit = Db)]`.
        ///
        /// ```
        /// # use lv2_sdk::prelude::*;
        /// assert_eq!(Unit::Db.symbol(), "dB");
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[non_exhaustive]
        pub enum Unit {
            $(#[doc = concat!($doc, ": `units:", $term, "`.")] #[doc(alias = $term)] $variant,)*
            /// A unit that LV2's vocabulary lacks, and that the plugin defines itself.
            Custom(&'static CustomUnit),
            /// A unit of another vocabulary, by its URI.
            Other(&'static str),
        }

        impl Unit {
            /// All the units of LV2's vocabulary, which are all the variants but `Custom` and
            /// `Other`.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The unit's URI, or `None` for a custom unit.
            pub const fn uri(self) -> Option<&'static str> {
                match self {
                    $(Self::$variant => Some(units!($term)),)*
                    Self::Custom(_) => None,
                    Self::Other(uri) => Some(uri),
                }
            }

            /// The abbreviation to show after a value, such as `dB`. It may be empty.
            pub const fn symbol(self) -> &'static str {
                match self {
                    $(Self::$variant => $symbol,)*
                    Self::Custom(unit) => unit.symbol,
                    Self::Other(_) => "",
                }
            }
        }
    };
}

unit_table! {
    Bar "bar" "bars" "Bars"
    Beat "beat" "beats" "Beats"
    Bpm "bpm" "BPM" "Beats a minute"
    Cent "cent" "ct" "Hundredths of a semitone"
    Cm "cm" "cm" "Centimetres"
    Coefficient "coef" "" "A factor, where 1 changes nothing"
    Db "db" "dB" "Decibels"
    Degree "degree" "deg" "Degrees of angle"
    Frame "frame" "frames" "Audio frames"
    Hz "hz" "Hz" "Hertz"
    Inch "inch" "in" "Inches"
    Khz "khz" "kHz" "Kilohertz"
    Km "km" "km" "Kilometres"
    Meter "m" "m" "Metres"
    Mhz "mhz" "MHz" "Megahertz"
    MidiNote "midiNote" "note" "A MIDI note number"
    Mile "mile" "mi" "Miles"
    Minute "min" "min" "Minutes"
    Mm "mm" "mm" "Millimetres"
    Ms "ms" "ms" "Milliseconds"
    Octave "oct" "oct" "Octaves"
    Percent "pc" "%" "Per cent"
    Second "s" "s" "Seconds"
    Semitone "semitone12TET" "semi" "Equal-tempered semitones"
}

impl Unit {
    /// Converts `value` from this unit to the unit `to`. Returns `None` if the two measure
    /// different quantities.
    ///
    /// ```
    /// # use lv2_sdk::prelude::*;
    /// assert_eq!(Unit::Ms.convert(250.0, Unit::Second), Some(0.25));
    /// assert_eq!(Unit::Ms.convert(250.0, Unit::Hz), None);
    /// ```
    pub fn convert(self, value: f64, to: Self) -> Option<f64> {
        let ((base, size), (other_base, other_size)) = (self.in_base(), to.in_base());
        (base == other_base).then(|| value * size / other_size)
    }

    /// Returns a unit that identifies the quantity which this unit measures, and the relative size
    /// of this unit. Only the ratios of the sizes matter, and they are scaled to be whole numbers.
    fn in_base(self) -> (Self, f64) {
        match self {
            Self::Second => (Self::Ms, 1e3),
            Self::Minute => (Self::Ms, 6e4),
            Self::Mm => (Self::Mm, 10.0),
            Self::Cm => (Self::Mm, 100.0),
            Self::Meter => (Self::Mm, 1e4),
            Self::Km => (Self::Mm, 1e7),
            Self::Inch => (Self::Mm, 254.0),
            Self::Mile => (Self::Mm, 16_093_440.0),
            Self::Hz => (Self::Bpm, 60.0),
            Self::Khz => (Self::Bpm, 6e4),
            Self::Mhz => (Self::Bpm, 6e7),
            Self::Semitone => (Self::Cent, 100.0),
            Self::Octave => (Self::Cent, 1200.0),
            Self::Coefficient => (Self::Percent, 100.0),
            Self::Custom(CustomUnit {
                conversions: [(factor, to), ..],
                ..
            }) => {
                let (base, size) = to.in_base();
                (base, factor * size)
            }
            _ => (self, 1.0),
        }
    }

    #[track_caller]
    pub(crate) const fn check(self) {
        if let Self::Other(uri) = self {
            check_uri(uri);
        }
    }
}

/// The definition of a unit that LV2's vocabulary lacks. Build it in a constant, and wrap it in
/// [`Unit::Custom`].
///
/// ```
/// # use lv2_sdk::prelude::*;
/// const FEET: Unit =
///     Unit::Custom(&CustomUnit::new("feet", "ft").render("%.1f ft").conversions(&[(12.0, Unit::Inch)]));
/// assert_eq!(FEET.convert(1.0, Unit::Inch), Some(12.0));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CustomUnit {
    pub(crate) label: &'static str,
    pub(crate) symbol: &'static str,
    pub(crate) render: Option<&'static str>,
    pub(crate) conversions: &'static [(f64, Unit)],
}

impl CustomUnit {
    /// Defines a unit with the name `label`. By default, hosts show a value as the number followed
    /// by `symbol`.
    pub const fn new(label: &'static str, symbol: &'static str) -> Self {
        Self {
            label,
            symbol,
            render: None,
            conversions: &[],
        }
    }

    /// Sets the `printf` format with which hosts show a value. It may hold one `%f`, `%e`, `%g` or
    /// `%d`, and no other conversion.
    #[track_caller]
    pub const fn render(mut self, format: &'static str) -> Self {
        // Hosts hand this to printf, where any other conversion would read a missing argument.
        let (mut numbers, mut is_open, mut is_bare) = (0, false, false);
        each!(byte in format.as_bytes() => match (is_open, *byte) {
            (false, b'%') => (is_open, is_bare) = (true, true),
            (false, _) => {}
            (true, b'%') if is_bare => is_open = false,
            (true, b'0'..=b'9' | b'.' | b'+' | b'-' | b' ' | b'#') => is_bare = false,
            (true, b'f' | b'e' | b'g' | b'd') => (numbers, is_open) = (numbers + 1, false),
            (true, _) => numbers = 2,
        });
        if numbers > 1 || is_open {
            refuse!(
                "the format `",
                format,
                "` may hold one number, such as `%.1f`; write `%%` for a percent sign"
            );
        }
        self.render = Some(format);
        self
    }

    /// Sets the conversions to other units, as `(factor, unit)` pairs. A value in this unit,
    /// multiplied by `factor`, gives the value in `unit`.
    #[track_caller]
    pub const fn conversions(mut self, conversions: &'static [(f64, Unit)]) -> Self {
        each!((factor, to) in conversions => {
            check_finite(*factor as f32 as f64, "a factor");
            to.check();
        });
        self.conversions = conversions;
        self
    }
}
