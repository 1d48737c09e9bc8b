//! Completes a preset, by adding the default of each port and state value that it does not set. A
//! partial preset gets no defaults.

use std::collections::HashMap;

use crate::graph::{Node, Object};

pub(crate) fn complete(mut preset: Node, defaults: &Node) -> Node {
    let is_partial = preset.take("sdk:partial").iter().any(Object::is_true);
    let (ports, state) = (preset.take("lv2:port"), preset.take("state:state"));
    let defaults = |predicate| defaults.all(predicate).filter(|_| !is_partial).cloned();

    let mut values: Vec<Object> = Vec::new();
    let mut places = HashMap::new();
    for port in defaults("lv2:port").chain(ports) {
        let symbol = port
            .as_node()
            .and_then(|node| node.text("lv2:symbol"))
            .map(String::from);
        let place = *places.entry(symbol).or_insert(values.len());
        match values.get_mut(place) {
            Some(default) => *default = port,
            None => values.push(port),
        }
    }
    preset.add_all("lv2:port", values);
    preset.add_all("state:state", defaults("state:state").chain(state));
    preset.merge("state:state");
    preset
}
