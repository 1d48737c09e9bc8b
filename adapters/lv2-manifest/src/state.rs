//! The state fields of a plugin, which the Turtle does not list. `lv2-atom/src/shape.rs` gives the
//! statements that they are read from.

use crate::graph::{Node, Object};

/// A `State` field.
#[derive(Clone, Debug)]
pub struct StateField {
    /// The URI that it is saved under.
    pub key: String,
    /// Its `version`.
    pub version: u32,
    /// Whether it has `migrate`.
    pub migrates: bool,
    /// The structure of its type.
    pub shape: Shape,
}

/// The structure of a saved value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A value with no parts, such as `f32`, `string` or `path`.
    Plain(String),
    /// An `Option`.
    Option(Box<Shape>),
    /// A `Vec`, or an array of this length.
    List(Box<Shape>, Option<usize>),
    /// A tuple.
    Tuple(Vec<Shape>),
    /// A struct, or the variants of an enum.
    Object(Vec<Class>),
    /// A type whose structure is not known.
    Opaque,
}

/// A struct or a variant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    /// The URI that it is saved under.
    pub uri: String,
    /// Its fields.
    pub members: Vec<Member>,
}

/// A field of a struct or a variant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Member {
    /// Its name in Rust.
    pub name: String,
    /// The URI that it is saved under.
    pub key: String,
    /// Whether it has `#[atom(default)]`.
    pub has_default: bool,
    /// The structure of its type.
    pub shape: Shape,
}

/// The fields that an `sdk:stateFields` lists.
pub(crate) fn fields(listing: &Node) -> Vec<StateField> {
    let field = |object: &Object| {
        let Object::Resource(key, node) = object else {
            return None;
        };
        Some(StateField {
            key: key.clone(),
            version: number(node, "sdk:version")?,
            migrates: node.all("sdk:migrates").any(Object::is_true),
            shape: shape(nodes(node, "sdk:shape").next()),
        })
    };
    listing.all("sdk:field").filter_map(field).collect()
}

fn shape(node: Option<&Node>) -> Shape {
    let Some((node, kind)) = node.and_then(|it| Some((it, it.text("sdk:kind")?))) else {
        return Shape::Opaque;
    };
    let part = || Box::new(shape(nodes(node, "sdk:part").next()));
    match kind {
        "option" => Shape::Option(part()),
        "list" | "array" => Shape::List(part(), number(node, "sdk:length")),
        "tuple" => Shape::Tuple(nodes(node, "sdk:part").map(Some).map(shape).collect()),
        "object" => Shape::Object(nodes(node, "sdk:class").map(class).collect()),
        // A later SDK may have more kinds that hold parts.
        _ if kind == "opaque" || node.0.len() > 1 => Shape::Opaque,
        _ => Shape::Plain(kind.into()),
    }
}

fn class(node: &Node) -> Class {
    let stem = node.text("sdk:uri").unwrap_or_default();
    let variant = node.text("sdk:variant");
    let uri = variant.map_or_else(|| stem.into(), |name| member_uri(stem, name));
    let member = |node: &Node| {
        let name = node.text("sdk:name").unwrap_or_default();
        let key = node.text("sdk:uri").filter(|it| !it.is_empty());
        Member {
            name: name.into(),
            key: key.map_or_else(|| member_uri(&uri, name), String::from),
            has_default: node.all("sdk:hasDefault").any(Object::is_true),
            shape: shape(nodes(node, "sdk:part").next()),
        }
    };
    let members = nodes(node, "sdk:member").map(member).collect();
    Class { uri, members }
}

/// The rule of `#[derive(AtomObject)]`, which saved state keeps from changing.
fn member_uri(parent: &str, name: &str) -> String {
    let separator = if parent.contains('#') { '/' } else { '#' };
    format!("{parent}{separator}{name}")
}

fn nodes<'a>(node: &'a Node, predicate: &str) -> impl Iterator<Item = &'a Node> + use<'a> {
    node.all(predicate).filter_map(Object::as_node)
}

fn number<T: std::str::FromStr>(node: &Node, predicate: &str) -> Option<T> {
    node.all(predicate).find_map(|object| match object {
        Object::Bare(text) => text.parse().ok(),
        _ => None,
    })
}
