//! Block lengths, and the options that tell of them.

use crate::check::finding::Severity;
use crate::check::player::Player;
use crate::check::stage::{BLOCK, Outcome, RATE, Stage, needs};
use crate::host::MAX_BLOCK;
use crate::turtle::expand;

const LENGTHS: [usize; 14] = [
    1, 2, 3, 7, 63, 65, 1, 255, 1023, 1025, 31, 4097, MAX_BLOCK, 100,
];

pub fn odd_lengths(stage: &Stage) -> Outcome {
    needs(!stage.needs_even_blocks(), "it requires even blocks")?;
    let usual = stage.usual_take()?;
    let mut lengths = LENGTHS.into_iter().cycle();
    stage.doing("the blocks vary in length");
    let take = stage
        .start()?
        .play_with(|_| lengths.next().unwrap_or(BLOCK));
    // A plugin may act once a block, though then an export does not sound like the playback.
    stage.compare(&usual, &take, Severity::Warning);
    Ok(())
}

pub fn broken_promise(stage: &Stage) -> Outcome {
    let mut player = stage.start_in(&stage.host_with(|host| {
        let promises = ["bufsz:fixedBlockLength", "bufsz:powerOf2BlockLength"];
        host.null_features.extend(promises.map(expand));
        host.options = stage.options(RATE, [BLOCK; 3]);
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
        stage.doing(format!(
            "the host promises {BLOCK} frames and runs {frames}"
        ));
        player.block(frames);
    }
    Ok(())
}

pub fn odd_options(stage: &Stage) -> Outcome {
    needs(stage.plugin.supports("opts:options"), "it reads no options")?;
    for (kind, size) in [("atom:Long", 4), ("atom:Int", 8), ("atom:Int", 0)] {
        stage.doing(format!("each option is an {kind} of {size} bytes"));
        let mut host = stage.usual_host();
        host.options = stage.options(RATE, [BLOCK; 3]).split_off(1);
        for (_, stated, body) in &mut host.options {
            *stated = expand(kind);
            body.resize(size, 0);
        }
        // It may refuse, if it cannot do without them.
        if let Ok(guest) = stage.instantiate(&host) {
            Player::new(stage, guest, RATE).ready()?.play();
        }
    }
    Ok(())
}
