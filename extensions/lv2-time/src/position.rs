use lv2_atom::{
    Atom, AtomValue, FromAtom, Number, Object, Payload, ReadError, ToAtom, WriteError, Writer,
    Written,
};
use lv2_urid::{HasUri, Map, MapError, Urid, Urids};

/// Each row is a property: its field, its builder, its type here, its name, and its type as sent.
macro_rules! position {
    ($($(#[$doc:meta])* $field:ident, $with:ident: $ty:ty = $name:literal as $sent:ty, $read:expr;)*) => {
        /// A `time:Position`, of which a host may send any part.
        ///
        /// A property is read from a number of any type. One that is no finite number is left out.
        #[derive(Clone, Copy, Debug, Default, PartialEq)]
        #[non_exhaustive]
        pub struct Position {
            $($(#[$doc])* pub $field: Option<$ty>,)*
            /// A property that only Ardour sends, and so tells how to read the others.
            pub(crate) ardour_scale: Option<f64>,
            /// Whether the keys were the speed, the frame, and then only others of ours in our order.
            /// That is the mark of JUCE and Audacity.
            pub(crate) is_speed_first: bool,
        }

        impl Position {
            /// A position that says nothing.
            pub fn new() -> Self {
                Self::default()
            }

            $(
                #[doc = concat!("Sets [`", stringify!($field), "`](Self::", stringify!($field), ").")]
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
                    // A plugin that passes positions on keeps their host's mark.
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
    /// The time in audio frames, which is negative in a count-in.
    frame, with_frame: i64 = "frame" as i64, Number::to_i64;
    /// 0 when stopped, 1 when rolling, and negative in reverse.
    speed, with_speed: f64 = "speed" as f32, finite;
    /// The bar, from 0.
    bar, with_bar: i64 = "bar" as i64, Number::to_i64;
    /// The beat within the bar, from 0.
    bar_beat, with_bar_beat: f64 = "barBeat" as f32, finite;
    /// The beat since the start of bar 0.
    beat, with_beat: f64 = "beat" as f64, finite;
    /// The note value of a beat: the lower number of the time signature.
    beat_unit, with_beat_unit: u32 = "beatUnit" as i32, |number: Number| number.to_i64()?.try_into().ok();
    /// The upper number of the time signature.
    beats_per_bar, with_beats_per_bar: f64 = "beatsPerBar" as f32, finite;
    /// The tempo.
    beats_per_minute, with_beats_per_minute: f64 = "beatsPerMinute" as f32, finite;
    /// The frame rate.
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
