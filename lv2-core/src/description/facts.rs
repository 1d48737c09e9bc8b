//! The statements that a field's keys add to the Turtle, and their checks.

use super::Attributes;
use crate::terms::{lv2, pg, rdf};
use crate::text::each;
use crate::{Statement, refuse};

const ADDED: usize = 8;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Facts {
    /// The value of the key `statements`.
    pub(crate) statements: &'static [Statement],
    /// The statements that an extension's keys have made.
    pub(crate) added: [Option<Statement>; ADDED],
    /// The symbols of the ports that a key names, and the class that they must have.
    pub(crate) referred: (&'static [&'static str], Option<&'static str>),
}

impl Facts {
    pub(super) const NONE: Self = Self {
        statements: &[],
        added: [None; ADDED],
        referred: (&[], None),
    };
}

impl Attributes {
    /// Sets the value of the key `statements`. It refuses any that could contradict the binary, such
    /// as an `lv2:index`.
    #[track_caller]
    pub const fn statements(mut self, statements: &'static [Statement]) -> Self {
        Statement::refuse_any(
            statements,
            &[
                (
                    "http://lv2plug.in/ns/ext/atom#bufferType",
                    "the field's type decides it",
                ),
                (
                    pg!("group"),
                    "put the port in a struct with `#[derive(Ports)]`",
                ),
            ],
        );
        // The SDK writes no index for a group, and some plugins number theirs.
        if !self.grouping.is_group {
            Statement::refuse_any(statements, &[(lv2!("index"), "use the key `index`")]);
        }
        // A property is known by its URI, and the SDK writes no symbol for it.
        if self.storage.relation.is_none() {
            Statement::refuse_any(statements, &[(lv2!("symbol"), "use the key `symbol`")]);
        }
        if !self.numbers.has_no_number {
            Statement::refuse_any(
                statements,
                &[
                    (lv2!("default"), "use the key `default`"),
                    (lv2!("minimum"), "use the key `range`"),
                    (lv2!("maximum"), "use the key `range`"),
                ],
            );
        }
        // A class of another vocabulary, such as MOD's CV port, only refines what the port is.
        each!(statement in statements => if self.direction.is_some() && statement.names_lv2_term() {
            Statement::refuse_any(&[*statement], &[(rdf!("type"), "the field's type decides it")]);
        });
        self.facts.statements = statements;
        self
    }

    /// Adds a statement about the field to the Turtle. An extension calls this from its own keys, up
    /// to eight times for one field.
    #[track_caller]
    pub const fn add(mut self, statement: Statement) -> Self {
        if self.facts.added[ADDED - 1].is_some() {
            refuse!("this field's keys make more than eight statements; give some in `statements`");
        }
        let mut free = 0;
        while self.facts.added[free].is_some() {
            free += 1;
        }
        self.facts.added[free] = Some(statement);
        self
    }

    /// Checks at compile time that each of `symbols` is the full symbol of another port of the plugin.
    /// If `class` is given, those ports must have the class with that URI.
    pub const fn refers_to(
        mut self,
        symbols: &'static [&'static str],
        class: Option<&'static str>,
    ) -> Self {
        self.facts.referred = (symbols, class);
        self
    }
}
