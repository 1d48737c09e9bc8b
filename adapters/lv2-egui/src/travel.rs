//! Converts between a parameter's values and the positions of its widget.

use lv2_core::extend::PortProperty;
use lv2_core::{Scale, ScalePoint};
use lv2_ui::Parameter;

/// How many notches of a wheel cross a continuous range.
const NOTCHES: f32 = 100.0;

/// The values that a widget offers, each at a position from 0 to 1.
pub(crate) struct Travel {
    scale: Scale,
    /// The values of a choice or a toggle, in ascending order. It is empty for any other parameter.
    stops: Vec<f32>,
    is_integer: bool,
}

/// The labelled values, lowest first.
pub(crate) fn points(parameter: &Parameter) -> Vec<ScalePoint> {
    let mut points = parameter.entry().scale_points().to_vec();
    points.sort_by(|a, b| a.value().total_cmp(&b.value()));
    points
}

pub(crate) fn has(parameter: &Parameter, property: PortProperty) -> bool {
    parameter.entry().attributes().has(property)
}

impl Travel {
    pub(crate) fn of(parameter: &Parameter) -> Self {
        let mut stops = Vec::new();
        if has(parameter, PortProperty::Enumeration) {
            stops.extend(points(parameter).iter().map(ScalePoint::value));
        } else if has(parameter, PortProperty::Toggled) {
            stops.extend([0.0, 1.0]);
        }
        Self {
            scale: parameter.scale(),
            stops,
            is_integer: has(parameter, PortProperty::Integer),
        }
    }

    /// Whether the parameter has both a minimum and a maximum. Without them, positions have no
    /// meaning.
    pub(crate) fn is_bounded(&self) -> bool {
        self.scale.minimum() > f32::MIN && self.scale.maximum() < f32::MAX
    }

    pub(crate) fn position(&self, value: f32) -> f32 {
        let distance = |stop: &usize| (self.stops[*stop] - value).abs();
        match (0..self.stops.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))) {
            Some(nearest) => nearest as f32 / (self.stops.len() - 1).max(1) as f32,
            None => self.scale.normalize(value),
        }
    }

    /// The position from which a widget's arc or bar is drawn. That is the position of the value 0
    /// if it lies near the middle of the range, and otherwise the start.
    pub(crate) fn origin(&self) -> f32 {
        let zero = self.position(0.0);
        if (0.25..=0.75).contains(&zero) {
            zero
        } else {
            0.0
        }
    }

    /// The allowed value that is nearest to a position.
    pub(crate) fn value(&self, position: f32) -> f32 {
        let position = position.clamp(0.0, 1.0);
        match self.stops.len().checked_sub(1) {
            Some(last) => self.stops[(position * last as f32).round() as usize],
            None => self.on_step(self.scale.denormalize(position)),
        }
    }

    /// The allowed value that is nearest to `value`.
    pub(crate) fn snap(&self, value: f32) -> f32 {
        match self.stops.is_empty() {
            true => self.on_step(self.scale.clamp(value)),
            false => self.value(self.position(value)),
        }
    }

    fn on_step(&self, value: f32) -> f32 {
        let value = match self.scale.steps() {
            Some(_) => self.scale.at_step(self.scale.nearest_step(value)),
            None => value,
        };
        if self.is_integer {
            value.round()
        } else {
            value
        }
    }

    /// The value after a drag across `share` of the widget's length, where 1 is the whole length.
    pub(crate) fn moved(&self, value: f32, share: f32) -> f32 {
        match self.is_bounded() {
            true => self.value(self.position(value) + share),
            false => {
                self.snap(value + share * value.abs().max(if self.is_integer { 20.0 } else { 1.0 }))
            }
        }
    }

    /// The value after some notches of the wheel, or presses of an arrow key. A stepped parameter
    /// moves by at least one step.
    pub(crate) fn nudged(&self, value: f32, notches: f32) -> f32 {
        let steps = match self.stops.len() {
            0 => self.scale.steps().unwrap_or(0) as usize,
            stops => stops,
        };
        let whole = notches.abs().ceil().copysign(notches);
        let moved = match steps {
            2..=200 => self.moved(value, whole / (steps - 1) as f32),
            _ => self.moved(value, notches / NOTCHES),
        };
        if moved == value && self.is_integer {
            self.snap(value + whole)
        } else {
            moved
        }
    }
}
