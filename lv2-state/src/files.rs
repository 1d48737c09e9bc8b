//! Finding the file that a saved path stands for.

use std::path::{Component, Path, PathBuf};

use lv2_core::Host;

/// A path in the form in which it is saved.
#[derive(Default)]
pub(crate) struct SavedPath {
    /// The abstract path that the host's `state:mapPath` gave. It is empty for no file.
    pub(crate) path: PathBuf,
    /// If the file is in the plugin's bundle, its path relative to the bundle, with `/` on every
    /// system. Otherwise it is empty.
    pub(crate) asset: String,
    /// The path as the plugin had it, if that is a symbolic link or the host could not map it.
    /// Otherwise it is empty.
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

    /// A path that is saved as it is, and that the host is not asked to map on restore.
    pub(crate) fn unmapped(path: &Path, host: &Host) -> Self {
        Self {
            original: path.into(),
            ..Self::new(path, path.into(), host)
        }
    }

    /// A path that was read from format 1. Carla never deletes a key, so `asset` may belong to a
    /// file that was chosen earlier; it is dropped unless it matches `path`.
    pub(crate) fn of_format_1(path: &Path, asset: &str) -> Self {
        let saved = Self {
            asset: asset.into(),
            ..Self::default()
        };
        saved.seen_as(path.into())
    }

    /// The path to store under the key that the host reads. If the path has a byte below 16, such
    /// as a tab or a line break, this is empty: serd writes such a path wrongly, and then reads
    /// past its end.
    pub(crate) fn shown(&self) -> &Path {
        let bytes = self.path.as_os_str().as_encoded_bytes();
        match bytes.iter().any(|byte| *byte < 16) {
            true => Path::new(""),
            false => &self.path,
        }
    }

    /// Replaces the path with the one that the host has for it. Hosts rewrite paths, so if the new
    /// one cannot be the same asset, the asset is forgotten.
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

    /// Decides which file the plugin is to open, given the absolute path that the host gives.
    ///
    /// Hosts that use lilv restore a file as a symbolic link inside the project. The plugin gets
    /// the link's target instead, because the real file's neighbours are not beside the link, and
    /// the link is gone once the project is renamed.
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

/// The absolute path of an asset, if the plugin's bundle has that file.
fn in_bundle(asset: &str, host: &Host) -> Option<PathBuf> {
    let is_inside = !asset.is_empty()
        && Path::new(asset)
            .components()
            .all(|part| matches!(part, Component::Normal(_)));
    Some(host.bundle().join(asset)).filter(|path| is_inside && path.exists())
}

/// Finds the file that a broken chain of symbolic links stands for. If there is no such file, it
/// returns the last link's target all the same, since lilv's hosts keep the links among one save's
/// files and may delete them after the next save.
fn behind_links(path: &Path, host: &Host) -> Option<PathBuf> {
    let last = Symlink::last(path)?;
    // lilv's links are relative, so they break when a project moves to a folder of another depth.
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
    /// Follows a chain of symbolic links from `path`, and returns the last link.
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

    /// Where the file would be if it lay in a subfolder of the project, and the project was renamed
    /// while it was open. The link then climbs out of the project, and goes back in by the
    /// project's old name.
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
