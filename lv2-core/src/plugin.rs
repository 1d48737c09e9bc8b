//! The traits that an author's struct implements.

use crate::extend::{Field, Group, Layout};
use crate::keys::GroupKeys;
use crate::{Error, Host};

/// Marks a struct as a plugin, and provides its compile-time description. Only `#[derive(Plugin)]`
/// implements this trait. See [`Process`] for an example.
///
/// # Safety
/// `LAYOUT` must be made from the type's own [`Field::DESCRIPTION`], and the type must be `Send`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a plugin",
    note = "add `#[derive(Plugin)]` and `#[plugin(uri = \"…\")]` to it"
)]
pub unsafe trait Plugin: Group + Field<Keys = GroupKeys> {
    /// The plugin's URI and name, and the list of all its marked fields and ports.
    const LAYOUT: &'static Layout;
}

/// The audio processing of a plugin. Implement it for the struct that has `#[derive(Plugin)]`. Only
/// [`run`](Self::run) is required.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:one-frame-delay")]
/// struct Delay {
///     #[port]
///     audio: Mono,
///     previous: f32,
/// }
///
/// impl Process for Delay {
///     fn activate(&mut self, _: &Host) {
///         self.previous = 0.0;
///     }
///
///     fn run(&mut self, io: Io<Self>) {
///         io.audio.map(|sample| std::mem::replace(&mut self.previous, sample));
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no `run`",
    note = "add `impl Process for {Self} {{ fn run(&mut self, io: Io<Self>) {{ … }} }}`"
)]
pub trait Process: Plugin {
    /// Processes one block of audio. This runs on the audio thread, so do not allocate, lock or
    /// wait.
    ///
    /// The block may have any length, including 0. The SDK may split one of the host's blocks into
    /// several calls. If this method panics, the plugin outputs silence from then on and is not
    /// called again.
    fn run(&mut self, io: Io<Self>);

    /// Called on the audio thread once for each of the host's blocks, after the last call of `run`
    /// for that block. You can take the worker's replies that arrived during the block here.
    ///
    /// It is called only in a plugin that has a `Worker`, a `File` or a `State` field.
    fn end_run(&mut self) {}

    /// Resets the plugin so that no earlier audio affects it. Clear delay lines, filters and voices
    /// here.
    ///
    /// The host calls this before the first `run`, and again whenever it restarts the plugin. It
    /// does not run on the audio thread. The controls do not have their new values yet.
    fn activate(&mut self, _host: &Host) {}

    /// Called when the host stops the plugin. The host does not call `run` again until after the
    /// next `activate`. This does not run on the audio thread.
    fn deactivate(&mut self, _host: &Host) {}
}

/// The port buffers of a plugin or a group, which [`Process::run`] borrows on the audio thread for
/// the length of one call.
///
/// For a plugin or a group `P`, this is a struct with one field for each marked field of `P`, and
/// with two methods:
/// - `frames() -> usize`: the length of every audio and CV buffer in this call.
/// - `sample_rate() -> f64`: the sample rate in hertz.
///
/// For the type of a single field, it is the type that the field has inside `io`. For example, a
/// function that is passed `&io.midi_out` takes an `&Io<MidiOut>`.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Ports)]
/// struct Wire {
///     #[port]
///     input: AudioIn,
///     #[port]
///     output: AudioOut,
/// }
///
/// fn copy(io: Io<Wire>) {
///     assert_eq!(io.input.len(), io.frames());
///     io.output.copy_from_slice(io.input);
/// }
/// ```
pub type Io<'a, P> = <P as Field>::Io<'a>;

/// Creates the initial value of a plugin's own state, meaning any field that has no attribute such
/// as `#[port]`.
///
/// Every type that implements `Default` implements this trait. Implement it yourself if the value
/// depends on the host, or if creating it can fail.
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
    /// Creates the value when the host instantiates the plugin. This is not on the audio thread, so
    /// it may allocate and read files. An error makes the instantiation fail, and its message is
    /// logged for the user.
    fn init(host: &Host) -> Result<Self, Error>;
}

#[diagnostic::do_not_recommend]
impl<T: Default> Init for T {
    fn init(_: &Host) -> Result<Self, Error> {
        Ok(Self::default())
    }
}
