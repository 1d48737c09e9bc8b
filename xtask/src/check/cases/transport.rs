//! Positions as hosts really send them.

use lv2_atom::AtomBuf;

use crate::check::case_env::{BLOCK, CaseEnv, Outcome, needs};
use crate::check::finding::Severity;
use crate::check::music::position;
use crate::host::atoms::{atom, takes};

fn with(changes: &[(&str, AtomBuf)]) -> AtomBuf {
    position(|properties| {
        for (key, value) in properties {
            if let Some((_, changed)) = changes.iter().find(|it| it.0 == *key) {
                *value = changed.clone();
            }
        }
    })
}

pub fn positions(env: &CaseEnv) -> Outcome {
    let ports = env.ports(|it| takes(it, "time:Position"));
    needs(!ports.is_empty(), "it does not follow the transport")?;
    let usual = env.usual_take()?;
    env.doing("the beat is a Long");
    let mut player = env.start()?;
    player.position = Some(with(&[
        ("time:beat", atom(0i64)),
        ("time:barBeat", atom(0i64)),
    ]));
    env.compare(&usual, &player.play(), Severity::Warning);

    let before_zero = [
        ("time:frame", atom(-3_000i64)),
        ("time:beat", atom(-0.5f64)),
        ("time:bar", atom(-1i64)),
        ("time:barBeat", atom(3.5f32)),
    ];
    let odd = [
        (
            "has only a frame and a speed",
            position(|it| it.truncate(2)),
        ),
        ("has a negative frame", with(&before_zero)),
        ("is stopped", with(&[("time:speed", atom(0f32))])),
        ("runs backwards", with(&[("time:speed", atom(-1f32))])),
        (
            "has a tempo of 0",
            with(&[("time:beatsPerMinute", atom(0f32))]),
        ),
        (
            "has a bar of 0 beats",
            with(&[("time:beatsPerBar", atom(0f32))]),
        ),
    ];
    for (what, position) in odd {
        env.doing(format!("the position {what}"));
        let mut player = env.start()?;
        player.position = Some(position.clone());
        (0..32).for_each(|_| player.block(BLOCK));
        player.send_all("time:Position", 0, &with(&[]));
        player.send_all("time:Position", BLOCK + 9, &position);
        (0..8).for_each(|_| player.block(BLOCK));
    }
    Ok(())
}
