use std::fs;

use tempfile::TempDir;

use super::*;

const PREFIXES: &str = "@prefix lv2: <http://lv2plug.in/ns/lv2core#> . \
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n";

fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempfile::Builder::new().prefix("a b%é#").tempdir().unwrap();
    for (name, bytes) in files {
        fs::write(folder.path().join(name), bytes).unwrap();
    }
    folder
}

fn turtle(body: &str) -> Vec<u8> {
    format!("{PREFIXES}{body}").into()
}

fn error(manifest: &[u8]) -> String {
    let folder = folder(&[("manifest.ttl", manifest)]);
    let count = Bundle::read(folder.path()).and_then(|it| Ok(it.plugins()?.len()));
    format!("{:#}", count.unwrap_err())
}

#[test]
fn follows_links_and_prototypes_inside_the_bundle() {
    let manifest = turtle(
        "<urn:a> a lv2:Plugin ; lv2:binary <a%20b.so> ; lv2:prototype <urn:b>, <urn:unknown> ;
           rdfs:seeAlso <b%20#c.ttl>, <gone.ttl>, <../out.ttl>, <%2E%2E/out.ttl>, <manual.pdf> ;
           lv2:port _:p . _:p lv2:index 1 ; lv2:symbol 'out' ; a lv2:OutputPort, lv2:AudioPort .",
    );
    let linked = turtle(
        "<urn:b> lv2:prototype <urn:c> ; rdfs:seeAlso <manifest.ttl> .
         <urn:c> lv2:prototype <urn:b> ; lv2:port _:p .
         _:p lv2:index 0 ; lv2:symbol 'gain' ; lv2:name 'Pegel'@de, 'Gain' ;
           lv2:default '0.5' .",
    );
    let folder = folder(&[("manifest.ttl", &manifest), ("b #c.ttl", &linked)]);
    let bundle = Bundle::read(folder.path()).unwrap();
    let [plugin] = &bundle.plugins().unwrap()[..] else {
        panic!("there is one plugin");
    };
    assert_eq!(plugin.binary, Some("a b.so".into()));
    let [gain, out] = &plugin.ports[..] else {
        panic!("there are two ports");
    };
    assert_eq!((gain.name, gain.default), ("Gain", Some(0.5)));
    assert_eq!((out.kind, out.is_output), (PortKind::Audio, true));
    let place = gain.node.get("lv2:default").unwrap().place().to_string();
    assert!(place.ends_with("b #c.ttl:5"), "{place}");

    let reasons: Vec<_> = bundle.unfollowed().iter().map(|it| it.reason).collect();
    use Reason::*;
    assert_eq!(reasons, [Missing, Outside, Outside, UnknownPrototype]);
}

#[test]
fn marks_and_line_ends_change_nothing() {
    let plain = format!("{PREFIXES}<urn:a> # [ \"\n rdfs:comment '''one\ntwo [''' .\n");
    for end in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{FEFF}"] {
            let text = mark.to_owned() + &plain.replace('\n', end);
            let bundle = Bundle::read(folder(&[("manifest.ttl", text.as_bytes())]).path()).unwrap();
            let comment = bundle.nodes().next().unwrap().get("rdfs:comment").unwrap();
            assert_eq!(&*comment.as_literal().unwrap().text, "one\ntwo [");
            assert_eq!(comment.place().line, 3);
        }
    }
}

#[test]
fn errors_name_the_file_and_line() {
    let utf16: Vec<_> = PREFIXES.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let port = |index, symbol| {
        format!("<urn:a> a lv2:Plugin ; lv2:port [ lv2:index {index} ; lv2:symbol '{symbol}' ] .\n")
    };
    let cases = [
        (
            turtle("\n<urn:a> lv2:name 'a' 'b' ."),
            ":3:22: this is not Turtle",
        ),
        (
            turtle("<urn:a> doap:name 'a' ."),
            ":2:9: this is not Turtle",
        ),
        (
            turtle("<urn:a> lv2:name '''a\n\n"),
            ":2:18: this is not Turtle",
        ),
        (
            turtle("<urn:a> a <urn:b ;\n a <urn:c> ."),
            ":3: this is not Turtle",
        ),
        (
            b"#\r\n# Andr\xE9\n".to_vec(),
            ":2: the byte 0xE9 is not UTF-8",
        ),
        (utf16, ":1: this file is UTF-16"),
        (
            turtle(&"<urn:a> a [ a (".repeat(100_000)),
            ":2: brackets nest deeper",
        ),
        (vec![b' '; (32 << 20) + 1], " is larger than the limit"),
        (
            turtle(&port(1, "a")),
            ":2: the port \"a\" of <urn:a> has index 1",
        ),
        (
            turtle(&(port(0, "a") + &port(1, "a"))),
            ":3: <urn:a> has two ports",
        ),
    ];
    for (manifest, expected) in cases {
        let error = error(&manifest);
        assert!(
            error.contains(&format!("manifest.ttl{expected}")),
            "{error}"
        );
    }
}
