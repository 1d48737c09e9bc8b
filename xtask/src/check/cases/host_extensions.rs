//! Ardour's inline display and midnam, and KXStudio's programs.

use std::collections::HashSet;

use lv2_host::{Extensions, INLINE_DISPLAY, MIDNAM, PROGRAMS, Program, watch};

use super::state::{edited, set_properties};
use crate::check::case_env::{BLOCK, CaseEnv, Outcome, RATE, needs};
use crate::check::finding::{Finding, Kind};
use crate::check::player::Player;
use crate::host::{self, native::Hosted};

/// Widths and greatest heights: Ardour's wide and narrow strips, Carla's patchbay, and the extremes.
const ROOMS: [(u32, u32); 6] = [
    (104, 80),
    (44, 80),
    (256, 256),
    (640, 20),
    (8, 8),
    (104, 80),
];
/// MIDI reaches no more programs than this, so a longer list has no end.
const MOST_PROGRAMS: u32 = 128 * 128 * 128;
/// How many programs are played, so that the time stays bounded.
const PLAYED_PROGRAMS: usize = 128;

/// Plays while another thread makes `call` over and over, and reports the first fault that it finds.
fn during_run(
    env: &CaseEnv,
    player: &mut Player,
    call: impl FnMut(&mut Extensions, usize) -> Result<(), String> + Send,
) -> Outcome {
    let mut blocks = 0;
    let play = |player: &mut Player| {
        blocks += 1;
        if blocks % 8 == 0 {
            set_properties(env, player, f64::from(blocks % 7) / 6.0);
            player.inspector.forget();
        }
        player.block(BLOCK);
    };
    #[expect(unsafe_code)]
    // SAFETY: `play` only sends messages to the instance and runs it.
    let outcome = unsafe { Hosted::call_extensions_while(player, 60, call, play) };
    outcome.map_err(|it| env.fail(Kind::Interface, it))
}

/// Draws the display in one of the rooms, and returns whether there is a picture.
fn draw(plugin: &mut Extensions, number: usize) -> Result<bool, String> {
    let (width, height) = ROOMS[number % ROOMS.len()];
    let rows = plugin
        .render(width, height)
        .map_err(|it| format!("its inline display {it}"))?;
    let (columns, rows) = (rows.first().map_or(0, Vec::len), rows.len());
    // Some plugins round an odd height up, and hosts cut off the rest.
    if columns > width as usize + 1 || rows > height as usize + 1 {
        return Err(format!(
            "its inline display is {columns} by {rows} pixels, in a room of {width} by {height}"
        ));
    }
    Ok(rows > 0)
}

pub fn inline_display(env: &CaseEnv) -> Outcome {
    needs(
        env.plugin.provides(INLINE_DISPLAY),
        "it has no inline display",
    )?;
    let expect_picture = |player: &mut Player| match draw(&mut player.hosted.extensions(), 0) {
        Ok(true) => Ok(()),
        Ok(false) => {
            let finding = Finding::error(Kind::Interface, "its inline display gives no picture");
            env.report(finding.help("always give one, since Ardour hides a display that has none"));
            Ok(())
        }
        Err(fault) => Err(env.fail(Kind::Interface, fault)),
    };
    env.doing("the inline display is drawn before the first `run`");
    expect_picture(&mut env.start()?)?;
    for seed in 0..4 {
        env.doing("the inline display is drawn in several sizes during `run`");
        let mut player = env.start()?.shuffle(seed);
        player.play();
        during_run(env, &mut player, |plugin, number| {
            draw(plugin, number).map(drop)
        })?;
        expect_picture(&mut player)?;
    }
    Ok(())
}

/// Reads the names as Ardour does, and returns their model if the plugin gives a document.
fn read_names(plugin: &mut Extensions) -> Result<Option<String>, String> {
    let (Some(bytes), model) = (plugin.midnam(), plugin.midnam_model()) else {
        return Ok(None);
    };
    let text = String::from_utf8(bytes).map_err(|_| "its midnam is not UTF-8")?;
    let options = roxmltree::ParsingOptions {
        allow_dtd: true,
        ..Default::default()
    };
    let document = roxmltree::Document::parse_with_options(&text, options)
        .map_err(|it| format!("its midnam is not well-formed XML: {it}"))?;
    let all = |tag| {
        document
            .descendants()
            .filter(move |it| it.has_tag_name(tag))
    };
    let model = String::from_utf8_lossy(&model.unwrap_or_default()).into_owned();
    if !all("Model").any(|it| it.text() == Some(&model)) {
        return Err("its midnam does not have the model that `model` returns".into());
    }
    if !all("Manufacturer").any(|it| it.text().is_some()) {
        return Err("its midnam has no manufacturer".into());
    }
    let is_whole = |it: roxmltree::Node| {
        let number = it.attribute("Number").and_then(|it| it.parse::<u8>().ok());
        it.has_attribute("Name") && number.is_some_and(|it| it < 128)
    };
    match all("Note").all(is_whole) {
        true => Ok(Some(model)),
        false => {
            Err("its midnam has a note without a name, or without a number from 0 to 127".into())
        }
    }
}

pub fn midnam(env: &CaseEnv) -> Outcome {
    needs(env.plugin.provides(MIDNAM), "it has no midnam")?;
    env.doing("the names are read before `activate`");
    let host = env.usual_host();
    let mut players = [env.create(&host)?, env.create(&host)?];
    let [first, second] = players.each_mut().map(|it| {
        read_names(&mut it.hosted.extensions()).map_err(|fault| env.fail(Kind::Interface, fault))
    });
    if first?
        .zip(second?)
        .is_some_and(|(first, second)| first == second)
    {
        let finding = Finding::warning(Kind::Interface, "two instances have one midnam model");
        env.report(finding.help("make it unique, or Ardour shows one instance's names for both"));
    }
    env.doing("the names are read during `run`");
    during_run(env, &mut env.start()?, |plugin, _| {
        read_names(plugin).map(drop)
    })
}

fn list(env: &CaseEnv, player: &mut Player) -> Outcome<Vec<Program>> {
    let mut plugin = player.hosted.extensions();
    let programs: Vec<_> = (0..=MOST_PROGRAMS)
        .map_while(|it| plugin.program(it))
        .collect();
    let mut numbers = HashSet::new();
    let fault = if programs.len() > MOST_PROGRAMS as usize {
        "its list of programs has no end"
    } else if programs.iter().any(|it| it.name.is_none()) {
        "one of its programs has no name"
    } else if !programs
        .iter()
        .all(|it| numbers.insert((it.bank, it.program)))
    {
        "two of its programs have the same bank and number"
    } else {
        return Ok(programs);
    };
    Err(env.fail(Kind::Interface, fault))
}

/// Selects a program on the audio thread, as Carla does for a MIDI program change.
fn select(env: &CaseEnv, player: &mut Player, (bank, program): (u32, u32)) {
    let mut plugin = player.hosted.extensions();
    let calls = watch(|| plugin.select_program(bank, program));
    calls.iter().for_each(|it| player.inspector.calls(it));
    for port in env.ports(|it| it.is_control_input()) {
        let value = player.hosted.buffer(port).floats[0] / host::scale(port, RATE);
        if !(port.minimum.unwrap_or(f32::MIN)..=port.maximum.unwrap_or(f32::MAX)).contains(&value) {
            let message = format!("a program sets `{}` outside its range", port.symbol);
            env.report(Finding::warning(Kind::Interface, message).port(port.symbol));
        }
    }
    (0..3).for_each(|_| player.block(BLOCK));
    player.inspector.forget();
}

pub fn programs(env: &CaseEnv) -> Outcome {
    needs(env.plugin.provides(PROGRAMS), "it has no programs")?;
    env.doing("the programs are listed");
    let mut player = env.start()?;
    let programs = list(env, &mut player)?;
    let played = programs
        .iter()
        .step_by(programs.len().div_ceil(PLAYED_PROGRAMS).max(1));
    for program in played {
        env.doing(format!(
            "the program is {:?}",
            program.name.as_deref().unwrap_or_default()
        ));
        select(env, &mut player, (program.bank, program.program));
    }
    env.doing("the host selects a program that does not exist");
    select(env, &mut player, (0, MOST_PROGRAMS));
    select(env, &mut player, (MOST_PROGRAMS, 0));
    let Some(first) = programs.first() else {
        return Ok(());
    };

    env.doing("a program is selected during `run`");
    during_run(env, &mut player, |plugin, number| {
        let program = &programs[number % programs.len()];
        plugin.select_program(program.bank, program.program);
        Ok(())
    })?;

    if env.plugin.provides("state:interface") {
        env.doing("a program is selected, and a project is restored before the next `run`");
        let saved = edited(env)?.save()?;
        let reopen = |program: Option<&Program>| {
            let mut player = env.start()?;
            program.inspect(|it| {
                player
                    .hosted
                    .extensions()
                    .select_program(it.bank, it.program)
            });
            player.restore(&saved)?;
            player.settle();
            player.save()
        };
        if reopen(Some(first))? != reopen(None)? {
            let finding = Finding::error(Kind::State, "the program replaces the restored state");
            env.report(
                finding.help(
                    "forget a pending program in `restore`, since Carla opens every project so",
                ),
            );
        }
    }
    Ok(())
}
