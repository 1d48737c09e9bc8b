//! The field that says whether an editor is open.

use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Field, Marker, Setup};

use crate::FeedKeys;
use crate::keys::Kind;
use crate::plugin::Channel;

/// A `#[host]` field that tells `run` whether an editor is open, so that it can skip work that is
/// only for display.
///
/// It works with any number of editors. An editor that crashes, or whose last message the host drops,
/// counts as closed after the plugin has run for two more seconds. A host's own generic controls are
/// not an editor.
///
/// ```
/// use lv2_sdk::feeds::EditorPresence;
/// use lv2_sdk::prelude::*;
///
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:meter")]
/// struct Meter {
///     #[port]
///     input: AudioIn,
///     #[port]
///     energy: ControlOut<f32>,
///     #[host]
///     editor: EditorPresence,
/// }
///
/// impl Process for Meter {
///     fn run(&mut self, io: Io<Self>) {
///         if self.editor.is_open() {
///             self.energy.set(io.input.iter().map(|sample| sample * sample).sum());
///         }
///     }
/// }
///
/// let mut meter = lv2_test::Instance::new::<Meter>();
/// assert_eq!(meter.write("input", &[1.0]).run(1).get("energy"), 0.0);
/// ```
#[derive(Debug)]
pub struct EditorPresence {
    is_open: bool,
}

impl EditorPresence {
    /// Whether at least one editor of this instance is open. It changes only between cycles.
    #[inline]
    pub fn is_open(&self) -> bool {
        self.is_open
    }
}

// SAFETY: it touches only the two shared ports, which it declares, through the channel in its link.
unsafe impl Field for EditorPresence {
    type Keys = FeedKeys;
    type Link = Channel;
    type Io<'a> = ();

    const KEYS: FeedKeys = FeedKeys::new(Kind::Presence, 0);
    const DESCRIPTION: &'static Description =
        &Description::resource(&[]).declares(&[Channel::DECLARATION]);
    const MARKER: Marker = Marker::Host;

    fn new(_: &'static FeedKeys, setup: &mut Setup) -> Result<(Self, Channel), Error> {
        // SAFETY: the channel is the link, and gets every hook.
        let channel = unsafe { Channel::new(setup) }?;
        Ok((Self { is_open: false }, channel))
    }

    fn activate(&mut self, channel: &mut Channel) {
        channel.activate();
    }

    #[inline]
    fn begin(&mut self, channel: &mut Channel, cycle: Cycle) {
        channel.begin(cycle, |_| {});
        self.is_open = channel.is_open;
    }

    #[inline]
    fn lend<'a>(_: &'a mut Channel, _: Cycle<'a>) {}

    #[inline]
    fn end(&mut self, channel: &mut Channel, cycle: Cycle) {
        channel.end(cycle);
    }

    fn silence(channel: &mut Channel, cycle: Cycle) {
        channel.silence(cycle);
    }
}
