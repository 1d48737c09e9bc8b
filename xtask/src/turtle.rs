//! Reads the Turtle of any bundle, as a host would, but fetches nothing and loads no binary.
//!
//! [`Bundle::read`] gives the graph, [`Node`] queries it, and [`Plugin`] is a plain model of it.
//! Wherever a query takes a URI, it also takes a prefixed name such as `lv2:port`.

#![allow(dead_code, unused_imports)]

mod bundle;
mod graph;
mod model;
mod parse;
mod source;
mod term;
#[cfg(test)]
mod tests;

pub use bundle::{Bundle, Reason, Unfollowed};
pub use graph::{Node, Place};
pub use model::{Plugin, Port, PortKind, Preset};
pub use term::{Literal, Term, expand, shorten};
