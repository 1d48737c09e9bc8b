use std::fs;

use support::{Run, Scratch};

use crate::{PREFIXES, old_bundle};

const PLUGIN: &str = ":a a lv2:Plugin ; doap:name 'A' ";

fn import(scratch: &Scratch) -> std::process::Command {
    scratch.lv2(&["import", "old.lv2", "--out", "new"])
}

#[test]
fn what_cannot_be_imported_is_named_and_leaves_no_crate() {
    let line = format!("manifest.ttl:{}", PREFIXES.lines().count() + 1);
    let strange = "lv2:port [ a lv2:InputPort, :VideoPort ; lv2:index 0 ; lv2:symbol 'v' ] .";
    for (turtle, phrases) in [
        (format!("{PLUGIN} 'B' ."), [&*line, "this is not Turtle"]),
        (
            format!("{PLUGIN}; :b {}", "[ :b ".repeat(50_000)),
            [&line, "limit of 32"],
        ),
        (
            format!("{PLUGIN}; rdfs:seeAlso <a.ttl> ."),
            [&line, "<a.ttl> is missing"],
        ),
        (
            format!("{PLUGIN}; {strange}"),
            [&line, "[<urn:test:VideoPort>]"],
        ),
        (":a a :Thing .".into(), ["old.lv2", "describes no plugin"]),
    ] {
        let scratch = old_bundle(&turtle);
        import(&scratch).fails().says(&phrases);
        assert!(!scratch.path("new").exists());
    }
    let scratch = old_bundle(&format!("{PLUGIN}."));
    let said = import(&scratch).args(["--plugin", "urn:test:b"]).fails();
    said.says(&["no plugin `urn:test:b`", "use one of `A`"]);
}

#[test]
fn nothing_is_overwritten() {
    let scratch = old_bundle(&format!("{PLUGIN}."));
    scratch.write("new/src/lib.rs", "mine");
    import(&scratch).fails().says(&["exists already"]);
    assert_eq!(fs::read(scratch.path("new/src/lib.rs")).unwrap(), b"mine");
}

#[test]
fn a_small_file_makes_no_huge_crate() {
    let doubling = (0..20).map(|it| format!("_:n{it} :left _:n{0} ; :right _:n{0} .\n", it + 1));
    let scratch = old_bundle(&format!(
        "{PLUGIN}; :tree _:n0 ; :ring _:ring . _:ring :next _:ring .\n{}",
        doubling.collect::<String>()
    ));
    import(&scratch)
        .succeeds()
        .says(&["<urn:test:tree> passes the limit", "refers to itself"]);
    let source = fs::read_to_string(scratch.path("new/src/lib.rs")).unwrap();
    assert!(!source.contains("urn:test:left"), "{source}");
}

#[cfg(unix)]
#[test]
fn no_file_outside_the_bundle_is_copied() {
    let scratch = old_bundle(&format!(
        "{PLUGIN}; :file <link>, <%2E%2E/private>, <../private> ."
    ));
    scratch.write("private", "private");
    std::os::unix::fs::symlink(scratch.path("private"), scratch.path("old.lv2/link")).unwrap();
    import(&scratch)
        .succeeds()
        .says(&["<link> links to a file outside", "private> is outside"]);
    assert!(!scratch.path("new/assets").exists());
}
