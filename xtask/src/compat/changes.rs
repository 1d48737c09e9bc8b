//! Differences between two versions of a plugin, and the version that they call for.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::release::VersionSource;
use crate::table::table;
use crate::turtle::{Node, shorten};

/// How large a step in the version a change calls for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// The bundles do not say enough to judge the change.
    Unknown,
    Micro,
    Minor,
    /// No version is enough, and the plugin needs a new URI.
    Breaking,
}

#[derive(Debug, Default)]
pub struct Changes(pub Vec<(Level, String)>);

impl Changes {
    pub fn add(&mut self, level: Level, change: String) {
        self.0.push((level, change));
    }

    pub fn at(&self, level: Level) -> impl Iterator<Item = &str> {
        self.0
            .iter()
            .filter(move |it| it.0 == level)
            .map(|it| it.1.as_str())
    }

    /// Adds what `describe` says of each URI that the predicate has for `with` and not for `without`.
    pub fn add_each(
        &mut self,
        level: Level,
        predicate: &str,
        (with, without): (Node, Node),
        describe: impl Fn(String) -> String,
    ) {
        let others: BTreeSet<_> = without.uris(predicate).collect();
        for uri in with.uris(predicate).filter(|uri| !others.contains(uri)) {
            self.add(level, describe(shorten(uri)));
        }
    }

    pub fn table(&self) -> String {
        let mut changes: Vec<_> = self.0.iter().collect();
        changes.sort_by_key(|(level, _)| Reverse(*level));
        let rows = changes
            .into_iter()
            .map(|(level, change)| [format!("{level:?}").to_lowercase(), change.clone()]);
        table(["Level", "Change"], rows)
    }

    /// Whether a plugin may go from one version to the other with these changes, and why.
    pub fn verdict(
        &self,
        old: Option<(u32, u32)>,
        new: Option<(u32, u32)>,
        source: VersionSource,
    ) -> Result<String, String> {
        let due = self.0.iter().map(|it| it.0).max();
        let (old, new) = (old.unwrap_or_default(), new.unwrap_or_default());
        let next_even = |number: u32| (u64::from(number) | 1) + 1;
        let raise = |level, place, minor: u64, micro: u64| {
            let fix = match source {
                VersionSource::Cargo => {
                    format!("In Cargo.toml, raise the {place} number of `version`")
                }
                VersionSource::Attribute => {
                    format!("In `#[plugin]`, write `version = ({minor}, {micro})`")
                }
                VersionSource::Turtle => format!("In the Turtle, raise lv2:{level}Version"),
            };
            format!("A new {level} version is due: {minor}.{micro} or higher. {fix}.")
        };
        match due {
            Some(Level::Breaking) => Err(
                "This breaks saved projects, whatever the version. Undo the breaking changes, or \
                 release under a new URI."
                    .into(),
            ),
            Some(Level::Minor) if new.0 <= old.0 => {
                Err(raise("minor", "second", next_even(old.0), 0))
            }
            _ if new < old => Err(
                "The version went down, so hosts would keep loading the old bundle. Raise it."
                    .into(),
            ),
            Some(Level::Micro) if new == old => {
                Err(raise("micro", "third", old.0.into(), next_even(old.1)))
            }
            Some(_) if self.at(Level::Unknown).next().is_some() => Ok(
                "The version is high enough, but not everything could be compared. Open a project \
                 that the old version saved, and check what is listed as unknown."
                    .into(),
            ),
            Some(_) => Ok("Compatible, and the version is high enough.".into()),
            None => Ok("Nothing changed.".into()),
        }
    }
}
