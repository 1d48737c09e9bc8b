//! Lints of presets. This is the one pass over all of them that `check` makes outside a case.

use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;

use super::Lints;
use crate::check::finding::{Finding, Kind};
use crate::check::omissions::Omissions;
use crate::check::parallel::in_parallel;
use crate::check::progress::Progress;
use crate::turtle::{Bundle, ListedPreset, Plugin, Port, Preset};

const MAX_PARTIAL: usize = 8;

pub struct Presets {
    pub findings: Vec<Finding>,
    pub count: usize,
    /// The positions, in the bundle's list, of the first few presets that leave a property out.
    pub partial: Vec<usize>,
}

/// The values that a preset may give each port, by symbol.
type Ranges<'a> = HashMap<&'a str, RangeInclusive<f32>>;

pub fn presets(bundle: &Bundle, plugin: &Plugin, progress: &Progress) -> Presets {
    let (listed, omissions) = (bundle.presets(plugin.uri), Omissions::new(plugin));
    let ranges: Ranges = plugin
        .ports
        .iter()
        .map(|it| (it.symbol, range(it)))
        .collect();
    let results = in_parallel(&listed, |preset: &ListedPreset| {
        let (mut lints, mut is_partial) = (Lints::default(), false);
        match preset.clone().read() {
            Ok(file) => {
                if let Some(own) = &file.own {
                    super::links(&mut lints, own, bundle);
                }
                let preset = file.preset();
                values(&mut lints, &preset, &ranges);
                is_partial = !omissions.of(&preset).is_empty();
            }
            Err(error) => lints
                .0
                .push(Finding::error(Kind::Description, format!("{error:#}"))),
        }
        progress.preset_read(listed.len());
        (lints.0, is_partial)
    });
    let partial = (0..listed.len())
        .filter(|&at| results[at].1)
        .take(MAX_PARTIAL)
        .collect();
    let mut findings: Vec<_> = results.into_iter().flat_map(|it| it.0).collect();
    // Many presets may name one missing file.
    let mut seen = HashSet::new();
    findings.retain(|it| seen.insert(it.message.clone()));
    Presets {
        findings,
        count: listed.len(),
        partial,
    }
}

fn range(port: &Port) -> RangeInclusive<f32> {
    // Hosts save the values of outputs too.
    let is_bounded = !port.is_output && !port.has("lv2:sampleRate");
    let [lowest, highest] = [port.minimum, port.maximum].map(|it| it.filter(|_| is_bounded));
    lowest.unwrap_or(f32::NEG_INFINITY)..=highest.unwrap_or(f32::INFINITY)
}

fn values(lints: &mut Lints, preset: &Preset, ranges: &Ranges) {
    let name = preset.node.term();
    if preset.label.is_none() {
        lints.error(
            preset.node,
            format!("the preset {name} has no rdfs:label"),
            "name it",
        );
    }
    for &(symbol, value) in &preset.values {
        let fault = match ranges.get(symbol) {
            None => "which is no port".into(),
            Some(range) if range.contains(&value) => continue,
            Some(_) => format!("to {value}, outside its range"),
        };
        let message = format!("the preset {name} sets `{symbol}` {fault}");
        lints.error(preset.node, message, "bring the preset up to date");
    }
}
