//! The keys of properties.

mod files;
mod numbers;
mod texts;

use std::marker::PhantomData;

use lv2_core::Value;
use lv2_core::extend::{Attributes, Direction, Setup, keys, refuse};

pub use self::files::__file_extensions;
pub(crate) use self::files::FileOptions;
use crate::kind::Kind;
use crate::terms::patch;

/// What `#[property(…)]` takes. Each method is a key, and `K`, the type of the value, decides which
/// keys there are. The [module's documentation](crate) has an example.
pub struct PropertyKeys<K> {
    pub(crate) attributes: Attributes,
    pub(crate) is_writable: bool,
    /// The default of a string, a path or a URID, which is empty if there is none.
    pub(crate) text: &'static str,
    pub(crate) capacity: usize,
    /// Only a `File` has these.
    pub(crate) file: Option<FileOptions>,
    kind: PhantomData<fn() -> K>,
}

lv2_core::__opaque_debug!(PropertyKeys<K> where K);

impl<K> Clone for PropertyKeys<K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for PropertyKeys<K> {}

impl<K: Kind> PropertyKeys<K> {
    pub(crate) const fn new(direction: Direction) -> Self {
        let is_writable = matches!(direction, Direction::Input);
        let relation: &[&str] = if is_writable {
            &[patch!("writable")]
        } else {
            &[patch!("readable")]
        };
        let attributes = K::ATTRIBUTES
            .states_default(is_writable && K::IS_NUMBER)
            .relation(relation);
        Self {
            attributes,
            is_writable,
            text: "",
            capacity: K::CAPACITY,
            file: None,
            kind: PhantomData,
        }
    }

    keys!(base(check), named, resource, display, kept, array);

    /// Lists a writable property as `patch:readable` too. It answers `patch:Get` either way.
    pub const fn readable(mut self, is_on: bool) -> Self {
        if is_on && self.is_writable {
            self.attributes = self
                .attributes
                .relation(&[patch!("writable"), patch!("readable")]);
        }
        self
    }

    #[doc(hidden)]
    pub const fn __with_role(mut self, role: &'static str) -> Self {
        self.attributes = self.attributes.__with_role(role);
        self
    }

    /// The number that the field starts with: that of the initial preset, or else that of these keys.
    pub(crate) fn default_number(&self, setup: &Setup) -> f64 {
        setup
            .entry()
            .__initial()
            .unwrap_or(self.attributes.default_value())
    }

    #[track_caller]
    const fn check(mut self) -> Self {
        self.check_length(self.text);
        let size = match K::CAPACITY {
            usize::MAX => size_of::<f64>(),
            // Text ends with a NUL.
            _ => self.capacity.saturating_add(1),
        };
        self.attributes = self.attributes.__sends(size);
        if self.is_writable && K::IS_NUMBER {
            self.attributes = self
                .attributes
                .stored_default(self.literal(self.attributes.default_value()));
        }
        self
    }

    #[track_caller]
    const fn check_length(&self, text: &str) {
        if text.len() > self.capacity {
            refuse!(
                "`",
                text,
                "` is longer than the property can hold; raise `capacity`"
            );
        }
    }

    /// The Turtle literal for a number. It has the property's own type where Turtle can express that,
    /// and is otherwise a double, which loses nothing.
    const fn literal(&self, number: f64) -> Value {
        match K::EXAMPLE {
            Value::Bool(_) => Value::Bool(number > 0.0),
            Value::Float(_) => Value::Float(number as f32),
            Value::Integer(_) if number as i32 as f64 == number => Value::Integer(number as i64),
            _ => Value::Double(number),
        }
    }

    #[track_caller]
    const fn preset(&self, value: Value) -> Value {
        if !self.is_writable {
            refuse!("this property is read-only, so a preset cannot set it; remove it");
        }
        value
    }

    #[track_caller]
    const fn preset_number(&self, number: f64) -> Value {
        self.attributes.check_value("the preset's value", number);
        self.preset(self.literal(number))
    }

    #[track_caller]
    const fn text_default(mut self, text: &'static str, value: Value) -> Self {
        self.text = text;
        if self.is_writable {
            self.attributes = self.attributes.stored_default(value);
        }
        self
    }
}
