//! The decoded description of one shared library and its plugins.

use lv2_core::__private::Package;
use lv2_core::extend::Layout;

use crate::graph::{Node, Object};
use crate::ui::UiDescription;
use crate::{
    Error, PlannedFile, StateField, TurtleFile, decode, dynamic, files, package, preset, state,
    state_values, ui, version,
};

/// The decoded description of a shared library and its plugins, from which the bundle's Turtle is
/// generated.
#[derive(Clone, Debug)]
pub struct Library {
    aborts_on_panic: bool,
    is_dynamic: bool,
    plugins: Vec<PluginDescription>,
}

/// The decoded description of one plugin, with its ports, presets and UIs.
#[derive(Clone, Debug)]
pub struct PluginDescription {
    pub(crate) uri: String,
    /// The statements that go in `manifest.ttl`, because hosts need them before they read the
    /// plugin's own file.
    pub(crate) listing: Node,
    pub(crate) statements: Node,
    /// The plugin's port groups and parameters, each with its URI.
    pub(crate) resources: Vec<(String, Node)>,
    /// The presets, each with its URI and only the values that the author wrote.
    /// [`completed`](Self::completed) adds the defaults.
    pub(crate) presets: Vec<(String, Node)>,
    preset_defaults: Node,
    pub(crate) uis: Vec<UiDescription>,
    assets: Node,
    has_version_key: bool,
    /// The list of `State` fields, or `None` for a library from the SDK's first release, which
    /// wrote no such list.
    state_fields: Option<Node>,
    /// Maps the Rust path of a field to its port's index or its property's URI.
    paths: Node,
}

impl Library {
    /// Decodes the contents of a library's `.lv2sdk` section, which is named `__lv2sdk` in Mach-O.
    pub fn decode(bytes: &[u8]) -> Result<Self, Error> {
        let mut root = decode::decode(bytes)?;
        let Some(Object::Node(package)) = root.take("sdk:package").pop() else {
            return Err(Error::Damaged);
        };
        let plugins = resources(root.take("sdk:plugin")).into_iter();
        let plugins = plugins.map(|(uri, node)| PluginDescription::new(uri, node, &package));
        let mut plugins = plugins.collect::<Result<Vec<_>, _>>()?;
        for (uri, fields) in resources(root.take("sdk:stateFields")) {
            if let Some(plugin) = plugins.iter_mut().find(|it| it.uri == uri) {
                plugin.state_fields = Some(fields);
            }
        }
        for (uri, paths) in resources(root.take("sdk:paths")) {
            if let Some(plugin) = plugins.iter_mut().find(|it| it.uri == uri) {
                plugin.paths = paths;
            }
        }
        Ok(Self {
            aborts_on_panic: root.all("sdk:abortsOnPanic").any(Object::is_true),
            is_dynamic: dynamic::check(&mut plugins, &package)?,
            plugins,
        })
    }

    /// Describes plugins that are compiled into the running program, so that no library file is
    /// needed. `package` holds the metadata that would otherwise come from Cargo.toml.
    #[doc(hidden)]
    pub fn of(plugins: &[&'static Layout], package: Package) -> Result<Self, Error> {
        let library = lv2_core::__private::Library {
            package,
            aborts_on_panic: cfg!(panic = "abort"),
            plugins,
        };
        let mut bytes = vec![0; library.size()];
        library.write(&mut bytes);
        Self::decode(&bytes)
    }

    /// Adds the UIs of a UI library to the plugins that they are for.
    ///
    /// `section` is the contents of that library's `.lv2ui` section (`__lv2ui` in Mach-O), and
    /// `binary` is its file name.
    pub fn add_uis(&mut self, section: &[u8], binary: &str) -> Result<(), Error> {
        if self.is_dynamic {
            return Err(Error::DynamicUi);
        }
        ui::add(&mut self.plugins, section, binary)
    }

    /// Returns whether the library was built with `panic = "abort"`, in which case a panic kills
    /// the host.
    pub fn aborts_on_panic(&self) -> bool {
        self.aborts_on_panic
    }

    /// Returns the library's plugins, in the order in which `export!` names them.
    pub fn plugins(&self) -> &[PluginDescription] {
        &self.plugins
    }

    /// Returns the files and folders that must be copied into the bundle, as sorted paths relative
    /// to the crate's root.
    pub fn assets(&self) -> Vec<&str> {
        let mut assets = Vec::new();
        for plugin in &self.plugins {
            let described = plugin
                .resources
                .iter()
                .chain(&plugin.presets)
                .map(|it| &it.1);
            described
                .chain(plugin.uis.iter().map(|ui| &ui.statements))
                .chain([&plugin.assets, &plugin.statements])
                .for_each(|node| node.files(&mut assets));
        }
        assets.sort_unstable();
        assets.dedup();
        assets
    }

    /// Generates every Turtle file of the bundle. `binary` is the file name of the plugin library.
    pub fn turtle_files(&self, binary: &str) -> Vec<TurtleFile> {
        let planned = self.planned_turtle(binary);
        planned.iter().map(PlannedFile::write).collect()
    }

    /// Lists the bundle's Turtle files without generating their text, so that they can be written
    /// one at a time. `binary` is the file name of the plugin library.
    pub fn planned_turtle(&self, binary: &str) -> Vec<PlannedFile<'_>> {
        if self.is_dynamic {
            let text = dynamic::manifest(&self.plugins, binary);
            return vec![PlannedFile::manifest(text)];
        }
        files::plan(&self.plugins, binary)
    }
}

impl PluginDescription {
    /// The plugin's URI.
    pub fn uri(&self) -> &str {
        &self.uri
    }

    /// The plugin's name.
    pub fn name(&self) -> &str {
        self.statements.text("doap:name").unwrap_or_default()
    }

    /// Returns whether the plugin's version comes from the `version` key of `#[plugin]`, rather
    /// than from Cargo.toml.
    pub fn has_version_key(&self) -> bool {
        self.has_version_key
    }

    /// Returns the plugin's `State` fields, or `None` if the library was built with an SDK too old
    /// to list them.
    pub fn state_fields(&self) -> Option<Vec<StateField>> {
        self.state_fields.as_ref().map(state::fields)
    }

    /// Returns the files and folders that the `assets` key of `#[plugin]` lists.
    pub fn listed_assets(&self) -> Vec<&str> {
        let mut assets = Vec::new();
        self.assets.files(&mut assets);
        assets
    }

    /// Returns the files that the state in the plugin's presets refers to.
    pub fn preset_files(&self) -> Vec<&str> {
        let states = self.presets.iter().flat_map(|it| it.1.all("state:state"));
        let mut files = Vec::new();
        for state in states.filter_map(Object::as_node) {
            state.files(&mut files);
        }
        files
    }

    /// Returns the Rust field path and the index of each input port. Ports whose path is the same
    /// as their symbol are left out.
    pub fn port_paths(&self) -> impl Iterator<Item = (&str, u32)> {
        self.paths.0.iter().filter_map(|(path, it)| match it {
            Object::Bare(index) => Some((path.as_str(), index.parse().ok()?)),
            _ => None,
        })
    }

    /// Returns the Rust field path and the URI of each property.
    pub fn property_paths(&self) -> impl Iterator<Item = (&str, &str)> {
        self.paths.0.iter().filter_map(|(path, it)| match it {
            Object::Uri(uri) => Some((path.as_str(), uri.as_str())),
            _ => None,
        })
    }

    /// Returns `preset` with the default added for each value that it does not set, unless it is
    /// partial.
    ///
    /// Presets are completed one at a time, because all of them at once could take a gigabyte.
    pub(crate) fn completed(&self, preset: &Node) -> Node {
        preset::complete(preset.clone(), &self.preset_defaults)
    }

    fn new(uri: String, mut statements: Node, package: &Node) -> Result<Self, Error> {
        let mut listing = Node::default();
        let has_version_key = statements.has("lv2:minorVersion");
        if !has_version_key {
            let cargo = package.text("version").unwrap_or_default();
            let (minor, micro) =
                version::from_cargo(cargo).ok_or_else(|| Error::Version(cargo.into()))?;
            listing.add("lv2:minorVersion", Object::Bare(minor.to_string()));
            listing.add("lv2:microVersion", Object::Bare(micro.to_string()));
        }
        for predicate in [
            "lv2:minorVersion",
            "lv2:microVersion",
            "lv2:prototype",
            "dcterms:replaces",
        ] {
            listing.add_all(predicate, statements.take(predicate));
        }
        let mut assets = Node::default();
        assets.add_all("sdk:asset", statements.take("sdk:asset"));

        let defaults = statements.take("sdk:presetDefaults").pop();
        let mut defaults = defaults
            .as_ref()
            .and_then(Object::as_node)
            .cloned()
            .unwrap_or_default();
        let mut presets = resources(statements.take("sdk:preset"));
        let mut resources = resources(statements.take("sdk:describes"));

        package::describe(&mut statements, package);
        let (required, mut optional) = (
            statements.take("lv2:requiredFeature"),
            statements.take("lv2:optionalFeature"),
        );
        optional.retain(|feature| !required.contains(feature));
        statements.add_all("lv2:requiredFeature", required);
        statements.add_all("lv2:optionalFeature", optional);
        statements.merge("state:state");
        let subjects = presets.iter_mut().map(|it| &mut it.1);
        state_values::fit_to_ranges(
            subjects.chain([&mut statements, &mut defaults]),
            &mut resources,
        );
        // Move the long list of ports to the end, where it makes the Turtle easier to read.
        let ports = statements.take("lv2:port");
        statements.add_all("lv2:port", ports);
        Ok(Self {
            uri,
            listing,
            statements,
            resources,
            presets,
            preset_defaults: defaults,
            uis: Vec::new(),
            assets,
            has_version_key,
            state_fields: None,
            paths: Node::default(),
        })
    }
}

pub(crate) fn resources(objects: Vec<Object>) -> Vec<(String, Node)> {
    let named = objects.into_iter().filter_map(|object| match object {
        Object::Resource(uri, node) => Some((uri, node)),
        _ => None,
    });
    named.collect()
}
