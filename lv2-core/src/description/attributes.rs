//! What an author's attribute says of one field.

use super::names::check_symbol;
use super::{Direction, PortProperty};
use crate::statement::check_uri;
use crate::terms::{lv2, pg, rdf};
use crate::text::each;
use crate::{Designation, GroupClass, ScalePoint, Statement, Unit, Value, refuse};

const ADDED: usize = 8;

/// The values of a field's keys. A type of keys wraps one of these: see [`keys!`](crate::extend::keys!).
///
/// Each setter checks its value against those already set. It runs in a constant, so its panic is a
/// compile error at the author's key.
#[derive(Clone, Copy, Debug)]
pub struct Attributes {
    pub(crate) field: &'static str,
    pub(crate) symbol: &'static str,
    pub(crate) name: &'static str,
    pub(crate) comment: &'static str,
    pub(crate) short_name: Option<&'static str>,
    pub(crate) translations: &'static [(&'static str, &'static str)],
    pub(crate) uri: Option<&'static str>,
    pub(crate) index: Option<u32>,
    pub(crate) direction: Option<Direction>,
    pub(crate) properties: u32,
    pub(crate) designation: Option<Designation>,
    pub(crate) display_priority: Option<u32>,
    pub(crate) statements: &'static [Statement],
    pub(crate) added: [Option<Statement>; ADDED],
    pub(crate) relation: Option<&'static [&'static str]>,
    pub(crate) stored_default: Option<Value>,
    pub(crate) is_kept_by_presets: bool,
    /// The most bytes that its value has in a message, if it sends any on the notify output.
    pub(crate) message_size: usize,
    /// The symbols of the ports that a key names, and the class that they must have.
    pub(crate) referred: (&'static [&'static str], Option<&'static str>),

    pub(crate) minimum: Option<f64>,
    pub(crate) maximum: Option<f64>,
    pub(crate) default: Option<f64>,
    pub(crate) states_default: bool,
    pub(crate) states_range: bool,
    /// Whether no key gives a range or a default, so that statements may.
    pub(crate) has_no_number: bool,
    pub(crate) steps: Option<u32>,
    pub(crate) unit: Option<Unit>,
    pub(crate) scale_points: &'static [ScalePoint],

    /// Whether the statements are about a group, and reach none of its ports.
    pub(crate) is_group: bool,
    pub(crate) group: Option<GroupClass>,
    pub(crate) is_prefix: bool,
    pub(crate) main: Option<bool>,
    pub(crate) side_chain_of: Option<&'static str>,
    pub(crate) source: Option<Source>,
    /// Whether this is a part of `Mono` or `Stereo`, which takes its comment from the author's field.
    pub(crate) inherits: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Source {
    Symbol(&'static str),
    PreviousGroup,
}

impl Attributes {
    /// Nothing said yet. `direction` is that of the field's data, if it has one.
    pub const fn new(direction: Option<Direction>) -> Self {
        Self {
            field: "",
            symbol: "",
            name: "",
            comment: "",
            short_name: None,
            translations: &[],
            uri: None,
            index: None,
            direction,
            properties: 0,
            designation: None,
            display_priority: None,
            statements: &[],
            added: [None; ADDED],
            relation: None,
            stored_default: None,
            is_kept_by_presets: false,
            message_size: 0,
            referred: (&[], None),
            minimum: None,
            maximum: None,
            default: None,
            states_default: false,
            states_range: true,
            has_no_number: false,
            steps: None,
            unit: None,
            scale_points: &[],
            is_group: false,
            group: None,
            is_prefix: true,
            main: None,
            side_chain_of: None,
            source: None,
            inherits: false,
        }
    }

    /// Sets `lv2:index` of the field's first port.
    pub const fn index(mut self, index: u32) -> Self {
        self.index = Some(index);
        self
    }

    /// Sets `lv2:designation`.
    #[track_caller]
    pub const fn designation(mut self, designation: Designation) -> Self {
        match (designation, self.direction) {
            (Designation::Latency, Some(Direction::Input)) => {
                refuse!(
                    "the plugin reports its latency, so the port is an output; use the type `Latency`"
                )
            }
            (Designation::Enabled | Designation::FreeWheeling, Some(Direction::Output)) => {
                refuse!(
                    "the host sets this designation, so the port is an input; use the type `Enabled` or `FreeWheeling`"
                )
            }
            (Designation::Other(uri), _) => check_uri(uri),
            _ => {}
        }
        self.designation = Some(designation);
        self
    }

    /// Sets `pprops:displayPriority`.
    pub const fn display_priority(mut self, priority: u32) -> Self {
        self.display_priority = Some(priority);
        self
    }

    /// Turns a port property on or off.
    #[track_caller]
    pub const fn property(mut self, property: PortProperty, is_on: bool) -> Self {
        if is_on && matches!(self.direction, Some(Direction::Output)) {
            let key = match property {
                PortProperty::Expensive => "expensive",
                PortProperty::CausesArtifacts => "causes_artifacts",
                _ => "",
            };
            if !key.is_empty() {
                refuse!(
                    "`",
                    key,
                    "` warns of what changing an input does, and this is an output; remove it"
                );
            }
        }
        self.properties &= !property.bit();
        if is_on {
            self.properties |= property.bit();
        }
        self.check_numbers()
    }

    /// Sets the author's own statements.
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
        if !self.is_group {
            Statement::refuse_any(statements, &[(lv2!("index"), "use the key `index`")]);
        }
        // A property is known by its URI, and the SDK writes no symbol for it.
        if self.relation.is_none() {
            Statement::refuse_any(statements, &[(lv2!("symbol"), "use the key `symbol`")]);
        }
        if !self.has_no_number {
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
        self.statements = statements;
        self
    }

    /// Adds a statement that follows from an extension's key. A field may have eight.
    #[track_caller]
    pub const fn add(mut self, statement: Statement) -> Self {
        if self.added[ADDED - 1].is_some() {
            refuse!("this field's keys make more than eight statements; give some in `statements`");
        }
        let mut free = 0;
        while self.added[free].is_some() {
            free += 1;
        }
        self.added[free] = Some(statement);
        self
    }

    /// Refuses the plugin unless each of these is the whole symbol of another of its ports, of the
    /// class with this URI if one is given.
    pub const fn refers_to(
        mut self,
        symbols: &'static [&'static str],
        class: Option<&'static str>,
    ) -> Self {
        self.referred = (symbols, class);
        self
    }

    /// Sets the predicates by which the plugin points at a resource, such as `patch:writable`.
    pub const fn relation(mut self, predicates: &'static [&'static str]) -> Self {
        self.relation = Some(predicates);
        self
    }

    /// Sets a resource's value in the plugin's default state, and in presets that do not name it.
    #[track_caller]
    pub const fn stored_default(mut self, value: Value) -> Self {
        value.check();
        self.stored_default = Some(value);
        self
    }

    #[doc(hidden)]
    pub const fn __kept_by_presets(mut self, is_on: bool) -> Self {
        self.is_kept_by_presets = is_on;
        self
    }

    #[doc(hidden)]
    pub const fn __is_kept_by_presets(&self) -> bool {
        self.is_kept_by_presets
    }

    #[doc(hidden)]
    pub const fn __sends(mut self, bytes: usize) -> Self {
        self.message_size = bytes;
        self
    }

    #[doc(hidden)]
    pub const fn __message_size(&self) -> usize {
        self.message_size
    }

    /// Whether a port property is on.
    pub const fn has(&self, property: PortProperty) -> bool {
        self.properties & property.bit() != 0
    }

    /// Makes the checks that need every key.
    #[doc(hidden)]
    #[track_caller]
    pub const fn finish(self) -> Self {
        check_symbol(self.symbol);
        if self.has(PortProperty::Logarithmic) && (self.minimum.is_none() || self.maximum.is_none())
        {
            refuse!(
                "a logarithmic scale needs both bounds; add a range such as `range = 20.0..=20_000.0`"
            );
        }
        if self.steps.is_some() && (self.minimum.is_none() || self.maximum.is_none()) {
            refuse!(
                "`steps` divides a range, and there is none; add one such as `range = 0.0..=1.0`"
            );
        }
        self
    }
}
