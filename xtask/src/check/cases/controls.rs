//! Values in control ports.

use crate::check::case_env::{BLOCK, CaseEnv, Outcome, needs};
use crate::turtle::Port;

/// A plugin with more controls has several moved at once, so that the time stays bounded.
const MAX_GROUPS: usize = 32;

fn groups<'a>(env: &CaseEnv<'a>) -> Outcome<Vec<(String, Vec<&'a Port<'a>>)>> {
    let controls = env.ports(|it| it.is_control_input());
    needs(!controls.is_empty(), "it has no control")?;
    let named = |ports: &[&'a Port<'a>]| match ports {
        [first, .., last] => (
            format!("each of `{}` to `{}`", first.symbol, last.symbol),
            ports.to_vec(),
        ),
        _ => (format!("`{}`", ports[0].symbol), ports.to_vec()),
    };
    Ok(controls
        .chunks(controls.len().div_ceil(MAX_GROUPS))
        .map(named)
        .collect())
}

pub fn ranges(env: &CaseEnv) -> Outcome {
    for (name, ports) in groups(env)? {
        for (end, share) in [("minimum", 0.0), ("maximum", 1.0)] {
            env.doing(format!("{name} is at its {end}"));
            let mut player = env.start()?;
            player.block(BLOCK);
            ports.iter().for_each(|port| player.turn(port, share));
            (0..8).for_each(|_| player.block(BLOCK));
        }
    }
    env.doing("all controls jump about within their ranges");
    let (mut random, controls) = (
        fastrand::Rng::with_seed(1),
        env.ports(|it| it.is_control_input()),
    );
    env.start()?.play_with(|player| {
        for port in controls
            .iter()
            .cycle()
            .skip(random.usize(..controls.len()))
            .take(MAX_GROUPS)
        {
            if random.u8(..4) == 0 {
                player.turn(port, (random.f32() * 1.5 - 0.25).clamp(0.0, 1.0));
            }
        }
        BLOCK
    });
    Ok(())
}

pub fn wild(env: &CaseEnv) -> Outcome {
    for (name, ports) in groups(env)? {
        // The first junk comes before any valid value, as in a host that does not initialise controls.
        let mut player = env.start()?;
        let (lowest, highest) = (
            ports[0].minimum.unwrap_or(0.0),
            ports[0].maximum.unwrap_or(1.0),
        );
        let beyond = [lowest - 1.0, highest + 1.0, 1e-40, 0.5, 1e30, -1e30];
        for value in [f32::NAN, f32::INFINITY, f32::NEG_INFINITY]
            .into_iter()
            .chain(beyond)
        {
            env.doing(format!("{name} is {value:?}"));
            for port in &ports {
                player.hosted.set(port, value);
            }
            (0..2).for_each(|_| player.block(BLOCK));
        }
    }
    Ok(())
}
