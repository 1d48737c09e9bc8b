//! The field that streams audio to the editor.

use lv2_core::__private::touch_pages;
use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Field, Marker, Setup, refuse};

use crate::FeedKeys;
use crate::keys::Kind;
use crate::plugin::Channel;
use crate::protocol::{OVERHEAD, ToEditor, ToPlugin};

/// The most frames that one cycle can send.
const CAPACITY: usize = 8192;

/// The most samples in one message.
const PIECE: usize = 1024;

/// A `#[host]` field that streams `CHANNELS` channels of audio to the editor, for a scope or a live
/// spectrum. The editor gets the latest frames from `Remote::audio`.
///
/// Call [`push`](Self::push) in `run`. While no editor is open, it returns at once and nothing is
/// sent. The editor sees silence in place of frames that had to be dropped: those beyond 8192 in one
/// cycle, and those that come while it is more than about 15,000 frames behind.
///
/// ```
/// use lv2_sdk::feeds::AudioFeed;
/// use lv2_sdk::prelude::*;
///
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:analyser")]
/// struct Analyser {
///     #[port]
///     audio: Stereo,
///     #[host]
///     signal: AudioFeed<2>,
/// }
///
/// impl Process for Analyser {
///     fn run(&mut self, io: Io<Self>) {
///         self.signal.push(io.audio.samples());
///     }
/// }
/// ```
pub struct AudioFeed<const CHANNELS: usize = 1> {
    frames: Box<[[f32; CHANNELS]]>,
    /// How many frames have been pushed in this cycle, including those that did not fit.
    pushed: usize,
    is_open: bool,
}

impl<const CHANNELS: usize> AudioFeed<CHANNELS> {
    /// How many bytes may be on their way before an editor must say that it has had them.
    const WINDOW: usize = 2 * CAPACITY * size_of::<[f32; CHANNELS]>();

    /// Adds the next samples of each channel. If their lengths differ, the shortest counts.
    #[inline]
    pub fn push(&mut self, channels: [&[f32]; CHANNELS]) {
        if self.is_open {
            let length = channels.iter().map(|it| it.len()).min().unwrap_or(0);
            (0..length).for_each(|frame| self.push_frame(channels.map(|it| it[frame])));
        }
    }

    /// Adds one sample to each channel.
    #[inline]
    pub fn push_frame(&mut self, frame: [f32; CHANNELS]) {
        if self.is_open {
            if let Some(place) = self.frames.get_mut(self.pushed) {
                *place = frame;
            }
            self.pushed = self.pushed.saturating_add(1);
        }
    }

    /// Whether an editor is open. If not, `run` can skip making a signal that is only for display.
    #[inline]
    pub fn is_editor_open(&self) -> bool {
        self.is_open
    }
}

impl<const CHANNELS: usize> std::fmt::Debug for AudioFeed<CHANNELS> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("AudioFeed").finish_non_exhaustive()
    }
}

/// The part of an audio feed that the author cannot reach. Its counters wrap around.
pub struct Link {
    channel: Channel,
    /// The frames that were pushed before this cycle.
    position: u32,
    /// The bytes that have been sent, and how many of those an editor is known to have had.
    sent: u32,
    heard: u32,
    /// When to ask for a `Heard` if the window is full, in case the last one was lost.
    next_probe: u64,
}

impl Link {
    fn send<const CHANNELS: usize>(&mut self, cycle: Cycle, mut frames: &[[f32; CHANNELS]]) {
        let (feed, sample_rate) = (self.channel.feed, cycle.host().sample_rate() as f32);
        let mut position = self.position;
        while !frames.is_empty() {
            let unheard = self.sent.wrapping_sub(self.heard) as usize;
            let credit = AudioFeed::<CHANNELS>::WINDOW.saturating_sub(unheard + OVERHEAD);
            let room = credit.min(self.channel.room()) / size_of::<f32>();
            let length = frames.len().min(room.min(PIECE) / CHANNELS);
            if length == 0 && self.channel.now < self.next_probe {
                return;
            }
            let samples = frames
                .split_off(..length)
                .unwrap_or_default()
                .as_flattened();
            let sent = self
                .sent
                .wrapping_add((size_of_val(samples) + OVERHEAD) as u32);
            let message = ToEditor::Audio {
                feed,
                sent,
                position,
                sample_rate,
                samples,
            };
            if !self.channel.send(cycle, message) {
                return;
            }
            (self.sent, self.next_probe) = (sent, self.channel.after_pings(1));
            position = position.wrapping_add(length as u32);
        }
    }
}

// SAFETY: it touches only the two shared ports, which it declares, through the channel in its link.
unsafe impl<const CHANNELS: usize> Field for AudioFeed<CHANNELS> {
    type Keys = FeedKeys;
    type Link = Link;
    type Io<'a> = ();

    const KEYS: FeedKeys = {
        if CHANNELS == 0 || CHANNELS > 16 {
            refuse!("an `AudioFeed` has 1 to 16 channels");
        }
        FeedKeys::new(Kind::Audio(CHANNELS), Self::WINDOW)
    };
    const DESCRIPTION: &'static Description =
        &Description::resource(&[]).declares(&[Channel::DECLARATION]);
    const MARKER: Marker = Marker::Host;

    fn new(_: &'static FeedKeys, setup: &mut Setup) -> Result<(Self, Link), Error> {
        let mut frames = vec![[0.0; CHANNELS]; CAPACITY].into_boxed_slice();
        touch_pages(&mut *frames);
        let link = Link {
            // SAFETY: the channel stays in the link, and gets every hook.
            channel: unsafe { Channel::new(setup) }?,
            position: 0,
            sent: 0,
            heard: 0,
            next_probe: 0,
        };
        Ok((
            Self {
                frames,
                pushed: 0,
                is_open: false,
            },
            link,
        ))
    }

    fn activate(&mut self, link: &mut Link) {
        link.channel.activate();
    }

    #[inline]
    fn begin(&mut self, link: &mut Link, cycle: Cycle) {
        link.channel.begin(cycle, |message| {
            if let ToPlugin::Heard { sent, .. } = message
                && link.sent.wrapping_sub(sent) < link.sent.wrapping_sub(link.heard)
            {
                link.heard = sent;
            }
        });
        if link.channel.has_opened {
            link.heard = link.sent;
        }
        (self.is_open, self.pushed) = (link.channel.is_open, 0);
    }

    #[inline]
    fn lend<'a>(_: &'a mut Link, _: Cycle<'a>) {}

    #[inline]
    fn end(&mut self, link: &mut Link, cycle: Cycle) {
        if self.pushed > 0 {
            link.send(cycle, &self.frames[..self.pushed.min(CAPACITY)]);
            link.position = link.position.wrapping_add(self.pushed as u32);
        }
        link.channel.end(cycle);
    }

    fn silence(link: &mut Link, cycle: Cycle) {
        link.channel.silence(cycle);
    }
}
