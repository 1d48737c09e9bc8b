//! Which notes sound, and how MIDI changes that.

use lv2_sdk::midi::{Channel, Controller, MidiMessage, Note};

use crate::envelope::{Level, Slopes};
use crate::saw::Saw;

const POLYPHONY: usize = 32;
const BEND_SEMITONES: f32 = 2.0;

#[derive(Clone, Copy, Default)]
struct Voice {
    channel: Channel,
    note: Note,
    gain: f32,
    key_down: bool,
    /// How many notes came before this one.
    order: u64,
    phase: f32,
    level: Level,
}

#[derive(Clone, Copy, Default)]
struct Controls {
    semitones: f32,
    pedal_down: bool,
}

#[derive(Default)]
pub struct Voices {
    voices: [Voice; POLYPHONY],
    channels: [Controls; 16],
    notes_played: u64,
}

impl Voices {
    pub fn handle(&mut self, message: MidiMessage) {
        let Some(channel) = message.channel() else {
            if message == MidiMessage::Reset {
                *self = Self::default();
            }
            return;
        };
        let controls = &mut self.channels[usize::from(channel.get())];
        let voices = self
            .voices
            .iter_mut()
            .filter(|voice| voice.channel == channel);
        match message {
            MidiMessage::NoteOn { note, velocity, .. } => {
                self.start(channel, note, velocity.fraction())
            }
            MidiMessage::NoteOff { note, .. } => {
                voices
                    .filter(|voice| voice.note == note)
                    .for_each(|voice| voice.key_down = false);
            }
            MidiMessage::PitchBend { value, .. } => {
                controls.semitones = value.fraction() * BEND_SEMITONES
            }
            MidiMessage::ControlChange {
                controller, value, ..
            } => match controller {
                Controller::SUSTAIN => controls.pedal_down = value.is_on(),
                Controller::RESET_CONTROLLERS => *controls = Controls::default(),
                Controller::ALL_SOUND_OFF => voices.for_each(|voice| *voice = Voice::default()),
                _ if controller.releases_notes() => voices.for_each(|voice| voice.key_down = false),
                _ => {}
            },
            _ => {}
        }
        for voice in &mut self.voices {
            if !voice.key_down && !self.channels[usize::from(voice.channel.get())].pedal_down {
                voice.level.release();
            }
        }
    }

    /// Takes the voice that has this note already, or else the one that will be missed least.
    fn start(&mut self, channel: Channel, note: Note, gain: f32) {
        let need = |voice: &&mut Voice| {
            let other_note = (voice.channel, voice.note) != (channel, note);
            (
                other_note,
                !voice.level.is_silent(),
                !voice.level.is_released(),
                voice.order,
            )
        };
        let Some(voice) = self.voices.iter_mut().min_by_key(need) else {
            return;
        };
        let phase = if voice.level.is_silent() {
            0.0
        } else {
            voice.phase
        };
        *voice = Voice {
            channel,
            note,
            gain,
            key_down: true,
            order: self.notes_played,
            phase,
            ..*voice
        };
        voice.level.attack();
        self.notes_played += 1;
    }

    /// Adds every voice to `out`.
    pub fn render(&mut self, out: &mut [f32], saw: &Saw, slopes: &Slopes, sample_rate: f32) {
        for voice in self
            .voices
            .iter_mut()
            .filter(|voice| !voice.level.is_silent())
        {
            let semitones = self.channels[usize::from(voice.channel.get())].semitones;
            let step = voice.note.frequency() * (semitones / 12.0).exp2() / sample_rate;
            let Some(cycle) = saw.cycle(step) else {
                *voice = Voice::default();
                continue;
            };
            for sample in out.iter_mut() {
                voice.phase = (voice.phase + step).fract();
                *sample += cycle(voice.phase) * voice.level.next(slopes) * voice.gain;
            }
        }
    }
}
