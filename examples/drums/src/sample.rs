use lv2_sdk::prelude::*;
use symphonia::core::{formats::TrackType::Audio, io::MediaSourceStream};
use symphonia::default::{get_codecs, get_probe};

/// A sound in stereo, and how many of its frames pass in one of the host's.
pub struct Sample {
    frames: Vec<[f32; 2]>,
    speed: f64,
}

impl Sample {
    /// A number that no other loaded sample has.
    pub fn id(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    /// Reads at `position` on a cubic curve through four frames, and moves on. The end gives `None`.
    pub fn next(&self, position: &mut f64, speed: f64) -> Option<[f32; 2]> {
        let (index, t) = (*position as usize, position.fract() as f32);
        *position += self.speed * speed;
        let frame = |offset| self.frames.get(index.wrapping_add_signed(offset));
        frame(0).and(Some([0, 1].map(|side| {
            let [a, b, c, d] = [-1, 0, 1, 2].map(|it| frame(it).map_or(0.0, |it| it[side]));
            let curve = 2.0 * a - 5.0 * b + 4.0 * c - d + t * (3.0 * (b - c) + d - a);
            b + 0.5 * t * (c - a + t * curve)
        })))
    }
}

impl Load for Sample {
    fn load(path: &std::path::Path, host: &Host) -> Result<Self, Error> {
        let file = MediaSourceStream::new(Box::new(std::fs::File::open(path)?), <_>::default());
        let format = get_probe().probe(&<_>::default(), file, <_>::default(), <_>::default());
        let mut format = format.map_err(|_| "it is not a WAV or FLAC file that can be read")?;
        let codec = (format.default_track(Audio)).and_then(|it| it.codec_params.as_ref()?.audio());
        let codec = (codec.filter(|it| it.sample_rate > Some(0))).ok_or("it holds no audio")?;
        let speed = f64::from(codec.sample_rate.unwrap_or_default()) / host.sample_rate();
        let mut decoder = get_codecs().make_audio_decoder(codec, &<_>::default())?;
        let (mut frames, mut block) = (Vec::new(), Vec::<f32>::new());
        while let Some(packet) = format.next_packet().map_err(|_| "it is cut short")? {
            let audio = decoder.decode(&packet)?;
            audio.copy_to_vec_interleaved(&mut block);
            let finite = |sample: f32| if sample.is_finite() { sample } else { 0.0 };
            let stereo = |frame: &[f32]| [frame[0], frame[1 % frame.len()]].map(finite);
            frames.extend(block.chunks(audio.num_planes()).map(stereo));
        }
        Ok(Self { frames, speed })
    }
}
