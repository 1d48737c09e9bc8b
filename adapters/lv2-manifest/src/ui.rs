//! Adds the UIs of the separate UI library to their plugins' descriptions, with the statements that
//! depend on both, such as which ports a UI is notified of.

use crate::graph::{Node, Object};
use crate::library::resources;
use crate::{Error, PluginDescription, decode};

/// The decoded description of one UI.
#[derive(Clone, Debug)]
pub(crate) struct UiDescription {
    pub(crate) uri: String,
    /// The statements that go in `manifest.ttl`, because hosts need them before they read the
    /// plugin's own file.
    pub(crate) listing: Node,
    pub(crate) statements: Node,
}

pub(crate) fn add(
    plugins: &mut [PluginDescription],
    section: &[u8],
    binary: &str,
) -> Result<(), Error> {
    for (uri, mut statements) in resources(decode::decode(section)?.take("sdk:ui")) {
        if plugins.iter().any(|plugin| uses(plugin, &uri)) {
            return Err(Error::UiUri(uri));
        }
        let Some(Object::Uri(wanted)) = statements.take("sdk:plugin").pop() else {
            return Err(Error::Damaged);
        };
        let plugin = plugins.iter_mut().find(|plugin| plugin.uri == wanted);
        let plugin = plugin.ok_or(Error::UiPlugin(wanted))?;

        let mut listing = Node::default();
        listing.add_all("rdf:type", statements.all("rdf:type").cloned());
        listing.add("lv2:binary", Object::File(binary.into()));
        ask_for_access(&mut statements, plugin);
        ask_for_notifications(&mut statements, plugin);
        let required: Vec<_> = statements.all("lv2:requiredFeature").cloned().collect();
        let mut optional = statements.take("lv2:optionalFeature");
        optional.retain(|feature| !required.contains(feature));
        statements.add_all("lv2:optionalFeature", optional);

        // Move the long lists to the end, where they make the Turtle easier to read.
        let notifications = statements.take("ui:portNotification");
        statements.add_all("ui:portNotification", notifications);
        let ports = plugin.statements.take("lv2:port");
        plugin.statements.add("ui:ui", Object::Uri(uri.clone()));
        plugin.statements.add_all("lv2:port", ports);
        plugin.uis.push(UiDescription {
            uri,
            listing,
            statements,
        });
    }
    Ok(())
}

fn uses(plugin: &PluginDescription, uri: &str) -> bool {
    let mut described = plugin.resources.iter().chain(&plugin.presets);
    plugin.uri == uri
        || described.any(|it| it.0 == uri)
        || plugin.uis.iter().any(|it| it.uri == uri)
}

/// Declares instance-access and data-access for the UI, but only if the plugin has the interface
/// that the UI would use them for. Some hosts will not run a UI apart from its plugin if it even
/// mentions instance access.
fn ask_for_access(ui: &mut Node, plugin: &PluginDescription) {
    let interface = ui.take("sdk:accessInterface");
    let mut offered = plugin.statements.all("lv2:extensionData");
    if offered.any(|it| interface.contains(it)) {
        let features = ["instance-access", "data-access"];
        let uri = |name| Object::Uri(format!("http://lv2plug.in/ns/ext/{name}"));
        ui.add_all("lv2:optionalFeature", features.map(uri));
    }
}

/// Adds a `ui:portNotification` for each port that the UI has a protocol for. Without these, a host
/// only has to notify a UI of control inputs.
fn ask_for_notifications(ui: &mut Node, plugin: &PluginDescription) {
    let mut types = ui.take("ui:notifyType");
    let has_properties = ["patch:writable", "patch:readable"].map(|it| plugin.statements.has(it));
    if !types.is_empty() && has_properties.contains(&true) {
        types.extend(["patch:Set", "patch:Put"].map(Object::term));
    }
    let of_outputs = resources(ui.take("sdk:outputProtocol"));
    let declared = resources(ui.take("sdk:protocol"));
    for (uri, _) in &declared {
        ui.add("lv2:optionalFeature", Object::Uri(uri.clone()));
    }

    for port in plugin
        .statements
        .all("lv2:port")
        .filter_map(Object::as_node)
    {
        let is = |class: &Object| port.all("rdf:type").any(|it| it == class);
        let is_output = is(&Object::term("lv2:OutputPort"));
        let sequence = Object::term("atom:Sequence");
        let has_events = port.all("atom:bufferType").any(|it| *it == sequence);
        let unsuited = Object::term(match has_events {
            true => "atom:atomTransfer",
            false => "atom:eventTransfer",
        });
        for (uri, protocol) in of_outputs.iter().filter(|_| is_output).chain(&declared) {
            let uri = Object::Uri(uri.clone());
            if uri == unsuited || !protocol.all("sdk:portClass").any(is) {
                continue;
            }
            let mut notification = Node::default();
            notification.add("ui:plugin", Object::Uri(plugin.uri.clone()));
            notification.add_all("lv2:symbol", port.all("lv2:symbol").cloned());
            notification.add("ui:protocol", uri);
            if has_events {
                notification.add_all("ui:notifyType", types.iter().cloned());
            }
            ui.add("ui:portNotification", Object::Node(notification));
        }
    }
}
