//! [MOD's terms](https://github.com/mod-audio/mod-lv2-extensions), for its pedals and MOD Desktop. The
//! [parent module](super) has an example. File types are the key `file_types` of a property.

use lv2_core::extend::{Buffer, Direction, PortProperty, Subject, refuse, uri};
use lv2_core::{Class, Statement, Unit, Value, sys};

use super::{control_input, port_property};

macro_rules! term {
    ($name:literal) => {
        concat!("http://moddevices.com/ns/mod#", $name)
    };
}

/// For a plugin: its maker's name, of up to 11 characters. Without it MOD shows the start of the
/// author's name.
#[track_caller]
pub const fn brand(brand: &'static str) -> Statement {
    const PLUGIN: &Subject = &Subject::plugin("`brand` is for a plugin; move it to `#[plugin(…)]`");
    if !fits(brand, 11, 16) {
        refuse!(
            "a brand has 1 to 11 characters, in up to 16 bytes; change `",
            brand,
            "`"
        );
    }
    Statement::new(term!("brand"), Value::Text(brand)).only_on(PLUGIN)
}

/// For a plugin: a name of up to 16 characters. Without it MOD shows the start of the plugin's name.
#[track_caller]
pub const fn label(label: &'static str) -> Statement {
    const PLUGIN: &Subject =
        &Subject::plugin("`label` is for a plugin; a port has the key `short_name`");
    if !fits(label, 16, 24) {
        refuse!(
            "a label has 1 to 16 characters, in up to 24 bytes; change `",
            label,
            "`"
        );
    }
    Statement::new(term!("label"), Value::Text(label)).only_on(PLUGIN)
}

/// The vocabulary limits the characters, and mod-ui cuts after a number of bytes.
const fn fits(text: &str, most_characters: usize, most_bytes: usize) -> bool {
    let (mut characters, mut byte) = (0, 0);
    while byte < text.len() {
        characters += text.is_char_boundary(byte) as usize;
        byte += 1;
    }
    !text.is_empty() && characters <= most_characters && text.len() <= most_bytes
}

macro_rules! classes {
    ($($name:ident $term:literal $title:literal)*) => {$(
        #[doc = concat!("For the key `class`: lists the plugin under ", $title, " on MOD, whatever its other classes are.")]
        pub const $name: Class = Class::Other(term!($term));
    )*};
}

classes! {
    CONTROL_VOLTAGE_PLUGIN "ControlVoltagePlugin" "Control Voltage"
    DELAY_PLUGIN "DelayPlugin" "Delay"
    DISTORTION_PLUGIN "DistortionPlugin" "Distortion"
    DYNAMICS_PLUGIN "DynamicsPlugin" "Dynamics"
    FILTER_PLUGIN "FilterPlugin" "Filter"
    GENERATOR_PLUGIN "GeneratorPlugin" "Generator"
    MIDI_PLUGIN "MIDIPlugin" "MIDI Utility"
    MODULATOR_PLUGIN "ModulatorPlugin" "Modulator"
    REVERB_PLUGIN "ReverbPlugin" "Reverb"
    SIMULATOR_PLUGIN "SimulatorPlugin" "Simulator"
    SPATIAL_PLUGIN "SpatialPlugin" "Spatial"
    SPECTRAL_PLUGIN "SpectralPlugin" "Spectral"
    UTILITY_PLUGIN "UtilityPlugin" "Utility"
}

/// For a control input in `Ms`, `Second`, `Minute`, `Hz`, `Khz`, `Mhz` or `Bpm`: lets the user tie it to the
/// tempo, by a note value such as a dotted eighth (`mod:tempoRelatedDynamicScalePoints`).
pub const TEMPO_SYNC: Statement = port_property(term!("tempoRelatedDynamicScalePoints")).only_on(
    &control_input("`TEMPO_SYNC` is for a control input with a time or a frequency; add a unit such as `unit = Ms` or `unit = Hz`")
        .units(&[Unit::Ms, Unit::Second, Unit::Minute, Unit::Hz, Unit::Khz, Unit::Mhz, Unit::Bpm]),
);

/// For a control input in `Ms`, `Second`, `Hz` or `Bpm`: marks it as one that suits tapping on a
/// footswitch. Current versions of mod-ui offer tapping only for the device's own tempo, so prefer
/// [`TEMPO_SYNC`].
pub const TAP_TEMPO: Statement = port_property(term!("tapTempo")).only_on(
    &control_input("`TAP_TEMPO` is for a control input in `Ms`, `Second`, `Hz` or `Bpm`; add one of them as its `unit`")
        .units(&[Unit::Ms, Unit::Second, Unit::Hz, Unit::Bpm]),
);

const TOGGLE: &Subject =
    &control_input("a momentary footswitch is for a toggle; use `Control<bool>`")
        .property(PortProperty::Toggled);

/// For a toggle: a footswitch turns it on only while held, unless the user chooses otherwise.
pub const MOMENTARY_ON: Statement =
    port_property(term!("preferMomentaryOnByDefault")).only_on(TOGGLE);

/// For a toggle: a footswitch turns it off only while held, unless the user chooses otherwise.
pub const MOMENTARY_OFF: Statement =
    port_property(term!("preferMomentaryOffByDefault")).only_on(TOGGLE);

/// For a choice: a footswitch shows each option in another colour, unless the user chooses otherwise.
pub const COLOURED_LIST: Statement = port_property(term!("preferColouredListByDefault")).only_on(
    &control_input(
        "`COLOURED_LIST` is for a choice; use `Control` with an enum that derives `Choice`",
    )
    .property(PortProperty::Enumeration),
);

/// For a MIDI input: hides the port, and feeds it from the device's MIDI inputs with their clock
/// messages, which MOD otherwise filters out.
pub const RAW_MIDI_CLOCK: Statement = port_property(term!("rawMIDIClockAccess")).only_on(
    &Subject::port("`RAW_MIDI_CLOCK` is for a MIDI input; move it to a `MidiIn`")
        .class(uri(sys::LV2_ATOM__AtomPort))
        .direction(Direction::Input),
);

/// For a CV port with a range: MOD shows no CV port without this. It takes the values as volts, and its
/// own plugins use the ranges 0 to 10, -5 to 5 and -10 to 0.
pub const CV_PORT: Statement = Statement::new(
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#type",
    Value::Uri(term!("CVPort")),
)
.only_on(
    &Subject::port(
        "`CV_PORT` is for a `CvIn` or a `CvOut` with a range; add one such as `range = -5.0..=5.0`",
    )
    .class(uri(sys::LV2_CORE__CVPort))
    .bounded(),
);

/// For the key `unit`: volts.
pub const VOLTS: Unit = Unit::Other(term!("volts"));

/// The plugin clamps a control to its own range, so a value for MOD outside that would mislead.
const IN_RANGE: &Subject = &Subject::port("a default or a bound for MOD is for a control port whose range includes it; change the number or the range")
    .buffer(Buffer::Control)
    .in_range();

/// For a control port: the value that it starts with on MOD, such as a lower quality setting.
#[track_caller]
pub const fn default(value: f32) -> Statement {
    Statement::new(term!("default"), Value::Float(value)).only_on(IN_RANGE)
}

/// For a control port: its lowest value on MOD.
#[track_caller]
pub const fn minimum(value: f32) -> Statement {
    Statement::new(term!("minimum"), Value::Float(value)).only_on(IN_RANGE)
}

/// For a control port: its highest value on MOD.
#[track_caller]
pub const fn maximum(value: f32) -> Statement {
    Statement::new(term!("maximum"), Value::Float(value)).only_on(IN_RANGE)
}

/// For a control input: how many positions a knob of the device has for it, both ends included.
#[track_caller]
pub const fn steps(steps: u32) -> Statement {
    const CONTROL: &Subject = &control_input("`steps` is for a control input; move it to one");
    if steps < 2 {
        refuse!("a knob has at least 2 steps; raise the number");
    }
    Statement::new(term!("rangeSteps"), Value::Integer(steps as i64)).only_on(CONTROL)
}
