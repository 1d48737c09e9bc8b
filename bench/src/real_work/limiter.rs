//! A stereo look-ahead limiter that is turning down all the time.

use cargo_lv2::__bench::Load;
use support::Audio;

use super::{Contender, assert_near, contest, gains_at, level_at, record};
use crate::build::debian;

pub fn compare() {
    let settings = ["drive=12", "ceiling=-1", "release=100"];
    let [tuned, plain] = Contender::ours("limiter").map(|it| it.set(settings));
    let uri = "http://gareus.org/oss/lv2/dpl#stereo";
    let dpl = Contender::new("x42 dpl, no true peak", debian("x42-plugins", "dpl"), uri);
    let dpl = dpl.set(["gain=12", "threshold=-1", "release=0.1", "truepeak=0"]);

    let work = "`limiter`, driven by 12 dB";
    contest(work, Load::Rest, &[tuned, plain, dpl], |name, player| {
        let quiet = gains_at(player, 1000.0);
        assert_near(name, "its gain for a quiet tone", &quiet, 12.0, 0.1);
        // This is as loud as the noise that is timed, and needs 7 dB of reduction.
        let loud = Audio::sine(1, player.frames(), 1000.0, 0.5);
        for output in record(player, &loud.channels[0]) {
            let peak = output.iter().fold(0.0, |peak, it| it.abs().max(peak));
            let peak = lv2_sdk::gain_to_db(peak).into();
            let levels = [peak, level_at(&output[output.len() / 2..], 1000.0)];
            assert_near(
                name,
                "the peak and level of a loud tone",
                &levels,
                -1.0,
                0.1,
            );
        }
    });
}
