//! Carla keeps saved state as raw bytes. `lv2_test::TestHost::raw_state` lists what that means.

use std::path::Path;

use lv2_atom::Atom;
use lv2_host::{Config, State, TYPES};

use super::state::{needs_state, restored, set_properties};
use crate::check::case_env::{CaseEnv, Outcome};
use crate::check::finding::{Finding, Kind};
use crate::check::player::Player;
use crate::check::take::Take;
use crate::host;
use crate::host::atoms::atom;
use crate::turtle::shorten;

const FIX: &str = "save every key every time, each with one type and with no URID in its bytes";

type Edit = fn(&CaseEnv, &mut Player);

/// What a user does before each save.
const SESSIONS: [(&str, &[Edit]); 3] = [
    (
        "changed",
        &[|env, it| set_properties(env, it, 0.012_345_678)],
    ),
    (
        "turned up and then down",
        &[turn_up, |env, it| set_properties(env, it, 0.0)],
    ),
    ("changed and then put back", &[turn_up, put_back]),
];

fn turn_up(env: &CaseEnv, player: &mut Player) {
    set_properties(env, player, 1.0);
}

fn put_back(env: &CaseEnv, player: &mut Player) {
    let defaults = env.default_state().unwrap_or_default().unwrap_or_default();
    for (uri, _) in host::properties(env.plugin) {
        if let Some(value) = defaults.get(uri) {
            player.hosted.set_property(uri, 0, value);
        }
    }
}

pub fn reopen(env: &CaseEnv) -> Outcome {
    needs_state(env)?;
    let careless = env.host_with(|it| it.has_raw_state = true);
    for (seed, (what, edits)) in (0..).zip(SESSIONS) {
        let careful = || session(env, &env.usual_host(), seed, edits);
        let ((saved, usual), again) = (careful()?, careful()?);
        if env.is_live() || saved != again.0 || usual.difference(&again.1).is_some() {
            env.note("it varies by itself, so it was not compared");
            return session(env, &careless, seed, edits).map(drop);
        }
        env.doing(format!(
            "a host that keeps raw bytes saves it, it is {what}, and it is saved and reopened"
        ));
        let (state, take) = session(env, &careless, seed, edits)?;
        let mut keys = saved.keys().chain(state.keys());
        let lost = keys.find(|&it| saved.get(it) != state.get(it));
        let lost = lost.map(|key| format!("it has lost the value of {}", shorten(key)));
        let differs = || {
            let (port, how) = usual.difference(&take)?;
            Some(format!("`{port}` is not as it was when saved ({how})"))
        };
        // The specification allows all that this host loses.
        if let Some(message) = lost.or_else(differs) {
            env.report(Finding::warning(Kind::State, message).help(FIX));
            break;
        }
    }
    Ok(())
}

/// What a new instance saves and plays, once it has opened the project that this host saved.
fn session(env: &CaseEnv, host: &Config, seed: u64, edits: &[Edit]) -> Outcome<(State, Take)> {
    let mut player = env.create(host)?;
    // This gives each key its type. A plugin that has nothing yet may decline.
    let _ = player.hosted.try_save();
    let (mut player, mut project) = (player.ready()?.shuffle(seed), State::new());
    for edit in edits {
        edit(env, &mut player);
        player.play();
        project = player.save()?;
    }
    // Carla leaves the final NUL out of the size, and not out of the memory.
    for value in project.values_mut() {
        let is_text = [TYPES.string, TYPES.path]
            .map(Some)
            .contains(&value.type_urid());
        if is_text && !value.body().ends_with(&[0]) {
            *value = Atom::new(value.type_urid(), &[value.body(), &[0]].concat(), &TYPES).into();
        }
    }
    let mut reopened = restored(env, &project)?;
    let mut state = reopened.save()?;
    // Carla links to each file from the project, and a link is as good as the file.
    for value in state.values_mut() {
        let path = value.as_atom(&TYPES).read::<&Path>();
        if let Ok(Ok(file)) = path.map(|it| env.scratch.join(it).canonicalize()) {
            *value = atom(file);
        }
    }
    reopened.hosted.restart();
    Ok((state, reopened.play()))
}
