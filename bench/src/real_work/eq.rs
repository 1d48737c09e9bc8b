//! Four bells on a stereo signal, at rest and while their frequencies move.

use std::f64::consts::{PI, TAU};

use cargo_lv2::__bench::{Load, Player};
use support::RATE;

use super::{Contender, assert_near, contest, gains_at};
use crate::build::{c_bundle, debian};

/// The frequency and the gain of each bell. Their Q is 1.
const BELLS: [(f64, f64); 4] = [(100.0, 6.0), (500.0, -4.0), (2000.0, 3.0), (8000.0, -5.0)];

pub fn compare() {
    let [tuned, plain] = Contender::ours("eq").map(with_our_symbols);
    let c = Contender::new("Plain C", c_bundle("eq"), "urn:lv2-sdk:bench:eq");
    let all = [tuned, plain, lsp(), fil4(), with_our_symbols(c)];
    contest("`eq`, four bells", Load::Rest, &all, |name, player| {
        assert_response(name, player, 1.0, 0.05);
    });
    // In the middle of a pass, each frequency has doubled. A bell that had not moved would be 3 dB off or
    // more. The tolerance is wide because fil4 keeps a bandwidth where the others keep a Q.
    let work = "`eq`, four frequencies automated";
    contest(work, Load::Automation, &all[..4], |name, player| {
        assert_response(name, player, 2.0, 1.5);
    });
}

/// Asserts the response of the bells, with each frequency multiplied by `factor`.
fn assert_response(name: &str, player: &mut Player, factor: f64, tolerance: f64) {
    let warp = |hertz: f64| (PI * hertz / f64::from(RATE)).tan();
    for hertz in BELLS.iter().flat_map(|it| [it.0, 2.0 * it.0]) {
        let bell = |&(centre, gain): &(f64, f64)| {
            let (w, a) = (warp(hertz) / warp(centre * factor), 10f64.powf(gain / 40.0));
            20.0 * ((1.0 - w * w).hypot(w * a) / (1.0 - w * w).hypot(w / a)).log10()
        };
        let (gains, expected) = (gains_at(player, hertz), BELLS.iter().map(bell).sum());
        let what = format!("its gain at {hertz} Hz");
        assert_near(name, &what, &gains, expected, tolerance);
    }
}

/// Sets the bells. `describe` is given a bell's index, frequency and gain, and returns the symbol of its
/// frequency and its other settings.
fn with_bells(
    mut contender: Contender,
    describe: impl Fn(usize, f64, f64) -> (String, Vec<String>),
) -> Contender {
    for (index, (hertz, gain)) in BELLS.into_iter().enumerate() {
        let (frequency, others) = describe(index, hertz, gain);
        contender = contender.set(others).set([format!("{frequency}={hertz}")]);
        let sweep = format!("{frequency}={hertz}..{}", 2.0 * hertz);
        contender.subject.automated.push(sweep);
    }
    contender
}

fn with_our_symbols(contender: Contender) -> Contender {
    with_bells(contender, |index, _, gain| {
        let band = format!("band_{}", index + 1);
        let others = vec![format!("{band}_gain={gain}"), format!("{band}_q=1")];
        (format!("{band}_frequency"), others)
    })
}

/// Its smallest stereo equaliser, with twelve bands off. In the mode `APO (DR)` a bell is one biquad.
fn lsp() -> Contender {
    let bundle = debian("lsp-plugins-lv2", "lsp-plugins");
    let uri = "http://lsp-plug.in/plugins/lv2/para_equalizer_x16_stereo";
    with_bells(Contender::new("LSP", bundle, uri), |index, _, gain| {
        let others = vec![
            format!("ft_{index}=Bell"),
            format!("fm_{index}=APO (DR)"),
            format!("g_{index}={}", 10f64.powf(gain / 20.0)),
            format!("q_{index}=1"),
        ];
        (format!("f_{index}"), others)
    })
}

/// With its shelves off.
fn fil4() -> Contender {
    let uri = "http://gareus.org/oss/lv2/fil4#stereo";
    let fil4 = Contender::new("x42 fil4", debian("x42-plugins", "fil4"), uri);
    with_bells(fil4.set(["LSsec=0", "HSsec=0"]), |index, hertz, gain| {
        let (number, frequency) = (index + 1, hertz / f64::from(RATE));
        // This bandwidth gives a Q of 1.
        let width = (TAU * frequency).sin() / (14.0 * frequency);
        let others = vec![format!("gain{number}={gain}"), format!("q{number}={width}")];
        (format!("freq{number}"), others)
    })
}
