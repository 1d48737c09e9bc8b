//! Properties, and saving and restoring.

use lv2_atom::{Atom, AtomBuf};
use lv2_host::{State, TYPES};

use crate::check::case_env::{AS_SAVED, BLOCK, CaseEnv, Outcome, needs};
use crate::check::finding::{Finding, Kind, Severity};
use crate::check::locale;
use crate::check::player::Player;
use crate::host;
use crate::host::atoms::{atom, number_for, object, raw, text};
use crate::turtle::{expand, shorten};

pub(super) fn needs_state(env: &CaseEnv) -> Outcome {
    needs(env.plugin.provides("state:interface"), "it has no state")
}

/// Gives each property of a plain type a value that it may have, by a share of its range.
pub(super) fn set_properties(env: &CaseEnv, player: &mut Player, share: f64) {
    for (uri, node) in host::properties(env.plugin) {
        let bound = |predicate, otherwise| node.number(predicate).unwrap_or(otherwise);
        let number = bound("lv2:minimum", 0.0) * (1.0 - share) + bound("lv2:maximum", 1.0) * share;
        let mut chosen = env.settings.properties.iter().rev();
        let chosen = chosen.find(|it| it.0 == uri).map(|it| &it.1);
        let chosen = chosen.or_else(|| env.settings.state.as_ref()?.get(uri));
        let default = || env.plugin.node.get("state:state")?.get(uri)?.term().file();
        let value = if node.has("rdfs:range", "atom:Path") {
            // These are the only files that it is sure to read.
            chosen
                .cloned()
                .or_else(|| Some(atom(env.bundle.folder().join(default()?))))
        } else if node.has("rdfs:range", "atom:String") {
            Some(atom(format!("é {share}")))
        } else {
            number_for(node, number)
        };
        if let Some(value) = value {
            player.hosted.set_property(uri, 0, &value);
        }
    }
}

/// An instance whose properties have been set, and have taken effect.
pub(super) fn edited<'a>(env: &'a CaseEnv) -> Outcome<Player<'a>> {
    let mut player = env.start()?;
    set_properties(env, &mut player, 0.73);
    player.settle();
    Ok(player)
}

pub(super) fn restored<'a>(env: &'a CaseEnv, state: &State) -> Outcome<Player<'a>> {
    let mut player = env.create(&env.usual_host())?;
    player.restore(state)?;
    player.hosted.activate();
    player.settle();
    Ok(player)
}

fn compare_states(env: &CaseEnv, given: &State, saved: &State) {
    let mut keys = given.keys().chain(saved.keys());
    if let Some(key) = keys.find(|&it| given.get(it) != saved.get(it)) {
        let message = format!(
            "it saves another value for {} than it was restored with",
            shorten(key)
        );
        env.report(Finding::error(Kind::State, message));
    }
}

pub fn properties(env: &CaseEnv) -> Outcome {
    let properties = host::properties(env.plugin);
    needs(!properties.is_empty(), "it has no property")?;
    let mut player = env.start()?;
    for share in [0.0, 1.0, 0.5] {
        env.doing(format!(
            "its properties are {share} of the way through their ranges"
        ));
        set_properties(env, &mut player, share);
        player.send_all("patch:Message", 1, &object("patch:Get", &[]));
        (0..8).for_each(|_| player.block(BLOCK));
    }
    let junk = env.scratch.join("junk.wav");
    let _ = std::fs::write(&junk, b"RIFF\xff\xff\xff\x7fWAVEjunk");
    let values = [
        ("NaN", atom(f32::NAN)),
        ("1e300", atom(1e300)),
        ("the lowest Int", atom(i32::MIN)),
        ("a long string", atom("long ".repeat(1_000))),
        ("a missing file", text("atom:Path", b"/no/such/file.wav")),
        (
            "a damaged file",
            text("atom:Path", junk.as_os_str().as_encoded_bytes()),
        ),
        ("an empty path", text("atom:Path", b"")),
    ];
    for (uri, _) in properties.into_iter().take(32) {
        for (name, value) in &values {
            env.doing(format!("{} is set to {name}", shorten(uri)));
            player.hosted.set_property(uri, 3, value);
            (0..3).for_each(|_| player.block(BLOCK));
        }
    }
    Ok(())
}

pub fn round_trip(env: &CaseEnv) -> Outcome {
    needs_state(env)?;
    let play = |mut player: Player| {
        player.hosted.restart();
        player.play()
    };
    let before = env.if_repeatable(|| Ok(play(edited(env)?)))?;
    let after = play(restored(env, &edited(env)?.save()?)?);
    let finding = Finding::error(Kind::State, format!("after a restore, {AS_SAVED}"));
    env.compare_as(&before, &after, finding);
    // A plugin that records has most to save after it has been played with its controls turned.
    for seed in 0..4 {
        let mut player = edited(env)?.shuffle(seed);
        player.play();
        let state = player.save()?;
        compare_states(env, &state, &restored(env, &state)?.save()?);
    }
    Ok(())
}

pub fn odd_restores(env: &CaseEnv) -> Outcome {
    needs_state(env)?;
    let state = edited(env)?.save()?;
    let mut hosts = vec![("it is restored while active", env.usual_host())];
    if !env.plugin.requires("work:schedule") {
        let host = env.host_with(|it| it.withheld.push(expand("work:schedule")));
        hosts.push(("it is restored with no worker", host));
    }
    for (what, host) in hosts {
        env.doing(what);
        let mut player = env.start_in(&host)?;
        player.block(BLOCK);
        player.restore(&state)?;
        player.settle();
        compare_states(env, &state, &player.save()?);
        player.play();
    }
    type Damage = fn(&AtomBuf) -> Option<AtomBuf>;
    let damages: [(_, Damage); 3] = [
        ("missing", |_| None),
        ("of another type", |_| {
            Some(raw("urn:lv2-sdk:unknown", &[0xFF; 16]))
        }),
        ("damaged", |it| {
            let mut body = it.body().to_vec();
            let middle = body.len() / 2;
            body.get_mut(middle).into_iter().for_each(|it| *it ^= 0x7F);
            Some(Atom::new(it.type_urid(), &body, &TYPES).into())
        }),
    ];
    let mut player = env.start()?;
    for (what, damage) in damages {
        env.doing(format!("each restored value is {what}"));
        let damaged = state
            .iter()
            .filter_map(|(key, it)| Some((key.clone(), damage(it)?)));
        // It may say that it failed, but it has to go on working.
        let _ = player.hosted.try_restore(&damaged.collect());
        (0..16).for_each(|_| player.block(BLOCK));
    }
    Ok(())
}

pub fn no_default(env: &CaseEnv) -> Outcome {
    needs(
        env.plugin.node.get("state:state").is_some(),
        "it has no default state",
    )?;
    needs(
        !env.plugin.requires("state:loadDefaultState"),
        "it requires its default state",
    )?;
    let play = |mut player: Player| {
        player.settle();
        player.play()
    };
    let usual = env.if_repeatable(|| Ok(play(env.start()?)))?;
    env.doing("the host does not load its default state");
    let host = env.host_with(|it| it.withheld.push(expand("state:loadDefaultState")));
    let player = env.create(&host)?.without_default_state()?;
    env.compare(&usual, &play(player), Severity::Error);
    Ok(())
}

pub fn decimal_comma(env: &CaseEnv) -> Outcome {
    let usual = env.if_repeatable(|| Ok(edited(env)?.play()))?;
    let state = edited(env)?.save()?;
    needs(locale::switch(), "no such locale is installed")?;
    env.doing("the locale has a decimal comma");
    env.compare(&usual, &edited(env)?.play(), Severity::Error);
    compare_states(env, &state, &restored(env, &state)?.save()?);
    Ok(())
}
