//! What ports are connected to.

use crate::check::finding::{Kind, Severity};
use crate::check::stage::{BLOCK, Outcome, Stage, needs};
use crate::turtle::PortKind;

pub fn in_place(stage: &Stage) -> Outcome {
    needs(
        !stage.plugin.supports("lv2:inPlaceBroken"),
        "it declares lv2:inPlaceBroken",
    )?;
    let signals = |is_output| {
        stage.ports(|it| {
            matches!(it.kind, PortKind::Audio | PortKind::Cv) && it.is_output == is_output
        })
    };
    let (mut inputs, outputs) = (signals(false), signals(true));
    needs(
        !inputs.is_empty() && !outputs.is_empty(),
        "no signal passes through it",
    )?;
    let usual = stage.usual_take()?;
    // Hosts share across channels too, so each output meets each input.
    for _ in 0..inputs.len().min(8) {
        let mut player = stage.start()?;
        for (output, input) in outputs.iter().zip(&inputs) {
            player.guest.share_buffer(output.index, input.index);
        }
        stage.doing(format!(
            "`{}` has the buffer of `{}`",
            outputs[0].symbol, inputs[0].symbol
        ));
        stage.compare(&usual, &player.play(), Severity::Error);
        if stage.has_found(Kind::Differs) {
            break;
        }
        inputs.rotate_left(1);
    }
    Ok(())
}

pub fn late(stage: &Stage) -> Outcome {
    stage.doing("no port is connected at `activate`");
    let mut player = stage.create(&stage.usual_host())?;
    player.guest.restart();
    player.ready()?.play();
    Ok(())
}

pub fn unconnected(stage: &Stage) -> Outcome {
    let optional = stage.ports(|it| it.is_optional());
    needs(!optional.is_empty(), "it has no optional port")?;
    stage.doing("its optional ports are null");
    let mut player = stage.start()?;
    let mut blocks = 0;
    player.play_with(|player| {
        for port in &optional {
            player.guest.set_connected(port.index, blocks / 16 % 2 == 1);
        }
        blocks += 1;
        BLOCK
    });
    Ok(())
}

pub fn morph(stage: &Stage) -> Outcome {
    let switched = stage.ports(|it| it.node.has("morph:supportsType", "lv2:CVPort"));
    needs(!switched.is_empty(), "it has no morph port")?;
    for ports in switched.chunks(1).take(8).chain([&switched[..]]) {
        stage.doing("its morph ports are CV");
        let mut player = stage.create(&stage.usual_host())?;
        if !ports
            .iter()
            .all(|it| player.guest.morph(it.index, true).is_some())
        {
            return Err(stage.fail(Kind::Interface, "it does not follow morph:currentType"));
        }
        player.ready()?.play();
    }
    Ok(())
}
