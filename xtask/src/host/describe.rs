//! What a plugin's Turtle means to our host.

use lv2_host::{CONTROL_CHANGE, Kind, MIDNAM_UPDATE, PortInfo, QUEUE_DRAW};
use lv2_string_port::sys as string_port;

use crate::turtle::{Node, Plugin, Port, PortKind, expand, shorten};

/// The longest block that the host promises.
pub const MAX_BLOCK: usize = 8192;

/// The features without data that the host always offers.
pub(super) const PROMISES: [&str; 8] = [
    "bufsz:boundedBlockLength",
    "bufsz:coarseBlockLength",
    "lv2:hardRTCapable",
    "lv2:inPlaceBroken",
    "lv2:isLive",
    "state:loadDefaultState",
    "state:threadSafeRestore",
    string_port::TRANSFER,
];
pub(super) const EVEN_BLOCKS: [&str; 2] = ["bufsz:fixedBlockLength", "bufsz:powerOf2BlockLength"];
const SERVICES: [&str; 13] = [
    "log:log",
    "opts:options",
    "state:freePath",
    "state:makePath",
    "state:mapPath",
    "urid:map",
    "urid:unmap",
    "work:schedule",
    "http://lv2plug.in/ns/ext/event",
    "http://lv2plug.in/ns/ext/uri-map",
    CONTROL_CHANGE,
    MIDNAM_UPDATE,
    QUEUE_DRAW,
];
pub(super) const OPTIONS: [&str; 5] = [
    "param:sampleRate",
    "bufsz:minBlockLength",
    "bufsz:nominalBlockLength",
    "bufsz:maxBlockLength",
    "bufsz:sequenceSize",
];

/// Why our host cannot run the plugin, if it cannot.
pub fn obstacle(plugin: &Plugin) -> Option<String> {
    let lacking = |predicate, offered: &[&str]| {
        let is_offered = |uri: &&str| offered.iter().any(|it| expand(it) == *uri);
        let uri = plugin.node.uris(predicate).find(|it| !is_offered(it))?;
        Some(format!(
            "it requires {}, which this host lacks",
            shorten(uri)
        ))
    };
    let features = [&PROMISES[..], &EVEN_BLOCKS, &SERVICES].concat();
    let mut mandatory = plugin.ports.iter().filter(|it| !it.is_optional());
    let port = mandatory.find(|it| kind(it) == Kind::Unknown);
    port.map(|it| format!("its port `{}` is of a type that this host lacks", it.symbol))
        .or_else(|| lacking("lv2:requiredFeature", &features))
        .or_else(|| lacking("opts:requiredOption", &OPTIONS))
}

pub(super) fn ports(plugin: &Plugin, rate: f64) -> Vec<PortInfo> {
    let info = |port: &Port| {
        let (lowest, highest) = (port.minimum, port.maximum);
        let zero = 0f32
            .max(lowest.unwrap_or(0.0))
            .min(highest.unwrap_or(f32::MAX));
        PortInfo {
            symbol: port.symbol.into(),
            kind: kind(port),
            is_input: !port.is_output,
            is_optional: port.is_optional(),
            default: port.default.unwrap_or(zero) * scale(port, rate),
            text: port
                .node
                .text(string_port::DEFAULT)
                .unwrap_or_default()
                .into(),
            space: match port.node.number(string_port::REQUIRED_SPACE) {
                _ if kind(port).holds_atoms() => capacity(port),
                asked => asked.map_or(4096, |it| (it as usize).clamp(1, 1 << 28)),
            },
        }
    };
    plugin.ports.iter().map(info).collect()
}

/// The index of the input that is most likely to take patch messages.
pub(super) fn control_port(plugin: &Plugin) -> Option<usize> {
    let is_atom = |it: &&Port| !it.is_output && kind(it) == Kind::Sequence;
    let best = plugin.ports.iter().filter(is_atom).min_by_key(|it| {
        let is_designated = it.is_designated("lv2:control");
        (
            !it.node.has("atom:supports", "patch:Message"),
            !is_designated,
        )
    });
    best.map(|it| it.index)
}

/// What a port's bounds are multiplied by: the sample rate if it has `lv2:sampleRate`, or else 1.
pub fn scale(port: &Port, rate: f64) -> f32 {
    match port.has("lv2:sampleRate") {
        true => rate as f32,
        false => 1.0,
    }
}

fn kind(port: &Port) -> Kind {
    match port.kind {
        PortKind::Control => Kind::Control,
        PortKind::Audio | PortKind::Cv => Kind::Signal,
        PortKind::Atom if port.node.has("atom:bufferType", "atom:Sequence") => Kind::Sequence,
        PortKind::Atom => Kind::Value,
        PortKind::Event => Kind::Events,
        PortKind::Other if port.node.is_a(string_port::PORT) => Kind::Text,
        PortKind::Other => Kind::Unknown,
    }
}

/// The bytes that the buffer of an atom port is given.
pub fn capacity(port: &Port) -> usize {
    let asked = port.node.number("rsz:minimumSize").unwrap_or(0.0);
    (asked as usize).clamp(1 << 15, 1 << 28)
}

pub fn is_latency(port: &Port) -> bool {
    let is_marked = port.has("lv2:reportsLatency") || port.is_designated("lv2:latency");
    is_marked && port.is_output && port.kind == PortKind::Control
}

/// Whether it is an audio port and no side chain.
pub fn is_main_audio(port: &Port) -> bool {
    let group = port.node.get("pg:group");
    let is_side_chain =
        port.has("lv2:isSideChain") || group.is_some_and(|it| it.get("pg:sideChainOf").is_some());
    port.kind == PortKind::Audio && !is_side_chain
}

/// The properties that a host can set, each with its URI.
pub fn properties<'a>(plugin: &Plugin<'a>) -> Vec<(&'a str, Node<'a>)> {
    let mut inputs = plugin.ports.iter().filter(|it| !it.is_output);
    let has_port = inputs.any(|it| kind(it) == Kind::Sequence);
    let writable = plugin.node.all("patch:writable").filter(|_| has_port);
    writable.filter_map(|it| Some((it.as_uri()?, it))).collect()
}
