//! A marked field, and the names and comment that every kind has.

use std::collections::HashSet;

use lv2_core::__private::is_language;

use super::code::{Code, Keys};
use super::control::Control;
use super::facts::Facts;
use super::module::Module;
use super::names::{self, is_implied};
use super::property::Property;
use crate::turtle::Node;

/// Predicates that the SDK derives from a field's position and keys, and refuses as statements.
pub const RESERVED: &[&str] = &[
    "lv2:index",
    "lv2:symbol",
    "pg:group",
    "atom:bufferType",
    "lv2:default",
    "lv2:minimum",
    "lv2:maximum",
];

/// [`RESERVED`], for a kind of field that may state `allowed`.
pub fn reserved_but(allowed: &str) -> Vec<&'static str> {
    RESERVED
        .iter()
        .copied()
        .filter(|it| *it != allowed)
        .collect()
}

pub struct Field<'a> {
    pub marker: &'static str,
    pub identifier: String,
    pub of_type: String,
    pub keys: Keys,
    pub group: Option<Node<'a>>,
    pub port: Option<Port<'a>>,
    pub property: Option<Property<'a>>,
}

pub struct Port<'a> {
    pub node: Node<'a>,
    pub index: u32,
    pub is_output: bool,
    pub is_audio: bool,
    pub is_sequence: bool,
    /// The call that fills it with silence, if `run` must.
    pub silence: Option<&'static str>,
    pub is_optional: bool,
    pub is_designated: bool,
    pub control: Option<Control>,
}

impl Field<'_> {
    pub fn source(&self) -> String {
        let (doc, attribute) = (self.keys.doc(4), self.keys.attribute(self.marker, 4));
        format!(
            "{doc}{attribute}    {}: {},\n",
            self.identifier, self.of_type
        )
    }
}

impl Module<'_> {
    /// Takes the symbol, or makes one from `fallback`, so that it is valid and no other's.
    pub fn symbol(&mut self, facts: &mut Facts, fallback: &str) -> String {
        let stated = facts.take("lv2:symbol", |it| Some((&*it.as_literal()?.text, it)));
        let valid = names::symbol(stated.map_or(fallback, |it| it.0));
        let symbol = self.symbols.claim(valid.clone(), "_");
        let remedy = format!("made it {symbol:?}");
        match stated {
            None => self.fault(facts.node, "there is no lv2:symbol", remedy),
            Some((stated, at)) if stated != valid => {
                self.fault(at, "the symbol is not a C identifier", remedy)
            }
            Some((_, at)) if symbol != valid => self.fault(
                at,
                format!("the symbol {valid:?} is that of a port or a group already"),
                remedy,
            ),
            Some(_) => {}
        }
        symbol
    }

    /// The identifier for a symbol, with the key that keeps the symbol where the two differ.
    pub fn identifier(&mut self, symbol: &str, noun: &str, keys: &mut Keys) -> String {
        let identifier = self.fields.snake(symbol, noun);
        if identifier != symbol {
            keys.text("symbol", symbol);
        }
        identifier
    }

    /// Takes the name, its translations and the comment.
    pub fn names(&mut self, facts: &mut Facts, predicate: &str, identifier: &str, keys: &mut Keys) {
        match facts.text(predicate).or(facts.node.text(predicate)) {
            Some(name) if is_implied(name, identifier) => {}
            Some(name) => keys.text("name", name),
            None => self.fault(
                facts.node,
                format!("there is no {predicate}"),
                format!("named it after `{identifier}`"),
            ),
        }
        let mut languages = HashSet::new();
        let translations = facts.take_all(predicate, |it| {
            let literal = it.as_literal()?;
            let language = literal.language.as_deref().filter(|it| is_language(it))?;
            let pair = [language, &literal.text].map(Code::text);
            languages.insert(language).then(|| Code::call("", pair))
        });
        keys.list("translations", translations);
        if let Some(comment) = facts.comment() {
            keys.comment(comment);
        }
    }

    pub fn short_name(&mut self, facts: &mut Facts, keys: &mut Keys) {
        match facts.take("lv2:shortName", |it| {
            Some((super::facts::plain_text(it)?, it))
        }) {
            Some((name, _)) if name.chars().count() < 16 => keys.text("short_name", name),
            Some((name, at)) => self.fault(
                at,
                format!("the short name {name:?} has 16 characters or more"),
                "left it out",
            ),
            None => {}
        }
    }
}

/// The URI that the SDK gives to something of a plugin, unless a key says otherwise.
pub fn default_uri(plugin: &str, symbol: &str) -> String {
    let separator = if plugin.contains('#') { '/' } else { '#' };
    format!("{plugin}{separator}{symbol}")
}
