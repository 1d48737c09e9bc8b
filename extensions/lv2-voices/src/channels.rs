//! The controllers of all 16 channels, and how MPE zones combine them.

use lv2_midi::{Bend, Channel, Controller, MidiMessage, U7};

use crate::zones::{Role, Zones};
use crate::{DataEntry, ParameterNumber, RpnMessage};

const BEND_RANGE: ParameterNumber = ParameterNumber::Registered(0);
const FINE_TUNING: ParameterNumber = ParameterNumber::Registered(1);
const COARSE_TUNING: ParameterNumber = ParameterNumber::Registered(2);
const MPE_CONFIGURATION: ParameterNumber = ParameterNumber::Registered(6);

/// The default bend ranges, in cents.
const ORDINARY_RANGE: i32 = 200;
const MEMBER_RANGE: i32 = 4800;
/// The widest range that RPN 0 can state: 127 semitones and 127 cents.
const WIDEST_RANGE: i32 = 12_827;

/// What one channel adds to its notes. The default adds nothing.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Expression {
    pub semitones: f32,
    pub pressure: U7,
    /// Controller 74, from -64 to 63.
    pub timbre: i32,
}

/// The last value of each controller on one channel.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Controls {
    pub sustain: bool,
    pub sostenuto: bool,
    bend: Bend,
    pressure: U7,
    /// Controller 74, from -64 to 63.
    timbre: i32,
    /// In cents, or `None` for the default of the channel's role.
    bend_range: Option<i32>,
    /// From -8192 to 8191, where 8192 would be a semitone.
    fine_tuning: i32,
    /// In semitones.
    coarse_tuning: i32,
}

#[derive(Clone, Debug)]
pub(crate) struct Channels {
    controls: [Controls; 16],
    pub zones: Zones,
    /// The bend range in cents of a channel that is no member and has not been sent one.
    default_range: i32,
}

impl Default for Channels {
    fn default() -> Self {
        Self {
            controls: Default::default(),
            zones: Zones::default(),
            default_range: ORDINARY_RANGE,
        }
    }
}

impl Channels {
    pub fn get(&self, channel: Channel) -> &Controls {
        &self.controls[usize::from(channel.get())]
    }

    fn get_mut(&mut self, channel: Channel) -> &mut Controls {
        &mut self.controls[usize::from(channel.get())]
    }

    fn each(&mut self) -> impl Iterator<Item = (Channel, &mut Controls)> {
        (0..).map(Channel::clamped).zip(&mut self.controls)
    }

    /// The controls that a message on `sender` applies to: its own, and a master's members'.
    fn reached(&mut self, sender: Channel) -> impl Iterator<Item = &mut Controls> {
        let zones = self.zones;
        self.each()
            .filter(move |(channel, _)| zones.reaches(sender, *channel))
            .map(|(_, controls)| controls)
    }

    fn bend_range(&self, channel: Channel) -> i32 {
        let default = match self.zones.role(channel) {
            Role::Member { .. } => MEMBER_RANGE,
            _ => self.default_range,
        };
        self.get(channel).bend_range.unwrap_or(default)
    }

    pub fn expression(&self, channel: Channel) -> Expression {
        let controls = self.get(channel);
        let bend = controls.bend.fraction() * (self.bend_range(channel) as f32 / 100.0);
        Expression {
            semitones: bend + controls.coarse_tuning as f32 + controls.fine_tuning as f32 / 8192.0,
            pressure: controls.pressure,
            timbre: controls.timbre,
        }
    }

    pub fn reset(&mut self, zones: Zones) {
        (self.controls, self.zones) = (Default::default(), zones);
    }

    pub fn set_default_range(&mut self, semitones: f32) {
        self.default_range = ((semitones * 100.0).round() as i32).clamp(0, WIDEST_RANGE);
    }

    /// Stores the controller that a message on `channel` sets, if any.
    pub fn apply(&mut self, channel: Channel, message: MidiMessage) {
        let controls = self.get_mut(channel);
        match message {
            MidiMessage::PitchBend { value, .. } => controls.bend = value,
            MidiMessage::ChannelPressure { pressure, .. } => controls.pressure = pressure,
            MidiMessage::ControlChange {
                controller, value, ..
            } => match controller {
                Controller::SUSTAIN => controls.sustain = value.is_on(),
                Controller::SOSTENUTO => controls.sostenuto = value.is_on(),
                Controller::BRIGHTNESS => controls.timbre = i32::from(value.get()) - 64,
                // MIDI leaves registered parameters and the sound controllers, such as 74, alone.
                Controller::RESET_CONTROLLERS => self.reached(channel).for_each(|controls| {
                    (controls.sustain, controls.sostenuto) = (false, false);
                    (controls.bend, controls.pressure) = Default::default();
                }),
                _ => {}
            },
            _ => {}
        }
    }

    /// Applies a registered parameter. An increment is one cent of the bend range, the smallest
    /// step of the fine tuning, or one semitone of the coarse tuning.
    pub fn set_parameter(&mut self, message: RpnMessage) {
        let channel = message.channel;
        let changed = |old: i32, read: fn(i32) -> i32| match message.entry {
            DataEntry::Set(value) => read(value.get().into()),
            DataEntry::Increment => old + 1,
            DataEntry::Decrement => old - 1,
        };
        match (message.number, message.entry) {
            (BEND_RANGE, _) => {
                let cents = changed(self.bend_range(channel), |it| it / 128 * 100 + it % 128);
                self.set_bend_range(channel, cents.clamp(0, WIDEST_RANGE));
            }
            (FINE_TUNING, _) => {
                let tuning = &mut self.get_mut(channel).fine_tuning;
                *tuning = changed(*tuning, |it| it - 8192).clamp(-8192, 8191);
            }
            (COARSE_TUNING, _) => {
                let tuning = &mut self.get_mut(channel).coarse_tuning;
                *tuning = changed(*tuning, |it| it / 128 - 64).clamp(-64, 63);
            }
            (MPE_CONFIGURATION, DataEntry::Set(value)) => {
                self.configure(channel, (value.get() / 128) as u8);
            }
            _ => {}
        }
    }

    /// All members of a zone share one range.
    fn set_bend_range(&mut self, sender: Channel, cents: i32) {
        let (zones, role) = (self.zones, self.zones.role(sender));
        let is_member = matches!(role, Role::Member { .. });
        for (channel, controls) in self.each() {
            if channel == sender || is_member && zones.role(channel) == role {
                controls.bend_range = Some(cents);
            }
        }
    }

    /// Applies an MPE configuration message. Each channel that changes its role starts afresh,
    /// and the whole zone returns to the default bend ranges.
    pub fn configure(&mut self, master: Channel, members: u8) {
        let old = self.zones;
        let Some(new) = old.configured(master, members) else {
            return;
        };
        self.zones = new;
        for (channel, controls) in self.each() {
            if new.role(channel) != old.role(channel) {
                *controls = Controls::default();
            } else if members > 0 && new.reaches(master, channel) {
                controls.bend_range = None;
            }
        }
    }
}
