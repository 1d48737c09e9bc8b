//! Block lengths, and the options that tell of them.

use crate::check::case_env::{BLOCK, CaseEnv, Outcome, RATE, needs};
use crate::check::finding::Severity;
use crate::check::player::Player;
use crate::host::MAX_BLOCK;
use crate::turtle::expand;

const LENGTHS: [usize; 14] = [
    1, 2, 3, 7, 63, 65, 1, 255, 1023, 1025, 31, 4097, MAX_BLOCK, 100,
];

pub fn odd_lengths(env: &CaseEnv) -> Outcome {
    needs(!env.needs_even_blocks(), "it requires even blocks")?;
    let usual = env.usual_take()?;
    let mut lengths = LENGTHS.into_iter().cycle();
    env.doing("the blocks vary in length");
    let take = env.start()?.play_with(|_| lengths.next().unwrap_or(BLOCK));
    // A plugin may act once a block, though then an export does not sound like the playback.
    env.compare(&usual, &take, Severity::Warning);
    Ok(())
}

pub fn broken_promise(env: &CaseEnv) -> Outcome {
    let mut player = env.start_in(&env.host_with(|host| {
        let promises = ["bufsz:fixedBlockLength", "bufsz:powerOf2BlockLength"];
        host.null_features.extend(promises.map(expand));
        host.options = env.options(RATE, [BLOCK; 3]);
    }))?;
    for frames in [
        BLOCK,
        1,
        BLOCK - 1,
        BLOCK + 1,
        4 * BLOCK + 3,
        MAX_BLOCK + 1,
        BLOCK,
    ] {
        env.doing(format!(
            "the host promises {BLOCK} frames and runs {frames}"
        ));
        player.block(frames);
    }
    Ok(())
}

pub fn odd_options(env: &CaseEnv) -> Outcome {
    needs(env.plugin.supports("opts:options"), "it reads no options")?;
    for (kind, size) in [("atom:Long", 4), ("atom:Int", 8), ("atom:Int", 0)] {
        env.doing(format!("each option is an {kind} of {size} bytes"));
        let mut host = env.usual_host();
        host.options = env.options(RATE, [BLOCK; 3]).split_off(1);
        for (_, stated, body) in &mut host.options {
            *stated = expand(kind);
            body.resize(size, 0);
        }
        // It may refuse, if it cannot do without them.
        if let Ok(hosted) = env.instantiate(&host) {
            Player::new(env, hosted, RATE).ready()?.play();
        }
    }
    Ok(())
}
