//! Delays the signal, and uses that time to ramp the gain down before each peak comes out.

use std::collections::VecDeque;

use lv2_sdk::prelude::*;

const SECONDS: f64 = 0.005;
/// A gain of 1 in fixed point. Gains are summed as integers, so that the running sum never drifts.
const UNITY: f64 = (1u64 << 32) as f64;

/// A frame that is leaving the delay, with the gains to apply to it.
pub struct Late {
    pub dry: [f32; 2],
    /// The drive that was in effect when the frame entered the delay.
    pub drive: f64,
    /// The limiter's gain, which is no higher than the gain that was allowed for this frame.
    pub gain: f64,
}

#[derive(Clone, Copy)]
struct Slot {
    dry: [f32; 2],
    drive: f64,
    gain: u64,
}

const SILENT: Slot = Slot {
    dry: [0.0; 2],
    drive: 1.0,
    gain: UNITY as u64,
};

/// A delay line that computes a smooth gain for the frames that leave it.
///
/// For each frame it finds the lowest gain that any frame in the window allows, and then averages
/// those minimums over the window. Every one of them took the leaving frame into account, so their
/// average is low enough for that frame.
pub struct LookAhead {
    /// A ring buffer that holds the newest frame and the delayed ones.
    window: Vec<Slot>,
    sum: u64,
    /// The allowed gains that may still become the window's minimum, in rising order. Each has the
    /// index in `window` of its frame.
    candidates: VecDeque<(usize, f64)>,
    position: usize,
    envelope: f64,
}

impl Init for LookAhead {
    fn init(host: &Host) -> Result<Self, Error> {
        if host.sample_rate() > 1e7 {
            return Err(Error::new(
                "the limiter needs a sample rate of at most 10 MHz",
            ));
        }
        let length = (host.sample_rate() * SECONDS).round() as usize + 1;
        Ok(Self {
            window: vec![SILENT; length],
            sum: SILENT.gain * length as u64,
            candidates: VecDeque::with_capacity(length),
            position: 0,
            envelope: 1.0,
        })
    }
}

impl LookAhead {
    /// Returns the delay in frames.
    pub fn frames(&self) -> usize {
        self.window.len() - 1
    }

    pub fn clear(&mut self) {
        self.window.fill(SILENT);
        self.sum = SILENT.gain * self.window.len() as u64;
        self.candidates.clear();
        self.envelope = 1.0;
    }

    /// Adds a frame, whose gain must not exceed `allowed`, and returns the frame that leaves the
    /// delay.
    ///
    /// After a peak, the gain recovers in each frame by the fraction `recovery` of the remaining
    /// distance.
    pub fn push(&mut self, dry: [f32; 2], drive: f64, allowed: f64, recovery: f64) -> Late {
        let least = self.least(allowed);
        self.envelope = least.min(self.envelope + (least - self.envelope) * recovery);

        let gain = (self.envelope * UNITY) as u64;
        self.sum = self.sum + gain - self.window[self.position].gain;
        self.window[self.position] = Slot { dry, drive, gain };
        self.position = (self.position + 1) % self.window.len();

        let Slot { dry, drive, .. } = self.window[self.position];
        let gain = self.sum as f64 / (UNITY * self.window.len() as f64);
        Late { dry, drive, gain }
    }

    /// Replaces the oldest allowed gain in the window with `allowed`, and returns the window's
    /// minimum.
    fn least(&mut self, allowed: f64) -> f64 {
        let candidates = &mut self.candidates;
        candidates.pop_front_if(|(place, _)| *place == self.position);
        while candidates
            .pop_back_if(|(_, gain)| *gain >= allowed)
            .is_some()
        {}
        candidates.push_back((self.position, allowed));
        candidates[0].1
    }
}
