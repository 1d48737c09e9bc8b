//! The traits that an author's struct implements.

use crate::extend::{Field, Group, Layout};
use crate::keys::GroupKeys;
use crate::{Error, Host};

/// A plugin's description. Only `#[derive(Plugin)]` implements it.
///
/// # Safety
/// `LAYOUT` is made from the type's own [`Field::DESCRIPTION`], and the type is `Send`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a plugin",
    note = "add `#[derive(Plugin)]` and `#[plugin(uri = \"…\")]` to it"
)]
pub unsafe trait Plugin: Group + Field<Keys = GroupKeys> {
    /// Its URI, and all its marked fields.
    const LAYOUT: &'static Layout;
}

/// What a plugin does.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no `run`",
    note = "add `impl Process for {Self} {{ fn run(&mut self, io: Io<Self>) {{ … }} }}`"
)]
pub trait Process: Plugin {
    /// Processes one block, on the audio thread: do not allocate, lock or wait.
    ///
    /// The block may have any length, 0 included, and may be only a piece of the host's. After a panic
    /// here the plugin stays silent, and is not called again.
    fn run(&mut self, io: Io<Self>);

    /// Called on the audio thread after the last `run` of each cycle, in a plugin that has a
    /// `Worker`, a `File` or a `State`. Replies that came while it ran can be taken here.
    fn end_run(&mut self) {}

    /// Forgets all past audio: clear delay lines, filters and voices here.
    ///
    /// The host calls it before the first `run`, and again whenever it restarts the plugin. It is not
    /// on the audio thread, and controls do not have their new values yet.
    fn activate(&mut self, _host: &Host) {}

    /// No `run` follows until the next `activate`. It is not on the audio thread.
    fn deactivate(&mut self, _host: &Host) {}
}

/// The buffers of a plugin or a group, lent for one call to `run`.
///
/// It has a field for each marked field of `P`, and two methods:
/// - `frames() -> usize`: the length of every audio and CV buffer in it.
/// - `sample_rate() -> f64`.
///
/// It names a single field's type too: a function that is handed `io.midi_out` takes an
/// `&Io<MidiOut>`.
pub type Io<'a, P> = <P as Field>::Io<'a>;

/// How a field without an attribute gets its first value. Every `Default` type has this.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// struct DelayLine(Vec<f32>);
///
/// impl Init for DelayLine {
///     fn init(host: &Host) -> Result<Self, Error> {
///         Ok(Self(vec![0.0; host.sample_rate() as usize]))
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no first value",
    label = "a field without an attribute is the plugin's own state",
    note = "implement `Default` or `Init` for it; if it is a port, mark it `#[port]`"
)]
pub trait Init: Sized {
    /// Called at instantiation, where allocating and reading files are fine. An error fails the
    /// instantiation, and is shown to the user.
    fn init(host: &Host) -> Result<Self, Error>;
}

#[diagnostic::do_not_recommend]
impl<T: Default> Init for T {
    fn init(_: &Host) -> Result<Self, Error> {
        Ok(Self::default())
    }
}
