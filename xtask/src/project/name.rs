//! What a new crate may be called.

use anyhow::{Result, bail, ensure};

pub fn check_name(name: &str) -> Result<()> {
    let is_allowed = |letter: char| letter.is_ascii_alphanumeric() || matches!(letter, '-' | '_');
    ensure!(
        name.starts_with(|first: char| first.is_ascii_alphabetic()) && name.chars().all(is_allowed),
        "{name:?} cannot name a crate\n\
         help: start with a letter, and use only ASCII letters, digits, `-` and `_`, as in `tape-echo`"
    );
    let plain = name.to_ascii_lowercase().replace('-', "_");
    let is_rusts = [
        "alloc",
        "core",
        "crate",
        "proc_macro",
        "self",
        "std",
        "super",
        "test",
    ]
    .contains(&&*plain);
    let is_a_device = ["aux", "con", "nul", "prn"].contains(&&*plain)
        || matches!(
            plain.as_bytes(),
            [b'c', b'o', b'm', b'0'..=b'9'] | [b'l', b'p', b't', b'0'..=b'9']
        );
    let owner = match () {
        () if is_rusts => "Rust",
        () if is_a_device => "Windows",
        () if plain.starts_with("lv2_sdk") || plain == "lv2_test" => "lv2-sdk",
        () => return Ok(()),
    };
    bail!(
        "{owner} has its own use for the name `{name}`\nhelp: choose another, such as `my-{name}`"
    )
}
