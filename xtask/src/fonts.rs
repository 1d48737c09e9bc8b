//! egui compiles fonts into a library, and their licences have to be distributed with it.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use memchr::memmem;

/// The crate that has the fonts, with their licences beside them.
const CRATE: &str = "epaint_default_fonts";

/// Each font's name, and the file of its licence.
const LICENCES: [(&str, &str); 5] = [
    ("Hack-Regular", "Hack-Regular.txt"),
    ("NotoEmoji-Regular", "OFL.txt"),
    ("Ubuntu-Light", "UFL.txt"),
    ("egui-icons", "emoji-icon-font-mit-license.txt"),
    ("emoji-icon-font", "emoji-icon-font-mit-license.txt"),
];

/// The licence of each of those fonts that the library holds, by its path in the bundle.
///
/// Features and the linker decide which it holds, so this searches it for each font's bytes.
pub fn licences(
    library: &[u8],
    sources: &[(String, PathBuf)],
) -> Result<BTreeMap<String, Vec<u8>>> {
    let mut licences = BTreeMap::new();
    for (_, package) in sources.iter().filter(|(name, _)| name == CRATE) {
        let folder = package.join("fonts");
        let found = licences_in(&folder, library)
            .with_context(|| format!("cannot read the fonts' licences in {}", folder.display()))?;
        licences.extend(found);
    }
    Ok(licences)
}

fn licences_in(folder: &Path, library: &[u8]) -> Result<Vec<(String, Vec<u8>)>> {
    let mut licences = Vec::new();
    for font in files(folder, &["otf", "ttf"])? {
        if memmem::find(library, &fs::read(&font)?).is_none() {
            continue;
        }
        let name = font.file_stem().unwrap_or_default().to_string_lossy();
        let known = LICENCES.iter().find(|it| it.0 == name);
        let texts = match known.map(|it| folder.join(it.1)).filter(|it| it.is_file()) {
            Some(text) => vec![text],
            // This font came with a later egui. Its licence is one of these files, so all are taken.
            None => files(folder, &["txt"])?,
        };
        let texts = texts.iter().map(fs::read).collect::<Result<Vec<_>, _>>()?;
        licences.push((format!("font-licenses/{name}.txt"), texts.join(&b'\n')));
    }
    Ok(licences)
}

fn files(folder: &Path, extensions: &[&str]) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<Result<Vec<_>>>()?;
    paths.retain(|path| {
        extensions
            .iter()
            .any(|it| path.extension() == Some(it.as_ref()))
    });
    paths.sort();
    Ok(paths)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_font_that_is_not_in_the_table_gets_every_licence() {
        let folder = tempfile::tempdir().unwrap();
        for name in [
            "Later.otf",
            "Unused.ttf",
            "Ubuntu-Light.ttf",
            "OFL.txt",
            "UFL.txt",
        ] {
            fs::write(folder.path().join(name), name).unwrap();
        }
        assert_eq!(
            licences_in(folder.path(), b"code Later.otf Ubuntu-Light.ttf code").unwrap(),
            [
                ("font-licenses/Later.txt".into(), "OFL.txt\nUFL.txt".into()),
                ("font-licenses/Ubuntu-Light.txt".into(), "UFL.txt".into()),
            ]
        );
    }
}
