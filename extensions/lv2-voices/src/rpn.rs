//! Registered and non-registered parameter numbers, which MIDI spreads over several controllers.

use lv2_midi::{Channel, Controller, MidiMessage, U7, U14};

/// Assembles RPN and NRPN messages from control changes, for each channel apart.
///
/// It never allocates, so it can be used in `run`. [`Voices`](crate::Voices) decodes the bend
/// range, tuning and MPE zones itself; use this for other parameters.
///
/// ```
/// use lv2_sdk::midi::{MidiMessage, U14};
/// use lv2_sdk::voices::{DataEntry, ParameterNumber, RpnDecoder};
///
/// let mut decoder = RpnDecoder::default();
/// let mut decode = |bytes| decoder.decode(MidiMessage::from_bytes(bytes).unwrap());
/// assert_eq!(decode(&[0xB0, 99, 1]), None);
/// assert_eq!(decode(&[0xB0, 98, 8]), None);
/// let message = decode(&[0xB0, 6, 64]).unwrap();
/// assert_eq!(message.number, ParameterNumber::NonRegistered(128 + 8));
/// assert_eq!(message.entry, DataEntry::Set(U14::clamped(64 * 128)));
/// ```
#[derive(Clone, Debug, Default)]
pub struct RpnDecoder {
    channels: [Selection; 16],
}

/// A change of one parameter, as [`RpnDecoder`] returns it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RpnMessage {
    /// The channel that it was sent on.
    pub channel: Channel,
    /// The parameter that it changes.
    pub number: ParameterNumber,
    /// How the parameter changes.
    pub entry: DataEntry,
}

/// The parameter of an [`RpnMessage`]. Its number is 128 times the coarse byte plus the fine byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ParameterNumber {
    /// An RPN, whose meaning the MIDI specifications define.
    Registered(u16),
    /// An NRPN, whose meaning each instrument defines.
    NonRegistered(u16),
}

/// What an [`RpnMessage`] does to its parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DataEntry {
    /// Sets the value to 128 times the coarse byte plus the fine byte.
    ///
    /// The fine byte is optional and comes second. So the coarse byte gives a message in which the
    /// fine byte is 0, and each fine byte after it gives another.
    Set(U14),
    /// Raises the value by one step, whose size depends on the parameter.
    Increment,
    /// Lowers the value by one step.
    Decrement,
}

/// The parameter that data entry on one channel applies to.
#[derive(Clone, Copy, Debug)]
struct Selection {
    /// The coarse and fine byte of the last RPN, and of the last NRPN.
    numbers: [[U7; 2]; 2],
    is_registered: bool,
    /// The coarse byte of the value, if one has come since the parameter was selected.
    coarse: Option<U7>,
}

/// The number that selects no parameter.
const NULL: [U7; 2] = [U7::MAX; 2];

impl Default for Selection {
    fn default() -> Self {
        Self {
            numbers: [NULL; 2],
            is_registered: true,
            coarse: None,
        }
    }
}

impl Selection {
    fn bytes(&mut self) -> &mut [U7; 2] {
        &mut self.numbers[usize::from(!self.is_registered)]
    }

    fn apply(&mut self, controller: Controller, value: U7) -> Option<DataEntry> {
        let (is_registered, byte) = match controller {
            Controller::DATA_ENTRY => {
                self.coarse = Some(value);
                return Some(DataEntry::Set(join([value, U7::MIN])));
            }
            Controller::DATA_ENTRY_LSB => return Some(DataEntry::Set(join([self.coarse?, value]))),
            Controller::DATA_INCREMENT => return Some(DataEntry::Increment),
            Controller::DATA_DECREMENT => return Some(DataEntry::Decrement),
            Controller::RESET_CONTROLLERS => {
                *self = Self::default();
                return None;
            }
            Controller::RPN_MSB => (true, 0),
            Controller::RPN_LSB => (true, 1),
            Controller::NRPN_MSB => (false, 0),
            Controller::NRPN_LSB => (false, 1),
            _ => return None,
        };
        (self.is_registered, self.coarse) = (is_registered, None);
        self.bytes()[byte] = value;
        None
    }

    fn number(mut self) -> Option<ParameterNumber> {
        let number = join(Some(*self.bytes()).filter(|bytes| *bytes != NULL)?).get();
        Some(match self.is_registered {
            true => ParameterNumber::Registered(number),
            false => ParameterNumber::NonRegistered(number),
        })
    }
}

fn join([coarse, fine]: [U7; 2]) -> U14 {
    U14::clamped(i32::from(coarse.get()) * 128 + i32::from(fine.get()))
}

impl RpnDecoder {
    /// Takes any message, and returns the change of a parameter that it completes.
    ///
    /// Data entry is ignored until a parameter is selected, and again after the null parameter
    /// (127, 127), Reset All Controllers or a system reset.
    pub fn decode(&mut self, message: MidiMessage) -> Option<RpnMessage> {
        match message {
            MidiMessage::ControlChange {
                channel,
                controller,
                value,
            } => {
                let selection = &mut self.channels[usize::from(channel.get())];
                let entry = selection.apply(controller, value)?;
                Some(RpnMessage {
                    channel,
                    number: selection.number()?,
                    entry,
                })
            }
            MidiMessage::Reset => {
                *self = Self::default();
                None
            }
            _ => None,
        }
    }
}
