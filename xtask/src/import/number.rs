//! A range with its default, made consistent.

use super::code::{Code, Keys};
use super::facts::Facts;
use super::module::Module;
use crate::turtle::Node;

#[derive(Clone, Copy, Default)]
pub struct Range {
    pub minimum: Option<f64>,
    pub maximum: Option<f64>,
    pub default: Option<f64>,
    /// Whether the bounds are multiples of the sample rate.
    pub is_relative: bool,
}

impl Range {
    pub fn contains(&self, value: f64) -> bool {
        self.clamp(value) == value
    }

    /// Whether the bounds and the default can all be `i32`s.
    pub fn is_whole(&self) -> bool {
        let numbers = [self.minimum, self.maximum, self.default];
        !self.is_relative && numbers.into_iter().flatten().all(is_whole)
    }

    /// Sets the keys of the bounds. `write` makes a literal of each number.
    pub fn set_bounds(&self, keys: &mut Keys, write: fn(f64) -> Code) {
        keys.flag("sample_rate", self.is_relative);
        match (self.minimum.map(write), self.maximum.map(write)) {
            (Some(low), Some(high)) => keys.set("range", high.after(&format!("{}..=", low.flat()))),
            (Some(low), None) => keys.set("minimum", low),
            (None, Some(high)) => keys.set("maximum", high),
            (None, None) => {}
        }
    }

    fn clamp(&self, value: f64) -> f64 {
        value
            .max(self.minimum.unwrap_or(value))
            .min(self.maximum.unwrap_or(f64::MAX))
    }
}

/// Whether the number is whole and fits an `i32`.
pub fn is_whole(number: f64) -> bool {
    f64::from(number as i32) == number
}

/// The number rounded to an `f32`, as a port holds it.
pub fn single(number: f64) -> f64 {
    f64::from(number as f32)
}

impl Module<'_> {
    /// Takes a number that is not too large for a port.
    pub fn number<'n>(
        &mut self,
        facts: &mut Facts<'n>,
        predicate: &str,
    ) -> Option<(f64, Node<'n>)> {
        let at = facts.take(predicate, Some)?;
        let number = at.as_number().filter(|it| single(*it).is_finite());
        let stated = || format!("{predicate} is {}", at.term());
        match number {
            None => self.fault(
                at,
                format!("{}, which is no finite number", stated()),
                "left it out",
            ),
            Some(number) if at.as_literal()?.datatype.is_none() => {
                self.fault(
                    at,
                    format!("{}, a string", stated()),
                    format!("made it the number {number}"),
                );
            }
            Some(_) => {}
        }
        Some((number?, at))
    }

    /// Takes the bounds and the default, passes each through `round`, and mends any that conflict.
    pub fn range(&mut self, facts: &mut Facts, round: fn(f64) -> f64) -> Range {
        let [minimum, maximum, default] = ["lv2:minimum", "lv2:maximum", "lv2:default"].map(|it| {
            self.number(facts, it)
                .map(|(number, at)| (round(number), at))
        });
        let mut range = Range {
            minimum: minimum.map(|it| it.0),
            maximum: maximum.map(|it| it.0),
            default: default.map(|it| it.0),
            is_relative: facts.property("lv2:sampleRate"),
        };
        if let (Some((low, at)), Some((high, _))) = (minimum, maximum)
            && low > high
        {
            self.fault(
                at,
                format!(
                    "the minimum {} is above the maximum {}",
                    low as f32, high as f32
                ),
                "swapped them",
            );
            (range.minimum, range.maximum) = (Some(high), Some(low));
        }
        if let Some((default, at)) = default {
            let nearest = range.clamp(default);
            let is_in_hertz = range.is_relative && default > nearest;
            if nearest != default && !is_in_hertz {
                self.fault(
                    at,
                    format!("the default {} is out of range", default as f32),
                    format!("made it {}", nearest as f32),
                );
                range.default = Some(nearest);
            }
        }
        range
    }

    /// Takes the unit and the curve.
    pub fn scale(&mut self, facts: &mut Facts, range: Range, keys: &mut Keys) {
        self.unit(facts, keys);
        let bounds = range.minimum.zip(range.maximum);
        if facts.property("pprops:logarithmic") {
            match bounds {
                Some((low, high)) if low > 0.0 || high < 0.0 => keys.flag("logarithmic", true),
                Some((low, high)) => self.fault(
                    facts.node,
                    format!(
                        "the logarithmic range from {} to {} includes 0",
                        low as f32, high as f32
                    ),
                    "kept the range, and made it linear",
                ),
                None => self.fault(
                    facts.node,
                    "a logarithmic scale lacks a bound",
                    "made it linear",
                ),
            }
        }
        let read = |it: Node| it.as_u32().filter(|steps| *steps >= 2 && bounds.is_some());
        if let Some(steps) = facts.take("pprops:rangeSteps", read) {
            keys.set("steps", Code::plain(steps.to_string()));
        }
        keys.flag("strict_bounds", facts.property("pprops:hasStrictBounds"));
    }
}
