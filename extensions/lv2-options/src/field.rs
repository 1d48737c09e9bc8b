use lv2_atom::FromAtom;
use lv2_core::extend::{Cycle, Declaration, Description, Field, Marker, Setup, uri};
use lv2_core::keys::NoKeys;
use lv2_core::{Error, Statement, Value, sys};
use lv2_urid::{HasUri, Map};

use crate::Options;
use crate::follow::follow;
use crate::interface::INTERFACE;
use crate::mailbox::Receiver;

/// An option: its URI, and the type of its value.
pub trait OptionKey: HasUri + 'static {
    /// A number, `bool`, `String` or other value that borrows nothing.
    type Value: for<'a> FromAtom<'a> + Send + 'static;

    /// Whether instantiation fails without it. Many hosts then refuse the plugin, so prefer a default.
    const REQUIRED: bool = false;
}

/// A `#[host]` field that holds the value of the option `K`.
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
    /// The value, or `None` until the host has given one of the right type.
    #[inline]
    pub fn get(&self) -> Option<&K::Value> {
        self.0.as_ref()
    }
}

/// What every field that follows options declares.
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

// SAFETY: it has no port, and its link is `Send`.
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
