//! What goes into one bundle: the binaries, the Turtle, the fonts' licences and the author's assets.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};
use lv2_manifest::{Library, PlannedFile};
use walkdir::WalkDir;

use super::Tuned;
use crate::binary::Binary;

/// A bundle that has been checked, and not yet written.
pub struct Bundle {
    package: String,
    binary: Binary,
    binary_name: String,
    tuned: Option<Tuned>,
    /// Each asset's file or folder in the crate, by its path in the bundle. Parents sort first.
    assets: BTreeMap<PathBuf, PathBuf>,
}

impl Bundle {
    /// `root` is the folder of the package's Cargo.toml.
    pub fn plan(package: &str, root: &Path, binary: Binary, tuned: Option<Tuned>) -> Result<Self> {
        let binary_name = format!("{package}.{}", binary.extension);
        let mut assets = BTreeMap::new();
        for asset in binary.library.assets() {
            for source in expand(root, asset)? {
                assets.insert(source.strip_prefix(root)?.to_owned(), source);
            }
        }
        let bundle = Self {
            package: package.into(),
            binary,
            binary_name,
            tuned,
            assets,
        };
        bundle.refuse_overwrites()?;
        Ok(bundle)
    }

    pub fn package(&self) -> &str {
        &self.package
    }

    pub fn library(&self) -> &Library {
        &self.binary.library
    }

    /// The path of the library that cargo built.
    pub fn origin(&self) -> &Path {
        &self.binary.path
    }

    /// The assets' files and folders in the crate.
    pub fn assets(&self) -> impl Iterator<Item = &PathBuf> {
        self.assets.values()
    }

    pub fn folder_name(&self) -> String {
        format!("{}.lv2", self.package)
    }

    /// Writes the bundle as `folder`, which does not exist yet.
    ///
    /// The Turtle of an `earlier` bundle is reused if it is up to date, since writing many presets
    /// takes seconds.
    pub fn write(&self, folder: &Path, earlier: Option<&Path>) -> Result<()> {
        for (name, bytes) in self.binaries() {
            let binary = folder.join(name);
            create(&binary, |path| fs::write(path, bytes))?;
            #[cfg(unix)]
            fs::set_permissions(binary, std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
        }
        let earlier = earlier.filter(|it| self.has_the_turtle_of(it));
        for file in self.turtle() {
            create(&folder.join(file.path()), |path| {
                match earlier.map(|it| fs::hard_link(it.join(file.path()), path)) {
                    Some(Ok(())) => Ok(()),
                    _ => fs::write(path, file.write().text()),
                }
            })?;
        }
        for (name, text) in &self.binary.font_licences {
            create(&folder.join(name), |path| fs::write(path, text))?;
        }
        for (path, source) in &self.assets {
            create(&folder.join(path), |path| {
                if source.is_dir() {
                    fs::create_dir_all(path)
                } else {
                    fs::copy(source, path).map(drop)
                }
            })
            .with_context(|| format!("cannot copy the asset {}", source.display()))?;
        }
        Ok(())
    }

    fn turtle(&self) -> Vec<PlannedFile<'_>> {
        self.binary.library.planned_turtle(&self.binary_name)
    }

    /// Whether that bundle has the same binary, and was written since this program was built.
    fn has_the_turtle_of(&self, earlier: &Path) -> bool {
        let time = |path: &Path| fs::metadata(path).and_then(|it| it.modified()).ok();
        let program = env::current_exe().ok().and_then(|it| time(&it));
        program.is_some()
            && time(&earlier.join("manifest.ttl")) > program
            && fs::read(earlier.join(&self.binary_name)).is_ok_and(|it| it == self.binary.bytes)
    }

    /// The name and the contents of each shared library.
    fn binaries(&self) -> impl Iterator<Item = (&str, &Vec<u8>)> {
        let ui = self
            .binary
            .ui
            .iter()
            .map(|(name, bytes)| (name.as_str(), bytes));
        let tuned = (self.tuned.iter()).map(|it| (it.name.as_str(), &it.binary.bytes));
        let first = (self.binary_name.as_str(), &self.binary.bytes);
        std::iter::once(first).chain(tuned).chain(ui)
    }

    fn refuse_overwrites(&self) -> Result<()> {
        // Bundles travel to file systems that ignore case.
        let fold = |path: &Path| PathBuf::from(path.to_string_lossy().to_lowercase());
        let turtle = self.turtle();
        let turtle = turtle.iter().map(PlannedFile::path);
        let licences = self.binary.font_licences.keys().map(String::as_str);
        for generated in turtle.chain(licences).chain(self.binaries().map(|it| it.0)) {
            let ours = fold(generated.as_ref());
            for (path, source) in &self.assets {
                let theirs = fold(path);
                ensure!(
                    !(theirs.starts_with(&ours) || (ours.starts_with(&theirs) && source.is_file())),
                    "the asset `{}` would overwrite `{generated}`, which the bundler writes\n\
                     help: rename the asset, or move it into a folder such as `assets`",
                    path.display(),
                );
            }
        }
        Ok(())
    }
}

/// The asset, and all that it holds if it is a folder. Links are followed, so that the bundle gets
/// copies and depends on nothing outside it.
fn expand(root: &Path, asset: &str) -> Result<Vec<PathBuf>> {
    let parts = || Path::new(asset).components();
    let is_name = |part: Component| matches!(part, Component::Normal(_));
    ensure!(
        parts().any(is_name) && parts().all(|part| is_name(part) || part == Component::CurDir),
        "the asset `{asset}` is not a file or folder inside the crate\n\
         help: give its path from {}, such as `assets/click.wav`",
        root.display(),
    );
    let source: PathBuf = root.join(asset).components().collect();
    if let Ok(false) = source.try_exists() {
        bail!(
            "the asset `{asset}` is missing\n\
             help: create {}, or correct the path in the plugin; it starts at the crate's root",
            source.display(),
        );
    }
    let entries = WalkDir::new(source).follow_links(true).into_iter();
    entries
        .map(|entry| {
            let entry = entry.with_context(|| format!("cannot read the asset `{asset}`"))?;
            ensure!(
                entry.file_type().is_file() || entry.file_type().is_dir(),
                "{} is neither a file nor a folder\nhelp: move it out of the asset `{asset}`",
                entry.path().display(),
            );
            Ok(entry.into_path())
        })
        .collect()
}

fn create(path: &Path, write: impl FnOnce(&Path) -> std::io::Result<()>) -> Result<()> {
    path.parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| write(path))
        .with_context(|| format!("cannot write {}", path.display()))
}
