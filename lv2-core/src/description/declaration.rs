//! What a field adds to the description of the whole plugin.

use std::ffi::c_void;

use super::{Attributes, Description};
use crate::terms::lv2;
use crate::text::{each, same};
use crate::{Statement, Value};

/// Something that a plugin needs or offers because it has a certain field: a host feature, an
/// interface, a shared port or another fact. An extension lists these at compile time, with
/// [`Description::declares`].
///
/// Any number of fields may declare the same thing, and the Turtle says it once.
///
/// ```
/// # use lv2_sdk::extend::{Declaration, Description};
/// const TUNING: &Description =
///     &Description::nothing().declares(&[Declaration::optional_feature("urn:example:tuning")]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Declaration(pub(crate) Declared);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Declared {
    Statement(Statement),
    Interface(&'static str, *const c_void),
    SharedPort {
        role: &'static str,
        statements: &'static [Statement],
        fallback: (&'static Attributes, &'static Description),
    },
    All(&'static [Declaration]),
    /// Each cycle ends with `Process::end_run`.
    EndRun,
    /// Each piece starts with the setters that fields have added.
    Setters,
}

// SAFETY: the only pointer was made from a `&'static T` with `T: Sync`, and is only handed to the host.
unsafe impl Sync for Declaration {}
// SAFETY: as for `Sync`; a shared reference to a `Sync` value is `Send`.
unsafe impl Send for Declaration {}

impl Declaration {
    #[doc(hidden)]
    pub const __END_RUN: Self = Self(Declared::EndRun);
    #[doc(hidden)]
    pub const __SETTERS: Self = Self(Declared::Setters);

    /// The plugin cannot do without this feature. Instantiation fails where the host lacks it.
    pub const fn required_feature(uri: &'static str) -> Self {
        Self::statement(Statement::new(lv2!("requiredFeature"), Value::Uri(uri)))
    }

    /// The plugin uses this feature where the host has it.
    pub const fn optional_feature(uri: &'static str) -> Self {
        Self::statement(Statement::new(lv2!("optionalFeature"), Value::Uri(uri)))
    }

    /// Adds any other statement about the plugin to the Turtle.
    pub const fn statement(statement: Statement) -> Self {
        Self(Declared::Statement(statement))
    }

    /// Offers the host an interface: the Turtle lists `uri` as `lv2:extensionData`, and the plugin's
    /// `extension_data(uri)` returns `data`.
    ///
    /// The C functions in `data` reach the instance through [`with_host`](crate::extend::with_host).
    pub const fn interface<T: Sync>(uri: &'static str, data: &'static T) -> Self {
        crate::statement::check_uri(uri);
        Self(Declared::Interface(uri, std::ptr::from_ref(data).cast()))
    }

    /// The field uses a port that is not its own, such as the atom input that carries the transport.
    ///
    /// Of the ports that [serve](super::Port::serves) `role`, the SDK picks the one designated
    /// `lv2:control`, or else the first. If there is none, it adds the port `fallback` after the plugin's
    /// own; where fields offer several fallbacks, one that is not `ConnectionOptional` wins. The Turtle
    /// gives the chosen port `statements`, and [`Setup::shared_port`](crate::extend::Setup::shared_port) finds it.
    pub const fn shared_port(
        role: &'static str,
        statements: &'static [Statement],
        fallback: (&'static Attributes, &'static Description),
    ) -> Self {
        assert!(
            matches!(fallback.1.shape, super::Shape::Port(_)),
            "the fallback of a shared port is one port"
        );
        Self(Declared::SharedPort {
            role,
            statements,
            fallback,
        })
    }

    /// Combines several declarations into one, such as those of an extension that the field builds on.
    pub const fn all(declarations: &'static [Self]) -> Self {
        Self(Declared::All(declarations))
    }

    pub(crate) const fn includes(&self, wanted: &Declared) -> bool {
        match (&self.0, wanted) {
            (Declared::All(inner), _) => {
                each!(declaration in *inner => if declaration.includes(wanted) {
                    return true;
                });
                false
            }
            (Declared::Interface(ours, _), Declared::Interface(theirs, _)) => same(ours, theirs),
            (Declared::EndRun, Declared::EndRun) | (Declared::Setters, Declared::Setters) => true,
            _ => false,
        }
    }
}
