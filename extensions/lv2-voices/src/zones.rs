//! Which channels belong to which MPE zone.

use lv2_midi::Channel;

/// What a channel is used for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    /// The channel is in no zone.
    Ordinary,
    /// The channel's messages apply to its whole zone.
    Master,
    /// The channel carries the expression of single notes.
    Member { master: Channel },
}

/// How many member channels each zone has. A zone with none is off.
///
/// The lower zone's master is the first channel, and its members count up from there. The upper
/// zone's master is the last channel, and its members count down.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Zones {
    lower: u8,
    upper: u8,
}

impl Zones {
    pub const MOST_MEMBERS: u8 = 15;

    /// The zones after an MPE configuration message, or `None` if the message is not valid.
    /// The other zone gives up any channels that the configured one takes.
    pub fn configured(mut self, master: Channel, members: u8) -> Option<Self> {
        let (zone, other) = match master {
            _ if members > Self::MOST_MEMBERS => return None,
            Channel::MIN => (&mut self.lower, &mut self.upper),
            Channel::MAX => (&mut self.upper, &mut self.lower),
            _ => return None,
        };
        *zone = members;
        if members > 0 {
            // Two masters leave 14 channels for members.
            *other = (*other).min(14_u8.saturating_sub(members));
        }
        Some(self)
    }

    pub fn role(self, channel: Channel) -> Role {
        for (master, members) in [(Channel::MIN, self.lower), (Channel::MAX, self.upper)] {
            match channel.get().abs_diff(master.get()) {
                0 if members > 0 => return Role::Master,
                distance if (1..=members).contains(&distance) => return Role::Member { master },
                _ => {}
            }
        }
        Role::Ordinary
    }

    /// Whether a message on the channel `sender` applies to the notes of `channel`.
    pub fn reaches(self, sender: Channel, channel: Channel) -> bool {
        sender == channel || self.role(channel) == Role::Member { master: sender }
    }
}
