//! Presets, whose files are read only when they are used: together they can be hundreds of megabytes.

use anyhow::Result;

use super::{Bundle, Node};

/// A preset as the manifest lists it.
#[derive(Clone, Debug)]
pub struct ListedPreset<'a> {
    bundle: &'a Bundle,
    /// What the bundle says of the preset. Its values may need a [`read`](Self::read).
    pub node: Node<'a>,
    pub label: Option<&'a str>,
}

/// The statements of one preset.
pub struct PresetFile<'a> {
    listed: ListedPreset<'a>,
    /// The preset's own file, or `None` if that was read with the rest of the bundle.
    pub own: Option<Bundle>,
}

#[derive(Clone, Debug)]
pub struct Preset<'a> {
    pub node: Node<'a>,
    pub label: Option<&'a str>,
    /// Port symbols with their values.
    pub values: Vec<(&'a str, f32)>,
}

impl Bundle {
    /// The presets that apply to a plugin.
    pub fn presets(&self, plugin_uri: &str) -> Vec<ListedPreset<'_>> {
        let presets = self.instances("pset:Preset");
        presets
            .filter(|it| it.has("lv2:appliesTo", plugin_uri))
            .map(|node| ListedPreset {
                bundle: self,
                node,
                label: node.text("rdfs:label"),
            })
            .collect()
    }
}

impl<'a> ListedPreset<'a> {
    pub fn read(self) -> Result<PresetFile<'a>> {
        let own = self.bundle.read_deferred(self.node.term())?;
        Ok(PresetFile { listed: self, own })
    }
}

impl PresetFile<'_> {
    pub fn preset<'a>(&'a self) -> Preset<'a> {
        let listed = self.listed.node;
        let own = self.own.as_ref().and_then(|it| it.node(listed.term()));
        let node = own.unwrap_or(listed);
        let value = |it: Node<'a>| Some((it.text("lv2:symbol")?, it.number("pset:value")? as f32));
        Preset {
            node,
            label: self.listed.label,
            values: node.all("lv2:port").filter_map(value).collect(),
        }
    }
}

/// Whether the rest of the bundle lists the preset fully, and leaves all its values to one file.
pub(super) fn can_wait(preset: Node) -> bool {
    let count = |predicate| preset.all(predicate).count();
    count("rdfs:label") > 0
        && count("lv2:appliesTo") > 0
        && count("rdfs:seeAlso") == 1
        && count("lv2:port") + count("state:state") == 0
}
