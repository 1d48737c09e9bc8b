//! The description of one parameter.

use lv2_core::extend::{Buffer, Direction, Entry, PortProperty, uri};
use lv2_core::{Scale, sys};

use crate::ParameterId;

/// The description of one parameter, from [`ParameterList::all`](crate::ParameterList::all). None of its
/// methods allocates, and [`ParameterList`](crate::ParameterList) has an example.
#[derive(Debug)]
pub struct ParameterInfo {
    pub(crate) entry: Entry,
    symbol: String,
    scale: Scale,
    default: f32,
    is_settable: bool,
    /// The values of a choice or a toggle, lowest first. Other parameters have none.
    stops: Vec<f32>,
}

pub(crate) fn is_writable_property(entry: Entry) -> bool {
    // An array has the attributes of its elements.
    entry.resource().is_some() && entry.has_relation(uri(sys::LV2_PATCH__writable))
}

pub(crate) fn is_parameter(entry: Entry) -> bool {
    if let Some(port) = entry.port() {
        let is_the_hosts = entry.designation().is_some_and(|it| it.__is_set_by_host());
        return port.direction() == Direction::Input
            && matches!(port.buffer(), Buffer::Control)
            && !is_the_hosts;
    }
    is_writable_property(entry) && entry.__is_numeric_resource()
}

/// Whether a controller can be bound to the field, which needs a range to map the controller to.
pub fn __is_learnable(entry: Entry) -> bool {
    let (minimum, maximum) = entry.attributes().bounds();
    is_parameter(entry) && minimum.is_finite() && maximum.is_finite()
}

impl ParameterInfo {
    pub(crate) fn new(entry: Entry, sample_rate: f64, can_set_controls: bool) -> Self {
        let mut stops = Vec::new();
        if entry.attributes().has(PortProperty::Enumeration) {
            stops.extend(entry.scale_points().iter().map(|it| it.value()));
            stops.sort_by(f32::total_cmp);
        } else if entry.attributes().has(PortProperty::Toggled) {
            stops.extend([0.0, 1.0]);
        }
        Self {
            entry,
            symbol: entry.symbol(),
            scale: entry.attributes().scale(sample_rate),
            default: entry.default(sample_rate),
            is_settable: can_set_controls || entry.port().is_none(),
            stops,
        }
    }

    /// The id by which the parameter is read and set.
    pub fn id(&self) -> ParameterId {
        ParameterId::of_entry(self.entry)
    }

    /// The parameter's full symbol, such as `bands_1_gain`.
    pub fn symbol(&self) -> &str {
        &self.symbol
    }

    /// The parameter's range, curve and steps.
    pub fn scale(&self) -> Scale {
        self.scale
    }

    /// The value that the parameter starts with.
    pub fn default_value(&self) -> f32 {
        self.default
    }

    /// Whether the plugin can set the parameter in this host. That is true of every property, and of a
    /// control port if the host takes requests to change one.
    pub fn is_settable(&self) -> bool {
        self.is_settable
    }

    /// The value of a knob at `position`, from 0 to 1. It is on a step if the parameter has steps, and
    /// each variant of a choice gets an equal share of the knob.
    pub fn value_at(&self, position: f32) -> f32 {
        match self.stops.len() {
            0 => self.on_step(self.scale.denormalize(position)),
            stops => self.stops[((position * stops as f32) as usize).min(stops - 1)],
        }
    }

    /// The nearest value that a control port should carry.
    pub(crate) fn for_port(&self, value: f32) -> f32 {
        let value = self.scale.clamp(value);
        let distance = |stop: &&f32| (**stop - value).abs();
        match self
            .stops
            .iter()
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
        {
            Some(_) if self.entry.attributes().has(PortProperty::Toggled) => f32::from(value > 0.0),
            Some(&stop) => stop,
            None if self.entry.attributes().has(PortProperty::Integer) => value.round(),
            None => value,
        }
    }

    fn on_step(&self, value: f32) -> f32 {
        match self.scale.steps() {
            Some(_) => self.for_port(self.scale.at_step(self.scale.nearest_step(value))),
            None => self.for_port(value),
        }
    }
}
