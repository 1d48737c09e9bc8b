use std::fs;

use super::Level::{self, Breaking, Micro, Minor};
use super::{Changes, plugin};
use crate::turtle::{Bundle, expand};

const OLD: &str = "
<urn:p> a lv2:Plugin ; lv2:optionalFeature urid:map ; lv2:extensionData state:interface ;
  patch:writable <urn:file> ; patch:readable <urn:meter> ; state:state [ <urn:key> 1 ] ;
  lv2:port [ a lv2:InputPort, lv2:ControlPort ; lv2:index 0 ; lv2:symbol 'time' ;
    lv2:minimum 0 ; lv2:maximum 10 ; lv2:default 5 ; units:unit units:ms
  ], [ a lv2:InputPort, lv2:ControlPort ; lv2:index 1 ; lv2:symbol 'mode' ;
    lv2:portProperty lv2:enumeration ;
    lv2:scalePoint [ rdf:value 0 ; rdfs:label 'A' ], [ rdf:value 1 ; rdfs:label 'B' ]
  ], [ a lv2:OutputPort, lv2:ControlPort ; lv2:index 2 ; lv2:symbol 'level' ; lv2:maximum 6
  ], [ a lv2:InputPort, atom:AtomPort ; lv2:index 3 ; lv2:symbol 'events' ;
    atom:supports midi:MidiEvent ; lv2:portProperty lv2:connectionOptional ] .
<urn:file> rdfs:range atom:Path .
<urn:preset> a pset:Preset ; lv2:appliesTo <urn:p> ; rdfs:label 'Warm' .
";

fn bundle(body: &str) -> Bundle {
    let prefixes = "atom lv2 midi patch pset rdf rdfs state units urid".split(' ');
    let prefixes = prefixes.map(|it| format!("@prefix {it}: <{}> .\n", expand(&format!("{it}:"))));
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("manifest.ttl"),
        prefixes.collect::<String>() + body,
    )
    .unwrap();
    Bundle::read(folder.path()).unwrap()
}

fn compare(old: &str, new: &str) -> Changes {
    let (old, new) = (bundle(old), bundle(new));
    plugin::compare(
        (&old, &old.plugins().unwrap()[0]),
        (&new, &new.plugins().unwrap()[0]),
    )
}

#[track_caller]
fn assert_worst(changes: &Changes, level: Level, phrase: &str) {
    assert_eq!(
        changes.0.iter().map(|it| it.0).max(),
        Some(level),
        "{changes:?}"
    );
    assert!(
        changes.at(level).any(|it| it.contains(phrase)),
        "{changes:?}"
    );
}

#[test]
fn each_edit_has_its_level() {
    // The text before, the text after, the level, and a phrase of the report.
    let edits = "\
        'time' | 'delay' | breaking | give it `symbol = \"time\"`
        OutputPort, lv2:ControlPort | OutputPort, lv2:CVPort | breaking | no longer is lv2:ControlPort
        a lv2:OutputPort | a lv2:InputPort | breaking | no longer is lv2:OutputPort
        ; lv2:portProperty lv2:connectionOptional ] | ] | breaking | no longer optional
        'level' | 'level' ; lv2:portProperty lv2:connectionOptional | minor | now optional
        midi:MidiEvent | patch:Message | breaking | no longer carries midi:MidiEvent
        midi:MidiEvent | midi:MidiEvent, patch:Message | minor | now carries patch:Message
        'level' | 'level' ; lv2:designation lv2:latency | minor | designated lv2:latency
        maximum 10 | maximum 9 | breaking | from 0..=10 to 0..=9
        minimum 0 | minimum 1 | breaking | cuts off saved values
        'mode' | 'mode' ; lv2:minimum 1 | breaking | from .. to 1..
        maximum 10 | maximum 20 | minor | grew
        default 5 | default 6 | micro | starts at 6, not 5
        units:ms | units:s | breaking | the unit ms to s
        'time' | 'time' ; lv2:portProperty lv2:integer | breaking | rounds
        'time' | 'time' ; lv2:portProperty lv2:sampleRate | breaking | scales its range
        'A' ], [ rdf:value 1 | 'A' ], [ rdf:value 1 ; rdfs:label 'C' ], [ rdf:value 2 | breaking | `B` at 2
        , [ rdf:value 1 ; rdfs:label 'B' ] | ; | breaking | lost the choice `B`
        'B' ] | 'B' ], [ rdf:value 2 ; rdfs:label 'C' ] | minor | new choice `C`
        'B' | 'Bright' | micro | calls `B` `Bright`
        optionalFeature | requiredFeature | breaking | urid:map is now required
        urid:map | urid:map, urid:unmap | minor | urid:unmap is new
        state:interface | <urn:other> | breaking | no longer restored
        <urn:key> | <urn:renamed> | breaking | state key <urn:key>
        patch:writable | patch:readable | breaking | can no longer be set
        <urn:meter> | <urn:renamed> | breaking | can no longer be read
        writable <urn:file> | writable <urn:file>, <urn:gain> | minor | <urn:gain> can now be set
        atom:Path | atom:String | breaking | no longer takes atom:Path
        <urn:preset> | <urn:renamed> | micro | `Warm` is gone";
    for edit in edits.lines() {
        let [old, new, level, phrase] = edit.trim().split(" | ").collect::<Vec<_>>()[..] else {
            panic!("{edit}");
        };
        assert!(OLD.contains(old), "{edit}");
        let level = [Micro, Minor, Breaking]
            .into_iter()
            .find(|it| format!("{it:?}").eq_ignore_ascii_case(level));
        assert_worst(
            &compare(OLD, &OLD.replacen(old, new, 1)),
            level.unwrap(),
            phrase,
        );
    }
}

#[test]
fn a_port_may_come_if_it_is_optional_and_may_move_but_never_go() {
    let port = "<urn:p> lv2:port [ a lv2:InputPort, lv2:AudioPort ; lv2:index 4 ; lv2:symbol 'key'";
    let mandatory = format!("{OLD}{port} ] .");
    let optional = format!("{OLD}{port} ; lv2:portProperty lv2:connectionOptional ] .");
    assert_worst(&compare(OLD, &mandatory), Breaking, "`key` is not optional");
    assert_worst(&compare(OLD, &optional), Minor, "`key` is new");
    assert_worst(&compare(&optional, OLD), Breaking, "`key` is gone");

    let swapped = OLD
        .replace("0 ; lv2:symbol", "1 ;lv2:symbol")
        .replace("1 ; lv2:symbol", "0 ; lv2:symbol");
    assert_worst(
        &compare(OLD, &swapped),
        Minor,
        "`time` moved from index 0 to 1",
    );
}

#[test]
fn spelling_and_the_range_of_an_output_change_nothing() {
    let new = OLD
        .replace("maximum 10", "maximum 1.0e1")
        .replace("maximum 6", "maximum 0");
    assert!(compare(OLD, &new).0.is_empty());
}

#[test]
fn the_version_must_rise_as_far_as_the_worst_change() {
    for (level, new, expected) in [
        (None, (4, 2), Ok("Nothing changed")),
        (None, (4, 0), Err("went down")),
        (Some(Micro), (4, 2), Err("micro version is due: 4.4")),
        (Some(Micro), (4, 3), Ok("Compatible")),
        (Some(Micro), (6, 0), Ok("Compatible")),
        (Some(Minor), (4, 4), Err("minor version is due: 6.0")),
        (Some(Minor), (6, 0), Ok("Compatible")),
        (Some(Breaking), (2000, 0), Err("new URI")),
    ] {
        let changes = Changes(Vec::from_iter(level.map(|it| (it, String::new()))));
        match (changes.verdict(Some((4, 2)), Some(new)), expected) {
            (Ok(text), Ok(phrase)) | (Err(text), Err(phrase)) => {
                assert!(text.contains(phrase), "{text}")
            }
            wrong => panic!("{level:?} to {new:?}: {wrong:?}"),
        }
    }
}
