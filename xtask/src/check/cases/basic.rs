//! What even the kindest host does.

use crate::check::finding::{Finding, Kind};
use crate::check::music::{self, PATIENCE};
use crate::check::plan::is_meant_to_be_heard;
use crate::check::stage::{BLOCK, Outcome, Stage};
use crate::check::take::Take;
use crate::turtle::{expand, shorten};

pub fn load(stage: &Stage) -> Outcome {
    let uri = stage.plugin.uri;
    if !stage.library.has(uri) {
        return Err(stage.fail(Kind::Load, format!("its library has no plugin <{uri}>")));
    }
    let report = |message| stage.report(Finding::error(Kind::Interface, message));
    let provides = |interface: &str| stage.library.provides(uri, interface);
    for declared in stage.plugin.node.uris("lv2:extensionData") {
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
    for known in ["state:interface", "work:interface", "opts:interface"] {
        if provides(&expand(known)) && !stage.plugin.provides(known) {
            report(format!("it returns {known} and does not declare it"));
        }
    }
    Ok(())
}

pub fn plain(stage: &Stage) -> Outcome {
    if let Some(reason) = &stage.blindness {
        let message = format!("heap calls and locks in `run` were not looked for, since {reason}");
        stage.report(Finding::warning(Kind::Unplayed, message));
    }
    // Hosts that scan plugins never activate them.
    drop(stage.create(&stage.usual_host())?);
    let mut player = stage.start()?;
    player.play();
    // A long delay is not silent for good.
    let is_due = is_meant_to_be_heard(stage.plugin);
    while is_due && !stage.is_heard.get() && player.inspector.frame < PATIENCE * music::FRAMES {
        player.block(BLOCK);
    }
    Ok(())
}

pub fn sample_rates(stage: &Stage) -> Outcome {
    for rate in [8_000.0, 22_050.0, 44_100.0, 96_000.0, 192_000.0] {
        stage.doing(format!("the sample rate is {rate}"));
        match stage.start_at(rate)? {
            Ok(mut player) => {
                (0..16).for_each(|_| player.block(BLOCK));
                // A filter that is stable at one rate may not be at the top of its range at another.
                for port in stage.ports(|it| it.is_control_input()) {
                    player.turn(port, 1.0);
                }
                (0..32).for_each(|_| player.block(BLOCK));
            }
            Err(error) => {
                let message = format!("it does not start ({error})");
                stage.report(Finding::warning(Kind::Refused, message));
            }
        }
    }
    Ok(())
}

pub fn reset(stage: &Stage) -> Outcome {
    // At their defaults, controls may hide what a plugin remembers.
    for seed in 0..3 {
        let mut used = stage.start()?.shuffle(seed);
        used.play();
        // What it has saved is meant to outlast `activate`.
        let state = used.save()?;
        let mut new = stage.steady(|| {
            let mut new = stage.start()?;
            // The plugin may have asked the host to change its controls while it played.
            for port in stage.ports(|it| it.is_control_input()) {
                new.guest.set(port, used.guest.buffer(port).floats[0]);
            }
            new.hear_tempo();
            new.restore(&state)?;
            new.guest.restart();
            Ok(new.play())
        })?;
        used.restore(&state)?;
        used.guest.restart();
        let mut again = used.play();
        // `deactivate` cannot send, so this is a plugin's one chance to end the notes that it began.
        again.drop_first_note_offs();
        new.iter_mut().for_each(Take::drop_first_note_offs);
        let message = "after `activate`, `{port}` is not that of a new instance";
        if stage.compare_as(&new, &again, Finding::error(Kind::NotReset, message)) {
            break;
        }
    }
    Ok(())
}
