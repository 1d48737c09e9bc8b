//! A bundle's manifest, and the files that it leads to.

use std::collections::{HashMap, HashSet, VecDeque};
use std::fmt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::graph::Graph;
use super::parse::Parser;
use super::{Node, Place, Term, expand, preset, source};

const MANIFEST: &str = "manifest.ttl";
const MAX_FILES: usize = 10_000;
const MAX_TOTAL_MIB: usize = 128;

/// A file's path from the bundle, and its URI there.
type Source = (PathBuf, String);

/// All that a bundle's Turtle says, except in the files of [presets](Self::presets), which are read
/// on demand. Each plugin has been given the statements of its prototypes.
#[derive(Debug)]
pub struct Bundle {
    folder: PathBuf,
    graph: Graph,
    unfollowed: Vec<Unfollowed>,
    /// The file of each preset that has not been read.
    deferred: HashMap<Term, Source>,
}

/// An `rdfs:seeAlso` or `lv2:prototype` whose statements are not in the graph. It prints as a warning.
#[derive(Debug)]
pub struct Unfollowed {
    pub subject: Term,
    pub target: Term,
    pub place: Place,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Missing,
    Outside,
    UnknownPrototype,
}

impl fmt::Display for Unfollowed {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}: {} {}", self.place, self.target, self.reason)
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Missing => "is missing from the bundle",
            Self::Outside => "is outside the bundle, so it was not read",
            Self::UnknownPrototype => "is a prototype that the bundle does not describe",
        })
    }
}

impl Bundle {
    /// Reads the bundle in this folder, or the one that holds this Turtle file.
    pub fn read(path: &Path) -> Result<Self> {
        Self::read_with(path, &[])
    }

    /// Like [`read`](Self::read), but with the Turtle that the bundle's dynamic manifests have written.
    pub fn read_with(path: &Path, generated: &[String]) -> Result<Self> {
        Self::open(path, generated, true)
    }

    /// Like [`read`](Self::read), but with the files of all presets.
    pub fn read_whole(path: &Path) -> Result<Self> {
        Self::open(path, &[], false)
    }

    fn open(path: &Path, generated: &[String], defers: bool) -> Result<Self> {
        let is_turtle = path.is_file() && path.extension().is_some_and(|it| it == "ttl");
        let folder = match path.parent().filter(|_| is_turtle) {
            Some(parent) if parent.as_os_str().is_empty() => Path::new("."),
            Some(parent) => parent,
            None => path,
        };
        folder
            .canonicalize()
            .with_context(|| format!("cannot open {}", folder.display()))?;
        ensure!(
            folder.join(MANIFEST).exists(),
            "{} is not an LV2 bundle, since it has no {MANIFEST}\n\
             help: name the folder whose name ends in .lv2",
            folder.display()
        );
        Self::starting_at(
            folder,
            (MANIFEST.into(), MANIFEST.into()),
            generated,
            defers,
        )
    }

    /// What the preset's own file says, if that has not been read.
    pub(super) fn read_deferred(&self, preset: &Term) -> Result<Option<Self>> {
        let Some(source) = self.deferred.get(preset) else {
            return Ok(None);
        };
        let file = Self::starting_at(&self.folder, source.clone(), &[], false)?;
        ensure!(
            file.node(preset).is_some(),
            "{} says nothing of the preset {preset}\nhelp: bundle or save the preset again",
            self.folder.join(&source.0).display()
        );
        Ok(Some(file))
    }

    fn starting_at(
        folder: &Path,
        first: Source,
        generated: &[String],
        defers: bool,
    ) -> Result<Self> {
        let mut bundle = Self {
            folder: folder.into(),
            graph: Graph::default(),
            unfollowed: Vec::new(),
            deferred: HashMap::new(),
        };
        bundle.read_files(first, generated, defers)?;
        bundle.apply_prototypes()?;
        bundle.graph.remove_repeats();
        Ok(bundle)
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    pub fn unfollowed(&self) -> &[Unfollowed] {
        &self.unfollowed
    }

    /// Everything that is the subject of a statement, in the order of first mention.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        self.graph.nodes()
    }

    /// The node of a term, or `None` if the term is the subject of no statement.
    pub fn node(&self, term: &Term) -> Option<Node<'_>> {
        self.graph.node(term)
    }

    /// Everything named, not blank, that is of this class.
    pub fn instances<'a>(&'a self, class: &str) -> impl Iterator<Item = Node<'a>> + use<'a> {
        let class = expand(class);
        self.nodes()
            .filter(move |it| !matches!(it.term(), Term::Blank(_)) && it.is_a(&class))
    }

    fn read_files(&mut self, first: Source, generated: &[String], defers: bool) -> Result<()> {
        let mut parser = Parser::new(&self.folder.canonicalize()?);
        let mut seen = HashSet::from([first.0.clone()]);
        let (mut queue, mut presets) = (VecDeque::from([first]), Vec::new());
        let mut total = 0;
        let mut generated = generated.iter();
        loop {
            let (path, reference, text) = if let Some(text) = generated.next() {
                (
                    self.folder.join("(dynamic manifest)"),
                    MANIFEST.into(),
                    text.clone(),
                )
            } else if let Some((file, reference)) = queue.pop_front() {
                let path = self.folder.join(file);
                let text = source::read(&path)?;
                (path, reference, text)
            } else if !presets.is_empty() {
                let needed = self.defer(std::mem::take(&mut presets), &seen).into_iter();
                queue.extend(needed.filter(|it| seen.insert(it.0.clone())));
                continue;
            } else {
                break;
            };
            total += text.len();
            ensure!(
                total <= MAX_TOTAL_MIB << 20 && seen.len() <= MAX_FILES,
                "{} has more Turtle than the limit of {MAX_TOTAL_MIB} MiB in {MAX_FILES} files",
                self.folder.display()
            );
            for (subject, target, place) in
                parser.parse(&text, &path, &reference, &mut self.graph)?
            {
                let reason = match (&target, target.file()) {
                    // Like hosts, leave manuals and web pages alone.
                    (_, Some(file)) if file.extension().is_none_or(|it| it != "ttl") => continue,
                    (Term::Uri(uri), _) if !uri.ends_with(".ttl") => continue,
                    (Term::Blank(_) | Term::Literal(_), _) => continue,
                    (_, Some(file)) if !self.folder.join(&file).exists() => Reason::Missing,
                    (Term::Local(reference), Some(file)) => {
                        if defers && self.node(&subject).is_some_and(|it| it.is_a("pset:Preset")) {
                            presets.push((subject, (file, reference.to_string())));
                        } else if seen.insert(file.clone()) {
                            queue.push_back((file, reference.to_string()));
                        }
                        continue;
                    }
                    _ => Reason::Outside,
                };
                self.unfollowed.push(Unfollowed {
                    subject,
                    target,
                    place,
                    reason,
                });
            }
        }
        Ok(())
    }

    /// Puts off the file of each preset that can wait, and returns the others. A file that presets
    /// share is read once, with the bundle.
    fn defer(&mut self, presets: Vec<(Term, Source)>, seen: &HashSet<PathBuf>) -> Vec<Source> {
        let mut users = HashMap::<_, usize>::new();
        for (_, (file, _)) in &presets {
            *users.entry(file.clone()).or_default() += 1;
        }
        let mut needed = Vec::new();
        for (term, source) in presets {
            let is_its_own = users[&source.0] == 1 && !seen.contains(&source.0);
            if is_its_own && self.node(&term).is_some_and(preset::can_wait) {
                self.deferred.insert(term, source);
            } else {
                needed.push(source);
            }
        }
        needed
    }

    fn apply_prototypes(&mut self) -> Result<()> {
        let base = Term::named("lv2:PluginBase");
        let plugins = self.instances("lv2:Plugin").map(|it| it.term().clone());
        for plugin in plugins.collect::<Vec<_>>() {
            let mut seen = HashSet::from([plugin.clone()]);
            let prototype = expand("lv2:prototype");
            // What a prototype brings is added at the end, so its own prototypes come up in turn.
            let mut next = 0;
            while let Some(link) = self.graph.about(&plugin).get(next).cloned() {
                next += 1;
                if *link.predicate != prototype || !seen.insert(link.object.clone()) {
                    continue;
                }
                let inherited = self.graph.about(&link.object).to_vec();
                if inherited.is_empty() {
                    self.unfollowed.push(Unfollowed {
                        subject: plugin.clone(),
                        target: link.object.clone(),
                        place: Node::new(&self.graph, &link.object, link.origin).place(),
                        reason: Reason::UnknownPrototype,
                    });
                }
                for it in inherited.into_iter().filter(|it| it.object != base) {
                    self.graph
                        .add(plugin.clone(), it.predicate, it.object, it.origin)?;
                }
            }
        }
        Ok(())
    }
}
