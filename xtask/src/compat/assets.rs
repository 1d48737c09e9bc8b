//! Factory files. A project that uses one holds its path, and no copy of it.

use std::collections::BTreeSet;
use std::path::PathBuf;

use walkdir::WalkDir;

use super::Level::Breaking;
use super::{Changes, Files, Release, hash, shape};
use crate::install::Receipt;
use crate::turtle::Node;

pub fn compare(old: &Release, new: &Release, changes: &mut Changes) {
    for (path, contents) in &old.factory_files {
        if new.bundle.folder().join(path).exists() {
            continue;
        }
        let mut added = new
            .factory_files
            .iter()
            .filter(|it| !old.factory_files.contains_key(it.0));
        let what = match added.find(|it| it.1 == contents) {
            Some((successor, _)) => format!("is now `{}`", successor.display()),
            None => "is gone".into(),
        };
        let cause = format!(
            "the factory file `{}` {what}, so projects that use it lose it; keep it under its old \
             name, in `assets` if nothing else names it",
            path.display(),
        );
        changes.add(Breaking, cause);
    }
}

fn state_files(owner: Node) -> BTreeSet<PathBuf> {
    let (mut files, mut seen) = (BTreeSet::new(), BTreeSet::new());
    let mut nodes: Vec<_> = owner.all("state:state").collect();
    while !nodes.is_empty() {
        let objects = nodes.into_iter().flat_map(Node::statements).map(|it| it.1);
        nodes = objects.filter(|it| seen.insert(it.term())).collect();
        files.extend(nodes.iter().filter_map(|it| it.term().file()));
    }
    files
}

/// The files that the default state and the presets name, and the assets that a user can choose.
pub fn factory_files(release: &Release) -> Files {
    let (bundle, plugin) = (release.bundle, &release.plugin);
    let mut files = state_files(plugin.node);
    match &release.embedded {
        Some(embedded) => {
            let named = embedded.preset_files().into_iter();
            files.extend(named.map(|it| it.trim_start_matches("./").into()));
        }
        None => {
            let presets = bundle.presets(plugin.uri).into_iter();
            for file in presets.filter_map(|it| it.read().ok()) {
                files.extend(state_files(file.preset().node));
            }
        }
    }

    let folder = bundle.folder();
    let embedded = release.embedded.iter().filter(|_| may_save_paths(release));
    let assets = embedded.flat_map(|it| it.listed_assets());
    let entries = assets
        .flat_map(|it| WalkDir::new(folder.join(it)))
        .flatten();
    let entries = entries.filter(|it| it.file_type().is_file());
    files.extend(entries.filter_map(|it| Some(it.path().strip_prefix(folder).ok()?.into())));
    // `install` keeps the files that a user has added.
    if let Some(receipt) = Receipt::read(folder) {
        files.retain(|it| receipt.covers(folder, it));
    }
    let hashed = files
        .into_iter()
        .filter_map(|it| Some((hash(&folder.join(&it)).ok()?, it)));
    hashed.map(|(hash, path)| (path, hash)).collect()
}

fn may_save_paths(release: &Release) -> bool {
    let mut properties = release.plugin.node.all("patch:writable");
    let fields = release.state_fields();
    properties.any(|it| it.has("rdfs:range", "atom:Path"))
        || fields.is_none_or(|all| all.iter().any(|it| shape::may_hold_path(&it.shape)))
}
