//! The latest frames of one audio feed.

use std::collections::VecDeque;

/// How many frames are kept: more than a second at 192 kHz.
const FRAMES: usize = 1 << 18;

/// After how many bytes the editor tells the plugin that it has had them.
const ANSWER_AFTER: u32 = 8 << 10;

/// The latest frames of one audio feed.
#[derive(Debug)]
pub struct History {
    channels: usize,
    /// Interleaved.
    samples: VecDeque<f32>,
    /// The plugin's sample rate, once a message has told it.
    pub sample_rate: Option<f32>,
    /// How many frames have arrived or were dropped since the first message.
    pub end: u64,
    /// The `position` that the next message has if none is lost.
    expected: Option<u32>,
    answered: u32,
    /// Whether the editor has read the frames since it was last told of new ones.
    is_read: bool,
}

impl History {
    pub(super) fn new(channels: usize) -> Self {
        Self {
            channels,
            samples: VecDeque::new(),
            sample_rate: None,
            end: 0,
            expected: None,
            answered: 0,
            is_read: true,
        }
    }

    pub(super) fn should_answer(&mut self, sent: u32, samples: &[f32]) -> bool {
        let is_due = samples.is_empty() || sent.wrapping_sub(self.answered) >= ANSWER_AFTER;
        if is_due {
            self.answered = sent;
        }
        is_due
    }

    /// Adds a message's frames, after silence for those that were lost. Returns whether to wake the
    /// editor. One that does not read the feed, as while its picture is frozen, is left asleep.
    pub(super) fn add(&mut self, position: u32, sample_rate: f32, samples: &[f32]) -> bool {
        let frames = samples.len() / self.channels;
        if frames == 0 || !(1.0..=1e7).contains(&sample_rate) {
            return false;
        }
        let expected = self.expected.replace(position.wrapping_add(frames as u32));
        // A step back means that the plugin is a new instance.
        let step = expected.map_or(0, |it| position.wrapping_sub(it).cast_signed());
        let lost = step.max(0) as usize;
        self.samples
            .extend(std::iter::repeat_n(0.0, lost.min(FRAMES) * self.channels));
        self.samples.extend(&samples[..frames * self.channels]);
        let excess = self.samples.len().saturating_sub(FRAMES * self.channels);
        self.samples.drain(..excess);
        (self.sample_rate, self.end) = (Some(sample_rate), self.end + (lost + frames) as u64);
        std::mem::take(&mut self.is_read)
    }

    /// The last `frames` samples of a channel, oldest first. Zeros stand for those that are not known.
    pub fn latest(&mut self, channel: usize, frames: usize) -> Vec<f32> {
        self.is_read = true;
        let known = frames.min(self.samples.len() / self.channels);
        let samples = self
            .samples
            .range(self.samples.len() - known * self.channels..);
        let mut latest = vec![0.0; frames - known];
        latest.extend(samples.skip(channel).step_by(self.channels));
        latest
    }
}
