use crate::{Bend, Channel, Controller, Note, SystemExclusive, U7, U14};

/// A whole, valid MIDI message. The variants have the names of the specification's classes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
// Voice messages then have their bytes in the same places and their status as their discriminant,
// so the compiler reads and writes them all by one path.
#[repr(u8)]
#[allow(missing_docs, reason = "the fields are MIDI's own")]
pub enum MidiMessage<'a> {
    /// A key is released.
    NoteOff {
        channel: Channel,
        note: Note,
        velocity: U7,
    } = 0x8,
    /// A key is pressed. One with velocity 0 is read, and sent, as a `NoteOff` with velocity 64.
    NoteOn {
        channel: Channel,
        note: Note,
        velocity: U7,
    } = 0x9,
    /// The pressure on one key.
    Aftertouch {
        channel: Channel,
        note: Note,
        pressure: U7,
    } = 0xA,
    /// A control change or a channel mode message.
    #[doc(alias = "Controller")]
    ControlChange {
        channel: Channel,
        controller: Controller,
        value: U7,
    } = 0xB,
    /// A change of sound.
    ProgramChange { channel: Channel, program: U7 } = 0xC,
    /// The pressure on all keys.
    ChannelPressure { channel: Channel, pressure: U7 } = 0xD,
    /// Pitch bend.
    #[doc(alias = "Bender")]
    PitchBend { channel: Channel, value: Bend } = 0xE,
    /// A manufacturer's own message, or a universal one.
    SystemExclusive(SystemExclusive<'a>) = 0x10,
    /// A piece of MIDI time code.
    QuarterFrame(U7) = 0x11,
    /// The place from which `Continue` plays.
    SongPosition(U14) = 0x12,
    /// The song to play.
    SongSelect(U7) = 0x13,
    /// Asks analogue synthesisers to tune themselves.
    TuneRequest = 0x16,
    /// One of the 24 pulses in a quarter note.
    Clock = 0x18,
    /// Plays from the beginning.
    Start = 0x1A,
    /// Plays from the song position.
    Continue = 0x1B,
    /// Stops playing.
    Stop = 0x1C,
    /// Shows that the connection is alive.
    ActiveSense = 0x1E,
    /// Returns to the state at power-on.
    Reset = 0x1F,
}

impl MidiMessage<'_> {
    /// The channel of a voice message; `None` for a system message.
    #[inline]
    pub fn channel(mut self) -> Option<Channel> {
        self.channel_mut().copied()
    }

    /// The same message on another channel. A system message is unchanged.
    #[inline]
    #[must_use]
    pub fn with_channel(mut self, channel: Channel) -> Self {
        if let Some(old) = self.channel_mut() {
            *old = channel;
        }
        self
    }

    /// The note of a `NoteOn`, `NoteOff` or `Aftertouch`.
    #[inline]
    pub fn note(mut self) -> Option<Note> {
        self.note_mut().copied()
    }

    /// The same message for another note. One that has no note is unchanged.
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
