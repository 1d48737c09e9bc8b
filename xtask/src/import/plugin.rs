//! Turns a plugin into the source of its module.

use anyhow::{Context, Result};
use lv2_core::Class;

use super::code::{Code, Keys};
use super::facts::Facts;
use super::field::Port;
use super::module::Module;
use super::names::{self, Names};
use super::tree::Tree;
use crate::turtle::Node;

/// Predicates that the SDK derives from fields and keys, and refuses as statements.
const RESERVED: &[&str] = &[
    "lv2:requiredFeature",
    "lv2:minorVersion",
    "lv2:microVersion",
];

pub struct Source {
    pub uri: String,
    /// The name of the plugin's struct.
    pub name: String,
    pub text: String,
}

/// `structs` has the names of the crate's other plugins.
pub fn translate(
    mut module: Module,
    node: Node,
    presets: &[Node],
    structs: &mut Names,
) -> Result<Source> {
    let topic = format!("the plugin {}", node.term());
    module.topic = topic.clone();
    let uri = node
        .as_uri()
        .and_then(|it| module.uri(it, node))
        .context("its URI is not valid")?;
    let name = structs.camel(
        node.text("doap:name").unwrap_or(names::local(&uri)),
        "plugin",
    );
    module.types = Names::of_types();
    module.types.claim(name.clone(), "");

    let mut facts = module.facts(node);
    let mut fields = module.ports(&mut facts)?;
    module.topic = topic.clone();
    let mut state = facts.take("state:state", Some).map(|it| module.facts(it));
    let properties = module.properties(&mut facts, &fields, &mut state, &uri);
    fields.extend(properties);
    let mut tree = Tree::new(node, fields);
    let mut members = module.groups(&mut tree, &mut facts, &uri);
    let presets = module.presets(presets, &tree, &name);

    module.topic = topic;
    let mut keys = Keys::default();
    keys.text("uri", &uri);
    module.names(&mut facts, "doap:name", &name, &mut keys);
    module.short_name(&mut facts, &mut keys);
    identity(&mut module, &mut facts, &mut keys);
    members += &module.host_interfaces(&mut facts, !presets.is_empty(), &mut keys);
    let mut statements = module.plugin_terms(&mut facts);
    features(&mut module, &mut facts, &mut keys);
    note_code(&mut module, &mut facts);
    let mut presets_source = String::new();
    if !presets.is_empty() {
        keys.set("presets", Code::plain("PRESETS"));
        presets_source = Code::array(presets)
            .after("const PRESETS: &[Preset] = &")
            .lines(0)
            + ";\n";
    }
    statements.extend(module.carry(facts, RESERVED));
    statements.extend(state.and_then(|it| module.carry_state(it)));
    keys.list("statements", statements);

    let (doc, attribute) = (keys.doc(0), keys.attribute("plugin", 0));
    let imports = module
        .imports
        .iter()
        .map(|it| format!("use lv2_sdk::{it};\n"));
    let mut items = vec![
        imports.collect::<String>() + "use lv2_sdk::prelude::*;\n",
        format!("{doc}#[derive(Plugin)]\n{attribute}pub struct {name} {{\n{members}}}\n"),
        process(&tree, &name),
    ];
    items.extend(
        module
            .items
            .into_iter()
            .chain(module.constants.into_iter().map(|it| it.1))
            .chain([presets_source]),
    );
    let text = items.join("\n").trim_end().to_owned() + "\n";
    Ok(Source { uri, name, text })
}

fn identity(module: &mut Module, facts: &mut Facts, keys: &mut Keys) {
    facts.remove("rdf:type", "lv2:Plugin");
    while facts.variant("rdf:type", Class::ALL, Class::uri).is_some() {}
    let classes = Class::ALL.iter().filter(|it| facts.node.is_a(it.uri()));
    let mut classes: Vec<_> = classes.map(|it| Code::plain(format!("{it:?}"))).collect();
    classes.extend(module.host_classes(facts));
    match classes.len() {
        1 => keys.set("class", classes.remove(0)),
        _ => keys.list("class", classes),
    }
    let symbol = facts.take("lv2:symbol", |it| {
        super::facts::plain_text(it).filter(|it| names::symbol(it) == *it)
    });
    symbol.inspect(|it| keys.text("symbol", it));
    let [minor, micro] =
        ["lv2:minorVersion", "lv2:microVersion"].map(|it| facts.take(it, Node::as_u32));
    if minor.or(micro).is_some() {
        let numbers = [minor, micro].map(|it| Code::plain(it.unwrap_or(0).to_string()));
        keys.set("version", Code::call("", numbers));
    }
    keys.list("replaces", module.uris(facts, "dcterms:replaces"));
    // Reading the bundle has already copied each prototype's statements to the plugin.
    for prototype in facts.take_all("lv2:prototype", |it| it.statements().next().map(|_| it)) {
        module.findings.visited.insert(prototype.term().clone());
    }
}

fn features(module: &mut Module, facts: &mut Facts, keys: &mut Keys) {
    const REQUIRED: &str = "lv2:requiredFeature";
    const OPTIONAL: &str = "lv2:optionalFeature";
    keys.flag(
        "hard_rt_capable = false",
        !facts.remove(OPTIONAL, "lv2:hardRTCapable"),
    );
    keys.flag("live", facts.remove(OPTIONAL, "lv2:isLive"));
    keys.flag(
        "in_place_broken",
        facts.remove(REQUIRED, "lv2:inPlaceBroken"),
    );
    keys.list("required_features", module.uris(facts, REQUIRED));
    keys.list("optional_features", module.uris(facts, OPTIONAL));
}

/// Leaves out the UIs and interfaces, with a note for each, since the new crate lacks their code.
fn note_code(module: &mut Module, facts: &mut Facts) {
    facts.take_all("lv2:binary", Some);
    for ui in facts.take_all("ui:ui", Some) {
        module.findings.visited.insert(ui.term().clone());
        module.left_out(ui, format!("the UI {} (ui:ui) is code", ui.term()));
    }
    for interface in facts.take_all("lv2:extensionData", Some) {
        module.findings.visited.insert(interface.term().clone());
        let name = interface.term().to_string();
        let hint = match name.as_str() {
            "state:interface" => {
                "; add a `#[state]` field for each saved value that is no property"
            }
            "work:interface" => "; add a `#[worker]` field",
            "opts:interface" => "; add a `BlockLength` or `HostOption` field",
            _ if interface.as_uri() == Some(lv2_host::PROGRAMS) => {
                "; add presets, and the key `programs`"
            }
            _ => "",
        };
        module.left_out(
            interface,
            format!("the interface {name} (lv2:extensionData) needs code{hint}"),
        );
    }
}

/// A `run` that writes silence.
fn process(tree: &Tree, name: &str) -> String {
    let mut body = String::new();
    for field in tree.fields.iter() {
        let Some(
            port @ Port {
                silence: Some(call),
                ..
            },
        ) = &field.port
        else {
            continue;
        };
        let path = tree.path(field);
        body += &match port.is_optional {
            true => format!(
                "        if let Some(samples) = io.{path} {{\n            samples.{call};\n        }}\n"
            ),
            false => format!("        io.{path}.{call};\n"),
        };
    }
    let io = if body.is_empty() { "_io" } else { "io" };
    format!(
        "impl Process for {name} {{\n    fn run(&mut self, {io}: Io<Self>) {{\n        \
         // TODO: process the block.\n{body}    }}\n}}\n"
    )
}
