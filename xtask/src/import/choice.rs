//! Scale points, and the enums that they make.

use super::code::{Code, Keys};
use super::facts::Facts;
use super::module::Module;
use super::names::{Names, is_implied};
use super::number::{is_whole, single};

pub struct Point<'a> {
    pub value: f64,
    label: &'a str,
    comment: Option<&'a str>,
}

/// Each variant's value, with its path in Rust.
pub type Variants = Vec<(f64, String)>;

impl Point<'_> {
    pub fn code(&self) -> Code {
        let point = Code::call(
            "ScalePoint::new",
            [Code::float(self.value), Code::text(self.label)],
        );
        match self.comment {
            Some(comment) => point.method("comment", Some(Code::text(comment))),
            None => point,
        }
    }
}

impl Module<'_> {
    /// Takes the points, lowest first. One that says more than a `ScalePoint` can is left to be carried.
    pub fn points<'n>(&mut self, facts: &mut Facts<'n>) -> Vec<Point<'n>> {
        let mut points = facts.take_all("lv2:scalePoint", |node| {
            let mut facts = self.facts(node);
            let (Some(_), Some(_)) = (node.get("rdfs:label"), node.number("rdf:value")) else {
                self.fault(
                    node,
                    "a scale point lacks a label or a number",
                    "kept it as it is",
                );
                return None;
            };
            let point = Point {
                label: facts.text("rdfs:label")?,
                value: single(self.number(&mut facts, "rdf:value")?.0),
                comment: facts.comment(),
            };
            facts.remove("rdf:type", "lv2:ScalePoint");
            facts.is_empty().then_some(point)
        });
        points.sort_by(|a, b| a.value.total_cmp(&b.value));
        points
    }

    /// The name and the variants of an enum for points with distinct values. Equal lists share one.
    pub fn choice(&mut self, name: &str, points: &[Point]) -> (String, Variants) {
        let is_whole = points.iter().all(|it| is_whole(it.value));
        let (mut names, mut next) = (Names::without("Self"), 0.0);
        let (mut body, mut variants) = (String::new(), Vec::new());
        for point in points {
            let (identifier, mut keys) = (names.camel(point.label, "value"), Keys::default());
            if !is_implied(point.label, &identifier) {
                keys.text("name", point.label);
            }
            if !is_whole {
                keys.set("value", Code::float(point.value));
            }
            point.comment.inspect(|it| keys.comment(it));
            body += &keys.doc(4);
            if !keys.is_empty() {
                body += &keys.attribute("choice", 4);
            }
            body += &match is_whole && point.value != next {
                true => format!("    {identifier} = {},\n", Code::whole(point.value).flat()),
                false => format!("    {identifier},\n"),
            };
            next = point.value + 1.0;
            variants.push((point.value, identifier));
        }
        let name = self.defined.entry(body).or_insert_with_key(|body| {
            let name = self.types.camel(name, "choice");
            self.items.push(format!(
                "#[derive(Choice, Clone, Copy, Debug, PartialEq)]\nenum {name} {{\n{body}}}\n"
            ));
            name
        });
        let paths = variants
            .into_iter()
            .map(|(value, it)| (value, format!("{name}::{it}")));
        (name.clone(), paths.collect())
    }
}
