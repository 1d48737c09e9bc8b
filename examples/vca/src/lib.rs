//! A voltage-controlled amplifier. It shows morph ports, which are controls that a modular host can
//! switch to CV.

#[cfg(test)]
mod tests;

use lv2_sdk::options::morph::{AutoMorphOut, MorphIn};
use lv2_sdk::prelude::*;

/// Sets the level of a signal from two knobs, or from envelopes in their place.
#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:vca", name = "VCA", class = Amplifier)]
struct Vca {
    /// What the signal is multiplied by.
    #[port(range = 0.0..=2.0, default = 1.0, unit = Coefficient)]
    gain: MorphIn,
    /// A second factor, such as an envelope.
    #[port(range = 0.0..=1.0, default = 1.0, unit = Coefficient)]
    envelope: MorphIn,
    #[port]
    audio: Mono,
    /// The product of the two, to drive another amplifier with.
    #[port(range = 0.0..=2.0, unit = Coefficient)]
    level: AutoMorphOut,
}

impl Process for Vca {
    fn run(&mut self, io: Io<Self>) {
        let level_at = |frame| {
            // CV is not kept in range as a control is, and may even be NaN.
            let level = io.gain.at(frame) * io.envelope.at(frame);
            if level.is_nan() {
                0.0
            } else {
                level.clamp(0.0, 2.0)
            }
        };
        for (frame, sample) in io.audio.samples_mut().iter_mut().enumerate() {
            *sample *= level_at(frame);
        }
        io.level.fill(level_at);
    }
}

export!(Vca);
