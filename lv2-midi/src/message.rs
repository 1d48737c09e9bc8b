use crate::{Bend, Channel, Controller, Note, SystemExclusive, U7, U14};

/// A whole, valid MIDI message. The variants have the names of the specification's classes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are MIDI's own")]
pub enum MidiMessage<'a> {
    /// A key is released.
    NoteOff {
        channel: Channel,
        note: Note,
        velocity: U7,
    },
    /// A key is pressed. One with velocity 0 is read, and sent, as a `NoteOff` with velocity 64.
    NoteOn {
        channel: Channel,
        note: Note,
        velocity: U7,
    },
    /// The pressure on one key.
    Aftertouch {
        channel: Channel,
        note: Note,
        pressure: U7,
    },
    /// A control change or a channel mode message.
    Controller {
        channel: Channel,
        controller: Controller,
        value: U7,
    },
    /// A change of sound.
    ProgramChange { channel: Channel, program: U7 },
    /// The pressure on all keys.
    ChannelPressure { channel: Channel, pressure: U7 },
    /// Pitch bend.
    Bender { channel: Channel, value: Bend },
    /// A manufacturer's own message, or a universal one.
    SystemExclusive(SystemExclusive<'a>),
    /// A piece of MIDI time code.
    QuarterFrame(U7),
    /// The place from which `Continue` plays.
    SongPosition(U14),
    /// The song to play.
    SongSelect(U7),
    /// Asks analogue synthesisers to tune themselves.
    TuneRequest,
    /// One of the 24 pulses in a quarter note.
    Clock,
    /// Plays from the beginning.
    Start,
    /// Plays from the song position.
    Continue,
    /// Stops playing.
    Stop,
    /// Shows that the connection is alive.
    ActiveSense,
    /// Returns to the state at power-on.
    Reset,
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
            | Self::Controller { channel, .. }
            | Self::ProgramChange { channel, .. }
            | Self::ChannelPressure { channel, .. }
            | Self::Bender { channel, .. } => Some(channel),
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
