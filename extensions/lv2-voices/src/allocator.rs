use std::{array, mem};

use lv2_midi::{Channel, Controller, MidiMessage, Note, U7};

use crate::channels::Channels;
use crate::note::{DEFAULT_VELOCITY, Hold};
use crate::zones::Zones;
use crate::{PlayedNote, RpnDecoder, Voice};

/// `N` voices of the type `V`, and the MIDI logic that shares them out among notes.
///
/// Keep it in an unmarked field of the plugin and use it on the audio thread: no method allocates.
/// In each `run`, pass every message to [`handle`](Self::handle) and then render the voices that are
/// [`sounding`](Self::sounding), as the [crate's example](crate) does. The plugin key
/// `sample_accurate` makes each message take effect on its own frame.
///
/// A new note takes the first of these that exists:
///
/// 1. The voice that still plays the same key on the same channel.
/// 2. A free voice.
/// 3. The voice that was released longest ago.
/// 4. The oldest note that only a pedal holds, unless it is the lowest held note.
/// 5. The oldest note whose key is down, unless it is the lowest held note or the highest key.
/// 6. The highest key, and last the lowest note.
#[derive(Clone, Debug)]
pub struct Voices<V, const N: usize> {
    slots: [Slot<V>; N],
    channels: Channels,
    decoder: RpnDecoder,
    /// The last value that `set_mpe` was given.
    mpe_switch: bool,
    /// Counts starts and releases, to put them in order.
    clock: u64,
}

#[derive(Clone, Debug)]
struct Slot<V> {
    voice: V,
    /// The last note that the voice played, unless it was stopped.
    note: Option<PlayedNote>,
    /// When the note started or, once it is released, when that happened.
    since: u64,
}

impl<V: Voice> Slot<V> {
    fn sounding(&self) -> Option<&PlayedNote> {
        let note = self.note.as_ref()?;
        (note.is_held() || !self.voice.is_silent()).then_some(note)
    }

    fn stop(&mut self) {
        if self.note.take().is_some() {
            self.voice.stop();
        }
    }
}

impl<V: Voice + Default, const N: usize> Default for Voices<V, N> {
    fn default() -> Self {
        Self::from_fn(|_| V::default())
    }
}

impl<V: Voice, const N: usize> Voices<V, N> {
    /// Makes each voice from its index. Use it where a voice has no `Default`, as when it needs the
    /// sample rate.
    pub fn from_fn(mut voice: impl FnMut(usize) -> V) -> Self {
        const { assert!(N > 0, "`Voices` needs at least one voice") };
        Self {
            slots: array::from_fn(|index| Slot {
                voice: voice(index),
                note: None,
                since: 0,
            }),
            channels: Channels::default(),
            decoder: RpnDecoder::default(),
            mpe_switch: false,
            clock: 0,
        }
    }

    /// Each voice whose note is held or whose release has not ended, with that note.
    ///
    /// The items can be kept side by side, so several voices can be rendered in one vector.
    pub fn sounding(&mut self) -> impl Iterator<Item = (&PlayedNote, &mut V)> {
        let slots = self.slots.iter_mut().filter(|it| it.sounding().is_some());
        slots.filter_map(|slot| Some((slot.note.as_ref()?, &mut slot.voice)))
    }

    /// Stops every voice and forgets all MIDI, including MPE zones and the effect of
    /// [`set_mpe`](Self::set_mpe). Call it in `activate`.
    pub fn reset(&mut self) {
        self.mpe_switch = false;
        self.stop_all(Zones::default());
    }

    /// Makes all channels one MPE zone whose master is the first channel, or removes all zones.
    ///
    /// A controller sets up its zones with a message, but a plugin that is loaded later has missed
    /// that. So give the musician a switch, and pass it here in each `run`. Only a change of the
    /// switch has an effect, so the controller's messages still apply. The notes on each channel
    /// that changes its role are released.
    pub fn set_mpe(&mut self, is_on: bool) {
        if mem::replace(&mut self.mpe_switch, is_on) == is_on {
            return;
        }
        let members = if is_on { Zones::MOST_MEMBERS } else { 0 };
        self.channels.configure(Channel::MAX, 0);
        self.channels.configure(Channel::MIN, members);
        self.update(|_| {});
    }

    /// Sets how far the pitch wheel bends on channels that have not been sent a range by MIDI.
    /// The default is 2 semitones. MPE's member channels keep their own default of 48.
    pub fn set_bend_range(&mut self, semitones: f32) {
        self.channels.set_default_range(semitones);
        self.update(|_| {});
    }

    /// Applies a message, and ignores one that does not concern notes.
    pub fn handle(&mut self, message: MidiMessage) {
        if let Some(parameter) = self.decoder.decode(message) {
            self.channels.set_parameter(parameter);
        }
        let zones = self.channels.zones;
        let Some(channel) = message.channel() else {
            if message == MidiMessage::Reset {
                self.stop_all(zones);
            }
            return;
        };
        self.channels.apply(channel, message);
        let is_reached = |note: &PlayedNote| zones.reaches(channel, note.channel());
        match message {
            MidiMessage::NoteOn { note, velocity, .. } if velocity > U7::MIN => {
                self.start(channel, note, velocity);
            }
            MidiMessage::ControlChange {
                controller: Controller::ALL_SOUND_OFF,
                ..
            } => (self.slots.iter_mut())
                .filter(|slot| slot.note.as_ref().is_some_and(is_reached))
                .for_each(Slot::stop),
            _ => self.update(|played| match message {
                MidiMessage::NoteOn { note, .. } if played.is(channel, note) => {
                    played.lift_key(DEFAULT_VELOCITY);
                }
                MidiMessage::NoteOff { note, velocity, .. } if played.is(channel, note) => {
                    played.lift_key(velocity);
                }
                MidiMessage::Aftertouch { note, pressure, .. } if played.is(channel, note) => {
                    played.press_key(pressure);
                }
                MidiMessage::ControlChange { controller, .. } if is_reached(played) => {
                    if controller.releases_notes() {
                        played.lift_key(DEFAULT_VELOCITY);
                    } else if controller == Controller::RESET_CONTROLLERS {
                        played.press_key(U7::MIN);
                    }
                }
                _ => {}
            }),
        }
    }

    /// Stops every voice, and returns every controller to its default within these zones.
    fn stop_all(&mut self, zones: Zones) {
        for slot in &mut self.slots {
            slot.stop();
            slot.since = 0;
        }
        self.channels.reset(zones);
        self.decoder = RpnDecoder::default();
    }

    /// Changes each sounding note, brings it up to date with its channel, and releases its voice
    /// if nothing holds it any longer.
    fn update(&mut self, mut change: impl FnMut(&mut PlayedNote)) {
        self.clock += 1;
        for slot in self.slots.iter_mut().filter(|it| it.sounding().is_some()) {
            let Some(note) = &mut slot.note else { continue };
            let was_held = note.is_held();
            change(note);
            note.follow(&self.channels);
            if was_held && !note.is_held() {
                slot.since = self.clock;
                slot.voice.release(note);
            }
        }
    }

    fn start(&mut self, channel: Channel, key: Note, velocity: U7) {
        let keys = |hold| {
            let notes = self.slots.iter().filter_map(|slot| slot.note.as_ref());
            notes.filter_map(move |note| (note.hold() >= hold).then_some(note.key()))
        };
        // The bass and the melody are the notes that a listener would miss most.
        let (bass, melody) = (keys(Hold::Pedal).min(), keys(Hold::Key).max());
        let importance = |slot: &&mut Slot<V>| {
            let note = slot.sounding();
            let rank = note.map(|note| {
                let is_bass = note.is_held() && Some(note.key()) == bass;
                let is_melody = note.hold() == Hold::Key && Some(note.key()) == melody;
                (is_bass, is_melody, note.hold())
            });
            let is_other_key = !note.is_some_and(|note| note.is(channel, key));
            (is_other_key, rank, slot.since)
        };
        let Some(slot) = self.slots.iter_mut().min_by_key(importance) else {
            return;
        };
        let note = PlayedNote::new((channel, key), velocity, &self.channels, slot.sounding());
        self.clock += 1;
        slot.since = self.clock;
        slot.voice.start(slot.note.insert(note));
    }
}
