//! The plugin as a UI sees it, from any thread.

mod connection;
mod fields;
mod parameter;
mod patch;
mod properties;

use std::fmt::Display;
use std::marker::PhantomData;
use std::sync::Arc;

pub(crate) use connection::Connection;
pub use fields::{InputField, ParameterField};
use lv2_core::__private::lock;
use lv2_core::Plugin;
use lv2_core::extend::Address;
pub use parameter::Parameter;

use crate::UiOptions;
use crate::requests::Request;

/// The controls and properties of the plugin `P`, as the host last told them. Any thread may use it.
pub struct Remote<P> {
    pub(crate) connection: Arc<Connection>,
    plugin: PhantomData<fn() -> P>,
}

lv2_core::__opaque_debug!(Remote<P> where P);

impl<P: Plugin> Remote<P> {
    pub(crate) fn new(connection: Arc<Connection>) -> Self {
        Self {
            connection,
            plugin: PhantomData,
        }
    }

    /// The value of a control or a property. Until the host has told it, a number is its default and
    /// a text or a path is empty.
    pub fn get<F: ParameterField>(&self, field: Address<P, F>) -> F::Value {
        F::get(&self.parameter(field))
    }

    /// Changes a control or a property. A number is kept in range.
    pub fn set<F: InputField>(&self, field: Address<P, F>, value: F::Value) {
        F::set(&self.parameter(field), value);
    }

    /// A control or a property without its type, as widgets take it.
    ///
    /// # Panics
    /// If a [`ParameterField`] of another crate is neither.
    pub fn parameter<F: ParameterField>(&self, field: Address<P, F>) -> Parameter {
        let entry = field.entry();
        let slot = self
            .connection
            .slots
            .iter()
            .position(|slot| slot.entry == entry);
        let slot = slot.expect("a parameter is a control port or a property");
        Parameter::new(&self.connection, slot)
    }

    /// Every control and property, in field order.
    pub fn parameters(&self) -> impl Iterator<Item = Parameter> + use<'_, P> {
        (0..self.connection.slots.len()).map(|slot| Parameter::new(&self.connection, slot))
    }

    /// The host's options, which it may change.
    pub fn options(&self) -> UiOptions {
        lock(&self.connection.options).clone()
    }

    /// Tells the host the UI's size in the window system's pixels, if it has `ui:resize`.
    pub fn resize(&self, width: u32, height: u32) {
        self.connection.outbox.push(Request::Resize(width, height));
    }

    /// Tells the user of an error, through the host's log or on standard error.
    pub fn log_error(&self, message: impl Display) {
        self.connection
            .outbox
            .push(Request::LogError(message.to_string()));
    }
}

impl<P> Clone for Remote<P> {
    fn clone(&self) -> Self {
        Self {
            connection: self.connection.clone(),
            plugin: PhantomData,
        }
    }
}
