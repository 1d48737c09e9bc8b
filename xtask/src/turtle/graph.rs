//! Statements in the order of their files.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, ensure};

use super::{Node, Term};

const MAX_STATEMENTS: usize = 4_000_000;

#[derive(Clone, Copy, Debug)]
pub(super) struct Origin {
    pub(super) file: usize,
    pub(super) line: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Statement {
    pub(super) predicate: Arc<str>,
    pub(super) object: Term,
    pub(super) origin: Origin,
}

#[derive(Debug, Default)]
pub(super) struct Graph {
    pub(super) files: Vec<PathBuf>,
    /// Each subject with its statements, in the order of first mention. Each has at least one.
    pub(super) subjects: Vec<(Term, Vec<Statement>)>,
    positions: HashMap<Term, usize>,
    count: usize,
}

impl Graph {
    pub(super) fn add_file(&mut self, path: &Path) -> usize {
        self.files.push(path.into());
        self.files.len() - 1
    }

    pub(super) fn add(
        &mut self,
        subject: Term,
        predicate: Arc<str>,
        object: Term,
        origin: Origin,
    ) -> Result<()> {
        self.count += 1;
        ensure!(
            self.count <= MAX_STATEMENTS,
            "the bundle has more than the limit of {MAX_STATEMENTS} statements"
        );
        let position = *self.positions.entry(subject).or_insert_with_key(|subject| {
            self.subjects.push((subject.clone(), Vec::new()));
            self.subjects.len() - 1
        });
        self.subjects[position].1.push(Statement {
            predicate,
            object,
            origin,
        });
        Ok(())
    }

    /// Removes repeated statements, since a graph is a set.
    pub(super) fn remove_repeats(&mut self) {
        for (_, statements) in &mut self.subjects {
            let mut seen = HashSet::with_capacity(statements.len());
            statements.retain(|it| seen.insert((it.predicate.clone(), it.object.clone())));
        }
    }

    pub(super) fn about(&self, subject: &Term) -> &[Statement] {
        let position = self.positions.get(subject);
        position.map_or(&[], |&it| &self.subjects[it].1)
    }

    pub(super) fn node(&self, subject: &Term) -> Option<Node<'_>> {
        let (term, statements) = &self.subjects[*self.positions.get(subject)?];
        Some(Node::new(self, term, statements[0].origin))
    }

    pub(super) fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        let subjects = self.subjects.iter();
        subjects.map(|(term, statements)| Node::new(self, term, statements[0].origin))
    }
}
