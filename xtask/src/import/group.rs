//! Turns port groups into structs.

use lv2_core::GroupClass;

use super::code::{Code, Keys};
use super::facts::Facts;
use super::field::{Field, default_uri, reserved_but};
use super::module::Module;
use super::names::local;
use super::tree::{Member, Tree};
use crate::turtle::Node;

/// A group whose symbol and URI are settled, so that others can refer to it.
struct Named<'a> {
    facts: Facts<'a>,
    keys: Keys,
    symbol: String,
}

impl Module<'_> {
    /// Writes a struct for each group, and gives the plugin's own fields.
    pub fn groups<'n>(&mut self, tree: &mut Tree<'n>, plugin: &mut Facts, uri: &str) -> String {
        let named: Vec<_> = (1..tree.branches.len())
            .map(|it| self.name_group(tree, it, uri))
            .collect();
        let symbols: Vec<_> = named.iter().map(|it| it.symbol.clone()).collect();
        let facing = |node: Node, is_output| {
            let branch = tree.by_term.get(node.term()).copied();
            branch.filter(|it| tree.is_output(*it) == Some(is_output))
        };
        let main = [("pg:mainInput", false), ("pg:mainOutput", true)]
            .map(|(predicate, is_output)| plugin.take(predicate, |it| facing(it, is_output)));

        let mut holders = Vec::new();
        for (
            branch,
            Named {
                mut facts,
                mut keys,
                symbol,
            },
        ) in (1..).zip(named)
        {
            self.topic = format!("the group {symbol:?}");
            let (is_output, group) = (tree.is_output(branch), &tree.branches[branch]);
            self.group_names(&mut facts, &group.identifier, &mut keys);
            self.group_class(&mut facts, tree, branch, &mut keys);
            if let Some(is_output) = is_output {
                let (main, has_audio) = (
                    main[usize::from(is_output)],
                    tree.ports_in(branch).any(|it| it.is_audio),
                );
                keys.flag("main", main == Some(branch));
                keys.flag("main = false", main.is_none() && has_audio);
            }
            // The key also marks each port.
            let is_side_chain = tree
                .ports_in(branch)
                .all(|it| it.node.has("lv2:portProperty", "lv2:isSideChain"));
            for (key, predicate, applies) in [
                ("side_chain_of", "pg:sideChainOf", is_side_chain),
                ("source", "pg:source", is_output == Some(true)),
            ] {
                if let Some(other) =
                    facts.take(predicate, |it| facing(it, false).filter(|_| applies))
                {
                    keys.text(key, &symbols[other - 1]);
                }
            }
            if group.parent != 0 {
                facts.take("pg:subGroupOf", Some);
            }
            keys.flag("no_prefix", true);
            let reserved = reserved_but("lv2:index");
            keys.list("statements", self.carry(facts, &reserved));
            let label = group
                .node
                .text("lv2:name")
                .or(group.node.text("rdfs:label"));
            holders.push(Field {
                marker: "port",
                identifier: group.identifier.clone(),
                of_type: self.types.camel(label.unwrap_or(&symbol), "group"),
                keys,
                group: None,
                port: None,
                property: None,
            });
        }

        let body = |branch: usize| -> String {
            let members = tree.branches[branch].members.iter();
            let fields = members.map(|member| match *member {
                Member::Field(field) => tree.fields[field].source(),
                Member::Group(inner) => holders[inner - 1].source(),
            });
            fields.collect()
        };
        for (branch, Field { of_type, .. }) in (1..).zip(&holders) {
            self.items.push(format!(
                "#[derive(Ports)]\nstruct {of_type} {{\n{}}}\n",
                body(branch)
            ));
        }
        body(0)
    }

    fn name_group<'n>(&mut self, tree: &mut Tree<'n>, branch: usize, plugin: &str) -> Named<'n> {
        let node = tree.branches[branch].node;
        self.topic = format!("the group {}", node.term());
        let (mut facts, mut keys) = (self.facts(node), Keys::default());
        let symbol = self.symbol(&mut facts, node.as_uri().map_or("group", local));
        tree.branches[branch].identifier = self.identifier(&symbol, "group", &mut keys);
        self.describe(node, plugin, &symbol, &mut keys);
        Named {
            facts,
            keys,
            symbol,
        }
    }

    /// Keeps the URI of a subject that a field describes.
    pub fn describe(&mut self, node: Node, plugin: &str, symbol: &str, keys: &mut Keys) {
        let default = default_uri(plugin, symbol);
        let stated = node.as_uri().and_then(|it| self.uri(it, node));
        if let Some(uri) = stated.as_ref().filter(|it| **it != default) {
            keys.text("uri", uri);
        }
        self.described
            .insert(node.term().clone(), stated.unwrap_or(default));
    }

    /// The SDK writes a group's name both ways, since hosts differ in which they read.
    fn group_names(&mut self, facts: &mut Facts, identifier: &str, keys: &mut Keys) {
        let Some(name) = facts.node.text("lv2:name") else {
            if facts.node.get("rdfs:label").is_some() {
                self.names(facts, "rdfs:label", identifier, keys);
            }
            return;
        };
        facts.take("rdfs:label", |it| {
            it.as_literal().filter(|it| *it.text == *name)
        });
        self.names(facts, "lv2:name", identifier, keys);
    }

    fn group_class(&mut self, facts: &mut Facts, tree: &Tree, branch: usize, keys: &mut Keys) {
        match tree.is_output(branch) {
            Some(true) => facts.remove("rdf:type", "pg:OutputGroup"),
            Some(false) => facts.remove("rdf:type", "pg:InputGroup"),
            None => facts.node.all("rdf:type").count() == 1 && facts.remove("rdf:type", "pg:Group"),
        };
        let audio: Vec<_> = tree.ports_in(branch).filter(|it| it.is_audio).collect();
        let mut classes = GroupClass::ALL
            .iter()
            .filter(|it| **it != GroupClass::Plain);
        let Some(class) = classes.find(|it| facts.node.is_a(it.uri())) else {
            return;
        };
        let channels = class.channels().len();
        if channels != 0 && channels != audio.len() {
            let fault = format!(
                "the class has {channels} channels, and the group {} audio ports",
                audio.len()
            );
            let at = facts.node.get("rdf:type").unwrap_or(facts.node);
            self.fault(at, fault, "kept it as it is");
        } else if channels == 0 || audio.iter().all(|it| it.is_designated) {
            // With undesignated ports the key cannot be used, since it would designate them.
            facts.remove("rdf:type", class.uri());
            keys.set("group", Code::plain(format!("{class:?}")));
        }
    }
}
