use lv2_manifest::{Error as Refusal, Library};
use lv2_sdk::prelude::*;

use crate::graph::{Graph, PACKAGE, uri};

/// Echoes.
#[derive(Plugin)]
#[plugin(
    uri = "urn:test:TapeEcho",
    class = [Delay, Simulator],
    translations = [("pt-BR", "Eco")],
    symbol = "echo",
    short_name = "Echo",
    version = (7, 1),
    project = "urn:test:project",
    prototype = "urn:test:base",
    replaces = ["urn:test:old"],
    hard_rt_capable = false,
    live,
    required_features = ["urn:test:needed"],
    optional_features = ["urn:test:needed", "urn:test:liked"],
    assets = ["tapes"],
    statements = [Statement::new("urn:test#skin", Value::Node(&[
        Statement::new("urn:test#image", Value::File("./art/front #1.png")),
        Statement::new("urn:test#by", Value::Resource("urn:test:studio", &[
            Statement::new("urn:test#since", Value::Typed("http://www.w3.org/2001/XMLSchema#gYear", "1974")),
        ])),
    ]))],
)]
struct TapeEcho;

#[derive(Plugin)]
#[plugin(uri = "urn:test:other", name = "Tape/Echo")]
struct Other;

#[test]
fn keys_become_statements() {
    let graph = Graph::of::<TapeEcho>();
    graph.check_subject(
        &uri("urn:test:TapeEcho"),
        &[
            ("type", "Plugin, DelayPlugin, SimulatorPlugin"),
            ("name", "Tape Echo, Eco@pt-br"),
            ("comment", "Echoes."),
            ("symbol", "echo"),
            ("shortName", "Echo"),
            ("binary", "test.so"),
            ("minorVersion", "7"),
            ("microVersion", "1"),
            ("project", "urn:test:project"),
            ("prototype", "urn:test:base"),
            ("replaces", "urn:test:old"),
            ("requiredFeature", "urn:test:needed"),
            ("optionalFeature", "isLive, urn:test:liked"),
            ("skin", "[front%20%231.png urn:test:studio]"),
        ],
    );
    graph.check_subject(&uri("urn:test:studio"), &[("since", "1974")]);
    graph.check_subject(&uri("urn:test:project"), &[("name", "test")]);
    assert!(
        graph
            .0
            .iter()
            .all(|triple| !triple.predicate.as_str().starts_with("sdk:"))
    );
}

#[test]
fn files_are_assets() {
    let library = Library::of(&[TapeEcho::LAYOUT], PACKAGE).unwrap();
    assert_eq!(library.assets(), ["./art/front #1.png", "tapes"]);
}

#[test]
fn each_of_several_plugins_has_a_file() {
    let paths = |plugins| {
        let files = Library::of(plugins, PACKAGE)
            .unwrap()
            .turtle_files("test.so");
        files
            .iter()
            .map(|file| file.path().to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(paths(&[Other::LAYOUT]), ["manifest.ttl", "plugin.ttl"]);
    assert_eq!(
        paths(&[TapeEcho::LAYOUT, Other::LAYOUT]),
        ["manifest.ttl", "tape-echo.ttl", "tape-echo-2.ttl"]
    );
}

fn encoded() -> Vec<u8> {
    let library = lv2_sdk::__private::Library {
        package: PACKAGE,
        aborts_on_panic: false,
        plugins: &[TapeEcho::LAYOUT],
    };
    let mut bytes = vec![0; library.size()];
    library.write(&mut bytes);
    bytes
}

#[test]
fn a_newer_or_cut_description_is_refused() {
    let mut bytes = encoded();
    for length in 0..bytes.len() {
        assert_eq!(
            Library::decode(&bytes[..length]).unwrap_err(),
            Refusal::Damaged
        );
    }
    bytes.extend([0; 9]);
    assert_eq!(
        Library::decode(&bytes).unwrap().plugins()[0].name(),
        "Tape Echo"
    );
    bytes[6] = 2;
    assert!(matches!(
        Library::decode(&bytes),
        Err(Refusal::Newer {
            found: 2,
            supported: 1,
            ..
        })
    ));
}

#[test]
fn a_language_that_turtle_cannot_hold_is_refused() {
    let decode = |language: &str| {
        let mut bytes = encoded();
        let statement = [
            b"\x03urn:test:name\xff",
            language.as_bytes(),
            b"\xfftext\xff",
        ];
        bytes.splice(8..8, statement.concat());
        Library::decode(&bytes).err()
    };
    for language in ["de", "pt-BR", "de-1996"] {
        assert_eq!(decode(language), None, "{language}");
    }
    for language in ["", "v2", "1996", "de-", "de--AT", "de AT"] {
        assert_eq!(decode(language), Some(Refusal::Damaged), "{language}");
    }
}

#[test]
fn endless_nesting_is_refused() {
    let bytes = [b"LV2SDK\x01\x00".to_vec(), b"\x0a\xff".repeat(1_000_000)].concat();
    assert_eq!(Library::decode(&bytes).unwrap_err(), Refusal::Damaged);
}

#[test]
fn a_damaged_description_is_refused_or_gives_well_formed_turtle() {
    let (good, mut random, mut accepted) = (encoded(), fastrand::Rng::with_seed(4), 0);
    for _ in 0..1000 {
        let mut bytes = good.clone();
        bytes[random.usize(..good.len())] = random.u8(..);
        let Ok(library) = Library::decode(&bytes) else {
            continue;
        };
        accepted += 1;
        for file in library.turtle_files("test.so") {
            let parser = oxttl::TurtleParser::new()
                .lenient()
                .with_base_iri("file:///bundle/")
                .unwrap();
            assert!(
                parser.for_slice(file.text()).all(|triple| triple.is_ok()),
                "{}",
                file.text()
            );
        }
    }
    assert!(accepted > 100);
}
