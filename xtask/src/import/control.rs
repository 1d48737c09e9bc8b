//! The type and the keys of a port that holds a number.

use super::choice::{Point, Variants};
use super::code::{Code, Keys};
use super::facts::Facts;
use super::module::Module;
use super::number::{Range, is_whole, single};

pub struct Control {
    pub kind: Kind,
    pub range: Range,
}

/// Which keys and types a port allows.
#[derive(Clone, Copy, PartialEq)]
pub enum Holder {
    Control,
    /// The keys of a control, and only `f32`.
    Morph,
    Signal,
}

pub enum Kind {
    Float,
    Whole,
    Toggle,
    Choice(String, Variants),
}

impl Control {
    pub fn value_type(&self) -> &str {
        match &self.kind {
            Kind::Float => "f32",
            Kind::Whole => "i32",
            Kind::Toggle => "bool",
            Kind::Choice(name, _) => name,
        }
    }

    /// The number as a value of the Rust type, if it is one.
    pub fn value(&self, number: f64) -> Option<Code> {
        match &self.kind {
            Kind::Float => Some(Code::float(number)),
            Kind::Whole => is_whole(number).then(|| Code::whole(number)),
            Kind::Toggle => [0.0, 1.0]
                .contains(&number)
                .then(|| Code::plain((number == 1.0).to_string())),
            Kind::Choice(_, variants) => variants
                .iter()
                .find(|it| it.0 == number)
                .map(|it| Code::plain(&it.1)),
        }
    }
}

impl Module<'_> {
    /// Takes the statements about a numeric port, sets their keys and chooses the value's type.
    pub fn control(
        &mut self,
        facts: &mut Facts,
        holder: Holder,
        is_output: bool,
        keys: &mut Keys,
    ) -> Control {
        let (range, points) = (self.range(facts, single), self.points(facts));
        let is_control = holder != Holder::Signal;
        let is_integer = is_control && facts.property("lv2:integer");
        let bounds = (range.minimum, range.maximum);
        let fits_a_toggle = matches!(bounds, (None, None) | (Some(0.0), Some(1.0)))
            && matches!(range.default, None | Some(0.0 | 1.0));
        let kind = if holder != Holder::Control || range.is_relative {
            Kind::Float
        } else if fits_a_choice(facts, range, &points) && facts.property("lv2:enumeration") {
            let (name, variants) =
                self.choice(facts.node.text("lv2:name").unwrap_or_default(), &points);
            Kind::Choice(name, variants)
        } else if fits_a_toggle && facts.property("lv2:toggled") {
            Kind::Toggle
        } else if is_integer && range.is_whole() {
            Kind::Whole
        } else {
            Kind::Float
        };
        let control = Control { kind, range };
        let default = range.default.and_then(|it| control.value(it));
        let implies_integer = match control.kind {
            Kind::Choice(..) => {
                // The default is set first, since the first variant may be outside the range.
                default.inspect(|it| keys.set("default", it.clone()));
                if bounds
                    != (
                        points.first().map(|it| it.value),
                        points.last().map(|it| it.value),
                    )
                {
                    range.set_bounds(keys, Code::float);
                }
                points.iter().all(|it| it.value as i64 as f64 == it.value)
            }
            ref kind => {
                match kind {
                    Kind::Toggle => {}
                    Kind::Whole => range.set_bounds(keys, Code::whole),
                    _ => range.set_bounds(keys, Code::float),
                }
                default.inspect(|it| keys.set("default", it.clone()));
                keys.list("scale_points", points.iter().map(Point::code).collect());
                matches!(kind, Kind::Whole)
            }
        };
        let implies_range = matches!(control.kind, Kind::Toggle | Kind::Choice(..));
        keys.flag("no_range", implies_range && bounds == (None, None));
        keys.flag(
            "no_default",
            is_control && !is_output && range.default.is_none(),
        );
        keys.flag("integer", is_integer && !implies_integer);
        keys.flag("integer = false", !is_integer && implies_integer);
        self.scale(facts, range, keys);
        self.automation(facts, is_output, keys);
        control
    }

    fn automation(&mut self, facts: &mut Facts, is_output: bool, keys: &mut Keys) {
        keys.flag("not_automatic", facts.property("pprops:notAutomatic"));
        for (key, property) in [
            ("expensive", "pprops:expensive"),
            ("causes_artifacts", "pprops:causesArtifacts"),
        ] {
            match facts.property(property) {
                true if is_output => self.fault(
                    facts.node,
                    format!("{property} is for inputs"),
                    "left it out",
                ),
                is_on => keys.flag(key, is_on),
            }
        }
    }
}

/// An enum needs every point, with distinct values, and its default among them and in range.
fn fits_a_choice(facts: &Facts, range: Range, points: &[Point]) -> bool {
    let Some(first) = points.first() else {
        return false;
    };
    let default = range.default.unwrap_or(first.value);
    points.len() == facts.node.all("lv2:scalePoint").count()
        && points.windows(2).all(|it| it[0].value != it[1].value)
        && points
            .iter()
            .any(|it| it.value == default && range.contains(default))
        && range.minimum.is_some() == range.maximum.is_some()
}
