//! What ports are connected to.

use crate::check::case_env::{BLOCK, CaseEnv, Outcome, needs};
use crate::check::finding::{Kind, Severity};
use crate::turtle::PortKind;

pub fn in_place(env: &CaseEnv) -> Outcome {
    needs(
        !env.plugin.supports("lv2:inPlaceBroken"),
        "it declares lv2:inPlaceBroken",
    )?;
    let signals = |is_output| {
        env.ports(|it| {
            matches!(it.kind, PortKind::Audio | PortKind::Cv) && it.is_output == is_output
        })
    };
    let (mut inputs, outputs) = (signals(false), signals(true));
    needs(
        !inputs.is_empty() && !outputs.is_empty(),
        "no signal passes through it",
    )?;
    let usual = env.usual_take()?;
    // Hosts share across channels too, so each output meets each input.
    for _ in 0..inputs.len().min(8) {
        let mut player = env.start()?;
        for (output, input) in outputs.iter().zip(&inputs) {
            player.hosted.share_buffer(output.index, input.index);
        }
        env.doing(format!(
            "`{}` has the buffer of `{}`",
            outputs[0].symbol, inputs[0].symbol
        ));
        env.compare(&usual, &player.play(), Severity::Error);
        if env.has_found(Kind::Differs) {
            break;
        }
        inputs.rotate_left(1);
    }
    Ok(())
}

pub fn late(env: &CaseEnv) -> Outcome {
    env.doing("no port is connected at `activate`");
    let mut player = env.create(&env.usual_host())?;
    player.hosted.restart();
    player.ready()?.play();
    Ok(())
}

pub fn unconnected(env: &CaseEnv) -> Outcome {
    let optional = env.ports(|it| it.is_optional());
    needs(!optional.is_empty(), "it has no optional port")?;
    env.doing("its optional ports are null");
    let mut player = env.start()?;
    let mut blocks = 0;
    player.play_with(|player| {
        for port in &optional {
            player
                .hosted
                .set_connected(port.index, blocks / 16 % 2 == 1);
        }
        blocks += 1;
        BLOCK
    });
    Ok(())
}

pub fn morph(env: &CaseEnv) -> Outcome {
    let switched = env.ports(|it| it.node.has("morph:supportsType", "lv2:CVPort"));
    needs(!switched.is_empty(), "it has no morph port")?;
    for ports in switched.chunks(1).take(8).chain([&switched[..]]) {
        env.doing("its morph ports are CV");
        let mut player = env.create(&env.usual_host())?;
        if !ports
            .iter()
            .all(|it| player.hosted.morph(it.index, true).is_some())
        {
            return Err(env.fail(Kind::Interface, "it does not follow morph:currentType"));
        }
        player.ready()?.play();
    }
    Ok(())
}
