//! Keeping count of the notes that are on.

use lv2_core::Io;

use crate::{Channel, MidiMessage, MidiOut, Note, U7};

/// The notes that have begun and not ended, on any channel: the keys that are down, or the notes
/// that a plugin owes a note-off.
///
/// `deactivate` cannot send, so keep it across `activate`, and end its notes in the next `run`.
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
    /// For each channel, a bit for each note.
    channels: [u128; 16],
}

impl HeldNotes {
    /// Takes in a message. Note-ons, note-offs and the controllers that
    /// [release notes](crate::Controller::releases_notes) count, and the sustain pedal does not.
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

    /// Whether this note is on.
    pub fn contains(&self, channel: Channel, note: Note) -> bool {
        self.channels[usize::from(channel.get())] & (1 << note.get()) != 0
    }

    /// Whether no note is on.
    pub fn is_empty(&self) -> bool {
        self.channels == [0; 16]
    }

    /// The notes that are on, by channel and then from low to high.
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

    /// Sends a note-off for each note. Those that do not fit the output stay, for a later call.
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
