//! Numbers, toggles and choices. Each reads any type of number, since hosts differ in what they send.

use lv2_atom::{Atom, Number, WriteError, Writer, Written};
use lv2_core::__private::{ChoiceSort, NewValue};
use lv2_core::extend::{Attributes, PortProperty, Setup, uri};
use lv2_core::{Choice, ControlValue, Error, Value, sys};

use super::{FLOAT, INT, Kind, NumberKind};
use crate::PropertyKeys;

fn real(atom: Atom) -> Option<f64> {
    Some(atom.read::<Number>().ok()?.to_f64()).filter(|number| !number.is_nan())
}

fn whole(atom: Atom) -> Option<i64> {
    atom.read::<Number>().ok()?.to_i64()
}

fn convert<K: NumberKind>(value: NewValue<'_>) -> Option<K::Lent<'_>> {
    match value {
        NewValue::Number(number) if !number.is_nan() => Some(K::nearest(number)),
        _ => None,
    }
}

/// The items of `Kind` that are the same for every type that is stored as itself.
macro_rules! plain {
    () => {
        type Held = Self;
        type Lent<'a> = Self;

        fn first(keys: &PropertyKeys<Self>, setup: &Setup) -> Result<Self, Error> {
            Ok(Self::nearest(keys.default_number(setup)))
        }

        fn convert(value: NewValue<'_>) -> Option<Self> {
            convert::<Self>(value)
        }

        fn hold(value: Self, _: usize) -> Self {
            value
        }

        #[inline]
        fn lend(held: &Self) -> Self {
            *held
        }

        #[inline]
        fn assign(held: &mut Self, value: Self) -> bool {
            std::mem::replace(held, value) != value
        }

        fn write(value: Self, writer: Writer<'_>) -> Result<Written, WriteError> {
            writer.write(value)
        }
    };
}

macro_rules! numbers {
    ($($number:ty: $range:expr, $example:expr, $read:expr;)*) => {$(
        impl Kind for $number {
            const RANGE: &'static str = $range;
            const EXAMPLE: Value = $example;
            const ATTRIBUTES: Attributes =
                Attributes::new(None).property(PortProperty::Integer, matches!($example, Value::Integer(_)));

            plain!();

            fn number(held: &Self) -> Option<f64> {
                Some(*held as f64)
            }

            #[inline]
            fn admit<'a>(value: Self::Lent<'a>, keys: &PropertyKeys<Self>) -> Option<Self::Lent<'a>> {
                let (minimum, maximum) = keys.attributes.bounds();
                let clamped = value.clamp(minimum as Self, maximum as Self).clamp(Self::MIN, Self::MAX);
                (!(clamped as f64).is_nan()).then_some(clamped)
            }

            fn read(atom: Atom<'_>) -> Option<Self> {
                $read(atom)
            }
        }

        impl NumberKind for $number {
            fn nearest<'a>(number: f64) -> Self::Lent<'a> {
                let is_whole = matches!($example, Value::Integer(_));
                (if is_whole { number.round() } else { number }) as Self
            }
        }
    )*};
}

numbers! {
    f32: FLOAT, Value::Float(0.0), |atom| Some(real(atom)? as f32);
    f64: uri(sys::LV2_ATOM__Double), Value::Double(0.0), real;
    i32: INT, Value::Integer(0), |atom| Some(whole(atom)?.clamp(i32::MIN.into(), i32::MAX.into()) as i32);
    i64: uri(sys::LV2_ATOM__Long), Value::Integer(0), whole;
}

impl Kind for bool {
    const RANGE: &'static str = uri(sys::LV2_ATOM__Bool);
    const EXAMPLE: Value = Value::Bool(false);
    const ATTRIBUTES: Attributes = <Self as ControlValue>::ATTRIBUTES;

    plain!();

    fn number(held: &Self) -> Option<f64> {
        Some(u8::from(*held).into())
    }

    #[inline]
    fn admit<'a>(value: Self::Lent<'a>, _: &PropertyKeys<Self>) -> Option<Self::Lent<'a>> {
        Some(value)
    }

    fn read(atom: Atom<'_>) -> Option<Self> {
        atom.read().ok().or_else(|| Some(real(atom)? > 0.0))
    }
}

impl NumberKind for bool {
    fn nearest<'a>(number: f64) -> Self::Lent<'a> {
        number > 0.0
    }
}

/// The index of the variant whose value is nearest to `number`.
fn nearest<E: Choice>(number: f64) -> usize {
    let (minimum, maximum) = <E as ControlValue>::ATTRIBUTES.bounds();
    let distance = |&index: &usize| {
        (f64::from(E::POINTS[index].value()) - number.clamp(minimum, maximum)).abs()
    };
    (0..E::POINTS.len())
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))
        .unwrap_or(0)
}

impl<E: Choice> Kind for ChoiceSort<E> {
    /// The variant's index.
    type Held = usize;
    type Lent<'a> = E;

    const ATTRIBUTES: Attributes = <E as ControlValue>::ATTRIBUTES;
    const RANGE: &'static str = if Self::ATTRIBUTES.has(PortProperty::Integer) {
        INT
    } else {
        FLOAT
    };
    const EXAMPLE: Value = if Self::ATTRIBUTES.has(PortProperty::Integer) {
        Value::Integer(0)
    } else {
        Value::Float(0.0)
    };

    fn first(keys: &PropertyKeys<Self>, setup: &Setup) -> Result<usize, Error> {
        Ok(nearest::<E>(keys.default_number(setup)))
    }

    fn convert(value: NewValue<'_>) -> Option<E> {
        convert::<Self>(value)
    }

    fn number(held: &usize) -> Option<f64> {
        Some(E::POINTS[*held].value().into())
    }

    fn hold(value: E, _: usize) -> usize {
        value.index()
    }

    #[inline]
    fn lend(held: &usize) -> E {
        E::from_index(*held)
    }

    #[inline]
    fn assign(held: &mut usize, value: E) -> bool {
        std::mem::replace(held, value.index()) != value.index()
    }

    #[inline]
    fn admit<'a>(value: Self::Lent<'a>, _: &PropertyKeys<Self>) -> Option<Self::Lent<'a>> {
        Some(value)
    }

    fn read(atom: Atom<'_>) -> Option<E> {
        real(atom).map(Self::nearest)
    }

    fn write(value: E, writer: Writer<'_>) -> Result<Written, WriteError> {
        let number = E::POINTS[value.index()].value();
        match Self::EXAMPLE {
            Value::Integer(_) => writer.write(number as i32),
            _ => writer.write(number),
        }
    }
}

impl<E: Choice> NumberKind for ChoiceSort<E> {
    fn nearest<'a>(number: f64) -> Self::Lent<'a> {
        E::from_index(nearest::<E>(number))
    }
}
