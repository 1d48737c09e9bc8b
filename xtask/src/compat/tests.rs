mod shapes;

use std::fs;
use std::path::Path;

use super::Level::{self, Breaking, Micro, Minor, Unknown};
use super::{Changes, Release, VersionSource, plugin};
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

fn bundle_in(folder: &Path, body: &str) -> Bundle {
    let prefixes = "atom lv2 midi patch pg pset rdf rdfs state units urid".split(' ');
    let prefixes = prefixes.map(|it| format!("@prefix {it}: <{}> .\n", expand(&format!("{it}:"))));
    fs::write(
        folder.join("manifest.ttl"),
        prefixes.collect::<String>() + body,
    )
    .unwrap();
    Bundle::read(folder).unwrap()
}

fn compare(old: &str, new: &str) -> Changes {
    let [old, new] = [old, new].map(|it| bundle_in(tempfile::tempdir().unwrap().path(), it));
    compare_bundles(&old, &new)
}

fn compare_bundles(old: &Bundle, new: &Bundle) -> Changes {
    let [old, new] = [old, new].map(|it| Release::new(it, it.plugins().unwrap().remove(0)));
    plugin::compare(&old, &new)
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
        <urn:file> ; | <urn:take> ; | breaking | can no longer be set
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
fn a_port_may_come_if_it_is_optional_and_last_and_may_never_move_or_go() {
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
        Breaking,
        "`time` moved from index 0 to 1, and 1 more moved",
    );
    let first = optional
        .replace("index 0", "index  4")
        .replace("index 4", "index 0");
    assert_worst(
        &compare(OLD, &first),
        Breaking,
        "`key` is new, so add it last",
    );
    let before_atoms = optional
        .replace("index 3", "index  4")
        .replace("index 4", "index 3");
    assert_worst(
        &compare(OLD, &before_atoms),
        Minor,
        "`events` moved from index 3 to 4",
    );
}

#[test]
fn the_advice_for_a_rename_is_the_symbol_of_the_field() {
    let any = "its old name as `symbol = ";
    // The port's symbol and its group's, before and after.
    for (old, new, advice) in [
        (
            ("low_gain", ""),
            ("low_level", ""),
            "`symbol = \"low_gain\"`",
        ),
        (
            ("band_1_gain", "band_1"),
            ("band_1_level", "band_1"),
            "`symbol = \"gain\"`",
        ),
        (
            ("audio_in_left", "audio_input"),
            ("main_in_left", "main_input"),
            "`symbol = \"audio\"`",
        ),
        (("band_1_gain", "band_1"), ("peak_1_gain", "peak_1"), any),
        (("send_1", ""), ("aux_1", ""), any),
    ] {
        let [old, new] = [old, new].map(|(symbol, group)| match group {
            "" => OLD.replace("'time'", &format!("'{symbol}'")),
            _ => OLD.replace(
                "'time'",
                &format!("'{symbol}' ; pg:group [ lv2:symbol '{group}' ]"),
            ),
        });
        assert_worst(&compare(&old, &new), Breaking, advice);
    }
    for (old, new, advice) in [
        ("urn:p#take", "urn:p#sample", "`symbol = \"take\"`"),
        ("urn:p#pad_1_take", "urn:p#pad_1_sample", any),
        ("urn:take", "urn:p#sample", "`uri = \"urn:take\"`"),
    ] {
        let [old, new] = [old, new].map(|it| OLD.replace("urn:file", it));
        assert_worst(&compare(&old, &new), Breaking, advice);
    }
}

#[test]
fn stating_what_a_type_implies_changes_nothing() {
    let switch = "lv2:minimum 0 ; lv2:maximum 1 ; lv2:portProperty lv2:toggled, lv2:integer";
    for (kind, stated) in [
        ("atom:Bool", switch),
        ("atom:Int", "lv2:portProperty lv2:integer"),
    ] {
        let old = OLD.replace("atom:Path", kind);
        let new = format!("{old} <urn:file> {stated} .");
        assert_worst(&compare(&old, &new), Unknown, "state");
        assert_worst(&compare(&new, &old), Unknown, "state");
    }
    let bounded = OLD.replace("'mode'", "'mode' ; lv2:minimum 0 ; lv2:maximum 1");
    assert_worst(&compare(OLD, &bounded), Unknown, "state");
}

#[test]
fn a_file_that_a_preset_or_the_default_state_names_must_stay() {
    for subject in ["<urn:preset>", "<urn:p>"] {
        let folders = [(); 2].map(|()| tempfile::tempdir().unwrap());
        let [old, new] = [(0, "hall.wav"), (1, "big.wav")].map(|(at, name)| {
            fs::write(folders[at].path().join(name), "sound").unwrap();
            let state = format!("{subject} state:state [ <urn:file> ( 1 <{name}> ) ] .");
            bundle_in(folders[at].path(), &format!("{OLD}{state}"))
        });
        assert_worst(
            &compare_bundles(&old, &new),
            Breaking,
            "`hall.wav` is now `big.wav`",
        );
        fs::write(folders[1].path().join("hall.wav"), "sound").unwrap();
        assert_eq!(compare_bundles(&old, &new).at(Breaking).next(), None);
    }
}

#[test]
fn spelling_and_the_range_of_an_output_change_nothing() {
    let new = OLD
        .replace("maximum 10", "maximum 1.0e1")
        .replace("maximum 6", "maximum 0");
    assert_worst(
        &compare(OLD, &new),
        Unknown,
        "the old bundle does not list them",
    );
}

#[test]
fn the_version_must_rise_as_far_as_the_worst_change() {
    for (level, new, expected) in [
        (None, (4, 2), Ok("Nothing changed")),
        (None, (4, 0), Err("went down")),
        (
            Some(Unknown),
            (4, 4),
            Ok("not everything could be compared"),
        ),
        (Some(Micro), (4, 2), Err("micro version is due: 4.4")),
        (Some(Micro), (4, 3), Ok("Compatible")),
        (Some(Micro), (6, 0), Ok("Compatible")),
        (Some(Minor), (4, 4), Err("minor version is due: 6.0")),
        (Some(Minor), (6, 0), Ok("Compatible")),
        (Some(Breaking), (2000, 0), Err("new URI")),
    ] {
        let changes = Changes(Vec::from_iter(level.map(|it| (it, String::new()))));
        match (
            changes.verdict(Some((4, 2)), Some(new), VersionSource::Cargo),
            expected,
        ) {
            (Ok(text), Ok(phrase)) | (Err(text), Err(phrase)) => {
                assert!(text.contains(phrase), "{text}")
            }
            wrong => panic!("{level:?} to {new:?}: {wrong:?}"),
        }
    }
}
