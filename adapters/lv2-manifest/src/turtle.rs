//! Writes Turtle in the plain, conventional layout of a hand-written file, because some hosts can
//! read no other.

use std::collections::{BTreeMap, HashMap, HashSet};

use crate::graph::{Node, Object};
use crate::prefixes::{abbreviate, expand};

#[derive(Default)]
pub(crate) struct Document {
    prefixes: BTreeMap<&'static str, &'static str>,
    body: String,
    described: HashSet<(String, Node)>,
}

impl Document {
    /// Writes the statements about `subject`, and after them those about each resource nested in
    /// `node`. A description that the document already has is not repeated.
    pub(crate) fn describe(&mut self, subject: &str, node: &Node) {
        if node.0.is_empty() || !self.described.insert((subject.into(), node.clone())) {
            return;
        }
        let mut mentioned = Vec::new();
        self.body.push('\n');
        self.uri(subject);
        self.statements(node, 1, &mut mentioned);
        self.body.push_str(" .\n");
        mentioned
            .into_iter()
            .for_each(|(uri, node)| self.describe(uri, node));
    }

    pub(crate) fn finish(self) -> String {
        let lines = self
            .prefixes
            .iter()
            .map(|(prefix, namespace)| format!("@prefix {prefix}: <{namespace}> .\n"));
        lines.chain([self.body]).collect()
    }

    fn statements<'a>(
        &mut self,
        node: &'a Node,
        depth: usize,
        mentioned: &mut Vec<(&'a str, &'a Node)>,
    ) {
        for (number, (predicate, objects)) in by_predicate(node).into_iter().enumerate() {
            self.body.push_str(if number == 0 { "" } else { " ;" });
            self.new_line(depth);
            if predicate == expand("rdf:type") {
                self.body.push('a');
            } else {
                self.uri(predicate);
            }
            for (number, object) in objects.into_iter().enumerate() {
                self.body.push_str(if number == 0 { " " } else { " , " });
                self.object(object, depth, mentioned);
            }
        }
    }

    fn object<'a>(
        &mut self,
        object: &'a Object,
        depth: usize,
        mentioned: &mut Vec<(&'a str, &'a Node)>,
    ) {
        match object {
            Object::Uri(uri) => self.uri(uri),
            Object::Text(text) => self.string(text),
            Object::Translated { language, text } => {
                self.string(text);
                self.body.extend(["@", language]);
            }
            Object::Typed { datatype, text } => {
                self.string(text);
                self.body.push_str("^^");
                self.uri(datatype);
            }
            Object::Bare(word) => self.body.push_str(word),
            Object::File(path) => {
                let is_plain =
                    |letter: char| letter.is_ascii_alphanumeric() || "/-._~".contains(letter);
                self.reference(path.trim_start_matches("./"), is_plain);
            }
            Object::Node(node) if node.0.is_empty() => self.body.push_str("[]"),
            Object::Node(node) => {
                self.body.push('[');
                self.statements(node, depth + 1, mentioned);
                self.new_line(depth);
                self.body.push(']');
            }
            Object::Resource(uri, node) => {
                self.uri(uri);
                mentioned.push((uri, node));
            }
        }
    }

    fn new_line(&mut self, depth: usize) {
        self.body.push('\n');
        self.body.extend(std::iter::repeat_n('\t', depth));
    }

    fn uri(&mut self, uri: &str) {
        if let Some((prefix, namespace, local)) = abbreviate(uri) {
            self.prefixes.insert(prefix, namespace);
            self.body.extend([prefix, ":", local]);
        } else {
            self.reference(uri, |letter| {
                !letter.is_control() && !" <>\"{}|^`\\".contains(letter)
            });
        }
    }

    /// Writes `<text>`, and percent-encodes each character for which `is_plain` is false.
    fn reference(&mut self, text: &str, is_plain: fn(char) -> bool) {
        self.body.push('<');
        for letter in text.chars() {
            if is_plain(letter) {
                self.body.push(letter);
            } else {
                self.body.extend(
                    letter
                        .encode_utf8(&mut [0; 4])
                        .bytes()
                        .map(|byte| format!("%{byte:02X}")),
                );
            }
        }
        self.body.push('>');
    }

    fn string(&mut self, text: &str) {
        self.body.push('"');
        for letter in text.chars() {
            match letter {
                '"' | '\\' | '\n' | '\r' | '\t' => self.body.extend(letter.escape_default()),
                _ if letter.is_control() => {
                    self.body.push_str(&format!("\\u{:04X}", u32::from(letter)))
                }
                _ => self.body.push(letter),
            }
        }
        self.body.push('"');
    }
}

/// Groups a node's objects by predicate, in the order in which the predicates first appear.
/// Duplicate statements are dropped.
fn by_predicate(node: &Node) -> Vec<(&str, Vec<&Object>)> {
    let (mut seen, mut places) = (HashSet::new(), HashMap::new());
    let mut groups: Vec<(&str, Vec<_>)> = Vec::new();
    for (predicate, object) in node.0.iter().filter(|&statement| seen.insert(statement)) {
        let place = *places.entry(predicate).or_insert_with(|| {
            groups.push((predicate, Vec::new()));
            groups.len() - 1
        });
        groups[place].1.push(object);
    }
    groups
}
