//! macOS universal binaries: one file that holds a Mach-O library for each processor.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use object::read::macho::{FatArch, MachOFatFile32};
use object::{Object, ObjectSection};

/// The name that `--target` takes for a universal binary. Cargo knows only the [`PARTS`].
pub const TARGET: &str = "universal-apple-darwin";
pub const PARTS: [&str; 2] = ["x86_64-apple-darwin", "aarch64-apple-darwin"];

/// Each library starts on a page, and Apple's largest has 2^14 bytes.
const PAGE_BITS: u32 = 14;

/// The libraries in a universal binary, or else the file itself. There is at least one.
pub fn parts(bytes: &[u8]) -> Vec<&[u8]> {
    let parts: Option<Vec<_>> = MachOFatFile32::parse(bytes)
        .ok()
        .and_then(|file| file.arches().iter().map(|it| it.data(bytes).ok()).collect());
    parts.filter(|it| !it.is_empty()).unwrap_or(vec![bytes])
}

/// Joins what cargo has built for [`PARTS`], as if it had built [`TARGET`] too.
pub fn join(first: &Path, second: &Path) -> Result<PathBuf> {
    let read =
        |path| fs::read(path).with_context(|| format!("cannot read {}", Path::display(path)));
    let libraries = [read(first)?, read(second)?];
    ensure!(
        descriptions(&libraries[0])? == descriptions(&libraries[1])?,
        "the plugin differs between the two kinds of Mac, and a bundle has one description\n\
         help: keep `cfg(target_arch)` off its fields and attributes, or bundle each target alone"
    );

    let part_dir = first
        .ancestors()
        .nth(2)
        .context("cargo's layout is unknown")?;
    let path = part_dir
        .with_file_name(TARGET)
        .join(first.strip_prefix(part_dir)?);
    let bytes = fat_file(&libraries)?;
    path.parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| fs::write(&path, bytes))
        .with_context(|| format!("cannot write {}", path.display()))?;
    Ok(path)
}

fn descriptions(library: &[u8]) -> Result<Vec<&[u8]>> {
    let file = object::read::macho::MachOFile64::<object::Endianness>::parse(library)?;
    let sections = file.sections();
    let ours = sections.filter(|it| it.name().is_ok_and(|name| name.starts_with("__lv2")));
    Ok(ours.map(|it| it.data()).collect::<Result<_, _>>()?)
}

/// Makes a universal binary. Each library is copied whole, so its signature stays valid.
fn fat_file(libraries: &[Vec<u8>]) -> Result<Vec<u8>> {
    let mut header = vec![0xCAFE_BABE, u32::try_from(libraries.len())?];
    let mut file = vec![0; 1 << PAGE_BITS];
    for library in libraries {
        // The type and the subtype of the processor.
        let words = library.as_chunks().0.iter().skip(1).take(2);
        header.extend(words.copied().map(u32::from_le_bytes));
        file.resize(file.len().next_multiple_of(1 << PAGE_BITS), 0);
        header.extend([file.len().try_into()?, library.len().try_into()?, PAGE_BITS]);
        file.extend(library);
    }
    let header: Vec<_> = header.into_iter().flat_map(u32::to_be_bytes).collect();
    file[..header.len()].copy_from_slice(&header);
    Ok(file)
}

#[cfg(test)]
mod tests {
    use object::Architecture;

    use super::*;

    /// A Mach-O library of nothing but its header.
    fn library(processor: u32, subtype: u32) -> Vec<u8> {
        let words = [0xFEED_FACF, processor, subtype, 6, 0, 0, 0, 0];
        words.into_iter().flat_map(u32::to_le_bytes).collect()
    }

    #[test]
    fn each_library_is_listed_by_its_processor_and_starts_on_a_page() {
        let (intel, arm) = (library(0x0100_0007, 3), library(0x0100_000C, 0));
        let target = tempfile::tempdir().unwrap();
        let paths = PARTS.map(|part| target.path().join(part).join("release/liba.dylib"));
        for (path, bytes) in paths.iter().zip([&intel, &arm]) {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, bytes).unwrap();
        }

        let joined = join(&paths[0], &paths[1]).unwrap();
        assert_eq!(
            joined,
            target.path().join(TARGET).join("release/liba.dylib")
        );
        let bytes = fs::read(joined).unwrap();
        let file = MachOFatFile32::parse(bytes.as_slice()).unwrap();
        let arches = file.arches().iter();
        let listed: Vec<_> = arches.map(|it| (it.architecture(), it.offset())).collect();
        assert_eq!(
            listed,
            [
                (Architecture::X86_64, 16_384),
                (Architecture::Aarch64, 32_768)
            ]
        );
        assert_eq!(parts(&bytes), [&intel, &arm]);
        assert_eq!(parts(&arm), [&arm]);
    }
}
