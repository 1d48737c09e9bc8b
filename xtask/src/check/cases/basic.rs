//! What every host does.

use lv2_host::{INLINE_DISPLAY, MIDNAM, PROGRAMS};

use crate::check::case_env::{BLOCK, CaseEnv, Outcome};
use crate::check::finding::{Finding, Kind};
use crate::check::music::{self, MAX_REPEATS};
use crate::check::plan::is_meant_to_be_heard;
use crate::check::take::Take;
use crate::turtle::{expand, shorten};

pub fn load(env: &CaseEnv) -> Outcome {
    let uri = env.plugin.uri;
    if !env.library.has(uri) {
        return Err(env.fail(Kind::Load, format!("its library has no plugin <{uri}>")));
    }
    let report = |message| env.report(Finding::error(Kind::Interface, message));
    let provides = |interface: &str| env.library.provides(uri, interface);
    for declared in env.plugin.node.uris("lv2:extensionData") {
        if !provides(declared) {
            report(format!(
                "it declares {} and does not return it",
                shorten(declared)
            ));
        }
    }
    if provides("urn:lv2-sdk:no-such-interface") {
        report("it returns extension data for any URI".into());
        return Ok(());
    }
    for known in [
        "state:interface",
        "work:interface",
        "opts:interface",
        INLINE_DISPLAY,
        MIDNAM,
        PROGRAMS,
    ] {
        if provides(&expand(known)) && !env.plugin.provides(known) {
            report(format!("it returns {known} and does not declare it"));
        }
    }
    Ok(())
}

pub fn plain(env: &CaseEnv) -> Outcome {
    if let Some(reason) = &env.why_unwatched {
        let message = format!("heap calls and locks in `run` were not looked for, since {reason}");
        env.report(Finding::warning(Kind::Unplayed, message));
    }
    // Hosts that scan plugins never activate them.
    drop(env.create(&env.usual_host())?);
    let mut player = env.start()?;
    player.play();
    // A plugin with a long delay may be silent so far, so it is given more time.
    let is_due = is_meant_to_be_heard(env.plugin);
    while is_due && !env.is_heard.get() && player.inspector.frame < MAX_REPEATS * music::FRAMES {
        player.block(BLOCK);
    }
    Ok(())
}

pub fn sample_rates(env: &CaseEnv) -> Outcome {
    for rate in [8_000.0, 22_050.0, 44_100.0, 96_000.0, 192_000.0] {
        env.doing(format!("the sample rate is {rate}"));
        match env.start_at(rate)? {
            Ok(mut player) => {
                (0..16).for_each(|_| player.block(BLOCK));
                // A filter that is stable at one rate may not be at the top of its range at another.
                for port in env.ports(|it| it.is_control_input()) {
                    player.turn(port, 1.0);
                }
                (0..32).for_each(|_| player.block(BLOCK));
            }
            Err(error) => {
                let message = format!("it does not start ({error})");
                env.report(Finding::warning(Kind::Refused, message));
            }
        }
    }
    Ok(())
}

pub fn reset(env: &CaseEnv) -> Outcome {
    // At their defaults, controls may hide what a plugin remembers.
    for seed in 0..3 {
        let mut used = env.start()?.shuffle(seed);
        used.play();
        // What it has saved is meant to outlast `activate`.
        let state = used.save()?;
        let mut new = env.if_repeatable(|| {
            let mut new = env.start()?;
            // The plugin may have asked the host to change its controls while it played.
            for port in env.ports(|it| it.is_control_input()) {
                new.hosted.set(port, used.hosted.buffer(port).floats[0]);
            }
            new.hear_tempo();
            new.restore(&state)?;
            new.hosted.restart();
            Ok(new.play())
        })?;
        used.restore(&state)?;
        used.hosted.restart();
        let mut again = used.play();
        // `deactivate` cannot send, so this is a plugin's one chance to end the notes that it began.
        again.drop_first_note_offs();
        new.iter_mut().for_each(Take::drop_first_note_offs);
        let message = "after `activate`, `{port}` is not that of a new instance";
        if env.compare_as(&new, &again, Finding::error(Kind::NotReset, message)) {
            break;
        }
    }
    Ok(())
}
