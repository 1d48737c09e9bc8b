//! Times contenders in turn, so that whatever else the machine does touches them all alike.

use std::time::{Duration, Instant};

/// Enough for a race to outlast a busy spell of a shared processor, which can take a second.
const ROUNDS: usize = 3000;
const BATCH: Duration = Duration::from_micros(200);

/// Nanoseconds for one call of `work` on each contender: the least over many short batches.
pub fn race<C>(contenders: &[C], work: impl Fn(&C)) -> Vec<f64> {
    let batch = |contender, calls: u32| {
        let start = Instant::now();
        (0..calls).for_each(|_| work(contender));
        start.elapsed()
    };
    let calibrate = |contender| {
        let mut sizes = (0..24).map(|power| 1 << power);
        sizes
            .find(|&calls| batch(contender, calls).min(batch(contender, calls)) >= BATCH)
            .unwrap_or(1 << 24)
    };
    let calls: Vec<u32> = contenders.iter().map(calibrate).collect();
    let mut best = vec![f64::MAX; contenders.len()];
    for _ in 0..ROUNDS {
        for ((contender, &calls), best) in contenders.iter().zip(&calls).zip(&mut best) {
            *best = best.min(batch(contender, calls).as_secs_f64() * 1e9 / f64::from(calls));
        }
    }
    best
}

/// Prints our time, then each peer's with its ratio to ours.
pub fn print_row(label: &str, times: &[f64]) {
    let peers = times[1..]
        .iter()
        .map(|time| format!(" {time:.1} (**{:.2}**) |", time / times[0]));
    println!("| {label} | {:.1} |{}", times[0], peers.collect::<String>());
}

pub fn print_head(label: &str, peers: &[&str]) {
    println!("\n| {label} | Ours, ns | {} |", peers.join(" | "));
    println!("|---|--:|{}", "--:|".repeat(peers.len()));
}
