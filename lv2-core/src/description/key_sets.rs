//! Keys that many field types share.

/// Defines the standard attribute keys, such as `name` and `range`, for a new kind of field.
///
/// Use it inside an `impl` of a `Copy` struct that has a field `attributes:`
/// [`Attributes`](crate::extend::Attributes). Your own keys are `const fn key(self, value) -> Self`
/// beside it.
///
/// | Set | Keys |
/// |---|---|
/// | `base` | None. Every type of keys needs it. `base(check)` also calls `const fn check(self) -> Self` after the last key |
/// | `named` | `symbol`, `name`, `comment`, `translations`, `statements` |
/// | `resource` | `uri` |
/// | `port` | `index`, `short_name`, `designation`, `side_chain`, and the keys of a group for arrays |
/// | `display` | `not_on_gui`, `display_priority` |
/// | `control` | `not_automatic`, `expensive`, `causes_artifacts` |
/// | `kept` | `kept_by_presets` |
/// | `number` | `unit`, `logarithmic`, `steps`, `scale_points`, `strict_bounds` |
/// | `float` | `range`, `minimum`, `maximum`, `default`, all of `f32`, and `sample_rate` |
/// | `presentation` | `format`, `parse`, `midpoint`, `reversed` |
/// | `array` | `element_names` |
///
/// A field can stand in a `preset!` if its keys also have a method
/// `const fn __preset(&self, value: YourType) -> Value`, which checks the value. The
/// underscores keep it from being taken for a key. It is part of the API.
#[doc(hidden)]
#[macro_export]
macro_rules! __keys {
    ($($set:ident $(($check:ident))?),+ $(,)?) => {
        $($crate::__keys!(@$set $($check)?);)+
    };
    (@base $($check:ident)?) => {
        $crate::__keys!(@field);

        #[doc(hidden)]
        #[track_caller]
        pub const fn __finish(mut self) -> Self {
            self.attributes = self.attributes.finish();
            self $(.$check())?
        }
    };
    (@field) => {
        #[doc(hidden)]
        pub const fn __field(mut self, field: &'static str, name: &'static str, comment: &'static str) -> Self {
            self.attributes = self.attributes.field(field, name, comment);
            self
        }

        #[doc(hidden)]
        pub const fn __attributes(&self) -> &$crate::extend::Attributes {
            &self.attributes
        }
    };
    (@named) => {
        $crate::__keys! { @values
            /// The identifier by which hosts and saved projects know the field. Without this key it is the
            /// field's name. It must not change after a release.
            symbol(&'static str)
            /// The name that hosts show, in place of the field's name in title case.
            name(&'static str)
            /// The description that hosts show, in place of the field's doc comment.
            comment(&'static str)
            /// The name in other languages: `translations = [("de", "Pegel")]`.
            translations(&'static [(&'static str, &'static str)])
            /// More statements about the field for the Turtle, for terms that have no key.
            statements(&'static [$crate::Statement])
        }
    };
    (@resource) => {
        $crate::__keys! { @values
            /// The URI, in place of the plugin's URI followed by `#` and the symbol.
            uri(&'static str)
        }
    };
    (@port) => {
        $crate::__keys! { @values
            /// A name of under 16 characters, for small displays.
            short_name(&'static str)
            /// The standard role of the port, such as `BeatsPerMinute` or `Attack`, which hosts may act on.
            designation($crate::Designation)
        }
        $crate::__keys!(@grouping);
    };
    (@grouping) => {
        $crate::__keys! { @values
            /// The index of the first port. Ports without one take the free indices in field order.
            index(u32)
            /// The class of the group, such as `Stereo`. On an array of ports, this key makes them a group.
            /// If the class has channels, the group's audio ports take them in order.
            group($crate::GroupClass)
            /// Whether the group is the plugin's main input or output. If no group has this key, that is
            /// the first audio group that is neither optional nor a side chain.
            main(bool)
            /// Makes this a side chain of the input group with this symbol, in place of the main input.
            side_chain_of(&'static str)
            /// The symbol of the input group that this output group is made from.
            source(&'static str)
        }
        $crate::__keys! { @flags
            /// Marks a side chain: a signal that controls the processing and is not itself processed.
            side_chain IsSideChain
        }
    };
    (@display) => {
        $crate::__keys! { @values
            /// Where there is little room, hosts show higher numbers first.
            display_priority(u32)
        }
        $crate::__keys! { @flags
            /// Asks hosts to leave the field out of the editors that they generate.
            not_on_gui NotOnGui
        }
    };
    (@kept) => {
        /// A factory preset that does not name this field leaves its value alone, instead of resetting it to
        /// its default. That suits a tuning or a MIDI map.
        pub const fn kept_by_presets(mut self, is_on: bool) -> Self {
            self.attributes = self.attributes.__kept_by_presets(is_on);
            self
        }
    };
    (@control) => {
        $crate::__keys! { @flags
            /// Tells hosts that the control is not meant to be automated.
            not_automatic NotAutomatic
            /// Tells hosts that changing this input takes much processing time.
            expensive Expensive
            /// Tells hosts that changing this input may cause a click.
            causes_artifacts CausesArtifacts
        }
    };
    (@number) => {
        $crate::__keys! { @values
            /// The unit of the value, such as `Db` or `Hz`.
            unit($crate::Unit)
            /// How many evenly spaced values hosts offer, both bounds included.
            steps(u32)
            /// Labels that hosts show for certain values.
            scale_points(&'static [$crate::ScalePoint])
        }
        $crate::__keys! { @flags
            /// Equal ratios are equal distances on a slider. Needs a range without 0.
            logarithmic Logarithmic
            /// Asks the host never to leave the range.
            strict_bounds HasStrictBounds
        }
    };
    (@presentation) => {
        $crate::__keys! { @hidden
            /// The text that editors show for a value, such as "L 30". Where the function returns
            /// `None`, they show the number with its unit. It is never called on the audio thread.
            format __format(fn(f32) -> ::core::option::Option<::std::string::String>)
            /// Reads a text that the user typed in an editor or gave to `render --set`. Where the function
            /// returns `None`, the text is read as a number.
            parse __parse(fn(&str) -> ::core::option::Option<f32>)
            /// The value half way along a knob, which gives one end of the range more room. Hosts'
            /// own sliders stay linear.
            midpoint __midpoint(f32)
            /// Puts the maximum at the start of a knob and the minimum at its end. Hosts' own sliders
            /// are not reversed.
            reversed __reversed(bool)
        }
    };
    (@array) => {
        $crate::__keys! { @hidden
            /// A name for each element of an array, in place of the array's name and the element's
            /// number: "Kick Gain" for "Pads 1 Gain". The symbols keep their numbers.
            element_names __element_names(&'static [&'static str])
        }
    };
    (@glide) => {
        $crate::__keys! { @hidden
            /// The shape of the glide. Without this key it is logarithmic if the range is, and else linear.
            smoothing __smoothing($crate::Smoothing)
            /// How long a glide takes, in milliseconds. Without this key it takes 20.
            smoothing_ms __smoothing_ms(f32)
        }
    };
    (@float) => {
        $crate::__keys!(@bounds f32);
        $crate::__keys! { @flags
            /// The range and the default are multiples of the sample rate, so 0.5 is the Nyquist frequency. A
            /// `default` that follows this key and is above the maximum is taken to be in hertz.
            sample_rate SampleRate
        }
    };
    (@bounds $number:ty) => {
        /// The lowest and the highest value.
        #[track_caller]
        pub const fn range(mut self, range: ::core::ops::RangeInclusive<$number>) -> Self {
            self.attributes = self.attributes.range(*range.start() as f64, *range.end() as f64);
            self
        }

        $crate::__keys! { @numbers $number:
            /// The lowest value. Use it in place of `range` when there is no upper limit.
            minimum
            /// The highest value. Use it in place of `range` when there is no lower limit.
            maximum
            /// The value that the plugin starts with. Without this key it is the value in range that is nearest to 0.
            default
        }
    };
    (@numbers $number:ty: $($(#[$doc:meta])* $key:ident)*) => {$(
        $(#[$doc])*
        #[track_caller]
        pub const fn $key(mut self, value: $number) -> Self {
            self.attributes = self.attributes.$key(value as f64);
            self
        }
    )*};
    (@values $($(#[$doc:meta])* $key:ident($type:ty))*) => {$(
        $(#[$doc])*
        #[track_caller]
        pub const fn $key(mut self, value: $type) -> Self {
            self.attributes = self.attributes.$key(value);
            self
        }
    )*};
    (@hidden $($(#[$doc:meta])* $key:ident $setter:ident($type:ty))*) => {$(
        $(#[$doc])*
        #[track_caller]
        pub const fn $key(mut self, value: $type) -> Self {
            self.attributes = self.attributes.$setter(value);
            self
        }
    )*};
    (@flags $($(#[$doc:meta])* $key:ident $property:ident)*) => {$(
        $(#[$doc])*
        #[track_caller]
        pub const fn $key(mut self, is_on: bool) -> Self {
            self.attributes = self.attributes.property($crate::extend::PortProperty::$property, is_on);
            self
        }
    )*};
}
