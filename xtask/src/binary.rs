//! Reads the description out of a plugin's shared library, of any target, without running it.

mod undefined;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};
use lv2_manifest::Library;
use object::{Architecture, BinaryFormat, Object, ObjectSection};

use crate::{turtle, universal};

/// The file extensions of shared libraries.
pub const EXTENSIONS: [&str; 3] = ["so", "dll", "dylib"];

/// A plugin's shared library.
pub struct Binary {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
    /// The one of [`EXTENSIONS`] that suits the file's format.
    pub extension: &'static str,
    /// The embedded description of its plugins, to which no UI has been added.
    pub description: Vec<u8>,
    pub library: Library,
    /// The description of any UIs that are compiled into this very library.
    pub ui_description: Option<Vec<u8>>,
    /// The file name and the contents of a second library, with its UIs.
    pub ui: Option<(String, Vec<u8>)>,
    /// The licence of each font in either library, by its path in the bundle.
    pub font_licences: BTreeMap<String, Vec<u8>>,
}

impl Binary {
    pub fn read(path: &Path) -> Result<Self> {
        let shown = path.display();
        let bytes = fs::read(path).with_context(|| format!("cannot read {shown}"))?;
        let file = object::File::parse(universal::parts(&bytes)[0])
            .with_context(|| format!("{shown} is not an ELF, PE or Mach-O library"))?;
        let (section, ui_section, extension) = match file.format() {
            BinaryFormat::MachO => ("__lv2sdk", "__lv2ui", "dylib"),
            BinaryFormat::Pe => (".lv2sdk", ".lv2ui", "dll"),
            _ => (".lv2sdk", ".lv2ui", "so"),
        };
        let Some(section) = file.section_by_name(section) else {
            bail!(
                "its library exports no plugin\n\
                 help: add `export!(YourPlugin);` to src/lib.rs, naming each struct that derives \
                 `Plugin`"
            );
        };
        let description = section.data()?.to_vec();
        let library = Library::decode(&description)?;
        let ui_section = file.section_by_name(ui_section);
        let ui_description = ui_section.map(|it| it.data().map(Vec::from)).transpose()?;
        Ok(Self {
            path: path.into(),
            bytes,
            extension,
            description,
            library,
            ui_description,
            ui: None,
            font_licences: BTreeMap::new(),
        })
    }

    /// Fails if either library uses a symbol that nothing defines.
    pub fn refuse_undefined_symbols(&self) -> Result<()> {
        undefined::refuse(&self.bytes)?;
        self.ui.iter().try_for_each(|it| undefined::refuse(&it.1))
    }
}

/// Fails, with this help, if no host on this machine could load a plugin of the bundle.
pub fn refuse_foreign(bundle: &turtle::Bundle, help: &str) -> Result<()> {
    for name in bundle.plugins()?.into_iter().filter_map(|it| it.binary) {
        let path = bundle.folder().join(name);
        ensure!(path.is_file(), "{} is missing", path.display());
        let bytes = fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?;
        ensure!(
            universal::parts(&bytes).into_iter().any(is_native),
            "{} is not built for this machine\nhelp: {help}",
            path.display(),
        );
    }
    Ok(())
}

/// Whether these bytes are a library that was built for another kind of machine.
pub fn is_foreign(bytes: &[u8]) -> bool {
    let parts = universal::parts(bytes);
    object::File::parse(parts[0]).is_ok() && !parts.into_iter().any(is_native)
}

fn is_native(library: &[u8]) -> bool {
    let Ok(file) = object::File::parse(library) else {
        return false;
    };
    // macOS and Windows run hosts of more than one architecture.
    match (env::consts::OS, file.format()) {
        ("macos", format) => format == BinaryFormat::MachO,
        ("windows", format) => format == BinaryFormat::Pe,
        (_, BinaryFormat::Elf) => match file.architecture() {
            Architecture::X86_64 => cfg!(target_arch = "x86_64"),
            Architecture::Aarch64 => cfg!(target_arch = "aarch64"),
            Architecture::Arm => cfg!(any(target_arch = "arm", target_arch = "aarch64")),
            Architecture::I386 => cfg!(any(target_arch = "x86", target_arch = "x86_64")),
            _ => !cfg!(any(target_arch = "x86_64", target_arch = "aarch64")),
        },
        _ => false,
    }
}
