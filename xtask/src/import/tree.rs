//! Sorts fields into their groups, and groups into their parent groups.

use std::collections::HashMap;

use super::code::Code;
use super::field::{Field, Port};
use crate::turtle::{Node, Term};

/// The deepest nesting of groups. No mixer needs more, and it stops groups that contain each other.
const MAX_DEPTH: usize = 8;

pub struct Tree<'a> {
    pub fields: Vec<Field<'a>>,
    /// The plugin itself is first, and each group is after its parent.
    pub branches: Vec<Branch<'a>>,
    pub by_term: HashMap<&'a Term, usize>,
}

pub struct Branch<'a> {
    pub node: Node<'a>,
    pub parent: usize,
    pub members: Vec<Member>,
    /// The name of the field that holds the group.
    pub identifier: String,
    depth: usize,
}

#[derive(Clone, Copy)]
pub enum Member {
    Field(usize),
    Group(usize),
}

impl<'a> Tree<'a> {
    /// Each group stands where its first field would.
    pub fn new(plugin: Node<'a>, fields: Vec<Field<'a>>) -> Self {
        let mut tree = Self {
            fields,
            branches: vec![Branch::new(plugin, 0, 0)],
            by_term: HashMap::new(),
        };
        for field in 0..tree.fields.len() {
            let group = tree.fields[field].group;
            let branch = group.map_or(0, |it| tree.branch(it, &mut Vec::new()));
            tree.branches[branch].members.push(Member::Field(field));
        }
        tree.pin_indices();
        tree
    }

    /// The fields at any depth in a branch, in the order of the Rust.
    pub fn fields_in(&self, branch: usize) -> Vec<usize> {
        let members = self.branches[branch].members.iter();
        let fields = members.flat_map(|member| match *member {
            Member::Field(field) => vec![field],
            Member::Group(inner) => self.fields_in(inner),
        });
        fields.collect()
    }

    pub fn ports_in(&self, branch: usize) -> impl Iterator<Item = &Port<'a>> {
        let fields = self.fields_in(branch).into_iter();
        fields.filter_map(|it| self.fields[it].port.as_ref())
    }

    /// Whether the branch's ports are outputs, if it has some and they agree.
    pub fn is_output(&self, branch: usize) -> Option<bool> {
        let mut ports = self.ports_in(branch);
        let first = ports.next()?.is_output;
        ports.all(|it| it.is_output == first).then_some(first)
    }

    /// A field's path from the plugin, such as `filter.cutoff`.
    pub fn path(&self, field: &Field) -> String {
        let mut path = field.identifier.clone();
        let mut branch = field.group.map_or(0, |it| self.by_term[it.term()]);
        while branch != 0 {
            path = format!("{}.{path}", self.branches[branch].identifier);
            branch = self.branches[branch].parent;
        }
        path
    }

    fn branch(&mut self, node: Node<'a>, children: &mut Vec<&'a Term>) -> usize {
        if let Some(&known) = self.by_term.get(node.term()) {
            return known;
        }
        children.push(node.term());
        let parent = node.get("pg:subGroupOf").filter(|it| {
            it.as_literal().is_none()
                && !children.contains(&it.term())
                && children.len() < MAX_DEPTH
        });
        let parent = parent.map(|it| self.branch(it, children));
        let parent = parent
            .filter(|it| self.branches[*it].depth < MAX_DEPTH)
            .unwrap_or(0);
        let branch = self.branches.len();
        self.branches
            .push(Branch::new(node, parent, self.branches[parent].depth + 1));
        self.branches[parent].members.push(Member::Group(branch));
        self.by_term.insert(node.term(), branch);
        branch
    }

    /// Gives the key `index` to each port that grouping has moved ahead of a port with a lower index.
    fn pin_indices(&mut self) {
        let (mut is_placed, mut next) = (vec![false; self.fields.len() + 1], 0);
        for field in self.fields_in(0) {
            let Field {
                port: Some(port),
                keys,
                ..
            } = &mut self.fields[field]
            else {
                continue;
            };
            if port.index as usize != next {
                keys.set_first("index", Code::plain(port.index.to_string()));
            }
            is_placed[port.index as usize] = true;
            while is_placed[next] {
                next += 1;
            }
        }
    }
}

impl<'a> Branch<'a> {
    fn new(node: Node<'a>, parent: usize, depth: usize) -> Self {
        Self {
            node,
            parent,
            members: Vec::new(),
            identifier: String::new(),
            depth,
        }
    }
}
