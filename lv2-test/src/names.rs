//! The names by which a test refers to ports, properties and state fields.

use lv2_core::extend::Layout;

/// Each entry is known by its path in Rust and by its symbol.
pub(crate) struct Names {
    pub(crate) layout: &'static Layout,
    /// The path and the symbol of each port, in index order.
    pub(crate) ports: Vec<[String; 2]>,
    /// The path and the symbol of each property and state field, and its URI.
    keys: Vec<([String; 2], String)>,
    /// The symbol of the port that takes patch messages and positions.
    pub(crate) control: Option<String>,
    /// The symbol of the port that sends patch messages.
    pub(crate) notify: Option<String>,
}

impl Names {
    pub(crate) fn of(layout: &'static Layout) -> Self {
        let keys = layout.entries().filter(|entry| entry.resource().is_some());
        let keys = keys.map(|it| ([it.path(), it.symbol()], it.uri().unwrap_or_default()));
        Self {
            layout,
            ports: Vec::from_iter(layout.ports().map(|it| [it.path(), it.symbol()])),
            keys: keys.collect(),
            control: lv2_atom::ControlInput::port(layout).map(|it| it.symbol()),
            notify: lv2_atom::NotifyOutput::port(layout).map(|it| it.symbol()),
        }
    }

    /// The index of the port with this path, or else with this symbol.
    #[track_caller]
    pub(crate) fn index_of(&self, name: &str) -> usize {
        let find = |at: usize| self.ports.iter().position(|it| it[at] == name);
        match find(0).or_else(|| find(1)) {
            Some(index) => index,
            None => panic!(
                "the plugin has no port `{name}`; it has {}",
                self.symbols().join(", ")
            ),
        }
    }

    pub(crate) fn symbols(&self) -> Vec<&str> {
        self.ports.iter().map(|[_, symbol]| &**symbol).collect()
    }

    /// The URI of the property or state field with this name. A URI stands for itself.
    #[track_caller]
    pub(crate) fn uri_of(&self, name: &str) -> String {
        match self
            .keys
            .iter()
            .find(|key| key.0.iter().any(|it| it == name))
        {
            Some((_, uri)) => uri.clone(),
            None if name.contains(':') => name.into(),
            None => panic!("the plugin has no property or state field `{name}`"),
        }
    }
}
