//! Lists the pages of the manual and the URI constants, so that the tests can leave none out.

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(folder.join("manual.rs"), manual()?)?;
    fs::write(folder.join("uris.rs"), uris()?)
}

/// A doctest for each page.
fn manual() -> io::Result<String> {
    println!("cargo::rerun-if-changed=../docs");
    let mut modules = String::new();
    for entry in fs::read_dir(env::current_dir()?.join("../docs"))? {
        let path = entry?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        // Those two need egui, so the tests of editors compile them.
        let page = name.strip_suffix(".md");
        if let Some(page) = page.filter(|page| !["editors", "tutorial"].contains(page)) {
            let module = page.replace('-', "_");
            modules += &format!("#[doc = include_str!({path:?})]\nmod r#{module} {{}}\n");
        }
    }
    Ok(modules)
}

/// A slice of every constant of `sys` that holds a URI.
fn uris() -> io::Result<String> {
    let mut list = String::new();
    for file in ["sys.rs", "sys/bindings.rs", "sys/vocabulary.rs"] {
        let path = format!("../lv2-core/src/{file}");
        println!("cargo::rerun-if-changed={path}");
        for line in fs::read_to_string(path)?.lines() {
            let line = line.trim_start().trim_start_matches("pub const ");
            let declared = line.split_once(": &[u8").or(line.split_once(" = \""));
            if let Some((name, _)) = declared.filter(|_| line.starts_with("LV2")) {
                list += &format!("lv2_sdk::sys::{name},\n");
            }
        }
    }
    Ok(format!("&[{list}]"))
}
