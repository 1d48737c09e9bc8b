//! Finding a file that is no longer where the state says.

use std::path::{Component, Path, PathBuf};

use lv2_core::Host;

/// The file's path from the bundle, with `/` on every system.
pub(super) fn asset_of(path: &Path, host: &Host) -> Option<String> {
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
pub(super) fn in_bundle(asset: &str, host: &Host) -> Option<PathBuf> {
    let is_inside = Path::new(asset)
        .components()
        .all(|part| matches!(part, Component::Normal(_)));
    Some(host.bundle().join(asset)).filter(|path| is_inside && path.exists())
}

/// The file that a broken chain of links stands for, even if it is missing: lilv hosts keep such
/// links among one save's files, and may delete them after the next.
pub(super) fn behind_links(path: &Path, host: &Host) -> Option<PathBuf> {
    const MOST_LINKS: usize = 40;
    let links = std::iter::successors(Link::at(path), |link| Link::at(&link.target()));
    let last = links.take(MOST_LINKS).last()?;
    // Their links are relative, so they break when a project moves to a folder of another depth.
    let mut candidates = last
        .folder
        .ancestors()
        .map(|folder| folder.join(&last.descent));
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
struct Link {
    folder: PathBuf,
    climb: usize,
    descent: PathBuf,
}

impl Link {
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

    fn target(&self) -> PathBuf {
        let base = self.folder.ancestors().take(self.climb + 1).last();
        base.unwrap_or(&self.folder).join(&self.descent)
    }
}
