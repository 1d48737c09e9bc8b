//! Delays a signal, and meanwhile ramps the gain down to what each frame allows.

use std::collections::VecDeque;

use lv2_sdk::prelude::*;

const SECONDS: f64 = 0.005;
/// A gain of 1 as a whole number. A running sum of those never drifts.
const UNITY: f64 = (1u64 << 32) as f64;

/// A frame on its way out.
pub struct Late {
    pub dry: [f32; 2],
    /// The drive that it came in with.
    pub drive: f64,
    /// At most what it allowed.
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

/// The gain is the mean, over the window, of the least gain allowed in the window. Each term of the
/// mean has seen the frame that is leaving, so the mean is low enough for it.
pub struct LookAhead {
    /// A ring that holds the newest frame and the delay.
    window: Vec<Slot>,
    sum: u64,
    /// Rising gains that may yet be the least, each with the place in the ring where it came in.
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
    /// The delay.
    pub fn frames(&self) -> usize {
        self.window.len() - 1
    }

    pub fn clear(&mut self) {
        self.window.fill(SILENT);
        self.sum = SILENT.gain * self.window.len() as u64;
        self.candidates.clear();
        self.envelope = 1.0;
    }

    /// Takes a frame with the gain that it allows. Each frame, the gain rises by the share
    /// `recovery` of what it could.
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

    /// The least gain allowed in the window, once `allowed` has replaced the oldest.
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
