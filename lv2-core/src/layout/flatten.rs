//! Turns the nested description into a layout, at compile time and in linear time.

use std::ffi::CStr;

use super::fault::Fault;
use super::{Layout, Node, ROLES, names};
use crate::Designation;
use crate::description::{
    Attributes, Declaration, Declared, Description, PluginKeys, PortProperty, Shape,
};
use crate::text::{each, same};

/// The number of nodes that a plugin's [`Flat`] needs room for, including ports that the SDK may
/// add.
pub const fn capacity(description: &Description) -> usize {
    description.nodes + ROLES
}

/// The arrays of a plugin's flattened description, with room for `N` nodes. A [`Layout`] borrows
/// its slices from here.
pub struct Flat<const N: usize> {
    pub(super) nodes: [Node; N],
    pub(super) length: usize,
    pub(super) ports: usize,
    by_index: [usize; N],
    servers: [(&'static str, usize); ROLES],
    roles: usize,
    pub(super) main: [Option<usize>; 2],
    /// The first mistake that was found, with the node to blame for it.
    pub(super) fault: Option<(usize, Fault)>,
}

const ROOT: Node = Node {
    description: &Description::nothing(),
    attributes: &Attributes::new(None),
    parent: 0,
    number: 0,
    position: 0,
    index: None,
    optional: None,
    group: None,
    is_group: false,
    is_side_chain: false,
    main: None,
    designation: None,
    side_chain_of: None,
    source: None,
    hash: 0,
};

type Fallback = (&'static Attributes, &'static Description);

const fn is_optional(fallback: Fallback) -> bool {
    fallback.0.has(PortProperty::ConnectionOptional)
}

/// Chooses which fallback port to add for the role `wanted`. Returns `best` unless its connection
/// is optional and `declarations` has a fallback for that role whose connection is required. Then
/// it returns the first such fallback.
const fn needed_fallback(
    declarations: &[Declaration],
    wanted: &str,
    mut best: Fallback,
) -> Fallback {
    each!(declaration in declarations => match declaration.0 {
        Declared::All(inner) => best = needed_fallback(inner, wanted, best),
        Declared::SharedPort { role, fallback, .. }
            if is_optional(best) && !is_optional(fallback) && same(role, wanted) => best = fallback,
        _ => {}
    });
    best
}

impl<const N: usize> Flat<N> {
    /// Flattens a plugin's description, and assigns its port indices. A mistake is recorded, and is
    /// reported later by [`check`](Self::check).
    pub const fn new(plugin: &'static Description) -> Self {
        let mut flat = Self {
            nodes: [ROOT; N],
            length: 1,
            ports: 0,
            by_index: [0; N],
            servers: [("", 0); ROLES],
            roles: 0,
            main: [None; 2],
            fault: None,
        };
        flat.nodes[0].description = plugin;
        flat.add_members(0, &mut None);
        let mut node = 0;
        while node < flat.length {
            flat.share_ports(flat.nodes[node].description.declarations);
            node += 1;
        }
        flat.assign_indices();
        flat.relate_groups();
        flat.find_repeats();
        flat.find_unknown_ports();
        flat.find_misplaced_statements();
        flat
    }

    /// Makes the `Layout` that borrows these arrays. `c_uri` is the plugin's URI with a final NUL.
    pub const fn layout(&'static self, keys: &'static PluginKeys, c_uri: &'static [u8]) -> Layout {
        let Ok(c_uri) = CStr::from_bytes_with_nul(c_uri) else {
            panic!("the URI was checked for NULs");
        };
        Layout {
            keys,
            c_uri,
            nodes: self.nodes.split_at(self.length).0,
            by_index: self.by_index.split_at(self.ports).0,
            servers: self.servers.split_at(self.roles).0,
            main: self.main,
        }
    }

    /// Adds a node for each member or element of `node`, recursively. If an enclosing field has an
    /// `index` key, `next_index` is the index that the next port gets.
    const fn add_members(&mut self, node: usize, next_index: &mut Option<u32>) {
        match self.nodes[node].description.shape {
            Shape::Group(members) | Shape::Parts(members) => {
                each!((attributes, description) in members => {
                    self.add(node, 0, attributes, description, next_index);
                });
            }
            Shape::Array(element, length) => {
                let mut number = 1;
                while number <= length {
                    self.add(
                        node,
                        number,
                        self.nodes[node].attributes,
                        element,
                        next_index,
                    );
                    number += 1;
                }
            }
            _ => {}
        }
    }

    const fn add(
        &mut self,
        parent: usize,
        number: usize,
        attributes: &'static Attributes,
        description: &'static Description,
        outer_index: &mut Option<u32>,
    ) {
        let (node, outer) = (self.length, self.nodes[parent]);
        let is_optional = matches!(description.shape, Shape::Optional(_));
        let description = description.connected();
        self.nodes[node] = Node {
            description,
            attributes,
            parent,
            number,
            position: self.ports,
            optional: if is_optional {
                Some(node)
            } else {
                outer.optional
            },
            group: if outer.is_group {
                Some(parent)
            } else {
                outer.group
            },
            is_group: match description.shape {
                Shape::Group(_) => !attributes.grouping.is_flat,
                Shape::Array(element, _) => {
                    attributes.grouping.group.is_some()
                        && matches!(element.connected().shape, Shape::Port(_))
                }
                _ => false,
            },
            is_side_chain: outer.is_side_chain || attributes.has(PortProperty::IsSideChain),
            main: if attributes.grouping.main.is_some() {
                attributes.grouping.main
            } else {
                outer.main
            },
            designation: attributes.designation,
            ..ROOT
        };
        self.nodes[node].hash = names::symbol_hash(&self.nodes, node);
        self.length += 1;
        match (description.shape, attributes.names.element_names.len()) {
            (_, 0) => {}
            _ if number != 0 => {}
            (Shape::Array(_, length), names) if length == names => {}
            (Shape::Array(_, length), names) => {
                self.fail(node, Fault::ElementNames(Some(length), names))
            }
            (_, names) => self.fail(node, Fault::ElementNames(None, names)),
        }

        let mut own_index = if number == 0 { attributes.index } else { None };
        let next_index = if own_index.is_some() {
            &mut own_index
        } else {
            outer_index
        };
        if self.nodes[node].port().is_some() {
            self.ports += 1;
            self.nodes[node].index = *next_index;
            if let Some(index) = next_index {
                *index = index.saturating_add(1);
            }
        }
        self.add_members(node, next_index);
    }

    const fn share_ports(&mut self, declarations: &'static [Declaration]) {
        each!(declaration in declarations => match declaration.0 {
            Declared::All(inner) => self.share_ports(inner),
            Declared::SharedPort { role, fallback, .. } if !self.is_served(role) => {
                assert!(self.roles < ROLES, "a plugin may use eight kinds of shared port");
                let server = match self.find_server(role) {
                    Some(server) => server,
                    None => self.add_fallback(role, fallback),
                };
                self.servers[self.roles] = (role, server);
                self.roles += 1;
            }
            _ => {}
        });
    }

    /// Adds a port for a role that none of the author's ports offers, and returns its node. The
    /// port's connection is optional only if no field requires it.
    const fn add_fallback(&mut self, role: &str, mut fallback: Fallback) -> usize {
        each!(node in self.nodes.split_at(self.length).0 => {
            fallback = needed_fallback(node.description.declarations, role, fallback);
        });
        let node = self.length;
        self.add(0, 0, fallback.0, fallback.1, &mut None);
        if is_optional(fallback) {
            self.nodes[node].optional = Some(node);
        }
        node
    }

    const fn is_served(&self, role: &str) -> bool {
        each!(server in self.servers.split_at(self.roles).0 => if same(server.0, role) {
            return true;
        });
        false
    }

    const fn find_server(&self, role: &str) -> Option<usize> {
        let (mut node, mut first) = (self.length, None);
        while node > 0 {
            node -= 1;
            if let Some(port) = self.nodes[node].port()
                && let Some(served) = port.role
                && same(served, role)
            {
                if matches!(self.nodes[node].designation, Some(Designation::Control)) {
                    return Some(node);
                }
                first = Some(node);
            }
        }
        first
    }

    const fn assign_indices(&mut self) {
        let mut node = 0;
        while node < self.length {
            if let Some(index) = self.nodes[node].index {
                if index as usize >= self.ports {
                    return self.fail(node, Fault::IndexTooHigh);
                }
                match self.by_index[index as usize] {
                    0 => self.by_index[index as usize] = node,
                    other => return self.fail(node, Fault::RepeatedIndex(other)),
                }
            }
            node += 1;
        }
        let (mut node, mut free) = (0, 0);
        while node < self.length {
            if self.nodes[node].port().is_some() && self.nodes[node].index.is_none() {
                while self.by_index[free] != 0 {
                    free += 1;
                }
                self.by_index[free] = node;
                self.nodes[node].index = Some(free as u32);
            }
            node += 1;
        }
    }
}
