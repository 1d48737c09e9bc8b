//! Carries statements that no attribute key can express over into the crate, as `Statement` constants.

use lv2_core::__private::is_language;

use super::code::Code;
use super::facts::Facts;
use super::module::Module;
use super::names::local;
use super::vocabulary::valid_uri;
use crate::turtle::{Literal, Node, Term, expand, shorten};

/// The deepest nesting that is carried. It is within the limits of the bundler and of our parser.
const MAX_DEPTH: usize = 24;
/// A node that is named twice is written twice, so a small file could make a huge description.
const MAX_STATEMENTS: usize = 10_000;
const MAX_IN_ALL: usize = 500_000;

struct TooLarge;

/// The nodes that enclose a nested statement, and how many statements they have had so far.
#[derive(Default)]
struct Descent<'n> {
    path: Vec<&'n Term>,
    count: usize,
}

impl Module<'_> {
    /// Defines a constant for each of the facts, and returns their names. Facts with a `reserved`
    /// predicate are left out with a note, since the SDK does not allow them.
    pub fn carry(&mut self, facts: Facts, reserved: &[&str]) -> Vec<Code> {
        let mut names = Vec::new();
        for (predicate, object) in facts.into_rest() {
            let (term, value) = (shorten(predicate), object.term());
            if reserved.contains(&term.as_str()) {
                self.fault(
                    object,
                    format!("{term} cannot also be {value}"),
                    "left it out",
                );
                continue;
            }
            let (mut descent, constants) = (Descent::default(), self.constants.len());
            match self.statement(predicate, object, &mut descent) {
                Ok(None) => {}
                Ok(Some(code)) => {
                    names.push(self.constant(&label(predicate, object), "Statement", code))
                }
                Err(TooLarge) => {
                    self.forget_constants(constants);
                    let limits = format!(
                        "{MAX_DEPTH} levels, {MAX_STATEMENTS} statements, and {MAX_IN_ALL} in the crate"
                    );
                    self.left_out(object, format!("{term} passes the limit of {limits}"));
                }
            }
        }
        names
    }

    /// A constant for a statement whose object has these facts, unless there are none.
    pub fn carry_node(&mut self, predicate: &str, facts: Facts) -> Option<Code> {
        let statements = self.carry(facts, &[]);
        let node = (!statements.is_empty()).then(|| Code::array(statements).after("&"))?;
        let arguments = [
            Code::text(&expand(predicate)),
            Code::call("Value::Node", [node]),
        ];
        Some(self.constant(
            local(predicate),
            "Statement",
            Code::call("Statement::new", arguments),
        ))
    }

    /// The URI in a form that the SDK accepts.
    pub fn uri(&mut self, uri: &str, at: Node) -> Option<String> {
        let (valid, fault) = (valid_uri(uri), || {
            format!("{} is not a valid URI", shorten(uri))
        });
        match &valid {
            None => self.fault(at, fault(), "left it out"),
            Some(valid) if valid != uri => {
                self.fault(at, fault(), format!("wrote {}", shorten(valid)))
            }
            Some(_) => {}
        }
        valid
    }

    /// Takes every URI of the predicate, as string literals.
    pub fn uris(&mut self, facts: &mut Facts, predicate: &str) -> Vec<Code> {
        let uris = facts.take_all(predicate, |it| Some((it.as_uri()?, it)));
        let valid = uris.into_iter().filter_map(|(uri, at)| self.uri(uri, at));
        valid.map(|it| Code::text(&it)).collect()
    }

    fn statement<'n>(
        &mut self,
        predicate: &str,
        object: Node<'n>,
        descent: &mut Descent<'n>,
    ) -> Result<Option<Code>, TooLarge> {
        descent.count += 1;
        self.findings.carried += 1;
        if descent.count > MAX_STATEMENTS
            || self.findings.carried > MAX_IN_ALL
            || descent.path.len() > MAX_DEPTH
        {
            return Err(TooLarge);
        }
        let is_read = object
            .term()
            .file()
            .is_some_and(|it| it.extension().is_some_and(|it| it == "ttl"));
        if is_read && predicate == expand("rdfs:seeAlso") {
            return Ok(None);
        }
        if predicate.starts_with("sdk:") {
            self.left_out(
                object,
                format!("{} has the SDK's own scheme", shorten(predicate)),
            );
            return Ok(None);
        }
        let Some(predicate) = self.uri(predicate, object) else {
            return Ok(None);
        };
        let value = self.value(object, descent)?;
        Ok(value.map(|it| Code::call("Statement::new", [Code::text(&predicate), it])))
    }

    fn value<'n>(
        &mut self,
        object: Node<'n>,
        descent: &mut Descent<'n>,
    ) -> Result<Option<Code>, TooLarge> {
        let term = object.term();
        let by_uri = |uri: &str| Code::call("Value::Uri", [Code::text(uri)]);
        if let Some(uri) = self.described.get(term) {
            return Ok(Some(by_uri(uri)));
        }
        let is_loop = descent.path.contains(&term);
        let is_bare = object.statements().next().is_none();
        Ok(match term {
            Term::Literal(literal) => self.literal(literal, object),
            Term::Uri(uri) => match self.uri(uri, object) {
                None => None,
                Some(uri)
                    if is_bare
                        || is_loop
                        || object.is_a("lv2:Plugin")
                        || object.is_a("pset:Preset") =>
                {
                    if uri.starts_with("file:") {
                        self.left_out(
                            object,
                            format!("the file {term} is outside the bundle; kept its URI"),
                        );
                    }
                    Some(by_uri(&uri))
                }
                Some(uri) => Some(Code::call(
                    "Value::Resource",
                    [Code::text(&uri), self.body(object, descent)?],
                )),
            },
            Term::Local(reference) if is_bare || !reference.contains('#') => self.file(object),
            _ if is_loop => {
                self.left_out(object, "a node without a URI refers to itself");
                None
            }
            // Nothing outside the old bundle can know a URI in it, so a blank node does as well.
            _ => Some(Code::call("Value::Node", [self.body(object, descent)?])),
        })
    }

    fn body<'n>(&mut self, node: Node<'n>, descent: &mut Descent<'n>) -> Result<Code, TooLarge> {
        descent.path.push(node.term());
        let mut statements = Vec::new();
        for (predicate, object) in self.facts(node).into_rest() {
            let Some(code) = self.statement(predicate, object, descent)? else {
                continue;
            };
            statements.push(match object.statements().next() {
                Some(_) => self.constant(&label(predicate, object), "Statement", code),
                None => code,
            });
        }
        descent.path.pop();
        Ok(Code::array(statements).after("&"))
    }

    fn file(&mut self, object: Node) -> Option<Code> {
        let path = self.asset(object)?;
        Some(Code::call("Value::File", [Code::text(&path)]))
    }

    fn literal(&mut self, literal: &Literal, at: Node) -> Option<Code> {
        let text = Code::text(&literal.text);
        let (variant, arguments) = match (&literal.language, &literal.datatype) {
            (Some(tag), _) if is_language(tag) => ("Translated", vec![Code::text(tag), text]),
            (Some(tag), _) => {
                self.fault(
                    at,
                    format!("{tag:?} is not a language"),
                    "left the text out",
                );
                return None;
            }
            (None, None) => ("Text", vec![text]),
            (None, Some(datatype)) => match (
                &*shorten(datatype),
                literal.text.parse::<i64>(),
                at.as_number(),
            ) {
                ("xsd:integer", Ok(whole), _) => ("Integer", vec![Code::plain(whole.to_string())]),
                ("xsd:decimal", _, Some(number)) => ("Double", vec![Code::double(number)]),
                ("xsd:boolean", _, Some(number)) => {
                    ("Bool", vec![Code::plain((number != 0.0).to_string())])
                }
                _ => ("Typed", vec![Code::text(&self.uri(datatype, at)?), text]),
            },
        };
        Some(Code::call(&format!("Value::{variant}"), arguments))
    }
}

/// What to call a statement's constant.
fn label(predicate: &str, object: Node) -> String {
    match (&*shorten(predicate), object.as_uri()) {
        ("lv2:portProperty", Some(uri)) => local(uri).into(),
        ("rdf:type", Some(uri)) => format!("is {}", local(uri)),
        _ => local(predicate).into(),
    }
}
