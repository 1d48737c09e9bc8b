//! Units. One that says more than a `CustomUnit` can is left to be carried.

use lv2_core::Unit;

use super::code::{Code, Keys};
use super::facts::Facts;
use super::module::Module;
use crate::turtle::{Node, Term};

impl Module<'_> {
    pub fn unit(&mut self, facts: &mut Facts, keys: &mut Keys) {
        let known = facts.variant("units:unit", Unit::ALL, |it| it.uri().unwrap_or_default());
        let known = known.map(|it| Code::plain(format!("{it:?}")));
        let known = known.or_else(|| self.host_unit(facts));
        if let Some(unit) = known.or_else(|| facts.take("units:unit", |it| self.custom_unit(it))) {
            keys.set("unit", unit);
        }
    }

    fn custom_unit(&mut self, node: Node) -> Option<Code> {
        let mut facts = Facts::new(node);
        let (label, symbol) = (facts.text("rdfs:label")?, facts.text("units:symbol")?);
        let format = facts.text("units:render")?;
        if !formats_one_number(format) {
            self.fault(
                node,
                format!("the unit's format {format:?} is not that of one number"),
                "kept it as it is",
            );
            return None;
        }
        let is_plain = matches!(node.term(), Term::Blank(_)) && ![label, symbol].contains(&"");
        if !(is_plain && facts.remove("rdf:type", "units:Unit") && facts.is_empty()) {
            return None;
        }
        let unit = Code::call("&CustomUnit::new", [label, symbol].map(Code::text));
        let unit = Code::call(
            "Unit::Custom",
            [unit.method("render", Some(Code::text(format)))],
        );
        Some(self.constant(&format!("unit {label}"), "Unit", unit))
    }
}

fn formats_one_number(format: &str) -> bool {
    let mut rest = format;
    let mut numbers = 0;
    while let Some((_, after)) = rest.split_once('%') {
        let letter =
            after.trim_start_matches(|it: char| it.is_ascii_digit() || ".+- #".contains(it));
        rest = match (
            after.strip_prefix('%'),
            letter.strip_prefix(['f', 'e', 'g', 'd']),
        ) {
            (Some(rest), _) => rest,
            (None, Some(rest)) => {
                numbers += 1;
                rest
            }
            (None, None) => return false,
        };
    }
    numbers <= 1
}
