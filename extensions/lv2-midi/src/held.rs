//! Tracks which notes are on.

use lv2_core::Io;

use crate::{Channel, MidiMessage, MidiOut, Note, U7};

/// The set of notes, on all 16 channels, that have had a note-on and no note-off yet.
///
/// Feed it a plugin's input to know which keys are down, or its output to know which notes still
/// need a note-off. It never allocates, so it can be used on the audio thread.
///
/// A plugin cannot send MIDI from `deactivate`. To leave no note hanging after a restart, do not
/// clear the set in `activate`, and call [`release`](Self::release) in the next `run`.
///
/// ```
/// use lv2_sdk::midi::HeldNotes;
/// use lv2_sdk::prelude::*;
///
/// /// Passes MIDI on while it is open, and leaves no note hanging when it shuts.
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:valve")]
/// struct Valve {
///     #[port]
///     midi_in: MidiIn,
///     #[port]
///     midi_out: MidiOut,
///     #[port(default = true)]
///     open: Control<bool>,
///     sounding: HeldNotes,
/// }
///
/// impl Process for Valve {
///     fn run(&mut self, io: Io<Self>) {
///         // `changed` is also true in the first `run` after `activate`.
///         if self.open.changed() || !self.open.get() {
///             self.sounding.release(0, &io.midi_out);
///         }
///         for (frame, message) in io.midi_in {
///             if self.open.get() && io.midi_out.try_push(frame, message).is_ok() {
///                 self.sounding.apply(message);
///             }
///         }
///     }
/// }
///
/// let midi = |bytes| MidiMessage::from_bytes(bytes).unwrap();
/// let mut valve = lv2_test::Instance::new::<Valve>();
/// valve.send("midi_in", 3, midi(&[0x92, 60, 100])).run(64);
/// assert_eq!(valve.restart().run(64).received("midi_out"), [(0, midi(&[0x82, 60, 64]))]);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct HeldNotes {
    /// One bit set for each channel, in which bit `n` says that note `n` is on.
    channels: [u128; 16],
}

impl HeldNotes {
    /// Updates the set from a MIDI message.
    ///
    /// A note-on adds its note and a note-off removes it. A controller that [releases
    /// notes](crate::Controller::releases_notes) removes all the notes of its channel. Other
    /// messages change nothing, not even the sustain pedal.
    pub fn apply(&mut self, message: MidiMessage) {
        let Some(channel) = message.channel() else {
            return;
        };
        let notes = &mut self.channels[usize::from(channel.get())];
        match message {
            MidiMessage::NoteOn { note, velocity, .. } if velocity > U7::MIN => {
                *notes |= 1 << note.get();
            }
            MidiMessage::NoteOn { note, .. } | MidiMessage::NoteOff { note, .. } => {
                *notes &= !(1 << note.get());
            }
            MidiMessage::ControlChange { controller, .. } if controller.releases_notes() => {
                *notes = 0;
            }
            _ => {}
        }
    }

    /// Returns whether `note` is on in `channel`.
    pub fn contains(&self, channel: Channel, note: Note) -> bool {
        self.channels[usize::from(channel.get())] & (1 << note.get()) != 0
    }

    /// Returns whether no note is on in any channel.
    pub fn is_empty(&self) -> bool {
        self.channels == [0; 16]
    }

    /// Iterates over the notes that are on, ordered by channel and then from low to high.
    pub fn iter(&self) -> impl Iterator<Item = (Channel, Note)> + Clone + use<> {
        self.channels
            .into_iter()
            .zip(0..)
            .flat_map(|(mut notes, channel)| {
                std::iter::from_fn(move || {
                    let lowest = notes.trailing_zeros() as i32;
                    notes &= notes.checked_sub(1)?;
                    Some((Channel::clamped(channel), Note::clamped(lowest)))
                })
            })
    }

    /// Sends a note-off to `output` at `frame` for each note that is on, and removes it from the
    /// set.
    ///
    /// A note whose note-off does not fit in the output stays in the set, so a later call sends it.
    pub fn release(&mut self, frame: usize, output: &Io<MidiOut>) {
        for (channel, note) in self.iter() {
            let velocity = U7::clamped(64);
            let off = MidiMessage::NoteOff {
                channel,
                note,
                velocity,
            };
            if output.try_push(frame, off).is_ok() {
                self.apply(off);
            }
        }
    }
}
