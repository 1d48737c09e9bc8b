//! Chooses a port's Rust type, and sets the keys that come with it.

use anyhow::{Result, bail};

use super::code::{Code, Keys};
use super::control::{Control, Holder, Kind};
use super::facts::{Facts, plain_text};
use super::field::Port;
use super::module::Module;
use crate::turtle::Node;

/// The buffer types other than a sequence, each with the Rust type that it holds.
const VALUES: [(&str, &str); 6] = [
    ("atom:Bool", "bool"),
    ("atom:Double", "f64"),
    ("atom:Float", "f32"),
    ("atom:Int", "i32"),
    ("atom:Long", "i64"),
    ("atom:String", "&'static str"),
];

impl Module<'_> {
    pub fn port_type(
        &mut self,
        facts: &mut Facts,
        port: &mut Port,
        keys: &mut Keys,
    ) -> Result<String> {
        let side = if port.is_output { "Out" } else { "In" };
        let silence = port.is_output.then_some("fill(0.0)");
        let classes = [
            "lv2:ControlPort",
            "lv2:AudioPort",
            "lv2:CVPort",
            "atom:AtomPort",
            "ev:EventPort",
            "sp:StringPort",
        ];
        Ok(
            match classes.into_iter().find(|it| facts.remove("rdf:type", it)) {
                Some("lv2:ControlPort") => self.control_port(facts, port, side, keys),
                Some("lv2:AudioPort") => {
                    (port.is_audio, port.silence) = (true, silence);
                    format!("Audio{side}")
                }
                Some("lv2:CVPort") => {
                    port.silence = silence;
                    self.control(facts, Holder::Signal, port.is_output, keys);
                    keys.flag("continuous", facts.property("pprops:continuousCV"));
                    keys.flag("discrete", facts.property("pprops:discreteCV"));
                    format!("Cv{side}")
                }
                Some("atom:AtomPort") => self.atom_port(facts, port, side, keys)?,
                Some("sp:StringPort") => {
                    self.findings.features.insert("string-port");
                    string_keys(facts, port.is_output, keys);
                    format!("lv2_sdk::string_port::String{side}")
                }
                Some(_) => {
                    self.findings.features.insert("event");
                    let count = facts.node.all("ev:supportsEvent").count();
                    if count != 1 || !facts.remove("ev:supportsEvent", "midi:MidiEvent") {
                        let supported = if count <= 3 {
                            self.uris(facts, "ev:supportsEvent")
                        } else {
                            Vec::new()
                        };
                        keys.set("supports", Code::array(supported));
                    }
                    format!("lv2_sdk::event::Event{side}")
                }
                None => {
                    let classes = facts.take_all("rdf:type", |it| Some(it.term().to_string()));
                    let (place, classes) = (facts.node.place(), classes.join(", "));
                    bail!(
                        "{place}: the SDK has no type for {}, whose classes are [{classes}]",
                        self.topic
                    );
                }
            },
        )
    }

    fn control_port(
        &mut self,
        facts: &mut Facts,
        port: &mut Port,
        side: &str,
        keys: &mut Keys,
    ) -> String {
        let (holder, morph) = if facts.remove("rdf:type", "morph:MorphPort") {
            facts.remove("morph:supportsType", "lv2:ControlPort");
            facts.remove("morph:supportsType", "lv2:CVPort");
            (Holder::Morph, "Morph")
        } else if port.is_output && facts.remove("rdf:type", "morph:AutoMorphPort") {
            (Holder::Signal, "AutoMorph")
        } else {
            (Holder::Control, "")
        };
        let control = port
            .control
            .insert(self.control(facts, holder, port.is_output, keys));
        if holder == Holder::Control {
            return control_type(facts, control, port.is_output);
        }
        self.findings.features.insert("morph");
        port.silence = port.is_output.then_some("fill(|_| 0.0)");
        format!("lv2_sdk::options::morph::{morph}{side}")
    }

    fn atom_port(
        &mut self,
        facts: &mut Facts,
        port: &mut Port,
        side: &str,
        keys: &mut Keys,
    ) -> Result<String> {
        if let Some(bytes) = facts.take("rsz:minimumSize", Node::as_u32) {
            keys.set("minimum_size", Code::whole(bytes.into()));
        }
        if !facts.remove("atom:bufferType", "atom:Sequence") {
            if let Some((_, value)) = VALUES
                .iter()
                .find(|it| facts.remove("atom:bufferType", it.0))
            {
                return Ok(format!("lv2_sdk::atom::Value{side}<{value}>"));
            }
            if let Some(other) = facts.node.get("atom:bufferType") {
                let (place, buffer) = (other.place(), other.term());
                bail!(
                    "{place}: import has no type for {}, whose buffer is {buffer}",
                    self.topic
                );
            }
            self.fault(
                facts.node,
                "there is no atom:bufferType",
                "made it atom:Sequence",
            );
        }
        port.is_sequence = true;
        let count = facts.node.all("atom:supports").count();
        if count == 1 && facts.remove("atom:supports", "midi:MidiEvent") {
            return Ok(format!("Midi{side}"));
        }
        if count <= 3 {
            keys.list("supports", self.uris(facts, "atom:supports"));
        }
        Ok(format!("Atom{side}"))
    }
}

fn string_keys(facts: &mut Facts, is_output: bool, keys: &mut Keys) {
    let is_allowed = |it: &&str| !is_output && !it.contains('\0');
    let default = facts.take("sp:default", |it| plain_text(it).filter(is_allowed));
    default.inspect(|it| keys.text("default", it));
    let is_enough = |bytes: &u32| *bytes as usize > default.map_or(0, str::len);
    if let Some(bytes) = facts.take("sp:requiredSpace", |it| it.as_u32().filter(is_enough)) {
        keys.set("required_space", Code::whole(bytes.into()));
    }
}

/// The field's type. One such as `Trigger` is chosen only if the port already states all that it implies.
fn control_type(facts: &mut Facts, control: &Control, is_output: bool) -> String {
    let is_switch = matches!(control.kind, Kind::Toggle) && !is_output;
    let is_hidden = facts.node.has("lv2:portProperty", "pprops:notOnGUI");
    if is_switch && facts.property("pprops:trigger") {
        "Trigger".into()
    } else if is_switch && facts.remove("lv2:designation", "lv2:enabled") {
        "Enabled".into()
    } else if is_switch && is_hidden && facts.remove("lv2:designation", "lv2:freeWheeling") {
        "FreeWheeling".into()
    } else if is_output {
        format!("ControlOut<{}>", control.value_type())
    } else {
        format!("Control<{}>", control.value_type())
    }
}
