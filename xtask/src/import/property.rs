//! Turns the parameters that patch messages set into `#[property]` fields.

use std::collections::HashSet;

use super::choice::Point;
use super::code::{Code, Keys};
use super::facts::Facts;
use super::field::{Field, reserved_but};
use super::host_terms::file_types;
use super::module::Module;
use super::names::local;
use super::number::{Range, single};
use super::state::ValueType;
use crate::turtle::Node;

const RELATIONS: [&str; 2] = ["patch:writable", "patch:readable"];

pub struct Property<'a> {
    pub uri: &'a str,
    pub value_type: ValueType,
    pub range: Range,
    pub is_writable: bool,
}

impl Module<'_> {
    /// Takes the plugin's parameters, and their values from its default `state`. One that cannot be a
    /// field is left to be carried.
    pub fn properties<'n>(
        &mut self,
        plugin: &mut Facts<'n>,
        ports: &[Field<'n>],
        state: &mut Option<Facts>,
        uri: &str,
    ) -> Vec<Field<'n>> {
        let mut seen = HashSet::new();
        let mut nodes: Vec<_> = RELATIONS
            .iter()
            .flat_map(|it| plugin.node.all(it))
            .collect();
        nodes.retain(|it| seen.insert(it.term()));
        let ports = || ports.iter().filter_map(|it| it.port.as_ref());
        let has_port = |is_output| ports().any(|it| it.is_sequence && it.is_output == is_output);
        // The groups are named later, and keep their symbols.
        let members = ports().map(|it| it.node).chain(nodes.iter().copied());
        let groups: HashSet<_> = members
            .filter_map(|it| it.get("pg:group")?.text("lv2:symbol"))
            .collect();

        let mut fields = Vec::new();
        for node in nodes {
            self.topic = format!("the parameter {}", node.term());
            let obstacle = match (node.as_uri(), ValueType::of(node)) {
                _ if !has_port(false) || !has_port(true) => {
                    "a field would add an atom port to the plugin"
                }
                (None, _) => "there is no absolute URI",
                (_, None) => "the bundle gives no rdfs:range and bounds that a field can have",
                (Some(own_uri), Some(value_type)) => {
                    let [is_writable, is_readable] = RELATIONS.map(|it| plugin.remove(it, own_uri));
                    let property = Property {
                        uri: own_uri,
                        value_type,
                        range: Range::default(),
                        is_writable,
                    };
                    let mut field = self.property(node, property, state, &groups, uri);
                    field.keys.flag("readable", is_writable && is_readable);
                    fields.push(field);
                    continue;
                }
            };
            self.left_out(
                node,
                format!("{obstacle}; its description is kept, and its messages need code"),
            );
        }
        fields
    }

    fn property<'n>(
        &mut self,
        node: Node<'n>,
        mut property: Property<'n>,
        state: &mut Option<Facts>,
        groups: &HashSet<&str>,
        plugin: &str,
    ) -> Field<'n> {
        self.findings.features.insert("patch");
        let (mut facts, mut keys) = (self.facts(node), Keys::default());
        let identifier = loop {
            let candidate = self.fields.snake(local(property.uri), "property");
            if !self.symbols.has(&candidate) && !groups.contains(&*candidate) {
                break self.symbols.claim(candidate, "_");
            }
        };
        self.describe(node, plugin, &identifier, &mut keys);
        self.names(&mut facts, "rdfs:label", &identifier, &mut keys);
        facts.remove("rdf:type", "lv2:Parameter");
        facts.remove("rdfs:range", property.value_type.class());

        let value_type = property.value_type;
        if let Some(write) = value_type.literal() {
            property.range = self.range(
                &mut facts,
                if value_type == ValueType::Float {
                    single
                } else {
                    |it| it
                },
            );
            if value_type != ValueType::Bool {
                property.range.set_bounds(&mut keys, write);
                let points = self.points(&mut facts);
                keys.list("scale_points", points.iter().map(Point::code).collect());
                self.scale(&mut facts, property.range, &mut keys);
            }
        }
        self.default(&property, state, node, &mut keys);
        if value_type == ValueType::Path && property.is_writable {
            file_types(&mut facts).inspect(|it| keys.text("file_types", it));
        }
        keys.flag("not_on_gui", facts.property("pprops:notOnGUI"));
        let group = facts.take("pg:group", |it| it.as_literal().is_none().then_some(it));
        let reserved = reserved_but("lv2:symbol");
        keys.list("statements", self.carry(facts, &reserved));
        let side = if property.is_writable { "" } else { "Out" };
        Field {
            marker: "property",
            identifier,
            of_type: format!("Property{side}<{}>", value_type.rust_type()),
            keys,
            group,
            port: None,
            property: Some(property),
        }
    }

    /// A property has one default, which is both its `lv2:default` and in the default state.
    fn default(
        &mut self,
        property: &Property,
        state: &mut Option<Facts>,
        node: Node,
        keys: &mut Keys,
    ) {
        let write = property.value_type.literal();
        let stated: Option<Code> = property
            .range
            .default
            .zip(write)
            .map(|(number, write)| write(number));
        let stored = state.as_mut().and_then(|it| self.stored(property, it));
        if let (Some(stated), Some(stored)) = (&stated, &stored)
            && stated != stored
        {
            self.fault(
                node,
                format!(
                    "the default state has {}, and lv2:default {}",
                    stored.flat(),
                    stated.flat()
                ),
                "kept lv2:default",
            );
        }
        let is_unstated = stated.is_none() && write.is_some() && property.is_writable;
        if let Some(default) = stated.or(stored) {
            keys.set("default", default);
        }
        keys.flag("no_default", is_unstated);
    }
}
