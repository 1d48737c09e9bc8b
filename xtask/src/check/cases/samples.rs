//! Samples that a faulty plugin earlier in the chain may send.

use crate::check::case_env::{BLOCK, CaseEnv, Outcome, RATE, needs};
use crate::check::finding::{Finding, Kind};
use crate::check::inspect::is_audible;
use crate::check::music::{self, MAX_REPEATS};
use crate::check::take::Take;
use crate::turtle::PortKind;

pub fn not_finite(env: &CaseEnv) -> Outcome {
    let inputs = env.ports(|it| it.kind == PortKind::Audio && !it.is_output);
    let has_output = !env
        .ports(|it| it.kind == PortKind::Audio && it.is_output)
        .is_empty();
    needs(
        !inputs.is_empty() && has_output,
        "no audio passes through it",
    )?;
    let mut untouched = env.start()?;
    untouched.play();
    let usual = untouched.play();
    drop(untouched);

    for bad in [f32::NAN, f32::INFINITY] {
        let mut player = env.start()?;
        player.play();
        env.doing(format!("one sample of its input has been {bad}"));
        player.inspector.expects_finite = false;
        let mut block = player.next_inputs(BLOCK);
        for port in &inputs {
            block.entry(port.index).and_modify(|it| it[BLOCK / 2] = bad);
        }
        player.run_with(BLOCK, &block);
        let failures = (0..MAX_REPEATS).map(|_| useless_output(&usual, &player.play()));
        if let Some((port, how)) = failures
            .collect::<Option<Vec<_>>>()
            .and_then(|mut it| it.pop())
        {
            let seconds = MAX_REPEATS * music::FRAMES / RATE as usize;
            let message = format!("`{port}` is still {how} {seconds} seconds later");
            let fix = "once a block, clear any filter or delay line whose state is not finite";
            env.report(
                Finding::warning(Kind::NotFinite, message)
                    .port(port)
                    .help(fix),
            );
            break;
        }
    }
    Ok(())
}

/// The first output that is of no use, and why.
fn useless_output<'a>(usual: &'a Take, take: &Take) -> Option<(&'a str, &'static str)> {
    usual.signals.iter().find_map(|(port, usual)| {
        let samples = take.signals.get(port)?;
        let is_heard = |samples: &[f32]| samples.iter().any(is_audible);
        // A tail may end by itself.
        let is_loud = usual.iter().rev().take(BLOCK).any(|it| it.abs() > 1e-2);
        match samples.iter().all(|it| it.is_finite()) {
            false => Some((&**port, "not finite")),
            true => (is_loud && !is_heard(samples)).then_some((&**port, "silent")),
        }
    })
}
