//! Factory presets.

use std::collections::HashMap;

use lv2_host::State;

use super::state::{edited, needs_state};
use crate::check::finding::{Finding, Kind};
use crate::check::omissions::Omissions;
use crate::check::player::Player;
use crate::check::stage::{BLOCK, Outcome, Stage, needs};
use crate::host::stored;
use crate::turtle::{ListedPreset, Preset, PresetFile, shorten};

/// The blocks that all presets share, so that the time stays bounded.
const ALL_BLOCKS: usize = 1_024;

fn read<'a>(stage: &Stage, listed: &ListedPreset<'a>) -> Outcome<PresetFile<'a>> {
    let file = listed.clone().read();
    file.map_err(|it| stage.fail(Kind::Description, format!("{it:#}")))
}

fn state_of(stage: &Stage, preset: &Preset) -> Outcome<Option<State>> {
    let state = preset
        .node
        .get("state:state")
        .map(|it| stored::state(stage.bundle, it));
    state
        .transpose()
        .map_err(|it| stage.fail(Kind::State, format!("{it:#}")))
}

/// The index of each control input, by its symbol.
fn controls<'a>(stage: &Stage<'a>) -> HashMap<&'a str, usize> {
    let ports = stage.ports(|it| it.is_control_input()).into_iter();
    ports.map(|it| (it.symbol, it.index)).collect()
}

fn set_controls(
    stage: &Stage,
    player: &mut Player,
    preset: &Preset,
    controls: &HashMap<&str, usize>,
) {
    stage.doing(format!(
        "the preset is {:?}",
        preset.label.unwrap_or_default()
    ));
    for &(symbol, value) in &preset.values {
        if let Some(&index) = controls.get(symbol) {
            player.guest.set_control(index, value);
        }
    }
}

pub fn each(stage: &Stage) -> Outcome {
    let presets = stage.bundle.presets(stage.plugin.uri);
    needs(!presets.is_empty(), "it has no preset")?;
    let blocks = (ALL_BLOCKS / presets.len()).clamp(3, 16);
    let (mut player, controls) = (stage.start()?, controls(stage));
    for listed in &presets {
        let file = read(stage, listed)?;
        let preset = file.preset();
        set_controls(stage, &mut player, &preset, &controls);
        if let Some(state) = state_of(stage, &preset)? {
            player.restore(&state)?;
        }
        (0..blocks).for_each(|_| player.block(BLOCK));
        player.inspector.forget();
    }
    Ok(())
}

pub fn partial(stage: &Stage) -> Outcome {
    needs_state(stage)?;
    needs(
        !stage.partial_presets.is_empty(),
        "no preset leaves a property out",
    )?;
    let (presets, omissions) = (
        stage.bundle.presets(stage.plugin.uri),
        Omissions::new(stage.plugin),
    );
    for listed in stage
        .partial_presets
        .iter()
        .filter_map(|&at| presets.get(at))
    {
        let file = read(stage, listed)?;
        let (preset, mut player) = (file.preset(), edited(stage)?);
        let before = player.save()?;
        set_controls(stage, &mut player, &preset, &controls(stage));
        // lilv restores even if the preset has no state, and ignores the result.
        let _ = player
            .guest
            .try_restore(&state_of(stage, &preset)?.unwrap_or_default());
        player.settle();
        let after = player.save()?;
        let mut unnamed = omissions.of(&preset).into_iter();
        if let Some(lost) = unnamed.find(|&it| before.get(it) != after.get(it)) {
            let message = format!(
                "it resets {}, which the preset does not name",
                shorten(lost)
            );
            let fix =
                "name it in the preset, or give the preset a key that tells `restore` to keep it";
            stage.report(Finding::warning(Kind::State, message).help(fix));
            break;
        }
    }
    Ok(())
}
