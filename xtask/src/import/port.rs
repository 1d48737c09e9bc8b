//! Turns a port into a field.

use anyhow::Result;
use lv2_core::Designation;

use super::code::{Code, Keys};
use super::facts::Facts;
use super::field::{Field, Port, RESERVED};
use super::module::Module;
use super::vocabulary::SITE;
use crate::turtle::{Node, Term, shorten};

impl Module<'_> {
    /// The plugin's ports, by index.
    pub fn ports<'n>(&mut self, plugin: &mut Facts<'n>) -> Result<Vec<Field<'n>>> {
        let mut nodes = plugin.take_all("lv2:port", Some);
        nodes.sort_by_cached_key(|it| {
            it.get("lv2:index")
                .and_then(Node::as_u32)
                .unwrap_or(u32::MAX)
        });
        let mut has_latency = false;
        let numbered = (0..).zip(nodes);
        numbered
            .map(|(index, node)| self.port(node, index, &mut has_latency))
            .collect()
    }

    fn port<'n>(
        &mut self,
        node: Node<'n>,
        index: u32,
        has_latency: &mut bool,
    ) -> Result<Field<'n>> {
        self.topic = match node.text("lv2:symbol") {
            Some(symbol) => format!("the port {symbol:?}"),
            None => format!("port {index}"),
        };
        let (mut facts, mut keys) = (self.facts(node), Keys::default());
        match self.number(&mut facts, "lv2:index") {
            Some((stated, _)) if stated == f64::from(index) => {}
            Some((stated, at)) => self.fault(
                at,
                format!("the index {stated} comes after a gap or a repeat"),
                format!("made it {index}"),
            ),
            None => self.fault(node, "there is no lv2:index", format!("made it {index}")),
        }
        let symbol = self.symbol(&mut facts, &format!("port_{index}"));
        let identifier = self.identifier(&symbol, "port", &mut keys);
        self.names(&mut facts, "lv2:name", &identifier, &mut keys);
        self.short_name(&mut facts, &mut keys);

        let is_output = facts.remove("rdf:type", "lv2:OutputPort");
        if !is_output && !facts.remove("rdf:type", "lv2:InputPort") {
            self.fault(node, "there is no direction", "made it an input");
        }
        let mut port = Port {
            node,
            index,
            is_output,
            is_audio: false,
            is_sequence: false,
            silence: None,
            is_optional: facts.property("lv2:connectionOptional"),
            is_designated: false,
            control: None,
        };
        let mut of_type = self.port_type(&mut facts, &mut port, &mut keys)?;
        if port.is_optional {
            of_type = format!("Option<{of_type}>");
        }
        for class in facts.take_all("rdf:type", |it| {
            it.as_uri().filter(|uri| uri.starts_with(SITE))
        }) {
            if shorten(class) != "lv2:Port" {
                self.left_out(
                    node,
                    format!("{} is a class that `{of_type}` cannot have", shorten(class)),
                );
            }
        }
        port.is_designated = self.designation(&mut facts, is_output, has_latency, &mut keys);
        keys.flag("side_chain", facts.property("lv2:isSideChain"));
        keys.flag("not_on_gui", facts.property("pprops:notOnGUI"));
        if let Some(priority) = facts.take("pprops:displayPriority", Node::as_u32) {
            keys.set("display_priority", Code::plain(priority.to_string()));
        }
        let group = facts.take("pg:group", |it| {
            (!matches!(it.term(), Term::Literal(_))).then_some(it)
        });
        let reserved = if port.is_audio {
            &RESERVED[..3]
        } else {
            RESERVED
        };
        let mut statements = self.port_terms(&mut facts, &port, &keys);
        statements.extend(self.carry(facts, reserved));
        keys.list("statements", statements);
        Ok(Field {
            marker: "port",
            identifier,
            of_type,
            keys,
            group,
            port: Some(port),
            property: None,
        })
    }

    /// Takes the designation, and tells whether it became a key.
    fn designation(
        &mut self,
        facts: &mut Facts,
        is_output: bool,
        has_latency: &mut bool,
        keys: &mut Keys,
    ) -> bool {
        let Some(designation) =
            facts.variant("lv2:designation", Designation::ALL, Designation::uri)
        else {
            return false;
        };
        let fault = match designation {
            Designation::Latency if !is_output => "is for an output",
            Designation::Latency if std::mem::replace(has_latency, true) => {
                "is another port's already"
            }
            Designation::Enabled | Designation::FreeWheeling if is_output => "is for an input",
            _ => {
                keys.set("designation", Code::plain(format!("{designation:?}")));
                return true;
            }
        };
        let fault = format!("the designation {} {fault}", shorten(designation.uri()));
        self.fault(facts.node, fault, "left it out");
        false
    }
}
