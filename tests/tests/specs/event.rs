use crate::{PLUGINS, check, drive};

const NOTE: &str = "event input 1 0 midi 144 60 100\nrun 16";
const ECHOED: &str = "output: [1 0 midi 144 60 100] [5 0 midi 144 60 100]";

#[test]
fn midi_passes_with_either_map_or_both() {
    for maps in ["urid", "uri-map", "urid uri-map"] {
        let log = check(&PLUGINS, &format!("urn:test:echo {maps}"), NOTE, &[ECHOED]);
        assert_eq!(log, "");
    }
}

#[test]
fn with_no_map_the_plugin_starts_and_says_why_it_is_deaf() {
    let log = check(&PLUGINS, "urn:test:echo", NOTE, &["output:"]);
    assert!(log.contains("an event port carries no MIDI"), "{log}");
}

#[test]
fn atom_ports_work_where_the_host_has_only_uri_map() {
    let script = "floats audio 1\nrun 4";
    let old = drive(&PLUGINS, "urn:test:dump uri-map", script);
    old.says(&["value: 4 floats, sum 4"]);
    assert_eq!(
        old.stdout,
        drive(&PLUGINS, "urn:test:dump urid", script).stdout
    );
}

#[test]
fn bad_events_are_skipped_or_moved_into_the_block() {
    let script = "
        event input 3 0 midi 240 1 2 3 4 5 247
        event input 3 0 midi 144 60
        event input 3 0 other 248
        event input 0 0 midi 250
        event input 4000000000 0 midi 252
        run 6
        event input 0 0 midi 250
        event input 0 0 midi 144 60 100
        size input 30
        run 0
        size input 4000000000
        run 1";
    let first = "output: [3 0 midi 240 1 2 3 4 5 247] [3 0 midi 250] \
                 [5 0 midi 240 1 2 3 4 5 247] [5 0 midi 250] [5 0 midi 252] [5 0 midi 252]";
    let expected = [first, "output: [0 0 midi 250] [0 0 midi 250]", "output:"];
    check(&PLUGINS, "urn:test:echo urid", script, &expected);
}

#[test]
fn an_event_that_does_not_fit_is_left_out_whole_and_reported() {
    let script = format!("capacity output 31\n{NOTE}");
    let log = check(
        &PLUGINS,
        "urn:test:echo urid",
        &script,
        &["output: [5 0 midi 144 60 100]"],
    );
    assert!(log.contains("port `output` left out 1 events"), "{log}");
}

#[test]
fn a_cycle_splits_at_events_which_keep_their_subframes() {
    let script = "event input 2 9 other 1\nevent input 7 0 midi 250\nrun 10";
    let expected = "output: [0 0 other 2] [2 0 other 5] [2 9 other 1] [7 0 midi 250] [7 0 other 3]";
    check(&PLUGINS, "urn:test:copy uri-map", script, &[expected]);
}

#[test]
fn references_balance_whatever_the_plugin_does_with_an_object() {
    // The host prints its count unless that is 0, and aborts if it would go below.
    for (setting, objects) in [
        ("floats copies 0", 0),
        ("floats copies 1", 1),
        ("floats copies 3", 3),
        ("floats copies 3\ncapacity output 32", 2),
        ("floats copies -1", 0),
    ] {
        let script = format!(
            "{setting}\n{}",
            "event input 0 0 object 1 2 3 4\nrun 4\n".repeat(2)
        );
        let printed = drive(&PLUGINS, "urn:test:copy urid event", &script).stdout;
        assert_eq!(
            printed.matches("[0 0 object 1 2 3 4]").count(),
            2 * objects,
            "{printed}"
        );
        assert!(!printed.contains("references"), "{setting}: {printed}");
    }
    // So the count can be seen to be off: without the feature nothing gives the object up.
    let script = "floats copies 0\nevent input 0 0 object 1\nrun 4";
    drive(&PLUGINS, "urn:test:copy urid", script).says(&["references: 1"]);
}

#[test]
fn generated_events_come_out_in_order() {
    let mut random = fastrand::Rng::with_seed(1);
    let (mut script, mut expected) = (String::new(), Vec::new());
    for _ in 0..50 {
        let (mut frame, mut events) = (0, Vec::new());
        for _ in 0..random.usize(..12) {
            frame = random.u32(frame..frame + 4).min(23);
            let data: String = (0..random.usize(..20))
                .map(|_| format!(" {}", random.u8(..128)))
                .collect();
            script += &format!("event input {frame} 0 midi 240{data} 247\n");
            events.extend([((frame + 4).min(23), data.clone()), (frame, data)]);
        }
        script += "run 24\n";
        events.sort_by_key(|event| event.0);
        let events = events
            .iter()
            .map(|(frame, data)| format!(" [{frame} 0 midi 240{data} 247]"));
        expected.push(format!("output:{}", events.collect::<String>()));
    }
    let expected: Vec<_> = expected.iter().map(String::as_str).collect();
    check(&PLUGINS, "urn:test:echo urid", &script, &expected);
}

#[test]
fn the_turtle_names_the_types_and_the_stamps() {
    let (echo, copier) = (PLUGINS.text("echo.ttl"), PLUGINS.text("copier.ttl"));
    for (turtle, statement, count) in [
        (&echo, "ev:supportsEvent midi:MidiEvent", 2),
        (&echo, "ev:supportsTimeStamp ev:FrameStamp", 1),
        (&echo, "ev:generatesTimeStamp ev:FrameStamp", 1),
        (&echo, "requiredFeature", 0),
        (&copier, "lv2:portProperty ev:generic", 2),
        (&copier, "ev:supportsEvent <urn:test:other>", 1),
        (&copier, "midi:MidiEvent", 1),
    ] {
        assert_eq!(
            turtle.matches(statement).count(),
            count,
            "{statement}:\n{turtle}"
        );
    }
}
