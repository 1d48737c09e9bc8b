//! Which properties a preset means to leave as they are.

use std::collections::HashSet;

use crate::host;
use crate::turtle::{Node, Plugin, Preset};

pub struct Omissions<'a> {
    /// The symbols of the controls that a user sets.
    controls: Vec<&'a str>,
    properties: Vec<&'a str>,
    defaults: HashSet<&'a str>,
}

impl<'a> Omissions<'a> {
    pub fn new(plugin: &Plugin<'a>) -> Self {
        let controls = plugin.ports.iter().filter(|it| {
            it.is_control_input()
                && it.node.get("lv2:designation").is_none()
                && !it.has("pprops:trigger")
        });
        Self {
            controls: controls.map(|it| it.symbol).collect(),
            properties: host::properties(plugin)
                .into_iter()
                .map(|it| it.0)
                .collect(),
            defaults: state_keys(plugin.node),
        }
    }

    /// The properties that the preset leaves out, and so should not change. If it names every control,
    /// it may fairly reset a property that has no default, such as a file, so those do not count.
    pub fn of(&self, preset: &Preset) -> Vec<&'a str> {
        let named = state_keys(preset.node);
        let mut unnamed = self.properties.clone();
        unnamed.retain(|it| !named.contains(it));
        if !unnamed.is_empty() {
            let symbols: HashSet<_> = preset.values.iter().map(|it| it.0).collect();
            let omits_a_control = self.controls.iter().any(|it| !symbols.contains(it));
            unnamed.retain(|it| omits_a_control || self.defaults.contains(it));
        }
        unnamed
    }
}

fn state_keys(owner: Node<'_>) -> HashSet<&str> {
    let statements = owner.all("state:state").flat_map(Node::statements);
    statements.map(|it| it.0).collect()
}
