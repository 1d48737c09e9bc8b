//! Where `new` writes, and where it refuses to.

use std::fs;
use std::os::unix::fs::symlink;

use support::{Run, Scratch, cargo, cargo_lv2, checkout};

use crate::names_in;

fn text(scratch: &Scratch, file: &str) -> String {
    fs::read_to_string(scratch.path(file)).unwrap()
}

#[test]
fn the_folder_names_the_plugin_and_the_sdk_is_the_tools_own() {
    let scratch = Scratch::empty();
    scratch.lv2(&["new", "my plugins/tape-echo"]).succeeds();
    fs::create_dir_all(scratch.path("tape-echo/.git")).unwrap();
    cargo_lv2(&scratch.path("tape-echo"))
        .args(["new", "."])
        .succeeds();

    let files = [".git", ".gitignore", "Cargo.toml", "src"];
    assert_eq!(names_in(&scratch.path("tape-echo")), files);
    let by_path = format!("lv2-sdk = {{ path = {:?} }}", checkout().join("lv2-sdk"));
    assert!(text(&scratch, "tape-echo/Cargo.toml").contains(&by_path));
    let [first, second] =
        ["my plugins/", ""].map(|it| text(&scratch, &format!("{it}tape-echo/src/lib.rs")));
    assert!(first.contains("name = \"Tape Echo\""));
    assert_ne!(first, second, "two plugins of one name share a URI");
}

#[test]
fn it_never_overwrites() {
    let scratch = Scratch::empty();
    scratch.write("taken/src/lib.rs", "mine");
    scratch.write("file", "mine");
    symlink("nowhere", scratch.path("link")).unwrap();
    for name in ["taken", "file", "link"] {
        scratch
            .lv2(&["new", name])
            .fails()
            .says(&["exists already"]);
    }
    assert_eq!(names_in(&scratch.path("taken")), ["src"]);
    assert_eq!(
        [text(&scratch, "taken/src/lib.rs"), text(&scratch, "file")],
        ["mine"; 2]
    );
}

#[test]
fn a_bad_name_or_sdk_leaves_nothing_behind() {
    let scratch = Scratch::empty();
    for (arguments, cause) in [
        (&["Tape Echo"][..], "cannot name a crate"),
        (&["808"], "start with a letter"),
        (&["écho"], "ASCII"),
        (&["std"], "Rust has its own use"),
        (&["aux"], "Windows has its own use"),
        (&["lv2-sdk"], "lv2-sdk has its own use"),
        (&["echo", "--sdk", "."], "is not a checkout of lv2-sdk"),
    ] {
        scratch
            .lv2(&["new"])
            .args(arguments)
            .fails()
            .says(&[cause, "help:"]);
    }
    assert_eq!(names_in(&scratch.path("")), ["Cargo.lock"]);
}

#[test]
fn under_a_workspace_it_is_a_member_or_stands_alone() {
    let scratch = Scratch::empty();
    let workspace = "[workspace]\nresolver = \"3\"\nmembers = [\"plugins/*\"]\n";
    scratch.write("Cargo.toml", workspace);
    for (folder, root) in [
        ("plugins/listed", "Cargo.toml"),
        ("unlisted", "unlisted/Cargo.toml"),
    ] {
        scratch.lv2(&["new", folder]).succeeds();
        let found = cargo(&scratch.path(folder))
            .args(["locate-project", "--workspace"])
            .succeeds();
        found.says(&[scratch.path(root).to_str().unwrap()]);
        assert_eq!(found.stderr, "");
    }
    assert_eq!(text(&scratch, "Cargo.toml"), workspace);
}
