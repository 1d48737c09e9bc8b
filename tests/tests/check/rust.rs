//! The faults that safe Rust allows, in a release build that `check` makes itself.

use support::Scratch;

use crate::{assert_found, findings, plugins, report};

const SOURCE: &str = r#"use lv2_sdk::prelude::*;

macro_rules! plugin {
    ($name:ident, $uri:literal, $run:ident) => {
        #[derive(Plugin)]
        #[plugin(uri = $uri)]
        struct $name {
            #[port]
            input: AudioIn,
            #[port]
            output: AudioOut,
            memory: Vec<f32>,
        }
        impl Process for $name {
            fn run(&mut self, io: Io<Self>) {
                $run(&mut self.memory, &io.input, &mut io.output[..]);
            }
        }
    };
}

fn record(memory: &mut Vec<f32>, input: &[f32], output: &mut [f32]) {
    memory.extend_from_slice(input);
    output.fill(memory[0]);
}

fn index(memory: &mut [f32], _: &[f32], output: &mut [f32]) {
    output.fill(memory[3]);
}

fn chatter(_: &mut [f32], _: &[f32], output: &mut [f32]) {
    eprintln!("running");
    output[1..].fill(0.0);
}

plugin!(Hoarder, "urn:test:hoarder", record);
plugin!(Panicker, "urn:test:panicker", index);
plugin!(Printer, "urn:test:printer", chatter);
export!(Hoarder, Panicker, Printer);

#[unsafe(no_mangle)]
pub extern "C" fn helper() {}
"#;

#[test]
fn findings_point_to_the_authors_lines_though_the_bundle_is_stripped() {
    let project = Scratch::plugin("check-faults", SOURCE);
    let report = report(&mut project.lv2(&["check", "--case=plain", "--case=reset"]));
    let of = |uri: &str| findings(plugins(&report).iter().find(|it| it["uri"] == uri).unwrap());

    let hoarder = of("urn:test:hoarder");
    assert_found(
        "heap",
        &hoarder,
        &["error[heap-call]", "record", "lib.rs:23"],
    );
    assert_found(
        "export",
        &hoarder,
        &["warning[description]", "exports `helper`"],
    );
    let panicker = of("urn:test:panicker");
    assert_found(
        "panic",
        &panicker,
        &["error[panic]", "lib.rs:28", "index out of bounds"],
    );
    assert_eq!(
        panicker.iter().filter(|it| it.starts_with("error")).count(),
        1
    );
    let printer = of("urn:test:printer");
    assert_found(
        "print",
        &printer,
        &["error[blocking-call]", "`write`", "lib.rs:32"],
    );
    assert_found(
        "gap",
        &printer,
        &["error[unwritten]", "`output` is unwritten at frame 0"],
    );
}
