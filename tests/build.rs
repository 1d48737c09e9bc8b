//! Makes each page of the manual a doctest, so that none can be left out.

use std::path::PathBuf;
use std::{env, fs};

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=../docs");
    let mut modules = String::new();
    for entry in fs::read_dir(env::current_dir()?.join("../docs"))? {
        let path = entry?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if let Some(page) = name.strip_suffix(".md") {
            let module = page.replace('-', "_");
            modules += &format!("#[doc = include_str!({path:?})]\nmod r#{module} {{}}\n");
        }
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(folder.join("manual.rs"), modules)
}
