use std::collections::HashSet;
use std::sync::LazyLock;

use lv2_manifest::Library;
use lv2_sdk::__private::{self, tag};
use lv2_sdk::prelude::*;

use crate::input::Input;

/// Has much of what a description can hold.
#[derive(Plugin)]
#[plugin(uri = "urn:fuzz:rich", class = Amplifier, presets = [
    preset!("Quiet", Rich { gain: -6.0 }).bank("Levels"),
])]
struct Rich {
    #[port(range = -90.0..=24.0, default = 0.0, unit = Db)]
    gain: Control<f32>,
    #[port]
    audio: Mono,
    #[property(default = "assets/a.wav")]
    sample: File<crate::patch::Named>,
}

static GOOD: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let library = __private::Library {
        package: &[
            ("name", "rich"),
            ("version", "1.2.3"),
            ("license", "MIT OR Apache-2.0"),
            ("authors", "A <a@example.org>:B"),
            ("homepage", "https://example.org"),
        ],
        aborts_on_panic: false,
        plugins: &[Rich::LAYOUT],
    };
    let mut bytes = vec![0; library.size()];
    library.write(&mut bytes);
    bytes
});

const PREDICATES: &str = "sdk:package sdk:plugin sdk:preset sdk:presetDefaults sdk:describes \
    sdk:asset sdk:ui sdk:protocol sdk:outputProtocol sdk:portClass version license authors homepage \
    rdf:type rdfs:label doap:name lv2:port lv2:symbol lv2:minorVersion state:state urn:fuzz:rich";

/// Decodes a damaged description. It is refused, or gives Turtle that parses, in files of the bundle.
pub fn description(bytes: &[u8]) {
    let (input, mut section) = (&mut Input(bytes), GOOD.clone());
    for _ in 0..input.below(4) {
        // After a string is where the next string or statement starts.
        let ends = (0..section.len()).filter(|&at| section[at] == tag::END_OF_STRING);
        let at = input.pick(&ends.collect::<Vec<_>>()) + input.below(2);
        let mut new = Vec::new();
        match input.below(2) {
            0 => new.extend(input.text().bytes()),
            _ => statement(input, &mut new, 2),
        }
        section.splice(at..at, new);
    }
    input.damage(&mut section);
    let Ok(mut library) = Library::decode(&section) else {
        return;
    };
    let mut uis = GOOD[..8].to_vec();
    statement(input, &mut uis, 3);
    uis.push(tag::END);
    let _ = library.add_uis(&uis, "ui.so");

    library.assets();
    let mut names = HashSet::new();
    for file in library.turtle_files("rich.so") {
        assert!(names.insert(file.path().to_lowercase()) && !file.path().contains(['/', '\\']));
        // Whether a URI is well formed is the author's business. It must only stay one URI.
        let parser = oxttl::TurtleParser::new().lenient();
        if let Some(error) = parser.for_slice(file.text()).find_map(Result::err) {
            panic!("{error} in\n{}", file.text());
        }
    }
}

fn statement(input: &mut Input, to: &mut Vec<u8>, depth: usize) {
    fn string(input: &mut Input, to: &mut Vec<u8>) {
        let known: Vec<_> = PREDICATES.split(' ').collect();
        match input.one_in(3) {
            true => to.extend(input.text().bytes()),
            false => to.extend(input.pick(&known).bytes()),
        }
        to.push(tag::END_OF_STRING);
    }
    let kind = 1 + input.below(if depth == 0 { 9 } else { 14 }) as u8;
    let kind = kind.min(tag::RESOURCE);
    to.push(kind);
    string(input, to);
    match kind {
        tag::INTEGER => to.extend(input.integer().to_le_bytes()),
        tag::FLOAT => to.extend((input.real() as f32).to_le_bytes()),
        tag::DOUBLE => to.extend(input.real().to_le_bytes()),
        tag::BOOL => to.push(input.byte()),
        tag::TRANSLATED | tag::TYPED => (0..2).for_each(|_| string(input, to)),
        tag::NODE => {}
        _ => string(input, to),
    }
    if kind >= tag::NODE {
        (0..input.below(4)).for_each(|_| statement(input, to, depth - 1));
        to.push(tag::END);
    }
}
