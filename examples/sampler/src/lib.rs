use lv2_sdk::prelude::*;
use symphonia::core::{formats::TrackType, io::MediaSourceStream};
use symphonia::default::{get_codecs, get_probe};

/// Plays a WAV or FLAC file to its end at each note. Middle C has the file's own pitch.
#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:sampler", class = Instrument)]
struct Sampler {
    #[port]
    notes: MidiIn,
    #[port]
    out: AudioOut,
    /// The sound that each note plays.
    #[property(default = "assets/click.wav")]
    sample: File<Sample>,
    #[host]
    log: Log,
    voices: Voices,
}

/// The position, speed and gain of each note, newest first.
type Voices = [Option<(f64, f64, f32)>; 16];

impl Process for Sampler {
    fn run(&mut self, io: Io<Self>) {
        // This is also true after `activate`.
        if self.sample.changed() {
            io.log.trace(self.sample.path().display());
            self.voices = Voices::default();
        }
        let Some(sample) = self.sample.get() else {
            return io.out.fill(0.0);
        };
        let mut notes = io.notes.iter().peekable();
        for (frame, out) in io.out.iter_mut().enumerate() {
            while let Some((_, message)) = notes.next_if(|event| event.0 == frame) {
                if let MidiMessage::NoteOn { note, velocity, .. } = message {
                    let pitch = ((f64::from(note.get()) - 60.0) / 12.0).exp2();
                    self.voices.rotate_right(1);
                    self.voices[0] = Some((0.0, pitch * sample.speed, velocity.fraction()));
                } else if let MidiMessage::ControlChange { controller, .. } = message {
                    let is_panic = controller == Controller::ALL_SOUND_OFF;
                    self.voices = self.voices.map(|voice| voice.filter(|_| !is_panic));
                }
            }
            *out = 0.0;
            for (position, speed, gain) in self.voices.iter_mut().flatten() {
                *out += sample.at(*position) * *gain;
                *position += *speed;
            }
        }
    }
}

/// A file mixed down to mono, and how many of its frames pass in one of the host's.
struct Sample {
    frames: Vec<f32>,
    speed: f64,
}

impl Sample {
    fn at(&self, position: f64) -> f32 {
        let frame = |index: usize| self.frames.get(index).copied().unwrap_or(0.0);
        let (before, after) = (frame(position as usize), frame(position as usize + 1));
        before + (after - before) * position.fract() as f32
    }
}

impl Load for Sample {
    fn load(path: &std::path::Path, host: &Host) -> Result<Self, Error> {
        let (formats, codecs) = (get_probe(), get_codecs());
        let file = MediaSourceStream::new(Box::new(std::fs::File::open(path)?), <_>::default());
        let mut format = formats.probe(&<_>::default(), file, <_>::default(), <_>::default())?;
        let track = format.default_track(TrackType::Audio);
        let codec = track.and_then(|track| track.codec_params.as_ref()?.audio());
        let codec = codec.ok_or(Error::new("it holds no audio"))?;
        let speed = f64::from(codec.sample_rate.unwrap_or(48_000)) / host.sample_rate();
        let mut decoder = codecs.make_audio_decoder(codec, &<_>::default())?;
        let (mut frames, mut block) = (Vec::new(), Vec::<f32>::new());
        let report = |error: &_| {
            host.log()
                .error(format!("{} stops short: {error}", path.display()))
        };
        while let Ok(Some(packet)) = format.next_packet().inspect_err(report) {
            let audio = decoder.decode(&packet)?;
            audio.copy_to_vec_interleaved(&mut block);
            let mix = |frame: &[f32]| frame.iter().sum::<f32>() / frame.len() as f32;
            let mono = block.chunks(audio.num_planes()).map(mix);
            frames.extend(mono.map(|it| if it.is_finite() { it } else { 0.0 }));
        }
        Ok(Self { frames, speed })
    }
}

export!(Sampler);
default_editor!(Sampler);

#[cfg(test)]
mod tests;
