//! Reads the Turtle of any bundle, as a host would, but fetches nothing and loads no binary.
//!
//! [`Bundle::read`] gives the graph, [`Node`] queries it, and [`Plugin`] is a plain model of it.
//! Wherever a query takes a URI, it also takes a prefixed name such as `lv2:port`.

mod bundle;
mod chunks;
mod graph;
mod model;
mod node;
mod parse;
mod preset;
mod source;
mod term;
#[cfg(test)]
mod tests;

pub use bundle::{Bundle, Reason};
pub use model::{Plugin, Port, PortKind};
pub use node::{Node, Place};
pub use preset::{ListedPreset, Preset, PresetFile};
pub use term::{Literal, Term, expand, shorten};
