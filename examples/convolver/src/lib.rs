//! A convolver in stereo and in mono: a file that is swapped without a click, blocks of one size, and
//! two plugins that share a generic group, their presets and their editor.

#[cfg(feature = "ui")]
mod editor;
mod response;
mod stage;
#[cfg(test)]
mod tests;

use crate::{response::Response, stage::BLOCK};
use lv2_sdk::host_terms::moddevices::{brand, label};
use lv2_sdk::{extend::Address, feeds, field, latency::Blocks, prelude::*};
use std::{array::from_fn, collections::VecDeque};

/// Plays a stereo signal through the impulse response of a room, a plate or a speaker.
#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:convolver", class = Reverb, presets = Convolver::PRESETS)]
#[plugin(statements = [brand("lv2-sdk"), label("Convolver")])]
struct Convolver {
    #[port]
    audio: Stereo,
    #[port]
    convolution: Convolution<2>,
}

/// Plays a mono signal through the impulse response of a room, a plate or a speaker.
#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:convolver-mono", class = Reverb, presets = MonoConvolver::PRESETS)]
#[plugin(statements = [brand("lv2-sdk"), label("Mono Convolver")])]
struct MonoConvolver {
    #[port]
    audio: Mono,
    #[port]
    convolution: Convolution<1>,
}

/// Says where a plugin has the shared group, so that presets and the editor are written once.
trait Variant<const N: usize>: Plugin {
    const GROUP: Address<Self, Convolution<N>>;
    const PRESETS: &[Preset] = &[
        preset!("Room", (Self::GROUP) {}),
        preset!("Plate", (Self::GROUP) { impulse: "assets/plate.wav", pre_delay: 20.0 }),
        preset!("Cabinet", (Self::GROUP) { impulse: "assets/cabinet.wav", mix: 100.0 }),
    ];
}

impl Variant<2> for Convolver {
    const GROUP: Address<Self, Convolution<2>> = field!(Self.convolution);
}

impl Variant<1> for MonoConvolver {
    const GROUP: Address<Self, Convolution<1>> = field!(Self.convolution);
}

impl Process for Convolver {
    fn activate(&mut self, host: &Host) {
        self.convolution.activate(host);
    }

    fn run(&mut self, io: Io<Self>) {
        self.convolution.run(io.audio.samples_mut());
    }
}

impl Process for MonoConvolver {
    fn activate(&mut self, host: &Host) {
        self.convolution.activate(host);
    }

    fn run(&mut self, io: Io<Self>) {
        self.convolution.run([io.audio.samples_mut()]);
    }
}

/// The response, and how it is mixed with the input.
#[derive(Ports)]
#[ports(no_prefix)]
struct Convolution<const N: usize> {
    /// The response: a WAV or FLAC file of up to 30 seconds, at any sample rate.
    #[property(default = "assets/room.wav", file_types = "wav,flac,ir,cabsim")]
    #[property(keep_previous, keep_last_good, own_thread)]
    impulse: File<Response<N>>,
    /// How much of the output has been through the response. Use all of it for a speaker.
    #[port(range = 0.0..=100.0, default = 25.0, unit = Percent)]
    mix: Control<f32>,
    /// A gap between the direct sound and the response.
    #[port(name = "Pre-delay", range = 0.0..=250.0, default = 0.0, unit = Ms)]
    pre_delay: Control<f32>,
    #[port]
    blocks: Blocks<N, BLOCK>,
    #[host]
    waveform: feeds::DataFeed<Vec<f32>>,
    #[host]
    output: feeds::AudioFeed<N>,
    /// The last 250 ms of input, newest first.
    line: VecDeque<[f32; N]>,
    /// The old and the new pre-delay in frames, and the shares of the new pre-delay, the new response
    /// and the wet signal. It is `None` until the first `run`, which starts with no fade.
    fades: Option<([usize; 2], [f32; 3])>,
}

impl<const N: usize> Convolution<N> {
    fn activate(&mut self, host: &Host) {
        self.line = vec![[0.0; N]; (host.sample_rate() / 4.0) as usize + 1].into();
        let stages = self.impulse.get_mut().map(|it| &mut it.0).into_iter();
        stages.flatten().flatten().for_each(|stage| stage.clear());
        self.fades = None;
    }

    fn run(&mut self, mut audio: [&mut [f32]; N]) {
        let tap = (self.pre_delay.get() / 250.0 * (self.line.len() - 1) as f32).round() as usize;
        let targets = [1.0, 1.0, self.mix.get() / 100.0];
        if let (Some((_, shares)), true) = (&mut self.fades, self.impulse.changed()) {
            shares[1] = 0.0;
        }
        let (taps, shares) = self.fades.get_or_insert(([tap; 2], targets));
        let channels = audio.each_mut().map(|it| &mut **it);
        self.blocks.process(channels, |block| {
            if shares[0] == 1.0 && taps[1] != tap {
                (*taps, shares[0]) = ([taps[1], tap], 0.0);
            }
            let step = 1.0 / 2048.0; // A fade takes 43 ms at 48 kHz.
            let frames: [_; BLOCK] = from_fn(|frame| {
                *shares = from_fn(|it| targets[it].clamp(shares[it] - step, shares[it] + step));
                self.line.pop_back();
                self.line.push_front(from_fn(|it| block[it][frame]));
                let [from, to] = taps.map(|tap| self.line[tap]);
                (crossfade(from, to, shares[0]), shares[1], shares[2])
            });
            let (mut old, mut new) = self.impulse.previous_and_current();
            for (channel, samples) in block.iter_mut().enumerate() {
                // The new response has its input faded in, or each echo would start with a click.
                let mut wet = frames.map(|(input, fade, _)| input[channel] * fade);
                new.iter_mut().for_each(|it| it.apply(channel, &mut wet));
                let mut tail = frames.map(|(input, ..)| input[channel]);
                old.iter_mut().for_each(|it| it.apply(channel, &mut tail));
                wet = from_fn(|it| wet[it] + tail[it] * (1.0 - frames[it].1));
                *samples = from_fn(|it| crossfade([samples[it]], [wet[it]], frames[it].2)[0]);
            }
            if shares[1] == 1.0 {
                self.impulse.release_previous();
            }
        });
        self.output.push(audio.map(|it| &*it));
        self.waveform.publish(self.impulse.get().map(|it| &it.1));
    }
}

export!(Convolver, MonoConvolver);
