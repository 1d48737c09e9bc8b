//! Hosts that unload a plugin's library with its last instance.

use std::sync::mpsc;
use std::thread;

use lv2_host::WorkerMode;

use super::state::set_properties;
use crate::check::case_env::{BLOCK, CaseEnv, Outcome};
use crate::check::finding::{Finding, Kind};
use crate::host::native::{Hosted, free_thread_keys};

const FIX: &str = "keep the library loaded: link it with `-z nodelete`, or update lv2-sdk";
/// How many loads are counted. One more comes first, in which the libraries that the plugin needs
/// may take keys for good.
const LOADS: usize = 3;

/// An instance whose work so far is still to be done.
fn with_work(env: &CaseEnv) -> Outcome<Hosted> {
    let mut player = env.start()?;
    player.hosted.worker().set_mode(WorkerMode::Queued);
    set_properties(env, &mut player, 0.4);
    (0..8).for_each(|_| player.block(BLOCK));
    Ok(player.hosted)
}

fn work_and_run(hosted: &mut Hosted) {
    hosted.finish_work();
    hosted.worker().set_mode(WorkerMode::AfterRun);
    hosted.reset_signals(BLOCK);
    (0..8).for_each(|_| assert!(hosted.cycle(BLOCK)));
}

/// Cleans up the only instance, unloads the library, calls `meanwhile`, and loads it again.
fn reload(env: &CaseEnv, only: Hosted, meanwhile: impl FnOnce()) -> Outcome {
    drop(only);
    #[expect(unsafe_code)]
    // SAFETY: the cases here have one instance at a time.
    let reloaded = unsafe { env.library.reload(meanwhile) };
    reloaded.map_err(|it| env.fail(Kind::Load, format!("it does not load again: {it}")))
}

pub fn before_threads_end(env: &CaseEnv) -> Outcome {
    let mut hosted = with_work(env)?;
    let ((give_back, take_back), (release, wait)) = (mpsc::channel(), mpsc::channel::<()>());
    let worker = thread::spawn(move || {
        work_and_run(&mut hosted);
        let _ = (give_back.send(hosted), wait.recv());
    });
    let hosted = take_back
        .recv()
        .expect("the thread gives the instance back");
    env.doing("its library is unloaded before the thread of its worker ends");
    env.help(FIX);
    reload(env, hosted, || {
        drop(release);
        worker.join().expect("the thread only waits");
    })
}

/// Counts leaked keys. That takes a few loads, whereas the crash that they lead to takes a thousand.
pub fn many_loads(env: &CaseEnv) -> Outcome {
    env.doing("its library is loaded again and again");
    env.help(FIX);
    let mut free = Vec::new();
    for _ in 0..=LOADS {
        let mut hosted = with_work(env)?;
        let worker = thread::spawn(move || {
            work_and_run(&mut hosted);
            hosted
        });
        let hosted = worker.join().expect("a plugin cannot unwind into the host");
        reload(env, hosted, || free.extend(free_thread_keys()))?;
    }
    if let [first, .., last] = free[..]
        && let each @ 1.. = first.saturating_sub(last) / LOADS
    {
        let message = format!(
            "each load keeps {each} of the host's keys for thread-local values, so that none is \
             left after about {} loads",
            first / each,
        );
        env.report(Finding::warning(Kind::Leak, message).help(FIX));
    }
    Ok(())
}
