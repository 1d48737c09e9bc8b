//! A linear attack, decay, sustain and release.

use lv2_sdk::prelude::*;

/// How the level of each note changes over time.
#[derive(Ports)]
#[ports(group = EnvelopeControls)]
pub struct Envelope {
    /// The time from silence to the full level.
    #[port(range = 0.001..=10.0, default = 0.005, logarithmic, unit = Second, designation = Attack)]
    pub attack: Control<f32>,
    /// The time that a fall from the full level to silence would take. It stops at the sustain level.
    #[port(range = 0.001..=10.0, default = 0.5, logarithmic, unit = Second, designation = Decay)]
    pub decay: Control<f32>,
    /// The level while a note is held.
    #[port(range = 0.0..=1.0, default = 0.7, designation = Sustain)]
    pub sustain: Control<f32>,
    /// The time from the full level to silence once a note is let go.
    #[port(range = 0.001..=10.0, default = 0.2, logarithmic, unit = Second, designation = Release)]
    pub release: Control<f32>,
}

impl Envelope {
    pub fn slopes(&self, sample_rate: f32) -> Slopes {
        let slope = |seconds: &Control<f32>| 1.0 / (seconds.get() * sample_rate);
        Slopes {
            sample_rate,
            attack: slope(&self.attack),
            decay: slope(&self.decay),
            sustain: self.sustain.get(),
            release: slope(&self.release),
        }
    }
}

/// How far the level moves in one frame of each stage, and where it rests.
pub struct Slopes {
    pub sample_rate: f32,
    attack: f32,
    decay: f32,
    sustain: f32,
    release: f32,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Stage {
    Attack,
    Decay,
    #[default]
    Release,
}

#[derive(Clone, Copy, Default)]
pub struct Level {
    stage: Stage,
    level: f32,
}

impl Level {
    /// Rises from the present level, so that a voice that is taken over does not click.
    pub fn attack(&mut self) {
        self.stage = Stage::Attack;
    }

    pub fn release(&mut self) {
        self.stage = Stage::Release;
    }

    pub fn is_silent(self) -> bool {
        self.stage == Stage::Release && self.level == 0.0
    }

    pub fn next(&mut self, slopes: &Slopes) -> f32 {
        self.level = match self.stage {
            Stage::Attack => (self.level + slopes.attack).min(1.0),
            Stage::Decay => slopes
                .sustain
                .clamp(self.level - slopes.decay, self.level + slopes.decay),
            Stage::Release => (self.level - slopes.release).max(0.0),
        };
        if self.stage == Stage::Attack && self.level == 1.0 {
            self.stage = Stage::Decay;
        }
        self.level
    }
}
