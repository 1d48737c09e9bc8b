//! Times plugins in turn and keeps the quickest pass of each. Whatever else the machine does can only
//! slow a pass down, and touches all of them alike.

use std::time::{Duration, Instant};

use anyhow::{Context, Result};

use super::Player;
use super::native::{other_threads_time, thread_time};

const FEWEST_ROUNDS: usize = 3;
/// The fewest nanoseconds between two interrupts of the system's timer.
const TICK: f64 = 1e6;
/// A block that takes this many nanoseconds longer was not just interrupted.
const LONGEST_INTERRUPT: f64 = 100_000.0;
/// Less time than this on other threads, in nanoseconds, is an error of the clocks.
const CLOCK_ERROR: f64 = 20_000.0;
/// How long a plugin's threads get to finish after a pass, so that the next plugin is not charged.
const SETTLING: Duration = Duration::from_millis(5);

/// The processor time of a plugin, in nanoseconds and without the host's own.
#[derive(Clone, Copy, Debug)]
pub struct Timing {
    /// The time for a frame, on all threads together.
    pub frame: f64,
    /// The part of `frame` that is spent in the worker, or on threads that the plugin has started.
    pub other_threads: f64,
    /// The audio thread's time for the slowest block of a pass.
    pub worst_block: f64,
}

/// Times the players for about as long as `time`.
pub fn race(players: &mut [Player], time: Duration) -> Result<Vec<Timing>> {
    let mut records = Vec::from_iter(players.iter().map(Record::new));
    let (start, mut rounds) = (Instant::now(), 0);
    while rounds < FEWEST_ROUNDS || start.elapsed() < time {
        for (player, record) in players.iter_mut().zip(&mut records) {
            record.improve(player);
            let failure = player.refuse_errors();
            failure.with_context(|| format!("cannot time {}", player.title))?;
        }
        rounds += 1;
    }
    let timings = players.iter().zip(records);
    Ok(timings.map(|(player, it)| it.timing(player)).collect())
}

/// The least nanoseconds that have been seen for each part of a plugin's work.
struct Record {
    /// The quickest pass, on all threads together.
    pass: f64,
    /// The part of that pass that was not on the audio thread.
    other_threads: f64,
    /// Each block of a pass, with a reading of the clock.
    blocks: Vec<f64>,
    /// The slowest block of a pass, after leaving out as many as interrupts may have slowed down. It
    /// catches work that comes at other places in each pass, which `blocks` does not.
    recurring_block: f64,
    /// The host's own time for a pass.
    idle_pass: f64,
    /// The host's own time for a block, with a reading of the clock.
    idle_block: f64,
}

impl Record {
    fn new(player: &Player) -> Self {
        Self {
            pass: f64::MAX,
            other_threads: 0.0,
            blocks: vec![f64::MAX; player.frames() / player.block],
            recurring_block: f64::MAX,
            idle_pass: f64::MAX,
            idle_block: f64::MAX,
        }
    }

    /// Reading the clock takes as long as a small plugin does, so the whole and the blocks are timed in
    /// separate passes.
    fn improve(&mut self, player: &mut Player) {
        let (audio_thread, others) = time_pass(player, false, &mut []);
        if audio_thread + others < self.pass {
            (self.pass, self.other_threads) = (audio_thread + others, others);
        }

        let mut blocks = vec![0.0; self.blocks.len()];
        let (audio_thread, _) = time_pass(player, false, &mut blocks);
        for (least, time) in self.blocks.iter_mut().zip(&blocks) {
            *least = time.min(*least);
        }
        blocks.sort_by(|a, b| b.total_cmp(a));
        let interrupts = (audio_thread / TICK).ceil() as usize;
        let recurring =
            blocks[interrupts.min(blocks.len() / 16)].max(blocks[0] - LONGEST_INTERRUPT);
        self.recurring_block = self.recurring_block.min(recurring);

        self.idle_pass = self.idle_pass.min(time_pass(player, true, &mut []).0);
        time_pass(player, true, &mut blocks);
        self.idle_block = blocks.into_iter().fold(self.idle_block, f64::min);
    }

    fn timing(self, player: &Player) -> Timing {
        let frames = player.frames() as f64;
        let worst_block = self.blocks.into_iter().fold(self.recurring_block, f64::max);
        Timing {
            frame: (self.pass - self.idle_pass).max(0.0) / frames,
            other_threads: self.other_threads / frames,
            worst_block: (worst_block - self.idle_block).max(0.0),
        }
    }
}

/// Returns the time of a pass on the audio thread and on other threads. It also writes the time of each
/// block to `blocks`, unless that is empty.
fn time_pass(player: &mut Player, is_idle: bool, blocks: &mut [f64]) -> (f64, f64) {
    let others_start = other_threads_time();
    let (mut blocks, mut in_worker) = (blocks.iter_mut(), 0.0);
    let start = thread_time();
    let mut block_start = start;
    player.pass(is_idle, |working| {
        in_worker += working;
        if let Some(time) = blocks.next() {
            let now = thread_time();
            (*time, block_start) = (now - block_start - working, now);
        }
    });
    let audio_thread = thread_time() - start - in_worker;
    if other_threads_time() - others_start < CLOCK_ERROR {
        return (audio_thread, in_worker);
    }
    std::thread::sleep(SETTLING);
    (
        audio_thread,
        in_worker + other_threads_time() - others_start,
    )
}
