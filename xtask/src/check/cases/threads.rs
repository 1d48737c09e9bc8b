//! Which thread calls what, and when.

use lv2_host::WorkerMode;

use super::SMALL_STACK;
use super::state::{needs_state, set_properties};
use crate::check::case_env::{BLOCK, CaseEnv, Outcome, needs};
use crate::check::finding::{Finding, Kind, Severity};
use crate::check::player::Player;
use crate::host::native::{Hosted, map_calls_overlap};

pub fn save_during_run(env: &CaseEnv) -> Outcome {
    needs_state(env)?;
    let restores = env.plugin.supports("state:threadSafeRestore");
    env.doing(match restores {
        true => "it is saved and restored during `run`",
        false => "it is saved during `run`",
    });
    let mut player = env.start()?.shuffle(1);
    player.hosted.worker().set_mode(WorkerMode::Threaded);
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
    // SAFETY: `play` only sends messages to the instance and runs it, and `restores` is what it declares.
    let saved = unsafe { Hosted::save_while(&mut player, 100, restores, play) };
    // Whenever it was taken, each is a state that a project may be opened with.
    env.doing("it is restored with what it saved during `run`");
    for state in saved
        .map_err(|it| env.fail(Kind::State, it))?
        .iter()
        .step_by(10)
    {
        player.restore(state)?;
        player.block(BLOCK);
    }
    Ok(())
}

pub fn workers(env: &CaseEnv) -> Outcome {
    needs(env.plugin.provides("work:interface"), "it has no worker")?;
    for (mode, what) in [
        (
            WorkerMode::Immediate,
            "works inside `run`, on the uncopied message",
        ),
        (WorkerMode::Threaded, "works on another thread"),
        (WorkerMode::Queued, "is slow to work"),
        (WorkerMode::Refusing, "has no room for work"),
    ] {
        env.doing(format!("the host {what}"));
        let mut player = env.start()?;
        player.hosted.worker().set_mode(mode);
        player.play_with(|player| {
            if player.inspector.frame % (8 * BLOCK) == 0 {
                set_properties(env, player, 0.4);
            }
            BLOCK
        });
        player.hosted.finish_work();
        player.hosted.worker().set_mode(WorkerMode::AfterRun);
        player.settle();
    }
    Ok(())
}

pub fn early_end_run(env: &CaseEnv) -> Outcome {
    needs(env.plugin.provides("work:interface"), "it has no worker")?;
    env.doing("`end_run` comes before any `run`");
    let mut player = env.start()?;
    player.hosted.end_run();
    player.play();
    Ok(())
}

pub fn foreign_end_run(env: &CaseEnv) -> Outcome {
    const FIX: &str = "do that work at the end of `run`, and leave the argument of `end_run` alone";
    needs(env.plugin.provides("work:interface"), "it has no worker")?;
    let mut player = env.start()?;
    env.doing("`end_run` gets a pointer that is not the plugin's handle");
    env.help(FIX);
    let is_overwritten = player.hosted.give_end_run_a_lilv_instance();
    set_properties(env, &mut player, 0.4);
    player.play();
    if is_overwritten() {
        env.report(Finding::error(Kind::Overrun, "it writes to the host's memory").help(FIX));
    }
    Ok(())
}

/// The child process plays this whole case on a thread with a small stack.
pub fn small_stack(env: &CaseEnv) -> Outcome {
    let doing = |what| env.doing(format!("it {what} with {} KB of stack", SMALL_STACK >> 10));
    doing("starts");
    let mut player = env.start()?;
    doing("runs and works");
    set_properties(env, &mut player, 0.4);
    player.play();
    doing("saves");
    let state = player.save()?;
    doing("restores");
    player.restore(&state)?;
    player.settle();
    doing("is cleaned up");
    Ok(())
}

pub fn unlocked_map(env: &CaseEnv) -> Outcome {
    needs(env.plugin.supports("urid:map"), "it maps no URI")?;
    env.doing("the host's map has no lock");
    let play = || {
        let mut player = env.start()?;
        player.hosted.worker().set_mode(WorkerMode::Threaded);
        set_properties(env, &mut player, 0.4);
        player.play();
        player.hosted.finish_work();
        Ok(())
    };
    let mut outcome = Ok(());
    if map_calls_overlap(|| outcome = play()) {
        let finding = Finding::error(Kind::Race, "it calls `urid:map` from two threads at once");
        env.report(finding.help("map every URI on one thread, at instantiation"));
    }
    outcome
}

pub fn moving(env: &CaseEnv) -> Outcome {
    let usual = env.usual_take()?;
    env.doing("each block runs on a new thread");
    let mut player = env.start()?;
    let take = player.play_with(|player| {
        player.changes_thread = player.inspector.frame > 0;
        BLOCK
    });
    env.compare(&usual, &take, Severity::Error);
    Ok(())
}
