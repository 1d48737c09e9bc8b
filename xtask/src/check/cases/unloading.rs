//! Hosts that unload a plugin's library with its last instance.

use std::sync::mpsc;
use std::thread;

use lv2_host::WorkerMode;

use super::state::set_properties;
use crate::check::finding::{Finding, Kind};
use crate::check::stage::{BLOCK, Outcome, Stage};
use crate::host::native::{Guest, free_thread_keys};

const FIX: &str = "keep the library loaded: link it with `-z nodelete`, or update lv2-sdk";
/// After the first, in which the libraries that it needs may take what they keep.
const LOADS: usize = 3;

/// An instance whose work so far is still to be done.
fn with_work(stage: &Stage) -> Outcome<Guest> {
    let mut player = stage.start()?;
    player.guest.worker().set_mode(WorkerMode::Queued);
    set_properties(stage, &mut player, 0.4);
    (0..8).for_each(|_| player.block(BLOCK));
    Ok(player.guest)
}

fn work_and_run(guest: &mut Guest) {
    guest.finish_work();
    guest.worker().set_mode(WorkerMode::AfterRun);
    guest.reset_signals(BLOCK);
    (0..8).for_each(|_| assert!(guest.cycle(BLOCK)));
}

/// Cleans up the only instance, unloads the library, calls `meanwhile`, and loads it again.
fn reload(stage: &Stage, only: Guest, meanwhile: impl FnOnce()) -> Outcome {
    drop(only);
    #[expect(unsafe_code)]
    // SAFETY: the cases here have one instance at a time.
    let reloaded = unsafe { stage.library.reload(meanwhile) };
    reloaded.map_err(|it| stage.fail(Kind::Load, format!("it does not load again: {it}")))
}

pub fn before_threads_end(stage: &Stage) -> Outcome {
    let mut guest = with_work(stage)?;
    let ((give_back, take_back), (release, wait)) = (mpsc::channel(), mpsc::channel::<()>());
    let worker = thread::spawn(move || {
        work_and_run(&mut guest);
        let _ = (give_back.send(guest), wait.recv());
    });
    let guest = take_back
        .recv()
        .expect("the thread gives the instance back");
    stage.doing("its library is unloaded before the thread of its worker ends");
    stage.help(FIX);
    reload(stage, guest, || {
        drop(release);
        worker.join().expect("the thread only waits");
    })
}

/// A leak shows in a few loads, where the crash that it leads to takes a thousand.
pub fn many_loads(stage: &Stage) -> Outcome {
    stage.doing("its library is loaded again and again");
    stage.help(FIX);
    let mut free = Vec::new();
    for _ in 0..=LOADS {
        let mut guest = with_work(stage)?;
        let worker = thread::spawn(move || {
            work_and_run(&mut guest);
            guest
        });
        let guest = worker.join().expect("a plugin cannot unwind into the host");
        reload(stage, guest, || free.extend(free_thread_keys()))?;
    }
    if let [first, .., last] = free[..]
        && let each @ 1.. = first.saturating_sub(last) / LOADS
    {
        let message = format!(
            "each load keeps {each} of the host's keys for thread-local values, so that none is \
             left after about {} loads",
            first / each,
        );
        stage.report(Finding::warning(Kind::Leak, message).help(FIX));
    }
    Ok(())
}
