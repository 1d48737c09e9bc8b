//! Parses MIDI messages from bytes, and encodes them as bytes.

use std::hint::cold_path;

use crate::{Bend, Channel, Controller, MidiMessage, Note, SystemExclusive, U7, U14};

/// The release velocity of the note-off that, in MIDI 1.0, a note-on with velocity 0 stands for.
const DEFAULT_RELEASE: U7 = U7(64);

/// One MIDI message encoded as bytes, as [`MidiMessage::bytes`] returns it.
///
/// It does not allocate: a short message is stored inline, and the data of a system exclusive
/// message is borrowed. All its methods but `to_vec` can be used on the audio thread.
///
/// ```
/// # use lv2_midi::MidiMessage;
/// let (bytes, mut buffer) = (MidiMessage::Start.bytes(), [0; 3]);
/// bytes.copy_to(&mut buffer[..bytes.size()]);
/// assert_eq!(buffer, [0xFA, 0, 0]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct MidiBytes<'a>(pub(crate) Form<'a>);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Form<'a> {
    /// A message of up to three bytes, padded with zeros, and its length.
    Short([u8; 3], u8),
    Exclusive(&'a [u8]),
}

impl MidiBytes<'_> {
    /// Returns the length of the encoded message in bytes.
    #[inline]
    pub fn size(self) -> usize {
        match self.0 {
            Form::Short(_, size) => size.into(),
            Form::Exclusive(data) => data.len() + 2,
        }
    }

    /// Copies the encoded message into `buffer`.
    ///
    /// # Panics
    ///
    /// If `buffer` is not [`size`](Self::size) bytes long.
    pub fn copy_to(self, buffer: &mut [u8]) {
        assert_eq!(
            buffer.len(),
            self.size(),
            "the buffer must be as long as the message"
        );
        match self.0 {
            Form::Short(bytes, size) => buffer.copy_from_slice(&bytes[..size.into()]),
            Form::Exclusive(data) => {
                buffer[0] = 0xF0;
                buffer[1..=data.len()].copy_from_slice(data);
                buffer[data.len() + 1] = 0xF7;
            }
        }
    }

    /// Copies the encoded message into a new `Vec`. This allocates, so do not call it on the audio
    /// thread.
    pub fn to_vec(self) -> Vec<u8> {
        let mut bytes = vec![0; self.size()];
        self.copy_to(&mut bytes);
        bytes
    }
}

impl<'a> MidiMessage<'a> {
    /// Parses the MIDI message at the start of `bytes`.
    ///
    /// Returns `None` if the message is incomplete, lacks its status byte (running status), has a
    /// status byte among its data, or has a status that MIDI does not define.
    ///
    /// Extra bytes are ignored after any message but a system exclusive one, because some hosts pad
    /// every message to three or four bytes.
    #[inline(always)]
    pub fn from_bytes(bytes: &'a [u8]) -> Option<Self> {
        if let [status, first, second, ..] = *bytes
            && let Some(message) = Self::of_three(status, first, second)
        {
            return Some(message);
        }
        cold_path();
        Self::of_other(bytes)
    }

    /// Parses a voice message with two data bytes. Nearly all messages are of this kind.
    ///
    /// Each arm's discriminant is the number that it matches, so the `match` compiles to one test.
    #[inline(always)]
    fn of_three(status: u8, first: u8, second: u8) -> Option<Self> {
        let (channel, note, value) = (Channel(status & 0x0F), Note(first), U7(second));
        if (first | second) >= 0x80 {
            cold_path();
            return None;
        }
        if is_silent_note_on(status >> 4, second) {
            cold_path();
            return Some(Self::NoteOff {
                channel,
                note,
                velocity: DEFAULT_RELEASE,
            });
        }
        Some(match status >> 4 {
            0x8 => Self::NoteOff {
                channel,
                note,
                velocity: value,
            },
            0x9 => Self::NoteOn {
                channel,
                note,
                velocity: value,
            },
            0xA => Self::Aftertouch {
                channel,
                note,
                pressure: value,
            },
            0xB => Self::ControlChange {
                channel,
                controller: Controller(first),
                value,
            },
            0xE => Self::PitchBend {
                channel,
                value: Bend(u16::from_le_bytes([first, second])),
            },
            _ => {
                cold_path();
                return None;
            }
        })
    }

    #[inline(always)]
    fn of_other(bytes: &'a [u8]) -> Option<Self> {
        let (&status, data) = bytes.split_first()?;
        let channel = Channel(status & 0x0F);
        let byte = |index: usize| U7::new(*data.get(index)?);
        Some(match status {
            0xC0..0xD0 => Self::ProgramChange {
                channel,
                program: byte(0)?,
            },
            0xD0..0xE0 => Self::ChannelPressure {
                channel,
                pressure: byte(0)?,
            },
            0xF0 => Self::SystemExclusive(SystemExclusive::new(data.strip_suffix(&[0xF7])?)?),
            0xF1 => Self::QuarterFrame(byte(0)?),
            0xF2 => Self::SongPosition(U14(u16::from_le_bytes([byte(0)?.0, byte(1)?.0]))),
            0xF3 => Self::SongSelect(byte(0)?),
            0xF6 => Self::TuneRequest,
            0xF8 => Self::Clock,
            0xFA => Self::Start,
            0xFB => Self::Continue,
            0xFC => Self::Stop,
            0xFE => Self::ActiveSense,
            0xFF => Self::Reset,
            _ => return None,
        })
    }

    /// Encodes a voice message that has two data bytes. Returns `None` for other messages, and for
    /// a note-on with velocity 0, which must be rewritten as a note-off.
    ///
    /// This shortcut for the commonest messages makes a MIDI effect about a tenth quicker.
    #[inline(always)]
    pub(crate) fn to_three(self) -> Option<[u8; 3]> {
        let (kind, channel, [first, second]) = match self {
            Self::NoteOff {
                channel,
                note,
                velocity,
            } => (0x8, channel, [note.0, velocity.0]),
            Self::NoteOn {
                channel,
                note,
                velocity,
            } => (0x9, channel, [note.0, velocity.0]),
            Self::Aftertouch {
                channel,
                note,
                pressure,
            } => (0xA, channel, [note.0, pressure.0]),
            Self::ControlChange {
                channel,
                controller,
                value,
            } => (0xB, channel, [controller.0, value.0]),
            Self::PitchBend { channel, value } => (0xE, channel, value.0.to_le_bytes()),
            _ => {
                cold_path();
                return None;
            }
        };
        if is_silent_note_on(kind, second) {
            cold_path();
            return None;
        }
        Some([kind << 4 | channel.0, first, second])
    }

    /// Encodes the message as the bytes of an LV2 MIDI event, status byte included. A note-on with
    /// velocity 0 becomes a note-off with velocity 64.
    #[inline(always)]
    pub fn bytes(self) -> MidiBytes<'a> {
        let one = |status| Form::Short([status, 0, 0], 1);
        let two = |status, data: U7| Form::Short([status, data.0, 0], 2);
        let three = |status, first, second| Form::Short([status, first, second], 3);
        let wide = |status, value: u16| three(status, value as u8, (value >> 8) as u8);
        MidiBytes(match self {
            Self::NoteOff {
                channel,
                note,
                velocity,
            } => three(0x80 | channel.0, note.0, velocity.0),
            Self::NoteOn {
                channel,
                note,
                velocity: U7(0),
            } => three(0x80 | channel.0, note.0, DEFAULT_RELEASE.0),
            Self::NoteOn {
                channel,
                note,
                velocity,
            } => three(0x90 | channel.0, note.0, velocity.0),
            Self::Aftertouch {
                channel,
                note,
                pressure,
            } => three(0xA0 | channel.0, note.0, pressure.0),
            Self::ControlChange {
                channel,
                controller,
                value,
            } => three(0xB0 | channel.0, controller.0, value.0),
            Self::ProgramChange { channel, program } => two(0xC0 | channel.0, program),
            Self::ChannelPressure { channel, pressure } => two(0xD0 | channel.0, pressure),
            Self::PitchBend { channel, value } => wide(0xE0 | channel.0, value.0),
            Self::SystemExclusive(message) => Form::Exclusive(message.data()),
            Self::QuarterFrame(piece) => two(0xF1, piece),
            Self::SongPosition(position) => wide(0xF2, position.0),
            Self::SongSelect(song) => two(0xF3, song),
            Self::TuneRequest => one(0xF6),
            Self::Clock => one(0xF8),
            Self::Start => one(0xFA),
            Self::Continue => one(0xFB),
            Self::Stop => one(0xFC),
            Self::ActiveSense => one(0xFE),
            Self::Reset => one(0xFF),
        })
    }
}

/// Whether a message is a note-on with velocity 0. Testing both bytes at once keeps the compiler from
/// giving note-ons a path of their own, which would slow every other message down.
#[inline(always)]
fn is_silent_note_on(kind: u8, second: u8) -> bool {
    (kind ^ 0x9) | second == 0
}
