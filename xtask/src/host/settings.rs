//! A preset, and controls and properties that are set by name.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use lv2_atom::AtomBuf;
use lv2_host::{State, urid};
use lv2_string_port::sys as string_port;

use crate::binary::Binary;
use crate::host::native::Hosted;
use crate::host::{self, atoms, stored};
use crate::names::pick;
use crate::turtle::{Bundle, Node, Plugin, Port, PortKind, expand};

/// The values that a plugin starts with. Each list is in the order in which it is applied.
#[derive(Default)]
pub struct Settings<'a> {
    pub state: Option<State>,
    /// Controls, and CV inputs that are held at a value.
    pub numbers: Vec<(&'a Port<'a>, f32)>,
    /// String ports, by index.
    pub texts: Vec<(usize, String)>,
    /// Properties, by URI.
    pub properties: Vec<(&'a str, AtomBuf)>,
    /// The plugin's library, whose embedded description has the Rust paths of its fields.
    binary: Option<PathBuf>,
    bundle: Option<&'a Bundle>,
}

enum Target<'a> {
    Port(&'a Port<'a>),
    Property(&'a str, Node<'a>),
}

impl<'a> Settings<'a> {
    pub fn new(bundle: &'a Bundle, plugin: &'a Plugin, preset: Option<&str>) -> Result<Self> {
        let empty = Self {
            binary: plugin.binary.as_ref().map(|it| bundle.folder().join(it)),
            bundle: Some(bundle),
            ..Self::default()
        };
        let Some(wanted) = preset else {
            return Ok(empty);
        };
        let presets = bundle.presets(plugin.uri).into_iter();
        let named = presets.map(|it| (it.label.into_iter().chain(it.node.as_uri()).collect(), it));
        let file = pick(named.collect(), wanted, "preset")?.read()?;
        let preset = file.preset();
        let state = preset.node.get("state:state");
        let values = preset.values.iter().filter_map(|&(symbol, value)| {
            Some((plugin.port(symbol).filter(|it| is_number_input(it))?, value))
        });
        Ok(Self {
            state: state.map(|it| stored::state(bundle, it)).transpose()?,
            numbers: values.collect(),
            ..empty
        })
    }

    /// Sets the controls and the string ports.
    pub fn set_ports(&self, hosted: &mut Hosted) {
        let controls = self
            .numbers
            .iter()
            .filter(|it| it.0.kind == PortKind::Control);
        for (port, value) in controls {
            hosted.set(port, *value);
        }
        for (index, text) in &self.texts {
            (hosted.string_mut(*index).into_iter()).for_each(|it| it.set(text.as_bytes()));
        }
    }

    pub fn send_properties(&self, hosted: &mut Hosted) {
        for (uri, value) in &self.properties {
            hosted.set_property(uri, 0, value);
        }
    }

    pub fn set(&mut self, plugin: &'a Plugin, setting: &str, rate: f64) -> Result<()> {
        let (name, text) = setting.split_once('=').with_context(|| {
            format!(
                "`--set {setting}` has no value\nhelp: write it as NAME=VALUE, such as `gain=-6`"
            )
        })?;
        let is_settable =
            |it: &&Port| is_number_input(it) || (it.node.is_a(string_port::PORT) && !it.is_output);
        let ports = plugin.ports.iter().filter(is_settable);
        // A plugin that was not made with this SDK has no Rust paths.
        let is_symbol = plugin.port(name.trim()).is_some();
        let binary = self.binary.as_ref().filter(|_| !is_symbol);
        let binary = binary.and_then(|it| Binary::read(it).ok());
        let mut described = binary.iter().flat_map(|it| it.library.plugins());
        // The URI of a plugin that is listed at run time starts with its template's.
        let described = described
            .clone()
            .find(|it| it.uri() == plugin.uri)
            .or_else(|| described.find(|it| plugin.uri.starts_with(it.uri())));
        let port_paths = described.iter().flat_map(|it| it.port_paths());
        let port_paths: HashMap<_, _> = port_paths
            .map(|(path, index)| (index as usize, path))
            .collect();
        let ports = ports.map(|it| {
            let names = [it.symbol, it.name].into_iter();
            let path = port_paths.get(&it.index).copied();
            (names.chain(path).collect(), Target::Port(it))
        });
        let properties = host::properties(plugin).into_iter().map(|(uri, node)| {
            let short = node
                .text("lv2:symbol")
                .or(uri.rsplit(['#', '/', ':']).next());
            let mut paths = described.iter().flat_map(|it| it.property_paths());
            let path = paths.find(|it| it.1 == uri).map(|it| it.0);
            let names = [short, node.text("rdfs:label"), Some(uri), path]
                .into_iter()
                .flatten();
            (names.collect(), Target::Property(uri, node))
        });
        let cannot_set = || format!("cannot set `{name}` to `{text}`");
        match pick(
            ports.chain(properties).collect(),
            name.trim(),
            "control or property",
        )? {
            Target::Port(port) if is_number_input(port) => {
                let is_whole = port.has("lv2:integer") || port.has("lv2:toggled");
                let own = self.own_value(plugin, port.symbol, text);
                let value = number(
                    port.node,
                    text,
                    own,
                    host::scale(port, rate).into(),
                    is_whole,
                );
                self.numbers
                    .push((port, value.with_context(cannot_set)? as f32));
            }
            Target::Port(port) => self.texts.push((port.index, text.into())),
            Target::Property(uri, node) => {
                let value = property(node, text, || self.own_value(plugin, uri, text));
                self.properties.push((uri, value.with_context(cannot_set)?));
            }
        }
        Ok(())
    }

    /// What the field's key `parse` makes of a text. A plain number is always that value, so that a
    /// script means the same for every plugin.
    fn own_value(&self, plugin: &Plugin, field: &str, text: &str) -> Option<f32> {
        let path = self
            .binary
            .as_ref()
            .filter(|_| plain_number(text).is_none())?;
        // Only the SDK's libraries have parsers, and `check` keeps all others out of its own process.
        Binary::read(path).ok()?;
        host::load(path, self.bundle?)
            .ok()?
            .parse(plugin.uri, field, text)
    }
}

fn is_number_input(port: &Port) -> bool {
    matches!(port.kind, PortKind::Control | PortKind::Cv) && !port.is_output
}

fn plain_number(text: &str) -> Option<f64> {
    let number = text.trim().replace('\u{2212}', "-").parse::<f64>();
    number.ok().filter(|it| it.is_finite())
}

/// Parses a number that is in range, or the label of a scale point. `own` is the value that the author's
/// parser has found, where infinity stands for an end of the range.
fn number(node: Node, text: &str, own: Option<f32>, scale: f64, is_whole: bool) -> Result<f64> {
    let bound = |predicate, otherwise| {
        node.number(predicate)
            .map_or(otherwise, |it| (it * scale) as f32)
    };
    let range = bound("lv2:minimum", f32::NEG_INFINITY)..=bound("lv2:maximum", f32::INFINITY);
    let own = own.map(|value| match value {
        f32::NEG_INFINITY => f64::from(*range.start()),
        f32::INFINITY => f64::from(*range.end()),
        _ => value.into(),
    });
    let (points, text): (Vec<_>, _) = (node.scale_points().collect(), text.trim().to_lowercase());
    let labelled = points.iter().find(|it| it.1.to_lowercase() == text);
    let switch = match &*text {
        "on" | "true" | "yes" if is_whole => Some(1.0),
        "off" | "false" | "no" if is_whole => Some(0.0),
        _ => None,
    };
    let value = own
        .or(plain_number(&text))
        .or(labelled.map(|it| it.0))
        .or(switch);
    let is_enumeration = node.has("lv2:portProperty", "lv2:enumeration");
    let value = value
        .filter(|&value| !is_enumeration || points.iter().any(|it| it.0 as f32 == value as f32));
    let Some(value) = value else {
        let labels: Vec<_> = points
            .iter()
            .map(|it| format!("`{}`", it.1.escape_debug()))
            .collect();
        ensure!(!is_enumeration, "it is one of {}", labels.join(", "));
        bail!("that is no number\nhelp: write it with a point and no unit, such as `-6.5`");
    };
    ensure!(!is_whole || value.fract() == 0.0, "it takes whole numbers");
    ensure!(
        range.contains(&(value as f32)),
        "its range is {} to {}",
        range.start(),
        range.end()
    );
    Ok(value)
}

fn property(node: Node, text: &str, own: impl FnOnce() -> Option<f32>) -> Result<AtomBuf> {
    let is = |range| node.has("rdfs:range", range);
    if is("atom:Path") {
        let path = Path::new(text)
            .canonicalize()
            .context("cannot open that file")?;
        return Ok(atoms::text(
            "atom:Path",
            path.as_os_str().as_encoded_bytes(),
        ));
    } else if is("atom:URID") {
        return Ok(atoms::atom(urid(&expand(text))));
    } else if let Some(kind) = ["atom:String", "atom:URI"].into_iter().find(|it| is(it)) {
        return Ok(atoms::text(kind, text.as_bytes()));
    }
    let not_plain = "its type cannot be written on a command line\nhelp: set it in a preset";
    atoms::number_for(node, 0.0).context(not_plain)?;
    let value = number(
        node,
        text,
        own(),
        1.0,
        !is("atom:Float") && !is("atom:Double"),
    )?;
    atoms::number_for(node, value).context(not_plain)
}
