use std::f32::consts::TAU;

use lv2_sdk::prelude::*;

/// Clicks on each beat of the host's transport, and higher on the first of a bar.
#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:metro", class = Generator)]
struct Metro {
    /// The level of the click.
    #[port(range = -60.0..=0.0, default = -6.0, unit = Db)]
    level: Smoothed,
    #[port]
    out: AudioOut,
    #[host]
    transport: Transport,
    click: Click,
}

impl Process for Metro {
    fn activate(&mut self, _: &Host) {
        self.click = Click::default();
    }

    fn run(&mut self, io: Io<Self>) {
        let sample_rate = io.sample_rate() as f32;
        let mut beats = self.transport.beats(io.frames()).peekable();
        for (frame, sample) in io.out.iter_mut().enumerate() {
            if let Some(beat) = beats.next_if(|beat| beat.frame == frame) {
                let hertz = if beat.index == 0 { 1760.0 } else { 880.0 };
                self.click = Click {
                    hertz,
                    seconds: 0.0,
                };
            }
            let level = self.level.next();
            *sample = self
                .click
                .next(sample_rate)
                .map_or(0.0, |click| click * db_to_gain(level));
        }
    }
}

/// A short tone that starts at its peak, so that the beat's own frame is the loudest.
struct Click {
    hertz: f32,
    seconds: f32,
}

impl Click {
    const SECONDS: f32 = 0.03;

    fn next(&mut self, sample_rate: f32) -> Option<f32> {
        let left = Some(1.0 - self.seconds / Self::SECONDS).filter(|&left| left > 0.0)?;
        let sample = (TAU * self.hertz * self.seconds).cos() * left * left;
        self.seconds += 1.0 / sample_rate;
        Some(sample)
    }
}

impl Default for Click {
    fn default() -> Self {
        Self {
            hertz: 0.0,
            seconds: Self::SECONDS,
        }
    }
}

export!(Metro);

#[cfg(test)]
mod tests;
