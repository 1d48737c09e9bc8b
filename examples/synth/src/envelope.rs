//! A linear attack, decay, sustain and release.

use lv2_sdk::prelude::*;

/// The full level. Levels are integers, because the compiler may then work out many steps of a line at
/// once. With floats that would change the rounding, so it must add them one by one.
const FULL: i32 = 1 << 30;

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
        let slope = |seconds: &Control<f32>| {
            ((FULL as f32 / (seconds.get() * sample_rate)).round() as i32).max(1)
        };
        Slopes {
            sample_rate,
            attack: slope(&self.attack),
            decay: slope(&self.decay),
            sustain: (self.sustain.get() * FULL as f32) as i32,
            release: slope(&self.release),
        }
    }
}

/// How far the level moves in one frame of each stage, and where it rests.
pub struct Slopes {
    pub sample_rate: f32,
    attack: i32,
    decay: i32,
    sustain: i32,
    release: i32,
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
    level: i32,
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
        self.stage == Stage::Release && self.level == 0
    }

    /// Moves on by one frame for each item of `levels`, and writes that frame's level there.
    pub fn fill(&mut self, mut levels: &mut [f32], slopes: &Slopes) {
        loop {
            let (goal, slope) = match self.stage {
                Stage::Attack => (FULL, slopes.attack),
                Stage::Decay => (slopes.sustain, slopes.decay),
                Stage::Release => (0, slopes.release),
            };
            // These frames lie on a straight line and stop short of the goal.
            let steps = ((goal - self.level).abs() - 1).max(0) / slope;
            let (line, rest) = levels.split_at_mut(levels.len().min(steps as usize));
            let step = slope * (goal - self.level).signum();
            for level in line {
                self.level += step;
                *level = self.level as f32 / FULL as f32;
            }
            if rest.is_empty() {
                return;
            }
            self.level = goal;
            if self.stage != Stage::Attack {
                return rest.fill(goal as f32 / FULL as f32);
            }
            (rest[0], self.stage) = (1.0, Stage::Decay);
            levels = &mut rest[1..];
        }
    }
}
