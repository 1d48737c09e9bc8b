//! The types of properties, and their values in a `state:state`.

use super::code::Code;
use super::facts::{Facts, plain_text};
use super::module::Module;
use super::number::{is_whole, single};
use super::property::Property;
use super::vocabulary::valid_uri;
use crate::turtle::{Node, shorten};

/// The bytes that a string property holds without the key `capacity`.
const CAPACITY: usize = 1024;

#[derive(Clone, Copy, PartialEq)]
pub enum ValueType {
    Bool,
    Int,
    Long,
    Float,
    Double,
    String,
    Path,
    Urid,
}

/// Each type with its atom class and its Rust type, in the order of the variants.
const VALUE_TYPES: [(ValueType, &str, &str); 8] = [
    (ValueType::Bool, "atom:Bool", "bool"),
    (ValueType::Int, "atom:Int", "i32"),
    (ValueType::Long, "atom:Long", "i64"),
    (ValueType::Float, "atom:Float", "f32"),
    (ValueType::Double, "atom:Double", "f64"),
    (ValueType::String, "atom:String", "String"),
    (ValueType::Path, "atom:Path", "std::path::PathBuf"),
    (ValueType::Urid, "atom:URID", "lv2_sdk::urid::Urid"),
];

impl ValueType {
    /// A parameter's type, if a field of that type can have the parameter's bounds and default.
    pub fn of(parameter: Node) -> Option<Self> {
        let value_type = VALUE_TYPES
            .iter()
            .find(|it| parameter.has("rdfs:range", it.1))?
            .0;
        let numbers = [
            ("lv2:minimum", 0.0),
            ("lv2:maximum", 1.0),
            ("lv2:default", f64::NAN),
        ];
        let fits = numbers.into_iter().all(|(predicate, of_a_toggle)| {
            parameter.all(predicate).all(|it| {
                let number = it.as_number().filter(|it| value_type.holds(*it));
                number.is_some_and(|it| {
                    value_type != Self::Bool || of_a_toggle.is_nan() || it == of_a_toggle
                })
            })
        });
        (fits && !parameter.has("lv2:portProperty", "lv2:sampleRate")).then_some(value_type)
    }

    pub fn class(self) -> &'static str {
        VALUE_TYPES[self as usize].1
    }

    pub fn rust_type(self) -> &'static str {
        VALUE_TYPES[self as usize].2
    }

    /// The function that writes a number as a literal of this type, if the type is numeric.
    pub fn literal(self) -> Option<fn(f64) -> Code> {
        match self {
            Self::Bool => Some(|it| Code::plain((it != 0.0).to_string())),
            Self::Int | Self::Long => Some(Code::whole),
            Self::Float => Some(Code::float),
            Self::Double => Some(Code::double),
            Self::String | Self::Path | Self::Urid => None,
        }
    }

    fn holds(self, number: f64) -> bool {
        match self {
            Self::Bool => number == 0.0 || number == 1.0,
            Self::Int => is_whole(number),
            Self::Long => number.fract() == 0.0 && number.abs() < 2f64.powi(53),
            Self::Float | Self::Double => single(number).is_finite(),
            Self::String | Self::Path | Self::Urid => false,
        }
    }
}

impl Module<'_> {
    /// Takes the property's value, if its field can hold that.
    pub fn stored(&mut self, property: &Property, state: &mut Facts) -> Option<Code> {
        let Property {
            value_type, range, ..
        } = *property;
        if !property.is_writable {
            return None;
        }
        state.take(property.uri, |value| {
            match (value_type, value_type.literal()) {
                (_, Some(write)) => {
                    let number = value.as_number().filter(|it| value_type.holds(*it))?;
                    let number = if value_type == ValueType::Float {
                        single(number)
                    } else {
                        number
                    };
                    range.contains(number).then(|| write(number))
                }
                (ValueType::Path, _) => value
                    .term()
                    .file()
                    .and_then(|_| self.asset(value))
                    .map(|it| Code::text(&it)),
                (ValueType::Urid, _) => {
                    value.as_uri().and_then(valid_uri).map(|it| Code::text(&it))
                }
                _ => plain_text(value)
                    .filter(|it| it.len() <= CAPACITY && !it.contains('\0'))
                    .map(Code::text),
            }
        })
    }

    /// Carries the values that no property has taken.
    pub fn carry_state(&mut self, state: Facts) -> Option<Code> {
        for (key, value) in state.clone().into_rest() {
            let key = shorten(key);
            self.left_out(
                value,
                format!("the state's value for {key} is kept, and restoring it needs code"),
            );
        }
        self.carry_node("state:state", state)
    }
}
