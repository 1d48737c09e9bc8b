use lv2_midi::{Channel, Note, U7};

use crate::channels::{Channels, Expression};
use crate::zones::Role;

/// The note that a voice plays, with all that has been done to it since: bend, pressure, timbre
/// and pedals. [`Voices`](crate::Voices) hands it out on the audio thread, as the
/// [crate's example](crate) shows.
///
/// Its values move in MIDI's steps, so smooth those that would click, such as pressure that sets a
/// level. They include what was sent on the channel before the note began.
#[derive(Clone, Copy, Debug)]
pub struct PlayedNote {
    channel: Channel,
    key: Note,
    velocity: U7,
    release_velocity: U7,
    /// The role that the channel had when the note began.
    role: Role,
    hold: Hold,
    /// Whether the sostenuto pedal caught the note as it went down, or `None` while it is up.
    sostenuto: Option<bool>,
    /// The channel has changed its role, so its controllers no longer apply to this note.
    is_detached: bool,
    key_pressure: U7,
    own: Expression,
    master: Expression,
}

/// What keeps a note from its release. The weakest comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Hold {
    Nothing,
    Pedal,
    Key,
}

/// The release velocity that MIDI prescribes where none was measured.
pub(crate) const DEFAULT_VELOCITY: U7 = U7::clamped(64);

impl PlayedNote {
    /// The channel that the note was played on.
    pub fn channel(&self) -> Channel {
        self.channel
    }

    /// The key that was struck.
    pub fn key(&self) -> Note {
        self.key
    }

    /// How hard the key was struck, above 0 and up to 1.
    pub fn velocity(&self) -> f32 {
        self.velocity.fraction()
    }

    /// How quickly the key was let go, from 0 to 1. It is about 0.5 until a note-off states it.
    pub fn release_velocity(&self) -> f32 {
        self.release_velocity.fraction()
    }

    /// Whether the key, the sustain pedal or the sostenuto pedal holds the note.
    pub fn is_held(&self) -> bool {
        self.hold != Hold::Nothing
    }

    /// Whether the note was played in an MPE zone.
    pub fn is_mpe(&self) -> bool {
        self.role != Role::Ordinary
    }

    /// The distance from the key's pitch, in semitones. It is the sum of the pitch bend and the
    /// tuning of the note's channel and, in MPE, of the master channel.
    pub fn bend(&self) -> f32 {
        self.own.semitones + self.master.semitones
    }

    /// The pitch in hertz with the [`bend`](Self::bend), in equal temperament with key 69 at 440.
    /// A wide bend can take it beyond half the sample rate.
    pub fn frequency(&self) -> f32 {
        self.key.frequency() * (self.bend() / 12.0).exp2()
    }

    /// The pressure from 0 to 1: the greatest of the key's, the channel's and, in MPE, the master
    /// channel's.
    pub fn pressure(&self) -> f32 {
        let channels = self.own.pressure.max(self.master.pressure);
        channels.max(self.key_pressure).fraction()
    }

    /// Controller 74 from 0 to 1, which rests at exactly 0.5. In MPE, the master channel's moves
    /// it up or down by its own distance from the middle.
    pub fn timbre(&self) -> f32 {
        let offset = (self.own.timbre + self.master.timbre).clamp(-64, 63);
        0.5 + offset as f32 / if offset < 0 { 128.0 } else { 126.0 }
    }

    /// A note whose key has just gone down. `earlier` is the note that its voice still plays.
    pub(crate) fn new(
        (channel, key): (Channel, Note),
        velocity: U7,
        channels: &Channels,
        earlier: Option<&Self>,
    ) -> Self {
        // A key that the sostenuto pedal has caught stays caught when it is struck again.
        let is_caught = earlier.is_some_and(|it| it.is(channel, key) && it.sostenuto == Some(true));
        let mut note = Self {
            channel,
            key,
            velocity,
            release_velocity: DEFAULT_VELOCITY,
            role: channels.zones.role(channel),
            hold: Hold::Key,
            sostenuto: Some(is_caught),
            is_detached: false,
            key_pressure: U7::MIN,
            own: Expression::default(),
            master: Expression::default(),
        };
        note.follow(channels);
        note
    }

    pub(crate) fn is(&self, channel: Channel, key: Note) -> bool {
        (self.channel, self.key) == (channel, key)
    }

    pub(crate) fn hold(&self) -> Hold {
        self.hold
    }

    /// Lets the key go. The next call of `follow` finds out whether a pedal holds the note.
    pub(crate) fn lift_key(&mut self, velocity: U7) {
        if self.hold == Hold::Key {
            (self.hold, self.release_velocity) = (Hold::Pedal, velocity);
        }
    }

    pub(crate) fn press_key(&mut self, pressure: U7) {
        self.key_pressure = pressure;
    }

    /// Takes over the present controllers and pedals.
    pub(crate) fn follow(&mut self, channels: &Channels) {
        self.is_detached |= channels.zones.role(self.channel) != self.role;
        if self.is_detached {
            (self.hold, self.sostenuto) = (Hold::Nothing, None);
            return;
        }
        let master = match self.role {
            Role::Member { master } => Some(master),
            _ => None,
        };
        // After a note-off, a member channel's controllers prepare the next note on that channel.
        if master.is_none() || self.hold == Hold::Key {
            self.own = channels.expression(self.channel);
        }
        if let Some(master) = master {
            self.master = channels.expression(master);
        }

        let pedals = [self.channel, master.unwrap_or(self.channel)].map(|it| channels.get(it));
        let is_caught = self.sostenuto.unwrap_or(self.hold == Hold::Key);
        self.sostenuto = pedals.iter().any(|it| it.sostenuto).then_some(is_caught);
        let is_sustained = self.sostenuto == Some(true) || pedals.iter().any(|it| it.sustain);
        if self.hold == Hold::Pedal && !is_sustained {
            self.hold = Hold::Nothing;
        }
    }
}
