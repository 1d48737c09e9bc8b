use crate::{Bend, Channel, Controller, Note, SystemExclusive, U7, U14};

/// One complete and valid MIDI 1.0 message, as [`MidiIn`](crate::MidiIn) yields it and
/// [`MidiOut`](crate::MidiOut) takes it.
///
/// The variants are named after the classes of the LV2 MIDI specification. A message owns no heap
/// memory, so it can be used on any thread. Only a system exclusive message borrows data, for `'a`.
///
/// ```
/// use lv2_midi::{Channel, MidiMessage, Note};
///
/// let message = MidiMessage::from_bytes(&[0x90, 60, 100]).unwrap();
/// assert_eq!(message.note(), Note::new(60));
/// assert_eq!(message.with_channel(Channel::MAX).bytes().to_vec(), [0x9F, 60, 100]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
// With `repr(u8)`, all voice messages keep their bytes at the same offsets, and the discriminant is
// the upper half of the status byte. The compiler can then share one code path among them.
#[repr(u8)]
#[allow(missing_docs, reason = "the fields are MIDI's own")]
pub enum MidiMessage<'a> {
    /// A key is released.
    NoteOff {
        channel: Channel,
        note: Note,
        velocity: U7,
    } = 0x8,
    /// A key is pressed. A note-on with velocity 0 is turned into a `NoteOff` with velocity 64,
    /// both when it is read and when it is sent.
    NoteOn {
        channel: Channel,
        note: Note,
        velocity: U7,
    } = 0x9,
    /// The pressure on one key has changed (polyphonic aftertouch).
    Aftertouch {
        channel: Channel,
        note: Note,
        pressure: U7,
    } = 0xA,
    /// A controller has a new value. Channel mode messages, such as "all notes off", use this
    /// variant too.
    #[doc(alias = "Controller")]
    ControlChange {
        channel: Channel,
        controller: Controller,
        value: U7,
    } = 0xB,
    /// Selects another program (a sound or patch) for the channel.
    ProgramChange { channel: Channel, program: U7 } = 0xC,
    /// The pressure on all the keys of a channel has changed (channel aftertouch).
    ChannelPressure { channel: Channel, pressure: U7 } = 0xD,
    /// The pitch bend wheel has moved.
    #[doc(alias = "Bender")]
    PitchBend { channel: Channel, value: Bend } = 0xE,
    /// A system exclusive (SysEx) message, either a manufacturer's own or a universal one.
    SystemExclusive(SystemExclusive<'a>) = 0x10,
    /// A quarter frame message, which carries one part of a MIDI time code.
    QuarterFrame(U7) = 0x11,
    /// Sets the song position from which `Continue` plays, in sixteenth notes.
    SongPosition(U14) = 0x12,
    /// Selects the song to play, by its number.
    SongSelect(U7) = 0x13,
    /// Asks analogue synthesisers to tune themselves.
    TuneRequest = 0x16,
    /// A timing clock pulse. There are 24 in each quarter note.
    Clock = 0x18,
    /// Starts playback from the beginning of the song.
    Start = 0x1A,
    /// Resumes playback from the current song position.
    Continue = 0x1B,
    /// Stops playback.
    Stop = 0x1C,
    /// Active sensing, which a device sends regularly to show that it is still connected.
    ActiveSense = 0x1E,
    /// Asks receivers to return to their power-on state.
    Reset = 0x1F,
}

impl MidiMessage<'_> {
    /// Returns the message's channel, or `None` for a system message, which has no channel.
    #[inline]
    pub fn channel(mut self) -> Option<Channel> {
        self.channel_mut().copied()
    }

    /// Returns a copy of the message on `channel`. A system message is returned unchanged.
    #[inline]
    #[must_use]
    pub fn with_channel(mut self, channel: Channel) -> Self {
        if let Some(old) = self.channel_mut() {
            *old = channel;
        }
        self
    }

    /// Returns the note of a `NoteOn`, `NoteOff` or `Aftertouch`, and `None` for any other message.
    #[inline]
    pub fn note(mut self) -> Option<Note> {
        self.note_mut().copied()
    }

    /// Returns a copy of the message with its note replaced. A message that has no note is returned
    /// unchanged.
    #[inline]
    #[must_use]
    pub fn with_note(mut self, note: Note) -> Self {
        if let Some(old) = self.note_mut() {
            *old = note;
        }
        self
    }

    #[inline]
    fn channel_mut(&mut self) -> Option<&mut Channel> {
        match self {
            Self::NoteOff { channel, .. }
            | Self::NoteOn { channel, .. }
            | Self::Aftertouch { channel, .. }
            | Self::ControlChange { channel, .. }
            | Self::ProgramChange { channel, .. }
            | Self::ChannelPressure { channel, .. }
            | Self::PitchBend { channel, .. } => Some(channel),
            _ => None,
        }
    }

    #[inline]
    fn note_mut(&mut self) -> Option<&mut Note> {
        match self {
            Self::NoteOff { note, .. }
            | Self::NoteOn { note, .. }
            | Self::Aftertouch { note, .. } => Some(note),
            _ => None,
        }
    }
}
