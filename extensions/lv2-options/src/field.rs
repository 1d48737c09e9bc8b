use lv2_atom::FromAtom;
use lv2_core::extend::{Cycle, Declaration, Description, Field, Marker, Setup, uri};
use lv2_core::keys::NoKeys;
use lv2_core::{Error, Statement, Value, sys};
use lv2_urid::{HasUri, Map};

use crate::Options;
use crate::follow::follow;
use crate::interface::INTERFACE;
use crate::mailbox::Receiver;

/// Names a host option for a [`HostOption`] field, by its URI and the type of its value.
///
/// Implement it, and `HasUri`, for a unit struct of your own. [`HostOption`] has an example.
pub trait OptionKey: HasUri + 'static {
    /// The Rust type of the option's value: a number, `bool`, `String`, or any other type that can
    /// be read from an atom without borrowing from it.
    type Value: for<'a> FromAtom<'a> + Send + 'static;

    /// Whether the plugin fails to instantiate if the host does not give this option. Many hosts
    /// refuse a plugin that requires an option, so prefer to leave this `false` and fall back on a
    /// default.
    const REQUIRED: bool = false;
}

/// A `#[host]` field that holds the host's value for the option that `K` names.
///
/// The value is first read at instantiation. One that the host sets later appears at the next
/// `activate` or `run`, and reading it is safe on the audio thread. If the host gives no value,
/// [`get`](Self::get) returns `None`, unless the option is [required](OptionKey::REQUIRED).
///
/// ```
/// # use lv2_sdk::{options::{HostOption, OptionKey}, prelude::*, urid::HasUri};
/// struct UpdateRate;
///
/// impl HasUri for UpdateRate {
///     const URI: &str = "http://lv2plug.in/ns/extensions/ui#updateRate";
/// }
///
/// impl OptionKey for UpdateRate {
///     type Value = f32;
/// }
///
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:meter")]
/// struct Meter {
///     #[host]
///     update_rate: HostOption<UpdateRate>,
/// }
/// ```
pub struct HostOption<K: OptionKey>(Option<K::Value>);

lv2_core::__opaque_debug!(HostOption<K> where K: OptionKey);

impl<K: OptionKey> HostOption<K> {
    /// Returns the option's latest value, or `None` if the host has not yet given one of a usable
    /// type.
    #[inline]
    pub fn get(&self) -> Option<&K::Value> {
        self.0.as_ref()
    }
}

/// The optional features and the interface that a field declares in order to receive options.
pub(crate) const FOLLOWS: Declaration = Declaration::all(&[
    Declaration::optional_feature(Options::URI),
    Declaration::optional_feature(Map::URI),
    INTERFACE,
]);

pub(crate) const fn supported(option: &'static str) -> Declaration {
    Declaration::statement(Statement::new(
        uri(sys::LV2_OPTIONS__supportedOption),
        Value::Uri(option),
    ))
}

const fn required(option: &'static str) -> Declaration {
    Declaration::statement(Statement::new(
        uri(sys::LV2_OPTIONS__requiredOption),
        Value::Uri(option),
    ))
}

// SAFETY: the field has no port, and its link is `Send`.
unsafe impl<K: OptionKey> Field for HostOption<K> {
    type Keys = NoKeys;
    type Link = Receiver<K::Value>;
    type Io<'a> = ();

    const KEYS: NoKeys = NoKeys::NEW;
    const DESCRIPTION: &'static Description = &Description::nothing().declares(match K::REQUIRED {
        true => {
            const {
                &[
                    Declaration::required_feature(Options::URI),
                    Map::REQUIRED,
                    INTERFACE,
                    required(K::URI),
                ]
            }
        }
        false => const { &[FOLLOWS, supported(K::URI)] },
    });
    const MARKER: Marker = Marker::Host;

    fn new(_: &'static NoKeys, setup: &mut Setup) -> Result<(Self, Self::Link), Error> {
        let (mut receiver, mut value) = (follow(K::URI, setup)?, None);
        receiver.update(&mut value);
        if K::REQUIRED && value.is_none() {
            return Err(Error::new(format_args!(
                "the host gave no usable value for the required option <{}>",
                K::URI
            )));
        }
        Ok((Self(value), receiver))
    }

    fn activate(&mut self, receiver: &mut Self::Link) {
        receiver.update(&mut self.0);
    }

    #[inline]
    fn begin(&mut self, receiver: &mut Self::Link, _: Cycle) {
        receiver.update(&mut self.0);
    }

    #[inline]
    fn lend<'a>(_: &'a mut Self::Link, _: Cycle<'a>) {}
}
