//! The `info` command: what a host will see in a bundle.

use anyhow::Result;

use crate::table::{self, plain, table};
use crate::turtle::{Bundle, Node, Plugin, Port, PortKind, shorten};
use crate::{bundle, report};

pub fn run(options: bundle::Source) -> Result<()> {
    let mut sections = Vec::new();
    for folder in bundle::folders_without_ui(options)? {
        let bundle = Bundle::read(&folder)?;
        bundle.unfollowed().iter().for_each(report::warning);
        let plugins = bundle.plugins()?;
        if plugins.is_empty() {
            sections.push(format!("{} describes no plugin\n", folder.display()));
        }
        sections.extend(plugins.iter().flat_map(|plugin| describe(&bundle, plugin)));
    }
    sections.retain(|section| !section.is_empty());
    table::print(&sections.join("\n"))
}

fn describe(bundle: &Bundle, plugin: &Plugin) -> [String; 6] {
    let node = plugin.node;
    let version = match plugin.version {
        Some((minor, micro)) => format!("version {minor}.{micro}"),
        None => "no version".into(),
    };
    let classes = names(node, "rdf:type").filter(|class| class != "Plugin");
    let facts: Vec<_> = classes.chain([version]).collect();
    let title = plain(&format!(
        "{} <{}> ({})",
        plugin.name,
        plugin.uri,
        facts.join(", ")
    ));

    let uses = [
        ("lv2:requiredFeature", "required"),
        ("lv2:optionalFeature", "optional"),
        ("lv2:extensionData", "provided"),
        ("opts:requiredOption", "required option"),
        ("opts:supportedOption", "supported option"),
    ];
    let features = uses.into_iter().flat_map(|(predicate, usage)| {
        node.uris(predicate)
            .map(move |uri| [shorten(uri), usage.into()])
    });
    let uis = node
        .all("ui:ui")
        .map(|ui| [ui.term().to_string(), list(names(ui, "rdf:type"))]);
    let presets = bundle.presets(plugin.uri).into_iter().map(|preset| {
        let bank = preset
            .node
            .get("pset:bank")
            .and_then(|it| it.text("rdfs:label"));
        let label = preset
            .label
            .map_or_else(|| preset.node.term().to_string(), String::from);
        [label, bank.unwrap_or_default().into()]
    });
    [
        title + "\n",
        table(
            [
                "Index", "Symbol", "Name", "Type", "Range", "Default", "Unit", "Notes",
            ],
            plugin.ports.iter().map(port_row),
        ),
        table(
            [
                "Property", "Name", "Type", "Access", "Range", "Default", "Unit",
            ],
            property_rows(node),
        ),
        table(["Feature", "Use"], features),
        table(["UI", "Type"], uis),
        table(["Preset", "Bank"], presets),
    ]
}

fn port_row(port: &Port) -> [String; 8] {
    let kind = match port.kind {
        PortKind::Audio => "audio",
        PortKind::Control => "control",
        PortKind::Cv => "CV",
        PortKind::Atom => "atom",
        PortKind::Event => "event",
        PortKind::Other => "other",
    };
    let points = port.scale_points().into_iter();
    let points = points.map(|(value, label)| format!("{value}={label}"));
    let notes = ["lv2:designation", "lv2:portProperty", "atom:supports"].into_iter();
    let notes = notes.flat_map(|predicate| names(port.node, predicate));
    [
        port.index.to_string(),
        port.symbol.into(),
        port.name.into(),
        format!("{kind} {}", if port.is_output { "out" } else { "in" }),
        range(port.node),
        port.default.map(|it| it.to_string()).unwrap_or_default(),
        unit(port.node),
        list(notes.chain(points)),
    ]
}

fn property_rows(plugin: Node) -> Vec<[String; 7]> {
    let writable: Vec<_> = plugin.all("patch:writable").collect();
    let is_writable = |property: &Node| writable.iter().any(|it| it.term() == property.term());
    let read_only = plugin.all("patch:readable").filter(|it| !is_writable(it));
    let row = |property: Node| {
        let stored = || plugin.get("state:state")?.get(property.as_uri()?);
        let default = property.get("lv2:default").or_else(stored);
        [
            property.term().to_string(),
            property.text("rdfs:label").unwrap_or_default().into(),
            list(names(property, "rdfs:range")),
            if is_writable(&property) {
                "writable"
            } else {
                "read-only"
            }
            .into(),
            range(property),
            default.map(|it| it.term().to_string()).unwrap_or_default(),
            unit(property),
        ]
    };
    writable.iter().copied().chain(read_only).map(row).collect()
}

/// The range as Rust writes it, with either end left out where there is no bound.
pub fn range(node: Node) -> String {
    let bound = |predicate| node.number(predicate).map(|it| it as f32);
    match (bound("lv2:minimum"), bound("lv2:maximum")) {
        (Some(minimum), Some(maximum)) => format!("{minimum}..={maximum}"),
        (Some(minimum), None) => format!("{minimum}.."),
        (None, Some(maximum)) => format!("..={maximum}"),
        (None, None) => String::new(),
    }
}

/// A standard unit's name, or the symbol of one that the bundle describes.
pub fn unit(node: Node) -> String {
    let custom = node
        .get("units:unit")
        .and_then(|it| it.text("units:symbol"));
    custom.map_or_else(|| list(names(node, "units:unit")), String::from)
}

/// The predicate's URIs, without the prefix of those that have a standard one.
fn names<'a>(node: Node<'a>, predicate: &str) -> impl Iterator<Item = String> + use<'a> {
    node.uris(predicate)
        .map(|uri| match lv2_manifest::abbreviate(uri) {
            Some((_, _, local)) => local.into(),
            None => shorten(uri),
        })
}

fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}
