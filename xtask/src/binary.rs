//! Reads the description out of a plugin's shared library, of any target, without running it.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail};
use lv2_manifest::Library;
use object::{BinaryFormat, Object, ObjectSection};

/// How the name of a shared library may end.
pub const EXTENSIONS: [&str; 3] = ["so", "dll", "dylib"];

/// A plugin's shared library.
pub struct Binary {
    pub bytes: Vec<u8>,
    /// The one of [`EXTENSIONS`] that suits the file's format.
    pub extension: &'static str,
    pub library: Library,
}

impl Binary {
    pub fn read(path: &Path) -> Result<Self> {
        let shown = path.display();
        let bytes = fs::read(path).with_context(|| format!("cannot read {shown}"))?;
        let file = object::File::parse(bytes.as_slice())
            .with_context(|| format!("{shown} is not an ELF, PE or Mach-O library"))?;
        let (section, extension) = match file.format() {
            BinaryFormat::MachO => ("__lv2sdk", "dylib"),
            BinaryFormat::Pe => (".lv2sdk", "dll"),
            _ => (".lv2sdk", "so"),
        };
        let Some(section) = file.section_by_name(section) else {
            bail!(
                "its library exports no plugin\n\
                 help: add `export!(YourPlugin);` to src/lib.rs, naming each struct that derives \
                 `Plugin`"
            );
        };
        let library = Library::decode(section.data()?)?;
        Ok(Self {
            bytes,
            extension,
            library,
        })
    }
}
