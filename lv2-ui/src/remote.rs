//! The plugin as a UI sees it, from any thread.

mod connection;
mod fields;
mod file_status;
mod learn;
mod parameter;
mod patch;
mod presets;
mod properties;

use std::fmt::Display;
use std::marker::PhantomData;
use std::sync::Arc;

pub(crate) use connection::Connection;
pub use fields::{InputField, ParameterField};
pub use file_status::FileStatus;
pub use learn::Learn;
use lv2_core::__private::lock;
use lv2_core::Plugin;
use lv2_core::extend::Address;
pub use parameter::Parameter;

use crate::UiOptions;
use crate::requests::Request;

/// A UI's handle to the controls and properties of the plugin `P`. It holds the latest values that
/// the host has sent or the UI has set. Any thread may use it, and a clone is cheap.
///
/// ```
/// # use lv2_sdk::{field, prelude::*, ui::Remote};
/// # #[derive(Plugin)]
/// # #[plugin(uri = "urn:example:amp")]
/// # struct Amp {
/// #     #[port(range = -90.0..=24.0)]
/// #     gain: Control<f32>,
/// # }
/// fn turn_up(plugin: &Remote<Amp>) {
///     plugin.set(field!(Amp.gain), plugin.get(field!(Amp.gain)) + 1.0);
/// }
/// ```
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

    /// Returns the value of a control or a property. Until the first value has arrived from the
    /// host, a number is its default, and a text or a path is empty.
    pub fn get<F: ParameterField>(&self, field: Address<P, F>) -> F::Value {
        F::get(&self.parameter(field))
    }

    /// Changes a control or a property. A number is clamped to the field's range.
    pub fn set<F: InputField>(&self, field: Address<P, F>, value: F::Value) {
        F::set(&self.parameter(field), value);
    }

    /// Returns an untyped handle to a control or a property, which is what widgets take.
    ///
    /// # Panics
    /// If another crate implements [`ParameterField`] for a field that is neither a control port
    /// nor a property.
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

    /// Returns a handle to every control and property, in the order of their fields.
    pub fn parameters(&self) -> impl Iterator<Item = Parameter> + use<'_, P> {
        (0..self.connection.slots.len()).map(|slot| Parameter::new(&self.connection, slot))
    }

    /// Returns the host's present options. The host may change them while the UI is open.
    pub fn options(&self) -> UiOptions {
        lock(&self.connection.options).clone()
    }

    /// Tells the host that the UI has this size, in the window system's pixels. It does nothing in
    /// a host without `ui:resize`.
    pub fn resize(&self, width: u32, height: u32) {
        self.connection.outbox.push(Request::Resize(width, height));
    }

    /// Writes an error to the host's log, or to standard error if the host has no log.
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
