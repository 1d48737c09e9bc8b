//! Finding the file that a saved path stands for.

use std::path::{Component, Path, PathBuf};

use lv2_core::Host;

/// What is saved of a path.
#[derive(Default)]
pub(crate) struct SavedPath {
    /// As the host has mapped it. It is empty for no file.
    pub(crate) path: PathBuf,
    /// For a file in the bundle, its path from there, with `/` on every system. Otherwise empty.
    pub(crate) asset: String,
    /// The plugin's own path, if that is a symbolic link or the host could not map it. Otherwise empty.
    pub(crate) original: PathBuf,
}

impl SavedPath {
    pub(crate) fn new(path: &Path, mapped: PathBuf, host: &Host) -> Self {
        let is_link = path.is_symlink() && path.exists();
        Self {
            path: mapped,
            asset: asset_of(path, host).unwrap_or_default(),
            original: if is_link { path.into() } else { PathBuf::new() },
        }
    }

    /// A path that the host is not to map on restore either.
    pub(crate) fn unmapped(path: &Path, host: &Host) -> Self {
        Self {
            original: path.into(),
            ..Self::new(path, path.into(), host)
        }
    }

    /// Carla never deletes a key, so `asset` may be that of a file that was chosen earlier.
    pub(crate) fn of_format_1(path: &Path, asset: &str) -> Self {
        let saved = Self {
            asset: asset.into(),
            ..Self::default()
        };
        saved.seen_as(path.into())
    }

    /// The path for the host to see. It is empty in place of one with a tab, a line break or another
    /// of the first 16 characters, which serd writes wrongly and then reads past the end of.
    pub(crate) fn shown(&self) -> &Path {
        let bytes = self.path.as_os_str().as_encoded_bytes();
        match bytes.iter().any(|byte| *byte < 16) {
            true => Path::new(""),
            false => &self.path,
        }
    }

    /// The same with the path that the host gives for it, which may be another file's.
    pub(crate) fn seen_as(mut self, path: PathBuf) -> Self {
        // Carla trims the text of a path.
        let [ours, theirs] = [&self.path, &path].map(|it| it.as_os_str().as_encoded_bytes());
        if ours.trim_ascii() == theirs {
            return self;
        }
        if !could_be(&path, Path::new(&self.asset)) {
            self.asset.clear();
        }
        Self { path, ..self }
    }

    /// The file to open, given the host's absolute path for it.
    ///
    /// lilv's hosts restore a file as a link inside the project. That is of no use to the plugin:
    /// the files beside the real one are not beside it, and it is gone once the project is renamed.
    pub(crate) fn locate(self, absolute: PathBuf, host: &Host) -> PathBuf {
        match (absolute.canonicalize(), absolute.is_symlink()) {
            (Ok(real), _) if self.original.canonicalize().is_ok_and(|it| it == real) => {
                self.original
            }
            (Ok(real), true) => real,
            (Ok(_), false) => absolute,
            (Err(_), _) => in_bundle(&self.asset, host)
                .or_else(|| behind_links(&absolute, host))
                .unwrap_or(absolute),
        }
    }
}

/// Whether a path, or the link that a host has made in its place, may stand for an asset.
fn could_be(path: &Path, asset: &Path) -> bool {
    if let Some(link) = Symlink::last(path) {
        return link.descent.ends_with(asset);
    }
    // lilv tells two files of one name apart by a number, as in `click.2.wav`.
    let stem = Path::new(path.file_stem().unwrap_or_default());
    let number = stem
        .extension()
        .and_then(|it| it.to_str()?.parse::<u32>().ok());
    path.extension() == asset.extension()
        && (path.file_stem() == asset.file_stem()
            || number.is_some() && stem.file_stem() == asset.file_stem())
}

fn asset_of(path: &Path, host: &Host) -> Option<String> {
    let (path, bundle) = (
        path.canonicalize().ok()?,
        host.bundle().canonicalize().ok()?,
    );
    let parts = path
        .strip_prefix(bundle)
        .ok()?
        .iter()
        .map(|part| part.to_str());
    Some(parts.collect::<Option<Vec<_>>>()?.join("/"))
}

/// The asset, if the bundle has it.
fn in_bundle(asset: &str, host: &Host) -> Option<PathBuf> {
    let is_inside = !asset.is_empty()
        && Path::new(asset)
            .components()
            .all(|part| matches!(part, Component::Normal(_)));
    Some(host.bundle().join(asset)).filter(|path| is_inside && path.exists())
}

/// The file that a broken chain of links stands for, even if it is missing: lilv hosts keep such
/// links among one save's files, and may delete them after the next.
fn behind_links(path: &Path, host: &Host) -> Option<PathBuf> {
    let last = Symlink::last(path)?;
    // Their links are relative, so they break when a project moves to a folder of another depth.
    let moved = last
        .folder
        .ancestors()
        .map(|folder| folder.join(&last.descent));
    let mut candidates = moved.chain(last.in_renamed_project());
    let found = candidates.find(|path| last.climb > 0 && path.exists());
    if let Some(found) = &found {
        host.log().error(format_args!(
            "{} is missing, so {} is used",
            last.target().display(),
            found.display()
        ));
    }
    Some(found.unwrap_or_else(|| last.target()))
}

/// A symbolic link in `folder`, which leads `climb` folders up and then along `descent`.
struct Symlink {
    folder: PathBuf,
    climb: usize,
    descent: PathBuf,
}

impl Symlink {
    /// The last of a chain of links.
    fn last(path: &Path) -> Option<Self> {
        const MOST_LINKS: usize = 40;
        let links = std::iter::successors(Self::at(path), |link| Self::at(&link.target()));
        links.take(MOST_LINKS).last()
    }

    fn at(path: &Path) -> Option<Self> {
        let target = path.read_link().ok()?;
        let climb = target
            .components()
            .take_while(|part| *part == Component::ParentDir)
            .count();
        Some(Self {
            folder: path.parent()?.canonicalize().ok()?,
            climb,
            descent: target.components().skip(climb).collect(),
        })
    }

    /// Where the file is if it lay in a subfolder of the project, and that was renamed while it was
    /// open. The link then climbs out of the project, and goes back in by the old name.
    fn in_renamed_project(&self) -> Option<PathBuf> {
        let project = self.folder.ancestors().nth(self.climb.checked_sub(1)?)?;
        let mut within = self.descent.components();
        let old_name = project.parent()?.join(within.next()?);
        (!old_name.exists() && within.clone().count() > 1).then(|| project.join(within))
    }

    fn target(&self) -> PathBuf {
        let base = self.folder.ancestors().take(self.climb + 1).last();
        base.unwrap_or(&self.folder).join(&self.descent)
    }
}
