//! The terms of MOD, Ardour and KXStudio, as the typed statements of `lv2_sdk::host_terms`.
//!
//! The SDK refuses a typed statement in a place where it makes no sense. A term in such a place is
//! left to be carried as it is, so that the crate still compiles and says what the original said.

use super::code::{Code, Keys};
use super::control::Kind;
use super::facts::{Facts, plain_text};
use super::field::Port;
use super::module::Module;
use crate::turtle::Node;

const MOD: &str = "http://moddevices.com/ns/mod#";
const CLASSES: &str = "ControlVoltage Delay Distortion Dynamics Filter Generator MIDI Modulator \
    Reverb Simulator Spatial Spectral Utility";

fn term(name: &str) -> String {
    format!("{MOD}{name}")
}

/// Takes the statement with this object, unless the bundle describes the object too.
fn take_bare(facts: &mut Facts, predicate: &str, object: &str) -> bool {
    let is_it = |it: &Node| it.as_uri() == Some(object) && it.statements().next().is_none();
    facts.take(predicate, |it| Some(it).filter(is_it)).is_some()
}

impl Module<'_> {
    /// The path of an item of `host_terms`, such as `moddevices::brand`, which the module then imports.
    fn host_term(&mut self, path: &str) -> String {
        self.findings.features.insert("host-terms");
        let vocabulary = path.split("::").next().unwrap_or_default();
        self.imports.insert(format!("host_terms::{vocabulary}"));
        path.into()
    }

    /// Takes MOD's classes of plugin.
    pub fn host_classes(&mut self, facts: &mut Facts) -> Vec<Code> {
        let stated = CLASSES
            .split(' ')
            .filter(|it| take_bare(facts, "rdf:type", &term(&format!("{it}Plugin"))));
        let names = stated.map(|it| it.replace("Voltage", "_Voltage").to_uppercase());
        names
            .map(|it| Code::plain(self.host_term(&format!("moddevices::{it}_PLUGIN"))))
            .collect()
    }

    /// Takes the typed statements about a plugin.
    pub fn plugin_terms(&mut self, facts: &mut Facts) -> Vec<Code> {
        let mut statements = Vec::new();
        for (name, characters, bytes) in [("brand", 11, 16), ("label", 16, 24)] {
            let fits =
                |it: &&str| (1..=characters).contains(&it.chars().count()) && it.len() <= bytes;
            if let Some(text) = facts.take(&term(name), |it| plain_text(it).filter(fits)) {
                let function = self.host_term(&format!("moddevices::{name}"));
                statements.push(Code::call(&function, [Code::text(text)]));
            }
        }
        for (feature, path) in [
            ("routing#connectAllOutputs", "ardour::CONNECT_ALL_OUTPUTS"),
            ("inlinedisplay#in_gui", "ardour::DISPLAY_IN_GUI"),
        ] {
            let feature = format!("http://harrisonconsoles.com/lv2/{feature}");
            if take_bare(facts, "lv2:optionalFeature", &feature) {
                statements.push(Code::plain(self.host_term(path)));
            }
        }
        statements
    }

    /// Takes MOD's unit.
    pub fn host_unit(&mut self, facts: &mut Facts) -> Option<Code> {
        take_bare(facts, "units:unit", &term("volts"))
            .then(|| Code::plain(self.host_term("moddevices::VOLTS")))
    }

    /// Takes the typed statements about a port, whose other keys have been set.
    pub fn port_terms(&mut self, facts: &mut Facts, port: &Port, keys: &Keys) -> Vec<Code> {
        let control = port
            .control
            .as_ref()
            .filter(|_| !port.node.is_a("morph:AutoMorphPort"));
        let input = control.filter(|_| !port.is_output).map(|it| &it.kind);
        let has_unit = |units: &str| {
            input.is_some() && units.split(' ').any(|it| keys.has(&format!("unit = {it}")))
        };
        let is_toggle = matches!(input, Some(Kind::Toggle));
        let is_cv = !port.is_audio && port.control.is_none() && port.node.is_a("lv2:CVPort");

        let mut statements = Vec::new();
        if is_cv && keys.has_key("range") && take_bare(facts, "rdf:type", &term("CVPort")) {
            statements.push(Code::plain(self.host_term("moddevices::CV_PORT")));
        }
        #[rustfmt::skip]
        let properties = [
            (term("tempoRelatedDynamicScalePoints"), "moddevices::TEMPO_SYNC", has_unit("Ms Second Minute Hz Khz Mhz Bpm")),
            (term("tapTempo"), "moddevices::TAP_TEMPO", has_unit("Ms Second Hz Bpm")),
            (term("preferMomentaryOnByDefault"), "moddevices::MOMENTARY_ON", is_toggle),
            (term("preferMomentaryOffByDefault"), "moddevices::MOMENTARY_OFF", is_toggle),
            (term("preferColouredListByDefault"), "moddevices::COLOURED_LIST", matches!(input, Some(Kind::Choice(..)))),
            (term("rawMIDIClockAccess"), "moddevices::RAW_MIDI_CLOCK", port.is_sequence && !port.is_output),
            ("http://ardour.org/lv2/ext#inlineMixerControl".into(), "ardour::INLINE_MIXER_CONTROL", input.is_some()),
            ("http://kxstudio.sf.net/ns/lv2ext/props#NonAutomatable".into(), "kxstudio::NON_AUTOMATABLE", control.is_some()),
        ];
        for (property, path, suits) in properties {
            if suits && take_bare(facts, "lv2:portProperty", &property) {
                statements.push(Code::plain(self.host_term(path)));
            }
        }

        let range = control
            .map(|it| it.range)
            .filter(|it| it.minimum.is_some() && it.maximum.is_some());
        // The typed form holds an `f32`, so a number with more digits is carried.
        let suits = |number: &f64| {
            let is_exact = Code::float(*number).flat().parse() == Ok(*number);
            is_exact && range.is_some_and(|it| it.contains(super::number::single(*number)))
        };
        for name in ["default", "minimum", "maximum"] {
            if let Some(number) = facts.take(&term(name), |it| it.as_number().filter(suits)) {
                let function = self.host_term(&format!("moddevices::{name}"));
                statements.push(Code::call(&function, [Code::float(number)]));
            }
        }
        let steps = |it: Node| it.as_u32().filter(|&it| it >= 2 && input.is_some());
        if let Some(steps) = facts.take(&term("rangeSteps"), steps) {
            let function = self.host_term("moddevices::steps");
            statements.push(Code::call(&function, [Code::whole(steps.into())]));
        }
        statements
    }
}

/// Takes the file types of a path property, if they are plain words.
pub fn file_types<'n>(facts: &mut Facts<'n>) -> Option<&'n str> {
    let is_word = |it: &str| !it.is_empty() && it.bytes().all(|it| it.is_ascii_alphanumeric());
    facts.take(&term("fileTypes"), |it| {
        plain_text(it).filter(|it| it.split(',').all(is_word))
    })
}
