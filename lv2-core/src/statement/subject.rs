//! What a statement may be said of.

use super::Statement;
use crate::description::{Attributes, Buffer, Direction, Port, PortProperty};
use crate::text::{each, same};
use crate::{Unit, Value};

/// For extensions: the kind of plugin or port that a [`Statement`] makes sense on. An author who lists
/// the statement anywhere else gets a compile error.
///
/// ```
/// # use lv2_sdk::{extend::{Buffer, Subject}, prelude::*};
/// const DETENT: Statement = Statement::new("urn:example:detent", Value::Float(0.0)).only_on(
///     &Subject::port("`DETENT` is for a control whose range includes 0")
///         .buffer(Buffer::Control)
///         .in_range(),
/// );
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Subject {
    pub(crate) advice: &'static str,
    pub(crate) is_plugin: bool,
    class: Option<&'static str>,
    buffer: Option<Buffer>,
    direction: Option<Direction>,
    property: Option<PortProperty>,
    units: &'static [Unit],
    is_bounded: bool,
    is_in_range: bool,
}

impl Subject {
    /// The plugin as a whole. `advice` is the error message, which should name the rule and the fix.
    pub const fn plugin(advice: &'static str) -> Self {
        Self {
            is_plugin: true,
            ..Self::port(advice)
        }
    }

    /// Any port, until the other methods narrow it down. `advice` is the error message.
    pub const fn port(advice: &'static str) -> Self {
        Self {
            advice,
            is_plugin: false,
            class: None,
            buffer: None,
            direction: None,
            property: None,
            units: &[],
            is_bounded: false,
            is_in_range: false,
        }
    }

    /// The port must be of the class with this URI.
    pub const fn class(mut self, class: &'static str) -> Self {
        self.class = Some(class);
        self
    }

    /// The port must have this kind of buffer.
    pub const fn buffer(mut self, buffer: Buffer) -> Self {
        self.buffer = Some(buffer);
        self
    }

    /// The port must have this direction.
    pub const fn direction(mut self, direction: Direction) -> Self {
        self.direction = Some(direction);
        self
    }

    /// The port must have this property.
    pub const fn property(mut self, property: PortProperty) -> Self {
        self.property = Some(property);
        self
    }

    /// The port must have one of these units, each of which has a URI.
    pub const fn units(mut self, units: &'static [Unit]) -> Self {
        self.units = units;
        self
    }

    /// The port must have a minimum and a maximum.
    pub const fn bounded(mut self) -> Self {
        self.is_bounded = true;
        self
    }

    /// The statement's value must be a [`Value::Float`] within the port's range.
    pub const fn in_range(mut self) -> Self {
        self.is_in_range = true;
        self
    }

    /// Whether a field with these keys may have a statement with this value. `port` is `None` if the
    /// field is no port.
    pub(crate) const fn admits(
        &self,
        port: Option<&Port>,
        keys: &Attributes,
        value: Value,
    ) -> bool {
        let Some(port) = port else { return false };
        let (minimum, maximum) = keys.bounds();
        let is_in_range =
            matches!(value, Value::Float(it) if minimum as f32 <= it && it <= maximum as f32);
        !(self.is_plugin
            || matches!(self.class, Some(it) if !port.is_a(it))
            || matches!(self.buffer, Some(it) if it as u8 != port.buffer as u8)
            || matches!(self.direction, Some(it) if it as u8 != port.direction as u8)
            || matches!(self.property, Some(it) if !keys.has(it))
            || self.is_bounded && !(minimum.is_finite() && maximum.is_finite())
            || self.is_in_range && !is_in_range
            || !self.admits_unit(keys.numbers.unit))
    }

    const fn admits_unit(&self, unit: Option<Unit>) -> bool {
        each!(wanted in self.units => if let Some(unit) = unit
            && let (Some(wanted), Some(uri)) = (wanted.uri(), unit.uri())
            && same(wanted, uri)
        {
            return true;
        });
        self.units.is_empty()
    }
}

impl Statement {
    /// For extensions: restricts where an author may list the statement. [`Subject`] has an example.
    pub const fn only_on(mut self, subject: &'static Subject) -> Self {
        self.subject = Some(subject);
        self
    }

    /// Panics if any of the statements is restricted to something else. They are about the plugin if
    /// `is_plugin`, and otherwise about something that is neither a plugin nor a port.
    #[track_caller]
    pub(crate) const fn check_subjects(statements: &[Self], is_plugin: bool) {
        each!(statement in statements => if let Some(subject) = statement.subject
            && !(subject.is_plugin && is_plugin)
        {
            crate::refuse!(subject.advice);
        });
    }
}
