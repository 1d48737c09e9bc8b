//! Reads a plugin's list of `State` fields, which is in the embedded description but not in the
//! Turtle. `lv2-atom/src/shape.rs` defines the statements of that list.

use crate::graph::{Node, Object};

/// Describes how one `State` field is saved, so that `cargo lv2 compat` can compare two releases.
#[derive(Clone, Debug)]
pub struct StateField {
    /// The URI that the field is saved under.
    pub key: String,
    /// The value of the field's `version` key.
    pub version: u32,
    /// Whether the field has a `migrate` key, to convert values that other versions saved.
    pub migrates: bool,
    /// The structure of the field's type.
    pub shape: Shape,
}

/// The structure of a saved value's type, down to the members of its structs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A value with no parts, such as `f32`, `string` or `path`.
    Plain(String),
    /// An `Option` of the given shape.
    Option(Box<Shape>),
    /// A list of elements of the given shape: an array if it has a length, and otherwise a `Vec`.
    List(Box<Shape>, Option<usize>),
    /// A tuple, with the shape of each element.
    Tuple(Vec<Shape>),
    /// A struct, which has one class, or an enum, which has a class for each variant.
    Object(Vec<Class>),
    /// A type whose structure is not known.
    Opaque,
}

/// A struct or an enum variant, which is saved as an atom object.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    /// The URI of the atom object's class.
    pub uri: String,
    /// The fields of the struct or variant.
    pub members: Vec<Member>,
}

/// One field of a saved struct or enum variant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Member {
    /// The field's name in Rust.
    pub name: String,
    /// The URI of the property that the field is saved under.
    pub key: String,
    /// Whether the field has `#[atom(default)]`, so that saved data may lack it.
    pub has_default: bool,
    /// The structure of the field's type.
    pub shape: Shape,
}

/// Reads the fields from the node of one plugin's `sdk:stateFields` statement.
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
        // An unknown kind with further statements is a container from a later SDK, so it is opaque.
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

/// Builds the URI of a member or variant from its parent's URI, as `#[derive(AtomObject)]` does.
/// The rule can never change, because saved state holds these URIs.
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
