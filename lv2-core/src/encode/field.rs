//! The statements about ports, groups and resources.

use super::encoder::tag_of;
use super::{Encoder, tag};
use crate::description::{Attributes, Declaration, Declared, Direction, Port, PortProperty, Shape};
use crate::layout::{Layout, NOTIFY_ROLE};
use crate::terms::{lv2, pg, pprops, rdf, rdfs, sdk, state, units};
use crate::text::{each, same};
use crate::{Designation, GroupClass, Statement, Unit, Value};

const MINIMUM_SIZE: &str = "http://lv2plug.in/ns/ext/resize-port#minimumSize";

impl Encoder<'_> {
    pub(super) const fn fields(&mut self, layout: &Layout) {
        let mut node = 1;
        while node < layout.nodes.len() {
            if layout.nodes[node].is_group {
                self.group(layout, node);
            } else if let Shape::Resource(statements) = layout.nodes[node].description.shape {
                self.resource(layout, node, statements);
            }
            node += 1;
        }
        self.stored_defaults(layout, false);
        each!(node in layout.by_index => if let Some(port) = layout.nodes[*node].port() {
            self.port(layout, *node, port);
        });
    }

    const fn port(&mut self, layout: &Layout, node: usize, port: &Port) {
        let this = &layout.nodes[node];
        self.open(tag::NODE, lv2!("port"));
        let direction = if port.is_output() {
            lv2!("OutputPort")
        } else {
            lv2!("InputPort")
        };
        self.uris(rdf!("type"), &[direction, port.class]);
        self.optional_integer(lv2!("index"), this.index);
        self.symbol(layout, node);
        self.names(lv2!("name"), layout, node);
        self.optional_text(lv2!("shortName"), this.attributes.names.short_name);

        let mut stated = node;
        while layout.nodes[stated].attributes.grouping.inherits {
            stated = layout.nodes[stated].parent;
        }
        let stated = layout.nodes[stated].attributes;
        self.text(rdfs!("comment"), stated.names.comment);
        self.numbers(layout, node);
        self.properties(
            this.attributes.properties
                | (this.optional.is_some() as u32 * PortProperty::ConnectionOptional.bit())
                | (this.is_side_chain as u32 * PortProperty::IsSideChain.bit()),
        );
        if let Some(designation) = this.designation {
            self.uri(lv2!("designation"), designation.uri());
        }
        if layout.keys.draft_port_props {
            self.draft_terms(this.designation, this.attributes);
        }
        self.link(pg!("group"), layout, this.group);
        self.statements(port.statements);
        let mut room = 0;
        each!((role, server) in layout.servers => if *server == node {
            if same(role, NOTIFY_ROLE) {
                room = layout.__notify_room() as i64;
            }
            each!(user in layout.nodes => self.shared(role, user.description.declarations, &mut room));
        });
        self.statements_with_room(stated, room);
        self.close();
    }

    const fn group(&mut self, layout: &Layout, node: usize) {
        let this = &layout.nodes[node];
        self.describe(layout, node);
        let direction = layout.direction(node);
        match direction {
            Some(Direction::Input) => self.uri(rdf!("type"), pg!("InputGroup")),
            Some(Direction::Output) => self.uri(rdf!("type"), pg!("OutputGroup")),
            None => {}
        }
        match (this.attributes.grouping.group, direction) {
            (None | Some(GroupClass::Plain), Some(_)) => {}
            (None, None) => self.uri(rdf!("type"), GroupClass::Plain.uri()),
            (Some(class), _) => self.uri(rdf!("type"), class.uri()),
        }
        self.symbol(layout, node);
        // Ardour reads the first, and other hosts the second.
        self.names(lv2!("name"), layout, node);
        self.names(rdfs!("label"), layout, node);
        self.text(rdfs!("comment"), this.attributes.names.comment);
        self.link(pg!("subGroupOf"), layout, this.group);
        self.link(pg!("sideChainOf"), layout, this.side_chain_of);
        self.link(pg!("source"), layout, this.source);
        // On an array of ports, the statements are the ports'.
        if matches!(this.description.shape, Shape::Group(_)) {
            self.own_statements(this.attributes);
        }
        self.close();
    }

    const fn resource(&mut self, layout: &Layout, node: usize, statements: &[Statement]) {
        let attributes = layout.nodes[node].attributes;
        if let Some(predicates) = attributes.storage.relation {
            each!(predicate in predicates => self.link(predicate, layout, Some(node)));
        }
        if statements.is_empty() {
            return;
        }
        self.describe(layout, node);
        self.statements(statements);
        self.names(rdfs!("label"), layout, node);
        self.text(rdfs!("comment"), attributes.names.comment);
        self.numbers(layout, node);
        if let Some(designation) = attributes.designation {
            self.uri(lv2!("designation"), designation.uri());
        }
        // The vocabularies allow these only on ports, so a property gets only those that hosts read.
        // JUCE reads a choice's `enumeration`, and JUCE and Carla read the group of a number.
        self.properties(attributes.properties & PortProperty::Enumeration.bit());
        if layout.nodes[node].description.is_numeric_resource() {
            self.link(pg!("group"), layout, layout.nodes[node].group);
        }
        self.own_statements(attributes);
        self.close();
    }

    /// Writes the key, the version and the shape of each state field.
    pub(super) const fn state_fields(&mut self, layout: &Layout) {
        self.open(tag::RESOURCE, sdk!("stateFields"));
        self.string(layout.keys.uri);
        let mut node = 1;
        while node < layout.nodes.len() {
            // A state field is a resource of which the Turtle says nothing.
            if let Shape::Resource([]) = layout.nodes[node].description.shape {
                self.open(tag::RESOURCE, sdk!("field"));
                layout.write_uri(node, &mut self.0);
                self.end_string();
                self.own_statements(layout.nodes[node].attributes);
                self.close();
            }
            node += 1;
        }
        self.close();
    }

    /// Writes a `state:state` node with the stored default of each property, unless none has one.
    pub(super) const fn stored_defaults(&mut self, layout: &Layout, is_for_preset: bool) {
        let (mut node, mut is_open) = (1, false);
        while node < layout.nodes.len() {
            if let Some(value) = layout.stored_default(node, is_for_preset) {
                if !is_open {
                    self.open(tag::NODE, state!("state"));
                    is_open = true;
                }
                self.stored(layout, node, value);
            }
            node += 1;
        }
        if is_open {
            self.close();
        }
    }

    /// Writes one entry of a state: a statement whose predicate is the field's URI.
    pub(super) const fn stored(&mut self, layout: &Layout, node: usize, value: Value) {
        self.0.byte(tag_of(value));
        layout.write_uri(node, &mut self.0);
        self.end_string();
        self.body(value);
    }

    /// Starts a list of statements whose subject is the field's URI.
    const fn describe(&mut self, layout: &Layout, node: usize) {
        self.open(tag::RESOURCE, sdk!("describes"));
        layout.write_uri(node, &mut self.0);
        self.end_string();
    }

    pub(super) const fn symbol(&mut self, layout: &Layout, node: usize) {
        self.open(tag::TEXT, lv2!("symbol"));
        layout.write_symbol(node, &mut self.0);
        self.end_string();
    }

    const fn names(&mut self, predicate: &str, layout: &Layout, node: usize) {
        self.open(tag::TEXT, predicate);
        layout.write_name(node, "", &mut self.0);
        self.end_string();
        each!((language, _) in layout.nodes[node].attributes.names.translations => {
            self.open(tag::TRANSLATED, predicate);
            self.string(language);
            layout.write_name(node, language, &mut self.0);
            self.end_string();
        });
    }

    const fn numbers(&mut self, layout: &Layout, node: usize) {
        let attributes = layout.nodes[node].attributes;
        if attributes.numbers.states_default {
            self.value(lv2!("default"), attributes.literal(layout.default_of(node)));
        }
        if let Some(minimum) = attributes.numbers.minimum
            && attributes.numbers.states_range
        {
            self.value(lv2!("minimum"), attributes.literal(minimum));
        }
        if let Some(maximum) = attributes.numbers.maximum
            && attributes.numbers.states_range
        {
            self.value(lv2!("maximum"), attributes.literal(maximum));
        }
        if let Some(unit) = attributes.numbers.unit {
            self.unit(units!("unit"), unit);
        }
        if !layout.nodes[node].is_resource() {
            self.optional_integer(pprops!("rangeSteps"), attributes.numbers.steps);
            self.optional_integer(pprops!("displayPriority"), attributes.display_priority);
        }
        each!(point in attributes.numbers.scale_points => {
            self.open(tag::NODE, lv2!("scalePoint"));
            self.value(rdfs!("label"), Value::Text(point.label));
            self.text(rdfs!("comment"), point.comment);
            self.value(rdf!("value"), attributes.literal(point.value as f64));
            self.close();
        });
    }

    const fn unit(&mut self, predicate: &str, unit: Unit) {
        let Unit::Custom(custom) = unit else {
            return self.optional_uri(predicate, unit.uri());
        };
        self.open(tag::NODE, predicate);
        self.uri(rdf!("type"), units!("Unit"));
        self.text(rdfs!("label"), custom.label);
        self.text(units!("symbol"), custom.symbol);
        self.open(tag::TEXT, units!("render"));
        if let Some(format) = custom.render {
            self.0.text(format);
        } else {
            self.0.text("%f ");
            each!(byte in custom.symbol.as_bytes() => match *byte {
                b'%' => self.0.text("%%"),
                other => self.0.byte(other),
            });
        }
        self.end_string();
        each!((factor, to) in custom.conversions => {
            self.open(tag::NODE, units!("conversion"));
            self.value(units!("factor"), Value::Float(*factor as f32));
            self.unit(units!("to"), *to);
            self.close();
        });
        self.close();
    }

    const fn properties(&mut self, mut bits: u32) {
        while bits != 0 {
            let property = PortProperty::ALL[bits.trailing_zeros() as usize];
            self.uri(lv2!("portProperty"), property.uri());
            bits &= bits - 1;
        }
    }

    const fn draft_terms(&mut self, designation: Option<Designation>, attributes: &Attributes) {
        let property = match designation {
            Some(Designation::BeatsPerMinute) => Some(pprops!("reportsBpm")),
            Some(Designation::BeatsPerBar) => Some(pprops!("reportsBeatsPerBar")),
            Some(Designation::BeatUnit) => Some(pprops!("reportsBeatUnit")),
            _ => None,
        };
        self.optional_uri(lv2!("portProperty"), property);
        self.optional_integer(pprops!("priority"), attributes.display_priority);
    }

    /// Writes the statements that fields declare about the shared port with the role `wanted`.
    ///
    /// An `rsz:minimumSize` among them only raises `room`, so that the port gets one size.
    const fn shared(&mut self, wanted: &str, declarations: &[Declaration], room: &mut i64) {
        each!(declaration in declarations => match declaration.0 {
            Declared::SharedPort { role, statements, .. } if same(role, wanted) => {
                each!(statement in statements => match statement.value {
                    Value::Integer(size) if same(statement.predicate, MINIMUM_SIZE) => {
                        *room = if size > *room { size } else { *room };
                    }
                    _ => self.statements(std::slice::from_ref(statement)),
                });
            }
            Declared::All(inner) => self.shared(wanted, inner, room),
            _ => {}
        });
    }

    const fn own_statements(&mut self, attributes: &Attributes) {
        self.statements_with_room(attributes, 0);
    }

    /// Writes the author's statements, with an `rsz:minimumSize` of at least `room` unless that is 0.
    const fn statements_with_room(&mut self, attributes: &Attributes, room: i64) {
        let mut size = room;
        each!(added in &attributes.facts.added => if let Some(statement) = added {
            self.unless_size(statement, &mut size);
        });
        each!(statement in attributes.facts.statements => self.unless_size(statement, &mut size));
        if size > 0 {
            self.value(MINIMUM_SIZE, Value::Integer(size));
        }
    }

    const fn unless_size(&mut self, statement: &Statement, size: &mut i64) {
        match statement.value {
            Value::Integer(stated) if *size > 0 && same(statement.predicate, MINIMUM_SIZE) => {
                if stated > *size {
                    *size = stated;
                }
            }
            value => self.value(statement.predicate, value),
        }
    }
}
