//! Delays the signal, and uses that time to ramp the gain down before each peak comes out.

use lv2_sdk::prelude::*;

const SECONDS: f64 = 0.005;
/// A gain of 1 in fixed point. Gains are summed as integers, so that the running sum never drifts.
const UNITY: i64 = 1 << 32;

/// A delay line that computes a smooth gain for the frames that leave it.
///
/// For each frame it finds the lowest gain that any frame in the window allows, and then averages
/// those minimums over the window. Every one of them took the leaving frame into account, so their
/// average is low enough for that frame.
///
/// The window is a ring that is filled in laps, so it holds the start of this lap and the end of the
/// last. Knowing the minimum of each part gives the window's with no search (van Herk's method).
pub struct LookAhead {
    /// Before `position`, the gain that each frame of this lap allows. From there on, the lowest that
    /// was allowed after that place in the last lap.
    allowed: Vec<f64>,
    /// The lowest gain that this lap has allowed so far.
    least: f64,
    envelope: f64,
    /// The envelope of each frame in the window, in fixed point.
    envelopes: Vec<i64>,
    sum: i64,
    position: usize,
    /// Rings that delay the left channel, the right channel and the drive. The window has one more
    /// frame than they have: the newest.
    lines: [Vec<f32>; 3],
    oldest: usize,
}

impl Init for LookAhead {
    fn init(host: &Host) -> Result<Self, Error> {
        if host.sample_rate() > 1e7 {
            return Err(Error::new(
                "the limiter needs a sample rate of at most 10 MHz",
            ));
        }
        Ok(Self::new((host.sample_rate() * SECONDS).round() as usize))
    }
}

impl LookAhead {
    /// Makes a look-ahead that holds silence, and has a delay of `frames`.
    pub fn new(frames: usize) -> Self {
        Self {
            allowed: vec![1.0; frames + 1],
            least: 1.0,
            envelope: 1.0,
            envelopes: vec![UNITY; frames + 1],
            sum: UNITY * (frames + 1) as i64,
            position: 0,
            lines: std::array::from_fn(|_| vec![0.0; frames]),
            oldest: 0,
        }
    }

    /// Returns the delay in frames.
    pub fn frames(&self) -> usize {
        self.lines[0].len()
    }

    pub fn clear(&mut self) {
        self.allowed.fill(1.0);
        self.envelopes.fill(UNITY);
        self.lines.iter_mut().for_each(|line| line.fill(0.0));
        (self.least, self.envelope) = (1.0, 1.0);
        self.sum = self.envelopes.iter().sum();
    }

    /// Replaces the samples of three equally long signals with those that leave the delay.
    pub fn delay(&mut self, mut signals: [&mut [f32]; 3]) {
        let mut done = 0;
        while done < signals[0].len() && self.frames() > 0 {
            let length = (signals[0].len() - done).min(self.frames() - self.oldest);
            for (signal, line) in signals.iter_mut().zip(&mut self.lines) {
                signal[done..][..length].swap_with_slice(&mut line[self.oldest..][..length]);
            }
            (done, self.oldest) = (done + length, (self.oldest + length) % self.frames());
        }
    }

    /// Takes the gain that each new frame allows, and replaces it with the gain for the frame that
    /// leaves the delay at that time. Returns the lowest of those.
    ///
    /// After a peak, the gain recovers in each frame by the fraction `recovery` of the remaining
    /// distance.
    pub fn smooth(&mut self, mut gains: &mut [f64], recovery: f64) -> f64 {
        let full = UNITY * self.allowed.len() as i64;
        let (mut least, mut envelope, mut sum) = (self.least, self.envelope, self.sum);
        let mut lowest = full;
        while !gains.is_empty() {
            let length = gains.len().min(self.allowed.len() - self.position);
            let allowed = &mut self.allowed[self.position..][..length];
            let envelopes = &mut self.envelopes[self.position..][..length];
            for frame in 0..length {
                least = lower(least, gains[frame]);
                let target = lower(least, std::mem::replace(&mut allowed[frame], gains[frame]));
                envelope = lower(target, envelope * (1.0 - recovery) + target * recovery);
                let newest = (envelope * UNITY as f64) as i64;
                sum += newest - std::mem::replace(&mut envelopes[frame], newest);
                lowest = lowest.min(sum);
                gains[frame] = sum as f64 / full as f64;
            }
            (gains, self.position) = (&mut gains[length..], self.position + length);
            if self.position == self.allowed.len() {
                let mut later = 1.0;
                for gain in self.allowed.iter_mut().rev() {
                    (*gain, later) = (later, lower(later, *gain));
                }
                (least, self.position) = (1.0, 0);
            }
        }
        (self.least, self.envelope, self.sum) = (least, envelope, sum);
        lowest as f64 / full as f64
    }
}

/// This is one instruction, where `f64::min` takes several in order to handle NaN.
fn lower(this: f64, that: f64) -> f64 {
    if this < that { this } else { that }
}
