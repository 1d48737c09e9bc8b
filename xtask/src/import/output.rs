//! Lays the plugins' sources out as a crate.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use super::code::Code;
use super::names::Names;
use super::plugin::Source;
use crate::report;

/// One file for one plugin, and otherwise a module for each.
pub fn files(sources: &[Source]) -> Vec<(PathBuf, Vec<u8>)> {
    let mut texts = match sources {
        [only] => vec![(
            "lib".into(),
            format!("{}\nexport!({});\n", only.text, only.name),
        )],
        _ => modules(sources),
    };
    for (_, text) in &mut texts {
        // The code is laid out already, so it is usable even without rustfmt.
        let Some(formatted) = rustfmt(text) else {
            report::warning(
                "rustfmt is missing or failed, so `cargo fmt` may change the new crate",
            );
            break;
        };
        *text = formatted;
    }
    let files = texts.into_iter();
    files
        .map(|(name, text)| (format!("src/{name}.rs").into(), text.into()))
        .collect()
}

fn modules(sources: &[Source]) -> Vec<(String, String)> {
    // Cargo's own files, the crates in scope, and the names that Windows keeps for devices.
    let mut names = Names::without("lib main core std lv2_sdk aux con nul prn");
    let (mut texts, mut declarations, mut paths) = (Vec::new(), Vec::new(), Vec::new());
    for source in sources {
        let module = names.snake(&source.name, "plugin");
        declarations.push(format!("mod {module};\n"));
        paths.push(Code::plain(format!("{module}::{}", source.name)));
        texts.push((module, source.text.clone()));
    }
    declarations.sort();
    let export = Code::call("lv2_sdk::export!", paths).lines(0);
    texts.push((
        "lib".into(),
        format!("{}\n{export};\n", declarations.concat()),
    ));
    texts
}

fn rustfmt(text: &str) -> Option<String> {
    let mut child = Command::new("rustfmt")
        .arg("--edition=2024")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .ok()?;
    // It reads to the end before it writes, so neither pipe can block the other.
    let written = child.stdin.take()?.write_all(text.as_bytes());
    let output = child.wait_with_output().ok()?;
    let is_done = written.is_ok() && output.status.success();
    String::from_utf8(output.stdout).ok().filter(|_| is_done)
}
