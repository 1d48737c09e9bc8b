//! Symbols that a library uses and nothing defines. ELF's linkers allow them, and hosts do not.

use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};
use object::elf::DT_NEEDED;
use object::read::elf::{Dyn, ElfFile, FileHeader, Sym};

/// The starts of the names of the system libraries, which give every symbol a version.
const SYSTEM: [&str; 8] = [
    "libc.so.6",
    "libm.so.6",
    "libdl.so.2",
    "libpthread.so.0",
    "librt.so.1",
    "libutil.so.1",
    "libgcc_s.so.1",
    "ld-linux",
];

pub fn refuse(library: &[u8]) -> Result<()> {
    let names = match object::File::parse(library) {
        Ok(object::File::Elf32(file)) => undefined(&file, library),
        Ok(object::File::Elf64(file)) => undefined(&file, library),
        _ => None,
    };
    let names: Vec<_> = names.iter().flatten().map(|it| format!("`{it}`")).collect();
    ensure!(
        names.is_empty(),
        "no host could load it, since nothing defines {}\n\
         help: check the name in your `extern` block, or link the library that has it with \
         `#[link(name = \"…\")]`",
        names.join(", "),
    );
    Ok(())
}

/// The names of the undefined symbols, or `None` if they cannot be determined.
fn undefined<Elf: FileHeader>(file: &ElfFile<Elf>, bytes: &[u8]) -> Option<Vec<String>> {
    let (endian, sections) = (file.endian(), file.elf_section_table());
    let symbols = file.elf_dynamic_symbol_table();
    let versions = sections.versions(endian, bytes).ok()??;
    let mut names = Vec::new();
    for (index, symbol) in symbols.enumerate() {
        // The linker takes a version from the library in which it has found the symbol.
        let version = versions.version_index(endian, index);
        let is_found = !version.is_global() && !version.is_local();
        let name = String::from_utf8_lossy(symbols.symbol_name(endian, symbol).ok()?);
        // A sanitizer's symbols come from a host that was built with it.
        let is_reserved = name.is_empty() || name.starts_with("__");
        if symbol.is_undefined(endian) && !symbol.is_weak() && !is_found && !is_reserved {
            names.push(name.into_owned());
        }
    }

    let (entries, link) = sections.dynamic(endian, bytes).ok()??;
    let strings = sections.strings(endian, bytes, link).ok()?;
    let needed = entries.iter().filter(|it| it.tag(endian) == DT_NEEDED);
    let mut needed = needed.filter_map(|it| it.string(endian, strings).ok());
    if !names.is_empty()
        && !needed.all(|name| SYSTEM.iter().any(|it| name.starts_with(it.as_bytes())))
    {
        let report = ask_loader(bytes)?;
        let lines = report
            .lines()
            .filter_map(|it| it.strip_prefix("undefined symbol: "));
        let missing: Vec<_> = lines
            .filter_map(|it| it.split_whitespace().next())
            .collect();
        names.retain(|it| missing.contains(&it.as_str()));
    }
    Some(names)
}

/// The output of `ldd -r`, unless it misses a library. It runs none of the library's initialisers.
fn ask_loader(library: &[u8]) -> Option<String> {
    let file = tempfile::NamedTempFile::new().ok()?;
    fs::write(&file, library).ok()?;
    let output = Command::new("ldd")
        .arg("-r")
        .arg(file.path())
        .env("LC_ALL", "C")
        .output()
        .ok()?;
    let report = String::from_utf8([output.stdout, output.stderr].concat()).ok()?;
    (!report.contains("not found")).then_some(report)
}
