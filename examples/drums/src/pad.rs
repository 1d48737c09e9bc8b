use crate::{Bus, sample::Sample};
use lv2_sdk::{patch::SmoothedProperty, prelude::*};

#[derive(Ports)]
pub struct Pad {
    /// A sound that takes the place of the kit's.
    #[property(file_types = "wav,flac,audiosample", keep_previous, keep_last_good)]
    pub sample: File<Sample>,
    #[property(range = -60.0..=12.0, unit = Db)]
    pub gain: SmoothedProperty,
    #[property(range = -100.0..=100.0, unit = Percent, scale_points = [ScalePoint::new(0.0, "C")])]
    pub pan: SmoothedProperty,
    #[property(range = -24.0..=24.0, unit = Semitone)]
    pub tune: Property<f32>,
    /// Makes the sound die away sooner.
    #[property(range = 0.0..=100.0, unit = Percent)]
    pub damping: Property<f32>,
    /// A hit silences the other pads of its group.
    #[property(range = 0..=4, scale_points = [ScalePoint::new(0.0, "Off")])]
    pub choke: Property<i32>,
    /// The aux output to play on, if the host has connected it.
    #[property(range = 0..=4, scale_points = [ScalePoint::new(0.0, "Main")], kept_by_presets)]
    pub output: Property<i32>,
    #[port(range = 0.0..=1.0)]
    pub level: ControlOut<f32>,
    /// The newest comes first.
    pub hits: [Hit; 8],
}

/// One playing of a sample, which is over once its level is 0.
#[derive(Clone, Copy, Default)]
pub struct Hit {
    sample_id: usize,
    position: f64,
    level: f32,
    is_choked: bool,
}

impl Pad {
    pub fn strike(&mut self, from_kit: Option<&Sample>, velocity: U7) {
        self.hits.rotate_right(1);
        self.hits[0] = Hit::default();
        self.hits[0].sample_id = self.sample.get().or(from_kit).map_or(0, Sample::id);
        self.hits[0].level = velocity.fraction().powi(2);
        // The oldest hit fades now, so that the next strike need not cut it off.
        self.hits[7].is_choked = true;
    }

    pub fn choke_if(&mut self, is_due: bool) {
        self.hits.iter_mut().for_each(|hit| hit.is_choked |= is_due);
    }

    /// Adds the hits to `out`, given the pad's sample in the current kit and in the previous one.
    /// Returns whether a hit is still fading out because its sample has been replaced.
    pub fn render(&mut self, kit: [Option<&Sample>; 2], out: &mut Io<Bus>, rate: f32) -> bool {
        let (previous, own) = self.sample.previous_and_current();
        let known = [own.as_deref(), previous.as_deref(), kit[0], kit[1]];
        let is_replaced = |id| known[0].or(kit[0]).map(Sample::id) != Some(id);
        let find = |id| known.iter().flatten().find(|sample| sample.id() == id);
        let speed = f64::from(self.tune.get() / 12.0).exp2();
        let (damped, choked) = ((self.damping.get() / 10.0).powi(2), 500.0);
        let decays = [damped, choked].map(|per_second| (-per_second / rate).exp());
        let (mut peak, is_playing) = (0.0_f32, self.hits.iter().any(|hit| hit.level > 0.0));
        for frame in (0..out.left.len()).take_while(|_| is_playing) {
            let (gain, pan) = (db_to_gain(self.gain.next()), self.pan.next() / 100.0);
            for hit in self.hits.iter_mut().filter(|hit| hit.level > 0.0) {
                let sound = find(hit.sample_id).and_then(|it| it.next(&mut hit.position, speed));
                let [left, right] = sound.unwrap_or_default().map(|it| it * hit.level * gain);
                out.left[frame] += left * (1.0 - pan).min(1.0);
                out.right[frame] += right * (1.0 + pan).min(1.0);
                peak = peak.max(left.abs()).max(right.abs());
                hit.level *= decays[usize::from(hit.is_choked || is_replaced(hit.sample_id))];
                hit.level *= f32::from(sound.is_some() && hit.level > 1e-5);
            }
        }
        self.level.set(peak);
        (self.hits.iter()).any(|hit| hit.level > 0.0 && is_replaced(hit.sample_id))
    }
}
