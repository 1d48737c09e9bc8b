//! A release build of a plugin that is larger than the stacks of Ardour's threads.

use support::hosts::Insert;
use support::{Run, Scratch};

/// It halves its input, by a gain that it keeps in a table of 16 MB.
const SOURCE: &str = r#"
use lv2_sdk::prelude::*;

#[derive(AtomObject, Clone, Copy)]
#[atom(uri = "urn:test:large#Table")]
struct Table([f32; 4 << 20]);

impl Default for Table {
    fn default() -> Self {
        Self([0.0; _])
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:large")]
struct Large {
    #[port]
    audio: Mono,
    #[state]
    saved: State<Table>,
    own: Table,
}

impl Process for Large {
    fn run(&mut self, io: Io<Self>) {
        if self.saved.0[4_000_000] == 0.0 {
            self.saved.get_mut().0[4_000_000] = 0.5;
        }
        self.own.0[4_000_000] += 1.0;
        let gain = self.saved.0[4_000_000] * self.own.0[4_000_000].min(1.0);
        io.audio.map(|sample| sample * gain);
    }
}

export!(Large);
"#;

#[test]
fn ardour_starts_saves_and_restores_it() {
    let project = Scratch::plugin_with("large", &["state"], SOURCE);
    project.lv2(&["bundle"]).succeeds();
    let exports = Insert::new(&project.bundle("large"), "urn:test:large").ardour();
    assert!(exports.dry.peak() > 0.01);
    exports
        .wet
        .assert_close(&exports.dry.amplified(20.0 * 0.5_f64.log10()), 1e-6);
}
