//! Compares a bundle with the one that comes of importing it, as lilv reads the two.
//!
//! Nothing here uses the importer's reader or its model.

mod verdict;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use walkdir::WalkDir;

pub use self::verdict::Verdict;
use crate::{Run, c_program};

/// What lilv knows of one plugin. URIs of the usual vocabularies are
/// shortened, as in `("port gain", "portProperty", "integer")`.
pub type Facts = BTreeSet<(String, String, String)>;

/// The facts of each plugin in a bundle, by its URI.
pub fn describe(bundle: &Path) -> BTreeMap<String, Facts> {
    let bundle = bundle.canonicalize().unwrap();
    let files = WalkDir::new(&bundle)
        .into_iter()
        .map(|it| it.unwrap().into_path())
        .filter(|it| it.is_file());
    let output = Command::new(&*DESCRIBE)
        .arg(bundle.join(""))
        .args(files.filter(|it| it.extension().is_some_and(|it| it == "ttl")))
        .succeeds();
    let mut plugins = BTreeMap::<_, Facts>::new();
    for line in output.stdout.lines() {
        let [plugin, subject, predicate, object] = line.splitn(4, '\t').collect::<Vec<_>>()[..]
        else {
            panic!("no fact: {line:?}");
        };
        let fact = (subject.into(), shorten(predicate), shorten(object));
        plugins.entry(plugin.into()).or_default().insert(fact);
    }
    plugins
}

/// The verdict on each plugin of `original`. `imported` is the crate, and `bundle` what it makes.
pub fn compare(original: &Path, imported: &Path, bundle: &Path) -> BTreeMap<String, Verdict> {
    let notes = fs::read_to_string(imported.join("import-notes.txt")).unwrap_or_default();
    let mut after = describe(bundle);
    let judge = |(uri, before)| {
        let verdict = Verdict::of(&before, &after.remove(&uri).unwrap_or_default(), &notes);
        (uri, verdict)
    };
    describe(original).into_iter().map(judge).collect()
}

/// Leaves `minimum`, `label` or `port-props#logarithmic`.
fn shorten(uri: &str) -> String {
    const SITES: [&str; 7] = [
        "http://lv2plug.in/ns/lv2core#",
        "http://lv2plug.in/ns/ext/",
        "http://lv2plug.in/ns/extensions/",
        "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
        "http://www.w3.org/2000/01/rdf-schema#",
        "http://usefulinc.com/ns/",
        "http://xmlns.com/",
    ];
    let mut rests = SITES.iter().filter_map(|site| uri.strip_prefix(site));
    rests.next().unwrap_or(uri).into()
}

static DESCRIBE: LazyLock<PathBuf> =
    LazyLock::new(|| c_program("tests/src/import/describe.c", &["lilv-0", "serd-0"]));
