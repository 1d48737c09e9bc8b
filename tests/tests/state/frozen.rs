//! A project of each stored format still opens, with every value.

use std::path::Path;

use support::{Run, Scratch, checkout};

use crate::Script;

const VALUES: &str = r#"float = 0.25
tiny_float = 1e-20
negative_double = -1234.5
double = 1234.5
int = -7
long = 1099511627776
flag = true
choice = High
text = "\"Quoted\"\n\\ é"
empty_text = ""
path = "PROJECT/takes/2.txt"
by_uri = 11
by_symbol = 12
urid = Some(true)
no_urid = None
file = Some("from the project")
asset = Some("from the bundle")
no_file = None
bands = [(220.0, 3), (880.0, 3)]
ints = (-128, 255, -32768, 65535, -2147483648)
longs = (4294967295, -5, 4611686018427387904, -6, 7)
lowest = -9223372036854775808
fractions = (0.5, 0.125, 1e-30, 1e-300)
not_finite = (-inf, NaN)
switch = true
string = "two\nlines, ü"
take = "PROJECT/takes/first take.txt"
chunk = [0, 255, 7]
vectors = ([1, -2], [1099511627776], [0.5, -2.0], [0.25], [true, false])
fragile_vectors = ([1.0, 1e-20], [1.7976931348623157e308, 0.1], [9223372036854775807, 1])
list = [Some("a"), None, Some("c")]
empties = ([], [], [], "", "")
nothing = None
kit = Kit { name: "Brushes", gain: 0.75, present: Some(4), absent: None, steps: [Rest, Note { key: 60, length: 1.5 }, Chord(48, 55)], files: ["PROJECT/takes/2.txt", ""] }
versioned = (2, 432.0)
serde = ({"third": 0.3333333333333333, "é": -0.0}, [Ok(18446744073709551615), Err(None), Err(Some('x'))], -3..4, 0.1)
"#;

#[test]
fn every_value_of_every_format_is_restored() {
    let project =
        Scratch::plugin_with("heirloom", &["patch", "serde"], include_str!("heirloom.rs"));
    project.write("assets/factory.txt", "from the bundle");
    project.lv2(&["bundle", "--profile=dev"]).succeeds();
    let bundle = project.bundle("heirloom");
    let printed = |script: Script| {
        let (_, printed) = script.lines(&["run 1"]).play(&bundle, "urn:test:heirloom");
        printed.stderr
    };

    for fixture in ["heirloom", "heirloom-2"] {
        let saved = checkout().join("tests/fixtures").join(fixture);
        let saved = saved.canonicalize().unwrap();
        let assert_whole = |printed: String| {
            assert_eq!(
                printed.replace(saved.to_str().unwrap(), "PROJECT"),
                VALUES,
                "{fixture}"
            );
        };
        let restore =
            |folder: &Path| Script::default().with_path("restore", &folder.join("state.ttl"));
        let again = project.path(fixture);
        assert_whole(printed(restore(&saved).with_path("save", &again)));
        assert_whole(printed(restore(&again)));
    }

    // Or a value that is lost would go unnoticed.
    let defaults = printed(Script::default().lines(&["default"]));
    assert_eq!(defaults.lines().count(), VALUES.lines().count());
    for (default, value) in defaults.lines().zip(VALUES.lines()) {
        assert_ne!(default, value);
    }
}
