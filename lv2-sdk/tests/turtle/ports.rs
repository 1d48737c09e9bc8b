use lv2_sdk::prelude::*;

use crate::graph::{Graph, uri};

const TOP: f32 = 2.0 * 10_000.0;
const FEET: Unit = Unit::Custom(&CustomUnit::new("feet", "ft").conversions(&[(12.0, Unit::Inch)]));

#[derive(Choice)]
enum Shape {
    /// Round.
    Sine,
    #[choice(name = "Saw, rising")]
    Saw = 4,
    HalfSquare,
}

#[derive(Choice)]
enum Octave {
    #[choice(value = 0.5)]
    Down,
    #[choice(value = 2.0)]
    Up,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:ports", draft_port_props)]
struct Everything {
    /// Where the
    /// filter turns.
    #[port(range = 20.0..=TOP, default = 440.0, unit = Hz, logarithmic, steps = 31, short_name = "Fréquence de co")]
    #[port(translations = [("de", "Grenze")], display_priority = 3, expensive, causes_artifacts, strict_bounds)]
    cut_off: Control<f32>,
    #[port(range = 1..=8, symbol = "n", name = "Voices", not_automatic, not_on_gui, index = 0)]
    count: Control<i32>,
    #[port]
    r#loop: Control<bool>,
    #[port(default = Shape::Saw)]
    shape: Control<Shape>,
    #[port]
    octave: Control<Octave>,
    #[port(minimum = 2.0, no_default, unit = FEET, scale_points = [ScalePoint::new(8.0, "Unison")])]
    pipe: Control<f32>,
    #[port(designation = BeatsPerMinute, statements = [Statement::new("urn:test#tap", Value::Bool(true))])]
    tempo: Option<Control<f32>>,
    #[port(range = 0.0..=0.5, sample_rate)]
    peak: ControlOut<f32>,
    #[port(range = 0.0..=10.0, discrete)]
    gate: CvIn,
    #[port(continuous)]
    envelope: CvOut,
    #[port]
    reset: Trigger,
    #[port]
    enabled: Enabled,
    #[port]
    export: FreeWheeling,
    #[port(maximum = 4096)]
    latency: Latency,
}

#[test]
fn keys_become_statements() {
    let graph = Graph::of::<Everything>();
    graph.check(
        "cut_off",
        &[
            ("type", "InputPort, ControlPort"),
            ("index", "1"),
            ("name", "Cut Off, Grenze@de"),
            ("shortName", "Fréquence de co"),
            ("comment", "Where the filter turns."),
            ("minimum", "20.0"),
            ("maximum", "20000.0"),
            ("default", "440.0"),
            ("unit", "hz"),
            ("rangeSteps", "31"),
            ("displayPriority", "3"),
            ("priority", "3"),
            (
                "portProperty",
                "causesArtifacts, expensive, hasStrictBounds, logarithmic",
            ),
        ],
    );
    graph.check(
        "n",
        &[
            ("index", "0"),
            ("name", "Voices"),
            ("default", "1"),
            ("maximum", "8"),
            ("portProperty", "integer, notAutomatic, notOnGUI"),
        ],
    );
    graph.check(
        "pipe",
        &[
            ("default", ""),
            ("maximum", ""),
            ("unit", "[Unit feet ft %f ft [12.0 inch]]"),
            ("scalePoint", "[Unison 8.0]"),
        ],
    );
    graph.check(
        "tempo",
        &[
            ("designation", "beatsPerMinute"),
            ("portProperty", "connectionOptional, reportsBpm"),
            ("tap", "true"),
        ],
    );
    graph.check_subject(
        &uri("urn:test:ports"),
        &[
            ("optionalFeature", "hardRTCapable, supportsStrictBounds"),
            ("requiredFeature", ""),
        ],
    );
}

#[test]
fn types_become_statements() {
    let graph = Graph::of::<Everything>();
    graph.check(
        "loop",
        &[
            ("index", "2"),
            ("portProperty", "toggled"),
            ("default", "0"),
            ("maximum", "1"),
        ],
    );
    graph.check(
        "shape",
        &[
            ("portProperty", "enumeration, integer"),
            ("default", "4"),
            ("maximum", "5"),
            (
                "scalePoint",
                "[Sine Round. 0], [Saw, rising 4], [Half Square 5]",
            ),
        ],
    );
    graph.check(
        "octave",
        &[
            ("portProperty", "enumeration"),
            ("default", "0.5"),
            ("scalePoint", "[Down 0.5], [Up 2.0]"),
        ],
    );
    graph.check(
        "peak",
        &[
            ("type", "OutputPort, ControlPort"),
            ("default", ""),
            ("portProperty", "sampleRate"),
        ],
    );
    graph.check(
        "gate",
        &[
            ("type", "InputPort, CVPort"),
            ("portProperty", "discreteCV"),
            ("maximum", "10.0"),
        ],
    );
    graph.check(
        "envelope",
        &[
            ("type", "OutputPort, CVPort"),
            ("portProperty", "continuousCV"),
        ],
    );
    graph.check(
        "reset",
        &[("portProperty", "toggled, trigger"), ("default", "0")],
    );
    graph.check("enabled", &[("designation", "enabled"), ("default", "1")]);
    graph.check(
        "export",
        &[
            ("designation", "freeWheeling"),
            ("portProperty", "toggled, notOnGUI"),
        ],
    );
    graph.check(
        "latency",
        &[
            ("designation", "latency"),
            ("portProperty", "integer, reportsLatency"),
            ("unit", "frame"),
            ("maximum", "4096"),
        ],
    );
}

#[test]
fn draft_terms_are_written_only_on_request() {
    #[derive(Plugin)]
    #[plugin(uri = "urn:test:plain")]
    struct Plain {
        #[port(designation = BeatUnit, display_priority = 1)]
        unit: Control<f32>,
    }
    Graph::of::<Plain>().check(
        "unit",
        &[
            ("portProperty", ""),
            ("priority", ""),
            ("displayPriority", "1"),
        ],
    );
}
