//! Parses one file's text into statements.

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result, anyhow, bail};
use oxrdf::vocab::xsd;
use oxttl::TurtleParser;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::chunks::{MAX_NESTING, chunks};
use super::graph::{Graph, Origin};
use super::{Literal, Place, Term, expand};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b':')
    .remove(b'.')
    .remove(b'-')
    .remove(b'_');

/// Parses the files of one bundle.
pub(super) struct Parser {
    /// The bundle's URI, with a final slash.
    root: String,
    uris: HashSet<Arc<str>>,
    /// The current file's blank nodes, whose labels mean nothing in another file.
    blanks: HashMap<oxrdf::BlankNode, usize>,
    earlier_blanks: usize,
}

impl Parser {
    pub(super) fn new(absolute_folder: &Path) -> Self {
        let folder = absolute_folder.to_string_lossy().replace('\\', "/");
        let folder = utf8_percent_encode(folder.trim_matches('/'), ESCAPED);
        Self {
            root: format!("file:///{folder}/"),
            uris: HashSet::new(),
            blanks: HashMap::new(),
            earlier_blanks: 0,
        }
    }

    /// Adds the statements of the file at `path`, whose URI in the bundle is `reference`.
    /// Returns the subject, object and place of each `rdfs:seeAlso`.
    pub(super) fn parse(
        &mut self,
        text: &str,
        path: &Path,
        reference: &str,
        graph: &mut Graph,
    ) -> Result<Vec<(Term, Term, Place)>> {
        let name = path.display();
        let chunks = chunks(text).map_err(|line| {
            anyhow!("{name}:{line}: brackets nest deeper than the limit of {MAX_NESTING}")
        })?;
        // Hosts put up with a space or a second `#` in a URI, so real bundles have them.
        let mut parser = TurtleParser::new()
            .lenient()
            .with_base_iri(format!("{}{}", self.root, reference.replace(' ', "%20")))
            .with_context(|| format!("{name} has a name that no URI can hold"))?
            .low_level();
        let file = graph.add_file(path);
        self.earlier_blanks += self.blanks.drain().len();
        let see_also = expand("rdfs:seeAlso");
        let mut links = Vec::new();

        for (number, &(line, chunk)) in chunks.iter().enumerate() {
            parser.extend_from_slice(chunk.as_bytes());
            if number + 1 == chunks.len() {
                parser.end();
            }
            while let Some(triple) = parser.parse_next() {
                let triple = triple.map_err(|error| {
                    let start = error.location().start;
                    let (line, column) = (start.line + 1, start.column + 1);
                    let message = error.message().lines().next().unwrap_or_default();
                    let message: String = message.chars().take(200).collect();
                    let message = message.replace(char::is_control, "\u{FFFD}");
                    anyhow!("{name}:{line}:{column}: this is not Turtle: {message}")
                })?;
                let add = || {
                    let subject = self.term(triple.subject.into())?;
                    let predicate = self.uri(triple.predicate.as_str())?;
                    let object = self.term(triple.object)?;
                    if *predicate == see_also {
                        let file = path.into();
                        links.push((subject.clone(), object.clone(), Place { file, line }));
                    }
                    graph.add(subject, predicate, object, Origin { file, line })
                };
                add().with_context(|| format!("{name}:{line}"))?;
            }
        }
        Ok(links)
    }

    fn term(&mut self, term: oxrdf::Term) -> Result<Term> {
        Ok(match term {
            oxrdf::Term::NamedNode(node) => {
                let uri = self.uri(node.as_str())?;
                match uri.strip_prefix(&self.root) {
                    Some(reference) => Term::Local(reference.into()),
                    None => Term::Uri(uri),
                }
            }
            oxrdf::Term::BlankNode(node) => {
                let next = self.earlier_blanks + self.blanks.len();
                Term::Blank(*self.blanks.entry(node).or_insert(next))
            }
            oxrdf::Term::Literal(literal) => {
                let is_string = literal.language().is_some() || literal.datatype() == xsd::STRING;
                let datatype = (!is_string).then(|| self.uri(literal.datatype().as_str()));
                Term::Literal(Literal {
                    text: literal.value().into(),
                    language: literal.language().map(Arc::from),
                    datatype: datatype.transpose()?,
                })
            }
        })
    }

    fn uri(&mut self, uri: &str) -> Result<Arc<str>> {
        if let Some(known) = self.uris.get(uri) {
            return Ok(known.clone());
        }
        if uri.contains(|it: char| it.is_control() || it == '<' || it == '"') {
            bail!("this is not Turtle: a URI here or just above lacks its closing `>`");
        }
        let uri = Arc::<str>::from(uri);
        self.uris.insert(uri.clone());
        Ok(uri)
    }
}
