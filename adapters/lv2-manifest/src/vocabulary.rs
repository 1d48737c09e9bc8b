//! Declares the terms of hosts' own vocabularies that a bundle uses.
//!
//! `lv2_validate` rejects a term that none of its files declares, and these vocabularies are seldom
//! installed. The declarations go in a file that the manifest does not name, so hosts never read them.

use crate::PluginDescription;
use crate::graph::{Node, Object};
use crate::turtle::Document;

/// Each namespace, with a class and the names of its terms that belong to that class.
const TERMS: &[(&str, &str, &str)] = &[
    (
        "http://ardour.org/lv2/ext#",
        "lv2:PortProperty",
        "inlineMixerControl",
    ),
    (
        "http://ardour.org/lv2/midnam#",
        "lv2:ExtensionData",
        "interface",
    ),
    ("http://ardour.org/lv2/midnam#", "lv2:Feature", "update"),
    (
        "http://harrisonconsoles.com/lv2/inlinedisplay#",
        "lv2:ExtensionData",
        "interface",
    ),
    (
        "http://harrisonconsoles.com/lv2/inlinedisplay#",
        "lv2:Feature",
        "in_gui queue_draw",
    ),
    (
        "http://harrisonconsoles.com/lv2/routing#",
        "lv2:Feature",
        "connectAllOutputs",
    ),
    (
        "http://kx.studio/ns/lv2ext/",
        "lv2:Feature",
        "control-input-port-change-request",
    ),
    (
        "http://kxstudio.sf.net/ns/lv2ext/programs#",
        "lv2:ExtensionData",
        "Interface",
    ),
    (
        "http://kxstudio.sf.net/ns/lv2ext/props#",
        "lv2:PortProperty",
        "NonAutomatable",
    ),
    (
        MOD,
        "rdf:Property",
        "brand default fileTypes label maximum minimum rangeSteps",
    ),
    (MOD, "units:Unit", "volts"),
    (
        MOD,
        "lv2:PortProperty",
        "preferColouredListByDefault preferMomentaryOffByDefault preferMomentaryOnByDefault \
         rawMIDIClockAccess tapTempo tempoRelatedDynamicScalePoints",
    ),
    (
        MOD,
        "rdfs:Class",
        "CVPort ControlVoltagePlugin DelayPlugin DistortionPlugin DynamicsPlugin FilterPlugin \
         GeneratorPlugin MIDIPlugin ModulatorPlugin ReverbPlugin SimulatorPlugin SpatialPlugin \
         SpectralPlugin UtilityPlugin",
    ),
];
const MOD: &str = "http://moddevices.com/ns/mod#";

/// The text of the file, or `None` if the plugins use none of the terms.
pub(crate) fn declarations(plugins: &[PluginDescription]) -> Option<String> {
    let nodes = plugins.iter().flat_map(|plugin| {
        let resources = plugin.resources.iter().map(|it| &it.1);
        resources.chain([&plugin.statements])
    });
    let mut used = Default::default();
    nodes.for_each(|node| node.uris(&mut used));

    let mut document = Document::default();
    for (namespace, class, names) in TERMS {
        for name in names.split(' ') {
            let uri = format!("{namespace}{name}");
            if used.contains(uri.as_str()) {
                let mut node = Node::default();
                node.add("rdf:type", Object::term(class));
                node.add("rdfs:label", Object::text(name));
                document.describe(&uri, &node);
            }
        }
    }
    let text = Some(document.finish()).filter(|it| !it.is_empty())?;
    Some(format!(
        "# Terms of hosts' own vocabularies, declared for validators. Hosts do not read this file.\n\n{text}"
    ))
}
