//! Times our plugins and their peers in turn, and prints the tables of `docs/performance.md`.
//!
//! Arguments choose among `eq`, `limiter`, `synth`, `convolver`, `gain`, `events`, `controls`, `state`
//! and `build`. With none, all run.

mod build;
mod cases;
mod plugin;
mod real_work;
mod state;
mod timing;

use std::process::ExitCode;

fn main() -> ExitCode {
    let all: [(&str, fn()); 9] = [
        ("eq", real_work::eq::compare),
        ("limiter", real_work::limiter::compare),
        ("synth", real_work::synth::compare),
        ("convolver", real_work::convolver::compare),
        ("gain", cases::gain),
        ("events", cases::events),
        ("controls", cases::controls),
        ("state", state::compare),
        ("build", build::compare),
    ];
    let chosen: Vec<_> = std::env::args().skip(1).collect();
    if let Some(unknown) = chosen
        .iter()
        .find(|name| all.iter().all(|it| it.0 != *name))
    {
        eprintln!(
            "there is no benchmark `{unknown}`; choose among {:?}",
            all.map(|it| it.0)
        );
        return ExitCode::FAILURE;
    }
    for (name, benchmark) in all {
        if chosen.is_empty() || chosen.iter().any(|it| it == name) {
            benchmark();
        }
    }
    ExitCode::SUCCESS
}
