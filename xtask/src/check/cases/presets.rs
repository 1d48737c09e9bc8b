//! Factory presets.

use std::collections::HashMap;

use lv2_host::State;

use super::state::{edited, needs_state};
use crate::check::case_env::{BLOCK, CaseEnv, Outcome, needs};
use crate::check::finding::{Finding, Kind};
use crate::check::omissions::Omissions;
use crate::check::player::Player;
use crate::host::stored;
use crate::turtle::{ListedPreset, Preset, PresetFile, shorten};

/// The number of blocks that is divided among the presets, so that the time stays bounded.
const ALL_BLOCKS: usize = 1_024;

fn read<'a>(env: &CaseEnv, listed: &ListedPreset<'a>) -> Outcome<PresetFile<'a>> {
    let file = listed.clone().read();
    file.map_err(|it| env.fail(Kind::Description, format!("{it:#}")))
}

fn state_of(env: &CaseEnv, preset: &Preset) -> Outcome<Option<State>> {
    let state = preset
        .node
        .get("state:state")
        .map(|it| stored::state(env.bundle, it));
    state
        .transpose()
        .map_err(|it| env.fail(Kind::State, format!("{it:#}")))
}

/// The index of each control input, by its symbol.
fn controls<'a>(env: &CaseEnv<'a>) -> HashMap<&'a str, usize> {
    let ports = env.ports(|it| it.is_control_input()).into_iter();
    ports.map(|it| (it.symbol, it.index)).collect()
}

fn set_controls(
    env: &CaseEnv,
    player: &mut Player,
    preset: &Preset,
    controls: &HashMap<&str, usize>,
) {
    env.doing(format!(
        "the preset is {:?}",
        preset.label.unwrap_or_default()
    ));
    for &(symbol, value) in &preset.values {
        if let Some(&index) = controls.get(symbol) {
            player.hosted.set_control(index, value);
        }
    }
}

pub fn each(env: &CaseEnv) -> Outcome {
    let presets = env.bundle.presets(env.plugin.uri);
    needs(!presets.is_empty(), "it has no preset")?;
    let blocks = (ALL_BLOCKS / presets.len()).clamp(3, 16);
    let (mut player, controls) = (env.start()?, controls(env));
    for listed in &presets {
        let file = read(env, listed)?;
        let preset = file.preset();
        set_controls(env, &mut player, &preset, &controls);
        if let Some(state) = state_of(env, &preset)? {
            player.restore(&state)?;
        }
        (0..blocks).for_each(|_| player.block(BLOCK));
        player.inspector.forget();
    }
    Ok(())
}

pub fn partial(env: &CaseEnv) -> Outcome {
    needs_state(env)?;
    needs(
        !env.partial_presets.is_empty(),
        "no preset leaves a property out",
    )?;
    let (presets, omissions) = (
        env.bundle.presets(env.plugin.uri),
        Omissions::new(env.plugin),
    );
    for listed in env.partial_presets.iter().filter_map(|&at| presets.get(at)) {
        let file = read(env, listed)?;
        let (preset, mut player) = (file.preset(), edited(env)?);
        let before = player.save()?;
        set_controls(env, &mut player, &preset, &controls(env));
        // lilv restores even if the preset has no state, and ignores the result.
        let _ = player
            .hosted
            .try_restore(&state_of(env, &preset)?.unwrap_or_default());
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
            env.report(Finding::warning(Kind::State, message).help(fix));
            break;
        }
    }
    Ok(())
}
