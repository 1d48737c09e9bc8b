//! A parameter's MIDI learn, as an editor sees it.

use lv2_midi::Controller;
use lv2_parameters::{__Source, __is_learnable, __is_midi_learn, __rebind, __source_of};

use super::Parameter;

/// Shows and changes which MIDI controller moves one parameter, from [`Parameter::midi_learn`]. Any
/// thread may use it.
///
/// ```
/// fn toggle_learn(parameter: &lv2_sdk::ui::Parameter) {
///     match parameter.midi_learn() {
///         Some(learn) if learn.is_waiting() => learn.cancel(),
///         Some(learn) => learn.start(),
///         None => {}
///     }
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Learn {
    /// The plugin's `MidiLearn` field, which is a text property.
    bindings: Parameter,
    symbol: String,
}

impl Parameter {
    /// The parameter's MIDI learn. It is `None` if the plugin has no `MidiLearn` field, or if this is not
    /// a number that the user sets within a range.
    pub fn midi_learn(&self) -> Option<Learn> {
        let mut slots = self.connection.slots.iter();
        let slot = slots.position(|it| __is_midi_learn(it.entry))?;
        __is_learnable(self.entry()).then(|| Learn {
            bindings: Self::new(&self.connection, slot),
            symbol: self.entry().symbol(),
        })
    }
}

impl Learn {
    /// The controller that moves the parameter, if it has one.
    pub fn controller(&self) -> Option<Controller> {
        __source_of(&self.text()?, &self.symbol).find_map(__Source::controller)
    }

    /// Whether the next controller that moves will be bound to the parameter.
    pub fn is_waiting(&self) -> bool {
        let is_waiting =
            |text: String| __source_of(&text, &self.symbol).any(|it| it == __Source::Next);
        self.text().is_some_and(is_waiting)
    }

    /// Binds the next controller that moves to the parameter.
    pub fn start(&self) {
        self.rebind(Some(__Source::Next));
    }

    /// Stops waiting for a controller. The parameter keeps the one that it had.
    pub fn cancel(&self) {
        self.rebind(self.controller().map(__Source::Controller));
    }

    /// Removes the parameter's controller, and stops waiting for one.
    pub fn forget(&self) {
        self.rebind(None);
    }

    fn text(&self) -> Option<String> {
        self.bindings.value()
    }

    /// Until the plugin has sent its bindings it does nothing, since it would overwrite them.
    fn rebind(&self, source: Option<__Source>) {
        if let Some(text) = self.text() {
            let mut edited = String::new();
            __rebind(&text, &mut edited, &self.symbol, source);
            self.bindings.set_value(edited);
        }
    }
}
