//! A polyphonic synthesiser with eight notes held.

use cargo_lv2::__bench::Load;

use super::{CONDITIONS, Contender, contest, level_at, record};
use crate::build::debian;

pub fn compare() {
    let [tuned, plain] = Contender::ours("synth");
    let uri = "http://drobilla.net/plugins/mda/JX10";
    // Its oscillators are in unison, with no glide or vibrato, so that each note has one pitch.
    let jx10 = Contender::new("mda JX10", debian("mda-lv2", "mda"), uri);
    let jx10 = jx10.set(["osc_tune=0.5", "glide=0", "vibrato=0.5"]);

    let work = "`synth`, eight notes held";
    contest(work, Load::Notes, &[tuned, plain, jx10], |name, player| {
        let sound = record(player, &vec![0.0; player.frames()]).swap_remove(0);
        let level = |note: f64| {
            let hertz = 440.0 * ((note - 69.0) / 12.0).exp2();
            level_at(&sound[sound.len() / 4..], hertz)
        };
        let unplayed = level(f64::from(CONDITIONS.notes.start() - 2));
        for note in CONDITIONS.notes {
            let level = level(note.into());
            assert!(
                level > -50.0 && level > unplayed + 30.0,
                "{name} does other work: note {note} is at {level:.1} dB"
            );
        }
    });
}
