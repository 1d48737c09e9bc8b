//! Properties, and saving and restoring.

use lv2_atom::{Atom, AtomBuf};
use lv2_host::{State, TYPES};

use crate::check::finding::{Finding, Kind, Severity};
use crate::check::locale;
use crate::check::player::Player;
use crate::check::stage::{AS_SAVED, BLOCK, Outcome, Stage, needs};
use crate::host;
use crate::host::atoms::{atom, number_for, object, raw, text};
use crate::turtle::{expand, shorten};

pub(super) fn needs_state(stage: &Stage) -> Outcome {
    needs(stage.plugin.provides("state:interface"), "it has no state")
}

/// Gives each property of a plain type a value that it may have, by a share of its range.
pub(super) fn set_properties(stage: &Stage, player: &mut Player, share: f64) {
    for (uri, node) in host::properties(stage.plugin) {
        let bound = |predicate, otherwise| node.number(predicate).unwrap_or(otherwise);
        let number = bound("lv2:minimum", 0.0) * (1.0 - share) + bound("lv2:maximum", 1.0) * share;
        let mut chosen = stage.settings.properties.iter().rev();
        let chosen = chosen.find(|it| it.0 == uri).map(|it| &it.1);
        let chosen = chosen.or_else(|| stage.settings.state.as_ref()?.get(uri));
        let default = || {
            stage
                .plugin
                .node
                .get("state:state")?
                .get(uri)?
                .term()
                .file()
        };
        let value = if node.has("rdfs:range", "atom:Path") {
            // These are the only files that it is sure to read.
            chosen
                .cloned()
                .or_else(|| Some(atom(stage.bundle.folder().join(default()?))))
        } else if node.has("rdfs:range", "atom:String") {
            Some(atom(format!("é {share}")))
        } else {
            number_for(node, number)
        };
        if let Some(value) = value {
            player.guest.set_property(uri, 0, &value);
        }
    }
}

/// An instance whose properties have been set, and have taken effect.
pub(super) fn edited<'a>(stage: &'a Stage) -> Outcome<Player<'a>> {
    let mut player = stage.start()?;
    set_properties(stage, &mut player, 0.73);
    player.settle();
    Ok(player)
}

pub(super) fn restored<'a>(stage: &'a Stage, state: &State) -> Outcome<Player<'a>> {
    let mut player = stage.create(&stage.usual_host())?;
    player.restore(state)?;
    player.guest.activate();
    player.settle();
    Ok(player)
}

fn compare_states(stage: &Stage, given: &State, saved: &State) {
    let mut keys = given.keys().chain(saved.keys());
    if let Some(key) = keys.find(|&it| given.get(it) != saved.get(it)) {
        let message = format!(
            "it saves another value for {} than it was restored with",
            shorten(key)
        );
        stage.report(Finding::error(Kind::State, message));
    }
}

pub fn properties(stage: &Stage) -> Outcome {
    let properties = host::properties(stage.plugin);
    needs(!properties.is_empty(), "it has no property")?;
    let mut player = stage.start()?;
    for share in [0.0, 1.0, 0.5] {
        stage.doing(format!(
            "its properties are {share} of the way through their ranges"
        ));
        set_properties(stage, &mut player, share);
        player.send_all("patch:Message", 1, &object("patch:Get", &[]));
        (0..8).for_each(|_| player.block(BLOCK));
    }
    let junk = stage.scratch.join("junk.wav");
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
            stage.doing(format!("{} is set to {name}", shorten(uri)));
            player.guest.set_property(uri, 3, value);
            (0..3).for_each(|_| player.block(BLOCK));
        }
    }
    Ok(())
}

pub fn round_trip(stage: &Stage) -> Outcome {
    needs_state(stage)?;
    let play = |mut player: Player| {
        player.guest.restart();
        player.play()
    };
    let before = stage.steady(|| Ok(play(edited(stage)?)))?;
    let after = play(restored(stage, &edited(stage)?.save()?)?);
    let finding = Finding::error(Kind::State, format!("after a restore, {AS_SAVED}"));
    stage.compare_as(&before, &after, finding);
    // A plugin that records has most to save after it has been played with its controls turned.
    for seed in 0..4 {
        let mut player = edited(stage)?.shuffle(seed);
        player.play();
        let state = player.save()?;
        compare_states(stage, &state, &restored(stage, &state)?.save()?);
    }
    Ok(())
}

pub fn odd_restores(stage: &Stage) -> Outcome {
    needs_state(stage)?;
    let state = edited(stage)?.save()?;
    let mut hosts = vec![("it is restored while active", stage.usual_host())];
    if !stage.plugin.requires("work:schedule") {
        let host = stage.host_with(|it| it.withheld.push(expand("work:schedule")));
        hosts.push(("it is restored with no worker", host));
    }
    for (what, host) in hosts {
        stage.doing(what);
        let mut player = stage.start_in(&host)?;
        player.block(BLOCK);
        player.restore(&state)?;
        player.settle();
        compare_states(stage, &state, &player.save()?);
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
    let mut player = stage.start()?;
    for (what, damage) in damages {
        stage.doing(format!("each restored value is {what}"));
        let damaged = state
            .iter()
            .filter_map(|(key, it)| Some((key.clone(), damage(it)?)));
        // It may say that it failed, but it has to go on working.
        let _ = player.guest.try_restore(&damaged.collect());
        (0..16).for_each(|_| player.block(BLOCK));
    }
    Ok(())
}

pub fn no_default(stage: &Stage) -> Outcome {
    needs(
        stage.plugin.node.get("state:state").is_some(),
        "it has no default state",
    )?;
    needs(
        !stage.plugin.requires("state:loadDefaultState"),
        "it requires its default state",
    )?;
    let play = |mut player: Player| {
        player.settle();
        player.play()
    };
    let usual = stage.steady(|| Ok(play(stage.start()?)))?;
    stage.doing("the host does not load its default state");
    let host = stage.host_with(|it| it.withheld.push(expand("state:loadDefaultState")));
    let player = stage.create(&host)?.without_default_state()?;
    stage.compare(&usual, &play(player), Severity::Error);
    Ok(())
}

pub fn decimal_comma(stage: &Stage) -> Outcome {
    let usual = stage.steady(|| Ok(edited(stage)?.play()))?;
    let state = edited(stage)?.save()?;
    needs(locale::switch(), "no such locale is installed")?;
    stage.doing("the locale has a decimal comma");
    stage.compare(&usual, &edited(stage)?.play(), Severity::Error);
    compare_states(stage, &state, &restored(stage, &state)?.save()?);
    Ok(())
}
