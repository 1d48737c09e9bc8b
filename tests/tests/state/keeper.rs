// The source of a plugin with every type of property and of state, which a test bundles.

use std::path::{Path, PathBuf};

use lv2_sdk::prelude::*;
use lv2_sdk::urid::Urid;

#[derive(Choice)]
enum Mode {
    Low,
    #[default]
    High,
}

#[derive(Ports)]
struct Band {
    #[property(range = 20.0..=20_000.0, default = 440.0, unit = Hz, logarithmic, steps = 100, not_on_gui, display_priority = 1)]
    cutoff: Property<f32>,
    #[property]
    name: Property<String>,
}

#[derive(AtomObject, Default)]
#[atom(uri = "urn:test:keeper#Kit")]
struct Kit {
    name: String,
    files: Vec<PathBuf>,
    no_files: Vec<PathBuf>,
    bytes: Vec<u8>,
    no_bytes: Vec<u8>,
    levels: Vec<f32>,
    no_levels: Vec<f32>,
    gaps: Vec<Option<i64>>,
    floats: Vec<Option<f32>>,
    doubles: Vec<f64>,
    negatives: Vec<Option<f64>>,
}

fn kit(host: &Host) -> Kit {
    Kit {
        name: "\"A\"\n\\ é".into(),
        files: vec![host.bundle().join("assets/one.txt").canonicalize().unwrap(), PathBuf::new()],
        bytes: vec![0, 255, 7],
        levels: vec![0.5, -2.0],
        gaps: vec![None, Some(i64::MIN), Some(999_999_999_999_999_999), Some(99_999_999_999_999)],
        floats: (0..=f32::INFINITY.to_bits()).step_by(1_044_480).map(|bits| Some(-f32::from_bits(bits))).collect(),
        doubles: vec![1e-300, 0.3, f64::MAX],
        negatives: [-0.5, -399.0, -462.0, -1234.5, -1e9].map(Some).into(),
        ..Kit::default()
    }
}

struct Number(f32);

impl Load for Number {
    fn load(path: &Path, _: &Host) -> Result<Self, Error> {
        Ok(Self(std::fs::read_to_string(path)?.parse()?))
    }
}

#[derive(Default)]
struct Maker;

impl Work for Maker {
    type Job = ();
    type Reply = std::sync::Arc<Kit>;

    fn work(&mut self, (): (), host: &Host) -> Option<Self::Reply> {
        Some(kit(host).into())
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:keeper", presets = [
    preset!("Other", Keeper {
        file: "assets/two words.txt",
        gain: 0.25,
        precise: 0.1,
        count: -3,
        seed: 1 << 40,
        on: false,
        mode: Mode::Low,
        label: "\"quoted\" é",
        tuning: "urn:test:just",
        bands[1].cutoff: 880.0,
    }),
    preset!("Plain", Keeper {}),
    preset!("Louder", Keeper { gain: 2.0 }).partial(),
    preset!("Quieter", Keeper { gain: 0.25 }).partial(),
])]
struct Keeper {
    #[port]
    out: AudioOut,
    #[port]
    fill: Trigger,
    /// A number in a file.
    #[property(default = "assets/one.txt")]
    file: File<Number>,
    #[property]
    no_file: File<Number>,
    #[property(range = 0.0..=2.0, default = 1.0, unit = Coefficient, readable)]
    gain: Property<f32>,
    #[property(default = 2.0)]
    precise: Property<f64>,
    #[property(range = -4..=4)]
    count: Property<i32>,
    #[property(default = 5)]
    seed: Property<i64>,
    #[property(default = true)]
    on: Property<bool>,
    #[property]
    mode: Property<Mode>,
    #[property]
    label: Property<String>,
    #[property(default = "urn:test:equal")]
    tuning: Property<Urid>,
    #[property(range = 0.0..=1.0)]
    meter: PropertyOut<f32>,
    #[port]
    bands: [Band; 2],
    #[worker]
    maker: Worker<Maker>,
    #[state]
    kit: State<Kit>,
    expected: Expected,
}

struct Expected(Kit);

impl Init for Expected {
    fn init(host: &Host) -> Result<Self, Error> {
        Ok(Self(kit(host)))
    }
}

impl Process for Keeper {
    fn run(&mut self, io: Io<Self>) {
        if self.fill.fired() {
            io.maker.schedule(()).unwrap();
        }
        if let Some(kit) = self.maker.reply() {
            self.kit.replace(kit).unwrap();
        }
        let (kit, expected) = (&*self.kit, &self.expected.0);
        let names = |kit: &'_ Kit| kit.files.iter().map(|it| it.file_name().map_or(0, |it| it.len())).sum::<usize>();
        let is_whole = (&kit.name, &kit.bytes, &kit.levels, &kit.gaps, kit.files.len(), names(kit))
            == (&expected.name, &expected.bytes, &expected.levels, &expected.gaps, 2, names(expected))
            && (&kit.floats, &kit.doubles, &kit.negatives) == (&expected.floats, &expected.doubles, &expected.negatives)
            && kit.files[0].is_absolute()
            && kit.no_files.len() + kit.no_bytes.len() + kit.no_levels.len() == 0;
        io.out[..10].copy_from_slice(&[
            self.file.get().map_or(-1.0, |number| number.0),
            self.gain.get(),
            f32::from(self.precise.get() == 0.1),
            self.count.get() as f32,
            self.seed.get() as f32,
            f32::from(self.on.get()),
            self.mode.get() as u8 as f32,
            self.label.get().len() as f32,
            self.bands[1].cutoff.get(),
            f32::from(is_whole),
        ]);
    }
}

export!(Keeper);
