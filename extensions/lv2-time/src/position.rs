use lv2_atom::{
    Atom, AtomValue, FromAtom, Number, Object, Payload, ReadError, ToAtom, WriteError, Writer,
    Written,
};
use lv2_urid::{HasUri, Map, MapError, Urid, Urids};

/// Defines `Position` from a table of properties. Each row gives the field, its builder method, its
/// Rust type, its name in the `time:` namespace, the type that is sent, and how to read a number.
macro_rules! position {
    ($($(#[$doc:meta])* $field:ident, $with:ident: $ty:ty = $name:literal as $sent:ty, $read:expr;)*) => {
        /// A `time:Position` message, in which the host reports its tempo, meter and place in the
        /// song. The host may leave out any property, whose field is then `None`.
        ///
        /// Most plugins use a [`Transport`](crate::Transport) field, which reads these messages for
        /// them. Tests build positions to send, as the [crate's example](crate) shows. It is a
        /// plain value that can be used on any thread.
        ///
        /// When a message is read, each property may be a number of any atom type. A property that
        /// is not a finite number is treated as missing.
        #[derive(Clone, Copy, Debug, Default, PartialEq)]
        #[non_exhaustive]
        pub struct Position {
            $($(#[$doc])* pub $field: Option<$ty>,)*
            /// Ardour's own `time#scale` property. No other host sends it, so its presence means
            /// that the other properties must be read as Ardour's.
            pub(crate) ardour_scale: Option<f64>,
            /// Whether the message had `speed` first, `frame` second, and then only other fields of
            /// this struct, in their order here. That order identifies JUCE and Audacity.
            pub(crate) is_speed_first: bool,
        }

        impl Position {
            /// Makes a position in which every property is `None`.
            pub fn new() -> Self {
                Self::default()
            }

            $(
                #[doc = concat!("Returns the position with [`", stringify!($field), "`](Self::", stringify!($field), ") set to this value.")]
                #[must_use]
                pub fn $with(self, $field: $ty) -> Self {
                    Self { $field: Some($field), ..self }
                }
            )*
        }

        #[derive(Clone, Debug)]
        pub struct PositionUrids {
            class: Urid<Position>,
            $($field: Urid,)*
            ardour_scale: Urid,
        }

        impl Urids for PositionUrids {
            fn map(map: Map<'_>) -> Result<Self, MapError> {
                Ok(Self {
                    class: Urids::map(map)?,
                    $($field: map.map(concat!("http://lv2plug.in/ns/ext/time#", $name))?,)*
                    ardour_scale: map.map("http://ardour.org/lv2/time#scale")?,
                })
            }
        }

        impl FromAtom<'_> for Position {
            fn from_atom(atom: Atom<'_>, urids: &PositionUrids) -> Result<Self, ReadError> {
                let object = atom.read::<Object>()?;
                if !object.is(urids.class) {
                    return Err(ReadError::WrongType);
                }
                let [$($field,)* scale] = object.query([$(urids.$field,)* urids.ardour_scale]);
                let mut keys = object.iter().map(|property| property.key);
                let mut others = [$(urids.$field,)*].into_iter().skip(2);
                Ok(Self {
                    is_speed_first: keys.next() == Some(urids.speed)
                        && keys.next() == Some(urids.frame)
                        && keys.all(|key| others.any(|other| other == key)),
                    $($field: $field.and_then(|atom| atom.read().ok()).and_then($read),)*
                    ardour_scale: scale.and_then(|atom| atom.read().ok()).and_then(finite),
                })
            }
        }

        impl ToAtom for Position {
            fn to_atom(&self, writer: Writer<'_>, urids: &PositionUrids) -> Result<Written, WriteError> {
                writer.object(urids.class, |object| {
                    // Keep the order of keys that identifies the host, in case a plugin forwards
                    // this position to another.
                    let mut rest = *self;
                    let first = rest.speed.take_if(|_| self.is_speed_first);
                    object.push(urids.speed, first.map(|speed| speed as f32))?;
                    $(object.push(urids.$field, rest.$field.map(|value| value as $sent))?;)*
                    object.push(urids.ardour_scale, self.ardour_scale.map(|value| value as f32))?;
                    Ok(())
                })
            }
        }
    };
}

position! {
    /// The play head's position in audio frames from the start of the song. It is negative during a
    /// count-in.
    frame, with_frame: i64 = "frame" as i64, Number::to_i64;
    /// The playback speed: 0 when stopped, 1 when playing normally, and negative in reverse.
    speed, with_speed: f64 = "speed" as f32, finite;
    /// The number of the current bar, counted from 0.
    bar, with_bar: i64 = "bar" as i64, Number::to_i64;
    /// The position within the current bar, in beats from 0, with a fraction.
    bar_beat, with_bar_beat: f64 = "barBeat" as f32, finite;
    /// The position in the song, in beats since the start of bar 0, with a fraction.
    beat, with_beat: f64 = "beat" as f64, finite;
    /// The lower number of the time signature, which says what note is one beat: 8 in 6/8.
    beat_unit, with_beat_unit: u32 = "beatUnit" as i32, |number: Number| number.to_i64()?.try_into().ok();
    /// The upper number of the time signature: 6 in 6/8.
    beats_per_bar, with_beats_per_bar: f64 = "beatsPerBar" as f32, finite;
    /// The tempo, in beats per minute.
    beats_per_minute, with_beats_per_minute: f64 = "beatsPerMinute" as f32, finite;
    /// The frame rate that the host reports, in frames per second.
    frames_per_second, with_frames_per_second: f64 = "framesPerSecond" as f32, finite;
}

fn finite(number: Number) -> Option<f64> {
    Some(number.to_f64()).filter(|number| number.is_finite())
}

impl HasUri for Position {
    const URI: &str = "http://lv2plug.in/ns/ext/time#Position";
}

impl AtomValue for Position {
    type Urids = PositionUrids;
}

impl Payload for Position {
    type Lent<'a> = Self;
    const SUPPORTS: &'static [&'static str] = &[Self::URI];
    const BUFFER_TYPES: &'static [&'static str] = <Object as Payload>::BUFFER_TYPES;
}
