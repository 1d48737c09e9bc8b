use lv2_sdk::prelude::*;

#[derive(Ports)]
struct OutOfRange {
    #[property(range = 0.0..=1.0, default = 2.0)]
    gain: Property<f32>,
}

#[derive(Ports)]
struct TooLong {
    #[property(default = "Vocals", capacity = 4)]
    label: Property<String>,
}

#[derive(Ports)]
struct NothingToMigrate {
    #[state(migrate = |old| old.read())]
    pitch: State<f64>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:meter", presets = [preset!("Loud", Meter { level: 1.0 })])]
struct Meter {
    #[property]
    level: PropertyOut<f32>,
}

#[derive(Ports)]
struct DottedTypes {
    #[property(file_types = ".wav, .flac")]
    sample: Property<std::path::PathBuf>,
}

#[derive(Ports)]
struct NoContent {
    #[property(keep_previous)]
    sample: Property<std::path::PathBuf>,
}

#[derive(Ports)]
struct NoGlide {
    #[property(smoothing_ms = 5.0)]
    gain: Property<f32>,
}

#[derive(Ports)]
struct HostsOwn {
    #[property(designation = BeatsPerMinute)]
    tempo: Property<f32>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:label", presets = [preset!("First", Label { label: "Lead" }).initial()])]
struct Label {
    #[property]
    label: Property<String>,
}

fn main() {}
