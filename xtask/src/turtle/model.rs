//! Plugins and ports as plain values. Each keeps its [`Node`] for whatever else it says.

use std::collections::HashSet;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};

use super::{Bundle, Node};

#[derive(Clone, Debug)]
pub struct Plugin<'a> {
    pub node: Node<'a>,
    pub uri: &'a str,
    /// The plugin's name, or its URI if it has none.
    pub name: &'a str,
    /// The minor and the micro version.
    pub version: Option<(u32, u32)>,
    /// The path of the plugin's library, relative to the bundle.
    pub binary: Option<PathBuf>,
    /// The ports, in the order of their indices, which have no gaps. No two share a symbol.
    pub ports: Vec<Port<'a>>,
}

#[derive(Clone, Debug)]
pub struct Port<'a> {
    pub node: Node<'a>,
    pub index: usize,
    pub symbol: &'a str,
    /// The port's name, or its symbol if it has none.
    pub name: &'a str,
    pub kind: PortKind,
    pub is_output: bool,
    pub minimum: Option<f32>,
    pub maximum: Option<f32>,
    pub default: Option<f32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PortKind {
    Audio,
    Control,
    Cv,
    Atom,
    Event,
    Other,
}

impl Bundle {
    /// Every plugin, in the manifest's order.
    pub fn plugins(&self) -> Result<Vec<Plugin<'_>>> {
        self.instances("lv2:Plugin").map(Plugin::new).collect()
    }
}

impl<'a> Plugin<'a> {
    /// Fails where a host could not connect the ports.
    pub fn new(node: Node<'a>) -> Result<Self> {
        let Some(uri) = node.as_uri() else {
            bail!(
                "{}: the plugin {} has no absolute URI",
                node.place(),
                node.term()
            );
        };
        let mut ports: Vec<_> = node.all("lv2:port").map(Port::new).collect::<Result<_>>()?;
        ports.sort_by_key(|port| port.index);
        let mut symbols = HashSet::new();
        for (expected, port) in (0..).zip(&ports) {
            let (symbol, index) = (port.symbol, port.index);
            ensure!(
                index == expected,
                "{}: the port {symbol:?} of <{uri}> has index {index} where {expected} is due; \
                 indices count from 0, without gaps or repeats",
                port.node.place()
            );
            ensure!(
                symbols.insert(symbol),
                "{}: <{uri}> has two ports with the symbol {symbol:?}",
                port.node.place()
            );
        }
        let whole = |predicate| node.get(predicate).and_then(Node::as_u32);
        Ok(Self {
            node,
            uri,
            name: node.text("doap:name").unwrap_or(uri),
            version: whole("lv2:minorVersion").zip(whole("lv2:microVersion")),
            binary: node.get("lv2:binary").and_then(|it| it.term().file()),
            ports,
        })
    }

    pub fn requires(&self, feature: &str) -> bool {
        self.node.has("lv2:requiredFeature", feature)
    }

    /// Whether the plugin lists the feature, as required or as optional.
    pub fn supports(&self, feature: &str) -> bool {
        self.requires(feature) || self.node.has("lv2:optionalFeature", feature)
    }

    pub fn provides(&self, interface: &str) -> bool {
        self.node.has("lv2:extensionData", interface)
    }

    pub fn port(&self, symbol: &str) -> Option<&Port<'a>> {
        self.ports.iter().find(|port| port.symbol == symbol)
    }
}

impl<'a> Port<'a> {
    fn new(node: Node<'a>) -> Result<Self> {
        let symbol = node
            .text("lv2:symbol")
            .with_context(|| format!("{}: this port has no lv2:symbol", node.place()))?;
        let index = node.get("lv2:index").and_then(Node::as_u32);
        let index = index.with_context(|| {
            let place = node.place();
            format!("{place}: the port {symbol:?} needs a whole number as its lv2:index")
        })?;
        let kinds = [
            ("lv2:ControlPort", PortKind::Control),
            ("lv2:AudioPort", PortKind::Audio),
            ("lv2:CVPort", PortKind::Cv),
            ("atom:AtomPort", PortKind::Atom),
            ("ev:EventPort", PortKind::Event),
        ];
        let kind = kinds.into_iter().find(|(class, _)| node.is_a(class));
        let number = |predicate| node.number(predicate).map(|it| it as f32);
        Ok(Self {
            node,
            index: index as usize,
            symbol,
            name: node.text("lv2:name").unwrap_or(symbol),
            kind: kind.map_or(PortKind::Other, |it| it.1),
            is_output: node.is_a("lv2:OutputPort"),
            minimum: number("lv2:minimum"),
            maximum: number("lv2:maximum"),
            default: number("lv2:default"),
        })
    }

    /// Whether it has a port property, such as `lv2:connectionOptional`.
    pub fn has(&self, property: &str) -> bool {
        self.node.has("lv2:portProperty", property)
    }

    pub fn is_optional(&self) -> bool {
        self.has("lv2:connectionOptional")
    }

    pub fn is_designated(&self, designation: &str) -> bool {
        self.node.has("lv2:designation", designation)
    }

    pub fn is_control_input(&self) -> bool {
        self.kind == PortKind::Control && !self.is_output
    }

    /// Each labelled value, lowest first.
    pub fn scale_points(&self) -> Vec<(f32, &'a str)> {
        let points = self.node.scale_points();
        let mut points: Vec<_> = points.map(|(value, label)| (value as f32, label)).collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        points
    }
}
