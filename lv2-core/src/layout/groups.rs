//! Works out how port groups relate: their channels, the main groups, side chains and sources.

use super::fault::Fault;
use super::{Flat, Node};
use crate::description::{Direction, Source};
use crate::terms::lv2;
use crate::text::{self, same};

impl<const N: usize> Flat<N> {
    pub(super) const fn relate_groups(&mut self) {
        let mut node = 1;
        while node < self.length {
            if self.nodes[node].is_group {
                self.designate_channels(node);
                self.offer_as_main(node);
            } else if self.nodes[node].port().is_some() {
                self.refuse_group_keys(node);
            }
            node += 1;
        }
        let (mut node, mut previous) = (1, None);
        while node < self.length {
            if self.nodes[node].is_group {
                self.find_side_chain_and_source(node, previous);
                previous = Some(node);
            }
            node += 1;
        }
    }

    const fn designate_channels(&mut self, group: usize) {
        let Some(class) = self.nodes[group].attributes.grouping.group else {
            return;
        };
        let (channels, mut count) = (class.channels(), 0);
        let mut node = group;
        while node < group + self.nodes[group].description.nodes {
            if is_audio(&self.nodes[node]) {
                if count < channels.len() && self.nodes[node].designation.is_none() {
                    self.nodes[node].designation = Some(channels[count]);
                }
                count += 1;
            }
            node += 1;
        }
        if !channels.is_empty() && count != channels.len() {
            self.fail(group, Fault::ChannelCount(channels.len(), count));
        }
    }

    const fn offer_as_main(&mut self, group: usize) {
        let node = self.nodes[group];
        let Some(direction) = direction(&self.nodes, group) else {
            return;
        };
        let side = direction as usize;
        let is_better = match (node.main, self.main[side]) {
            (Some(true), Some(other)) if matches!(self.nodes[other].main, Some(true)) => {
                // A group nested in the main group merely inherits the key `main`, so it is no
                // conflict.
                if group >= other + self.nodes[other].description.nodes {
                    self.fail(group, Fault::SecondMain(other));
                }
                false
            }
            (Some(is_main), _) => is_main,
            (None, Some(_)) => false,
            (None, None) => {
                !node.is_side_chain && node.optional.is_none() && is_audio(&self.nodes[group + 1])
            }
        };
        if is_better {
            self.main[side] = Some(group);
        }
    }

    const fn refuse_group_keys(&mut self, port: usize) {
        let node = &self.nodes[port];
        let keys = node.attributes.grouping;
        let has_group_key = keys.group.is_some()
            || keys.main.is_some()
            || keys.side_chain_of.is_some()
            || keys.source.is_some();
        if has_group_key && (node.number == 0 || !self.nodes[node.parent].is_group) {
            self.fail(port, Fault::NotAGroup);
        }
    }

    const fn find_side_chain_and_source(&mut self, group: usize, previous: Option<usize>) {
        let keys = self.nodes[group].attributes.grouping;
        self.nodes[group].side_chain_of = match keys.side_chain_of {
            Some(symbol) => self.find_input_group(group, symbol),
            None if self.nodes[group].is_side_chain && is_input(&self.nodes, group) => self.main[0],
            None => None,
        };
        self.nodes[group].source = match keys.source {
            Some(Source::Symbol(symbol)) => self.find_input_group(group, symbol),
            Some(Source::PreviousGroup) => previous,
            None => None,
        };
        if keys.source.is_some()
            && !matches!(direction(&self.nodes, group), Some(Direction::Output))
        {
            self.fail(group, Fault::SourceOfInput);
        }
    }

    const fn find_input_group(&mut self, asker: usize, symbol: &'static str) -> Option<usize> {
        let (hash, mut node) = (text::hash(text::EMPTY_HASH, symbol), 1);
        while node < self.length {
            if self.nodes[node].is_group
                && self.nodes[node].hash == hash
                && is_input(&self.nodes, node)
            {
                return Some(node);
            }
            node += 1;
        }
        self.fail(asker, Fault::UnknownGroup(symbol));
        None
    }
}

const fn is_audio(node: &Node) -> bool {
    matches!(node.port(), Some(port) if same(port.class, lv2!("AudioPort")))
}

const fn is_input(nodes: &[Node], group: usize) -> bool {
    matches!(direction(nodes, group), Some(Direction::Input))
}

/// The direction that all the group's ports have, or `None` if it has no ports or has both inputs
/// and outputs.
const fn direction(nodes: &[Node], group: usize) -> Option<Direction> {
    let (mut node, mut has) = (group, [false; 2]);
    while node < group + nodes[group].description.nodes {
        if let Some(port) = nodes[node].port() {
            has[port.direction as usize] = true;
        }
        node += 1;
    }
    match has {
        [true, false] => Some(Direction::Input),
        [false, true] => Some(Direction::Output),
        _ => None,
    }
}

impl super::Layout {
    pub(crate) const fn direction(&self, group: usize) -> Option<Direction> {
        direction(self.nodes, group)
    }
}
