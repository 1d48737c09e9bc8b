//! Faults that show in the Turtle, without running the plugin. An error breaks the specs or some
//! host. A warning is about something that a careful release would have.

mod ports;
mod presets;
mod properties;

use std::fmt::Display;

use object::{Object, ObjectSymbol};

pub use self::presets::presets;
use super::finding::{Finding, Kind, Severity};
use crate::turtle::{Bundle, Node, Plugin, Reason, expand};

#[derive(Default)]
struct Lints(Vec<Finding>);

impl Lints {
    fn add(&mut self, severity: Severity, node: Node, message: impl Display, help: &str) {
        let finding = Finding::new(severity, Kind::Description, message.to_string());
        self.0.push(
            finding
                .details(vec![format!("at {}", node.place())])
                .help(help),
        );
    }

    fn error(&mut self, node: Node, message: impl Display, help: &str) {
        self.add(Severity::Error, node, message, help);
    }

    fn warning(&mut self, node: Node, message: impl Display, help: &str) {
        self.add(Severity::Warning, node, message, help);
    }
}

pub fn bundle(bundle: &Bundle) -> Vec<Finding> {
    let mut lints = Lints::default();
    links(&mut lints, bundle, bundle);
    if bundle.instances("lv2:Plugin").next().is_none() {
        lints.0.push(Finding::error(
            Kind::Description,
            "the bundle describes no plugin",
        ));
    }
    lints.0
}

/// Reports links in `part` that lead nowhere. `part` is the bundle, or the file of one of its presets.
fn links(lints: &mut Lints, part: &Bundle, bundle: &Bundle) {
    for link in part
        .unfollowed()
        .iter()
        .filter(|it| it.reason != Reason::Missing)
    {
        lints
            .0
            .push(Finding::warning(Kind::Description, link.to_string()));
    }
    for (_, object) in part.nodes().flat_map(Node::statements) {
        // A URI in the bundle may also just name something that the Turtle describes.
        let file = object.term().file().filter(|_| {
            object.statements().next().is_none() && bundle.node(object.term()).is_none()
        });
        if file.is_some_and(|it| !bundle.folder().join(it).exists()) {
            let message = format!("{} is missing from the bundle", object.term());
            if lints.0.iter().all(|it| it.message != message) {
                lints.error(
                    object,
                    message,
                    "bundle it again, and copy the whole folder",
                );
            }
        }
    }
}

pub fn plugin(bundle: &Bundle, plugin: &Plugin) -> Vec<Finding> {
    let mut lints = Lints::default();
    identity(&mut lints, plugin);
    features(&mut lints, plugin);
    binary(&mut lints, bundle, plugin);
    ports::ports(&mut lints, plugin);
    properties::properties(&mut lints, plugin);
    lints.0
}

fn identity(lints: &mut Lints, plugin: &Plugin) {
    let node = plugin.node;
    let project = node.get("lv2:project");
    let find = |predicate| node.get(predicate).or_else(|| project?.get(predicate));
    if node.text("doap:name").is_none() {
        lints.error(node, "it has no doap:name", "give it a `name`");
    }
    if find("doap:license").and_then(Node::as_uri).is_none() {
        lints.warning(node, "it has no licence", "set `license` in Cargo.toml");
    }
    if find("doap:maintainer").is_none() {
        lints.warning(node, "it has no maintainer", "set `authors` in Cargo.toml");
    }
    if find("doap:shortdesc").is_none() {
        lints.warning(
            node,
            "it has no short description",
            "set `description` in Cargo.toml",
        );
    }
    if node.text("rdfs:comment").is_none() {
        lints.warning(
            node,
            "it has no comment",
            "put a doc comment on the plugin's struct",
        );
    }
    let plain = expand("lv2:Plugin");
    if !node
        .uris("rdf:type")
        .any(|it| it != plain && it.ends_with("Plugin"))
    {
        lints.warning(
            node,
            "it has no class, by which hosts sort plugins",
            "set `class` in `#[plugin]`",
        );
    }
    match plugin.version {
        None => lints.warning(
            node,
            "it has no version",
            "state lv2:minorVersion and lv2:microVersion",
        ),
        Some((minor, micro)) if minor == 0 || minor % 2 == 1 || micro % 2 == 1 => {
            let message =
                format!("version {minor}.{micro} marks a development build, which hosts may hide");
            lints.warning(
                node,
                message,
                "for a release, use a version of 0.1.0 or more with no suffix",
            );
        }
        Some(_) => {}
    }
}

fn features(lints: &mut Lints, plugin: &Plugin) {
    let node = plugin.node;
    if !plugin.supports("lv2:hardRTCapable") {
        lints.warning(
            node,
            "it does not claim lv2:hardRTCapable",
            "claim it if `run` never waits",
        );
    }
    if plugin.supports("lv2:inPlaceBroken") {
        lints.warning(
            node,
            "Ardour and jalv refuse lv2:inPlaceBroken",
            "let inputs and outputs share buffers",
        );
    }
    if node.get("opts:requiredOption").is_some() {
        lints.warning(
            node,
            "it requires an option, which many hosts lack",
            "support it, with a fallback",
        );
    }
    if plugin.supports("work:schedule") != plugin.provides("work:interface") {
        lints.error(
            node,
            "it has only one of work:schedule and work:interface",
            "declare both",
        );
    }
    if plugin.supports("state:loadDefaultState") && node.get("state:state").is_none() {
        lints.error(
            node,
            "it uses state:loadDefaultState and has no state:state",
            "state the defaults",
        );
    }
    if node.get("state:state").is_some() && !plugin.provides("state:interface") {
        lints.error(
            node,
            "it has a state:state and no state:interface",
            "declare the interface",
        );
    }
}

fn binary(lints: &mut Lints, bundle: &Bundle, plugin: &Plugin) {
    let Some(name) = &plugin.binary else {
        return lints.error(
            plugin.node,
            "it has no lv2:binary in the bundle",
            "name the library in manifest.ttl",
        );
    };
    for ui in plugin.node.all("ui:ui") {
        let binary = ui.get("ui:binary").or_else(|| ui.get("lv2:binary"));
        if binary.and_then(|it| it.term().file()).as_ref() == Some(name) {
            lints.warning(
                ui,
                "its UI is in the plugin's own library",
                "a host with no display cannot load that",
            );
        }
    }
    let bytes = std::fs::read(bundle.folder().join(name)).unwrap_or_default();
    let Ok(file) = object::File::parse(&*bytes) else {
        return;
    };
    let names = file
        .dynamic_symbols()
        .filter(|it| it.is_definition() && it.is_global());
    let mut names = names.filter_map(|it| it.name().ok());
    if let Some(extra) = names.find(|it| !it.starts_with("lv2") && !it.starts_with('_')) {
        let message =
            format!("its library exports `{extra}`, which may clash with another plugin's");
        lints.warning(plugin.node, message, "export only LV2's entry points");
    }
}
