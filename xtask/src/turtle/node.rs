//! Queries on the graph.

use std::fmt;
use std::path::PathBuf;

use super::graph::{Graph, Origin, Statement};
use super::{Literal, Term, expand};

/// A line of a file. It prints as `path:line`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub file: PathBuf,
    pub line: usize,
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}:{}", self.file.display(), self.line)
    }
}

/// A term, with all that the bundle says of it.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    graph: &'a Graph,
    term: &'a Term,
    statements: &'a [Statement],
    origin: Origin,
}

impl<'a> Node<'a> {
    pub(super) fn new(graph: &'a Graph, term: &'a Term, origin: Origin) -> Self {
        let statements = match term {
            Term::Literal(_) => &[],
            _ => graph.about(term),
        };
        Self {
            graph,
            term,
            statements,
            origin,
        }
    }

    pub fn term(self) -> &'a Term {
        self.term
    }

    /// The place of the statement that led to this node, or of a blank node's own first statement.
    pub fn place(self) -> Place {
        let origin = match (self.term, self.statements) {
            (Term::Blank(_), [first, ..]) => first.origin,
            _ => self.origin,
        };
        Place {
            file: self.graph.files[origin.file].clone(),
            line: origin.line,
        }
    }

    /// Each predicate's URI with its object.
    pub fn statements(self) -> impl Iterator<Item = (&'a str, Node<'a>)> {
        let statements = self.statements.iter();
        statements.map(move |it| (&*it.predicate, Self::new(self.graph, &it.object, it.origin)))
    }

    /// Every object of the predicate.
    pub fn all(self, predicate: &str) -> impl Iterator<Item = Node<'a>> + use<'a> {
        let predicate = expand(predicate);
        let statements = self.statements.iter();
        statements
            .filter(move |it| *it.predicate == predicate)
            .map(move |it| Self::new(self.graph, &it.object, it.origin))
    }

    pub fn get(self, predicate: &str) -> Option<Node<'a>> {
        self.all(predicate).next()
    }

    /// Whether the predicate has this URI among its objects.
    pub fn has(self, predicate: &str, object: &str) -> bool {
        let object = expand(object);
        self.uris(predicate).any(|uri| uri == object)
    }

    pub fn is_a(self, class: &str) -> bool {
        self.has("rdf:type", class)
    }

    pub fn uris(self, predicate: &str) -> impl Iterator<Item = &'a str> + use<'a> {
        self.all(predicate).filter_map(Node::as_uri)
    }

    /// The predicate's text without a language, or else in English, or else in any language.
    pub fn text(self, predicate: &str) -> Option<&'a str> {
        let literals = self.all(predicate).filter_map(Node::as_literal);
        let best = literals.min_by_key(|it| it.language.as_ref().map(|it| !it.starts_with("en")));
        best.map(|it| &*it.text)
    }

    pub fn number(self, predicate: &str) -> Option<f64> {
        self.all(predicate).find_map(Node::as_number)
    }

    /// Each labelled value, in the order of the files.
    pub fn scale_points(self) -> impl Iterator<Item = (f64, &'a str)> {
        let points = self.all("lv2:scalePoint");
        points.filter_map(|it| Some((it.number("rdf:value")?, it.text("rdfs:label")?)))
    }

    pub fn as_uri(self) -> Option<&'a str> {
        match self.term {
            Term::Uri(uri) => Some(uri),
            _ => None,
        }
    }

    pub fn as_literal(self) -> Option<&'a Literal> {
        match self.term {
            Term::Literal(literal) => Some(literal),
            _ => None,
        }
    }

    /// A finite number, even one written as a string. `true` is 1 and `false` 0.
    pub fn as_number(self) -> Option<f64> {
        match self.as_literal()?.text.trim() {
            "true" => Some(1.0),
            "false" => Some(0.0),
            text => text.parse().ok().filter(|it: &f64| it.is_finite()),
        }
    }

    /// A number that is whole and fits, such as an index.
    pub fn as_u32(self) -> Option<u32> {
        let number = self.as_number()?;
        (f64::from(number as u32) == number).then_some(number as u32)
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} at {}", self.term, self.place())
    }
}
