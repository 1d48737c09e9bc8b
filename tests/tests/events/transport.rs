use support::hosts::Insert;
use support::{Audio, Run, Scratch};

/// Both plugins put out the tempo that `activate` saw, in thousands.
const SOURCE: &str = r#"
use lv2_sdk::prelude::*;

macro_rules! plugin {
    ($name:ident, $uri:literal, $($more:tt)*) => {
        #[derive(Plugin)]
        #[plugin(uri = $uri)]
        struct $name {
            #[port]
            audio: Mono,
            #[host]
            transport: Transport,
            tempo: f32,
            $($more)*
        }

        impl Process for $name {
            fn activate(&mut self, _: &Host) {
                self.tempo = self.transport.beats_per_minute() as f32;
            }

            fn run(&mut self, io: Io<Self>) {
                io.audio.map(|_| self.tempo / 1000.0);
            }
        }
    };
}

plugin!(Alone, "urn:test:alone",);
plugin!(Both, "urn:test:both", #[property(range = 0..=9)] depth: Property<i32>);
export!(Alone, Both);
"#;

#[test]
fn a_transport_alone_asks_nothing_of_the_host_and_may_keep_its_tempo() {
    let project = Scratch::plugin_with("tempo", &["patch"], SOURCE);
    project.lv2(&["bundle"]).succeeds();
    let bundle = project.bundle("tempo");
    bundle.validate();

    let output = Insert::new(&bundle, "urn:test:alone").lv2apply(&Audio::sine(1, 100, 440.0, 0.8));
    output.assert_close(&Audio::from_fn(1, 100, |_, _| 0.12), 1e-4);

    let mut check = project.lv2(&[
        "check",
        "--case=no-features",
        "--case=reset",
        "--case=unconnected",
    ]);
    let table = check.arg(bundle.path()).succeeds().stdout;
    let table = table.split_whitespace().collect::<Vec<_>>().join(" ");
    for (uri, results) in [
        ("alone", ["no-features passed", "unconnected passed"]),
        (
            "both",
            [
                "no-features refused (it requires urid:map)",
                "unconnected skipped",
            ],
        ),
    ] {
        let (_, rows) = table.split_once(&format!("<urn:test:{uri}>")).unwrap();
        let rows = rows.split("<urn:").next().unwrap();
        for result in results.into_iter().chain(["reset passed"]) {
            assert!(rows.contains(result), "no {result:?} for {uri} in: {table}");
        }
    }
}
