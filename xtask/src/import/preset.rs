//! Turns presets into calls of `preset!`.

use std::collections::{HashMap, HashSet};

use lv2_core::__private::PRESET_KEY;

use super::code::Code;
use super::facts::Facts;
use super::field::Field;
use super::module::Module;
use super::names::{Names, local};
use super::number::single;
use super::tree::Tree;
use crate::turtle::{Node, Term, shorten};

impl Module<'_> {
    /// The presets that apply to the plugin, whose struct is `owner`.
    pub fn presets(&mut self, all: &[Node], tree: &Tree, owner: &str) -> Vec<Code> {
        let plugin = tree.branches[0].node.term();
        let by_symbol: HashMap<_, _> = tree
            .fields
            .iter()
            .rev()
            .filter_map(|it| Some((it.port.as_ref()?.node.text("lv2:symbol")?, it)))
            .collect();
        let mut labels = Names::default();
        let ours = all
            .iter()
            .filter(|it| it.all("lv2:appliesTo").any(|it| it.term() == plugin));
        ours.map(|it| self.preset(*it, tree, &by_symbol, owner, &mut labels))
            .collect()
    }

    fn preset(
        &mut self,
        node: Node,
        tree: &Tree,
        by_symbol: &HashMap<&str, &Field>,
        owner: &str,
        labels: &mut Names,
    ) -> Code {
        self.topic = format!("the preset {}", node.term());
        let mut facts = self.facts(node);
        facts.remove("rdf:type", "pset:Preset");
        // Each plugin of the bundle lists the preset for itself.
        facts.take_all("lv2:appliesTo", |it| it.is_a("lv2:Plugin").then_some(()));
        let uri = node.as_uri().and_then(|it| self.uri(it, node));
        let label = self.label(&mut facts, uri.is_none(), labels);

        let (mut settings, mut seen) = (Vec::new(), HashSet::new());
        for port in facts.take_all("lv2:port", Some) {
            let Some((field, number)) = self.setting(port, by_symbol) else {
                continue;
            };
            let path = tree.path(field);
            if !seen.insert(path.clone()) {
                self.fault(
                    port,
                    format!("`{path}` is set twice"),
                    "kept the first value",
                );
                continue;
            }
            settings.push(value(field, number).after(&format!("{path}: ")));
        }
        let mut state = facts.take("state:state", Some).map(|it| self.facts(it));
        // The SDK writes this itself.
        state.as_mut().and_then(|it| it.text(PRESET_KEY));
        for field in &tree.fields {
            let stored = field.property.as_ref().zip(state.as_mut());
            if let Some(value) = stored.and_then(|(property, state)| self.stored(property, state)) {
                seen.insert(tree.path(field));
                settings.push(value.after(&format!("{}: ", tree.path(field))));
            }
        }
        let settings = Code::list(format!("{owner} {{ "), settings, " }");
        let mut preset = Code::call("preset!", [Code::text(&label), settings]);
        let is_input = |it: &&Field| {
            it.port
                .as_ref()
                .is_none_or(|it| it.control.is_some() && !it.is_output)
        };
        if tree
            .fields
            .iter()
            .filter(is_input)
            .any(|it| !seen.contains(&tree.path(it)))
        {
            preset = preset.method("partial", None);
        }
        if let Some(uri) = uri {
            preset = preset.method("uri", Some(Code::text(&uri)));
        }
        if let Some(comment) = facts.comment() {
            preset = preset.method("comment", Some(Code::text(comment)));
        }
        let mut statements = self.carry(facts, &[]);
        statements.extend(state.and_then(|it| self.carry_state(it)));
        if !statements.is_empty() {
            preset = preset.method("statements", Some(Code::array(statements).after("&")));
        }
        preset
    }

    /// A preset that was known by its file gets its URI from its label, which must then be unique
    /// and not empty.
    fn label(&mut self, facts: &mut Facts, makes_uri: bool, labels: &mut Names) -> String {
        let node = facts.node;
        let stated = facts.text("rdfs:label").or(node.text("rdfs:label"));
        let label = stated
            .filter(|it| !(makes_uri && it.is_empty()))
            .unwrap_or_else(|| {
                let end = match node.term() {
                    Term::Uri(uri) | Term::Local(uri) => local(uri).trim_end_matches(".ttl"),
                    _ => "",
                };
                let label = if end.is_empty() { "Preset" } else { end };
                let fault = stated.map_or("there is no rdfs:label", |_| "the rdfs:label is empty");
                self.fault(node, fault, format!("made it {label:?}"));
                label
            });
        if !makes_uri {
            return label.into();
        }
        let unique = labels.claim(label.into(), " ");
        if unique != label {
            self.fault(
                node,
                format!("the label {label:?} is another preset's"),
                format!("made it {unique:?}"),
            );
        }
        unique
    }

    fn setting<'t, 'n>(
        &mut self,
        port: Node,
        by_symbol: &HashMap<&str, &'t Field<'n>>,
    ) -> Option<(&'t Field<'n>, f64)> {
        let mut facts = self.facts(port);
        let symbol = facts
            .take("lv2:symbol", Node::as_literal)
            .map_or("", |it| &*it.text);
        let is_control = |it: &&Field| it.port.as_ref().is_some_and(|it| it.control.is_some());
        let Some(field) = by_symbol.get(symbol).copied().filter(is_control) else {
            self.fault(
                port,
                format!("{symbol:?} is no control port of the plugin"),
                "left its value out",
            );
            return None;
        };
        if port.get("pset:value").is_none() {
            self.fault(port, format!("{symbol:?} has no pset:value"), "left it out");
        }
        let (number, _) = self.number(&mut facts, "pset:value")?;
        for (predicate, object) in facts.into_rest() {
            self.left_out(
                object,
                format!(
                    "{} stands beside the value of {symbol:?}",
                    shorten(predicate)
                ),
            );
        }
        Some((field, single(number)))
    }
}

/// A value of the field's type, or else the bare number: ranges are only hints to a preset.
fn value(field: &Field, number: f64) -> Code {
    let input = field.port.as_ref().filter(|it| !it.is_output);
    let control = input.and_then(|it| it.control.as_ref());
    let control = control.filter(|it| it.range.is_relative || it.range.contains(number));
    let typed = control.and_then(|it| it.value(number));
    typed.unwrap_or_else(|| Code::call("raw", [Code::float(number)]))
}
