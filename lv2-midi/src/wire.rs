//! Messages as bytes.

use crate::{Bend, Channel, Controller, MidiMessage, Note, SystemExclusive, U7, U14};

/// What MIDI 1.0 says a note-on with velocity 0 stands for.
const DEFAULT_RELEASE: U7 = U7(64);
const BEND_CENTRE: i16 = 8192;

/// The bytes of one message, which borrow the data of a system exclusive one.
#[derive(Clone, Copy, Debug)]
pub struct MidiBytes<'a>(pub(crate) Form<'a>);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Form<'a> {
    /// The bytes, padded with zeros, and their number.
    Short([u8; 3], u8),
    Exclusive(&'a [u8]),
}

impl MidiBytes<'_> {
    /// How many bytes there are.
    #[inline]
    pub fn size(self) -> usize {
        match self.0 {
            Form::Short(_, size) => size.into(),
            Form::Exclusive(data) => data.len() + 2,
        }
    }

    /// Copies the bytes.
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

    /// The bytes on the heap. Not for the audio thread.
    pub fn to_vec(self) -> Vec<u8> {
        let mut bytes = vec![0; self.size()];
        self.copy_to(&mut bytes);
        bytes
    }
}

impl<'a> MidiMessage<'a> {
    /// The message that `bytes` starts with, or `None` if that is cut short, has no status byte
    /// (running status), has a status byte among its data, or is undefined.
    ///
    /// Bytes after a short message are ignored, since some hosts send every one as three or four.
    #[inline(always)]
    pub fn from_bytes(bytes: &'a [u8]) -> Option<Self> {
        let (&status, data) = bytes.split_first()?;
        let channel = Channel(status & 0x0F);
        let one = || U7::new(*data.first()?);
        let two = || {
            data.first_chunk()
                .filter(|[first, second]| (first | second) < 0x80)
                .copied()
        };
        Some(match status >> 4 {
            0x8 => two().map(|[note, velocity]| Self::NoteOff {
                channel,
                note: Note(note),
                velocity: U7(velocity),
            })?,
            0x9 => match two()? {
                [note, 0] => Self::NoteOff {
                    channel,
                    note: Note(note),
                    velocity: DEFAULT_RELEASE,
                },
                [note, velocity] => Self::NoteOn {
                    channel,
                    note: Note(note),
                    velocity: U7(velocity),
                },
            },
            0xA => two().map(|[note, pressure]| Self::Aftertouch {
                channel,
                note: Note(note),
                pressure: U7(pressure),
            })?,
            0xB => two().map(|[number, value]| Self::Controller {
                channel,
                controller: Controller(number),
                value: U7(value),
            })?,
            0xC => Self::ProgramChange {
                channel,
                program: one()?,
            },
            0xD => Self::ChannelPressure {
                channel,
                pressure: one()?,
            },
            0xE => Self::Bender {
                channel,
                value: Bend(join(two()?).cast_signed() - BEND_CENTRE),
            },
            _ => match status {
                0xF0 => Self::SystemExclusive(SystemExclusive::new(data.strip_suffix(&[0xF7])?)?),
                0xF1 => Self::QuarterFrame(one()?),
                0xF2 => Self::SongPosition(U14(join(two()?))),
                0xF3 => Self::SongSelect(one()?),
                0xF6 => Self::TuneRequest,
                0xF8 => Self::Clock,
                0xFA => Self::Start,
                0xFB => Self::Continue,
                0xFC => Self::Stop,
                0xFE => Self::ActiveSense,
                0xFF => Self::Reset,
                _ => return None,
            },
        })
    }

    /// The message as LV2 sends it.
    #[inline(always)]
    pub fn bytes(self) -> MidiBytes<'a> {
        let one = |status| Form::Short([status, 0, 0], 1);
        let two = |status, data: U7| Form::Short([status, data.0, 0], 2);
        let three = |status, first, second| Form::Short([status, first, second], 3);
        let wide = |status, value: u16| three(status, (value & 0x7F) as u8, (value >> 7) as u8);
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
            Self::Controller {
                channel,
                controller,
                value,
            } => three(0xB0 | channel.0, controller.0, value.0),
            Self::ProgramChange { channel, program } => two(0xC0 | channel.0, program),
            Self::ChannelPressure { channel, pressure } => two(0xD0 | channel.0, pressure),
            Self::Bender { channel, value } => {
                wide(0xE0 | channel.0, (value.0 + BEND_CENTRE).cast_unsigned())
            }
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

#[inline]
fn join([low, high]: [u8; 2]) -> u16 {
    u16::from(high) << 7 | u16::from(low)
}
