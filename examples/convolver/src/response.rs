//! Reads an impulse response, and brings it to the host's sample rate.

use crate::stage::{BLOCK, Stage};
use lv2_sdk::prelude::*;
use rubato::audioadapter_buffers::direct::InterleavedSlice;
use rubato::{Fft, FixedSync::Both, Resampler, WindowFunction::BlackmanHarris2};
use symphonia::core::{formats::TrackType, io::MediaSourceStream};
use symphonia::default::{get_codecs, get_probe};

/// The stages of each of `N` channels, and the samples of the first channel for the editor.
pub struct Response<const N: usize>(pub [Vec<Stage>; N], pub std::sync::Arc<Vec<f32>>);

impl<const N: usize> Load for Response<N> {
    fn load(path: &std::path::Path, host: &Host) -> Result<Self, Error> {
        let (channels, mut planner) = (read::<N>(path, host)?, realfft::RealFftPlanner::new());
        // Long FFTs for the tail keep the cost low, and short ones for the start the latency.
        let stages = channels.clone().map(|mut samples| {
            Vec::from_iter([4096, 512, BLOCK].into_iter().filter_map(|size| {
                let stretch = samples.split_off(samples.len().min(2 * (size - BLOCK)));
                (!stretch.is_empty()).then(|| Stage::new(&mut planner, size, &stretch))
            }))
        });
        Ok(Self(stages, channels[0].clone().into()))
    }
}

impl<const N: usize> Response<N> {
    pub fn apply(&mut self, channel: usize, block: &mut [f32; BLOCK]) {
        let input = std::mem::replace(block, [0.0; BLOCK]);
        (self.0[channel].iter_mut()).for_each(|stage| stage.process(&input, block));
    }
}

/// The first `N` channels of a file. A mono file serves them all.
fn read<const N: usize>(path: &std::path::Path, host: &Host) -> Result<[Vec<f32>; N], Error> {
    let file = MediaSourceStream::new(Box::new(std::fs::File::open(path)?), <_>::default());
    let format = get_probe().probe(&<_>::default(), file, <_>::default(), <_>::default());
    let mut format = format.map_err(|it| format!("it is no readable WAV or FLAC ({it})"))?;
    let track = format.default_track(TrackType::Audio);
    let is_piped = track.is_some_and(|track| track.num_frames.is_none());
    let codec = track.and_then(|track| track.codec_params.as_ref()?.audio());
    let codec = codec.ok_or("it holds no audio")?;
    let rate = codec.sample_rate.filter(|it| (1000..=768_000).contains(it));
    let rate = rate.ok_or("its sample rate is not between 1 and 768 kHz")? as usize;
    let mut decoder = get_codecs().make_audio_decoder(codec, &<_>::default())?;
    let (mut frames, mut block) = (Vec::<[f32; N]>::new(), Vec::<f32>::new());
    let end = |error| if is_piped { Ok(None) } else { Err(error) }; // A pipe states no length.
    while let Some(packet) = format.next_packet().or_else(end)? {
        let audio = decoder.decode(&packet)?;
        audio.copy_to_vec_interleaved(&mut block);
        let pick = |frame: &[f32]| std::array::from_fn(|channel| frame[channel % frame.len()]);
        frames.extend(block.chunks(audio.num_planes()).map(pick));
        if frames.len() > 30 * rate {
            return Err("it is longer than 30 seconds".into());
        }
    }
    if frames.is_empty() || !frames.as_flattened().iter().all(|it| it.abs() < 1e6) {
        return Err("it is empty, or has samples that are not numbers or are far too loud".into());
    }
    let (mut samples, wanted) = (frames.into_flattened(), host.sample_rate().round() as usize);
    if rate != wanted {
        // The silence lets the filter ring out. Chunks of 80 ms have an even length at all usual
        // rates, so the filter's delay is whole frames, which rubato removes exactly.
        samples.extend([0.0; BLOCK].repeat(N));
        let length = samples.len() / N;
        let input = InterleavedSlice::new(&samples, N, length)?;
        let mut fft = Fft::new_custom(rate, wanted, rate * 2 / 25, 1, N, BlackmanHarris2, Both)?;
        samples = fft.process_all(&input, length, None)?.take_data();
    }
    // More samples of the same size would add up to a louder output.
    let scale = |sample: &f32| sample * (rate as f32 / wanted as f32);
    let channel = |it| samples[it..].iter().step_by(N).map(scale).collect();
    Ok(std::array::from_fn(channel))
}
