//! Writes the description that `export!` embeds in the library, for the bundler to read.
//!
//! The description is a tree of RDF statements, in the binary format that `docs/architecture.md`
//! specifies. Predicates whose scheme is `sdk:` are for the bundler, and do not reach the Turtle.

mod encoder;
mod field;
mod paths;
mod plugin;
mod preset;

pub use self::encoder::Encoder;
use crate::layout::Layout;
use crate::terms::sdk;
use crate::text::{each, same};
use crate::{Value, refuse};

/// The version of the embedded description's format. Raise it when an older bundler would misread a
/// new description.
pub const VERSION: u16 = 1;

/// The tag bytes of the embedded description. Each statement starts with one, which gives the type
/// of its value.
#[allow(missing_docs)]
pub mod tag {
    pub const END: u8 = 0;
    pub const URI: u8 = 1;
    pub const TEXT: u8 = 2;
    pub const TRANSLATED: u8 = 3;
    pub const TYPED: u8 = 4;
    pub const INTEGER: u8 = 5;
    pub const FLOAT: u8 = 6;
    pub const DOUBLE: u8 = 7;
    pub const BOOL: u8 = 8;
    pub const FILE: u8 = 9;
    pub const NODE: u8 = 10;
    pub const RESOURCE: u8 = 11;
    /// Ends a string. UTF-8 never holds this byte.
    pub const END_OF_STRING: u8 = 0xFF;
}

/// The metadata of a crate from its Cargo.toml, as `(key, value)` pairs.
pub type Package = &'static [(&'static str, &'static str)];

/// Everything that goes into the description embedded in one plugin library.
pub struct Library<'a> {
    /// The crate's metadata from Cargo.toml.
    pub package: Package,
    /// Whether the library is built with `panic = "abort"`.
    pub aborts_on_panic: bool,
    /// The layout of each plugin that the library exports.
    pub plugins: &'a [&'static Layout],
}

impl Library<'_> {
    /// The length of the encoded description in bytes. Panics if two plugins have the same URI.
    #[track_caller]
    pub const fn size(&self) -> usize {
        let mut plugins = self.plugins;
        while let [first, rest @ ..] = plugins {
            each!(other in rest => if same(first.uri(), other.uri()) {
                refuse!("the URI <", first.uri(), "> is used twice, and a host would load only one of the plugins; give each a `uri` of its own");
            });
            plugins = rest;
        }
        self.write(&mut [])
    }

    /// Encodes the description into an array. `N` must be its [`size`](Self::size).
    pub const fn encode<const N: usize>(&self) -> [u8; N] {
        let mut bytes = [0; N];
        self.write(&mut bytes);
        bytes
    }

    /// Encodes the description into `buffer`, which should have [`size`](Self::size) bytes, and
    /// returns that size.
    pub const fn write(&self, buffer: &mut [u8]) -> usize {
        let mut out = Encoder::new(buffer);
        out.value(sdk!("abortsOnPanic"), Value::Bool(self.aborts_on_panic));
        out.open(tag::NODE, sdk!("package"));
        each!((key, value) in self.package => out.text(key, value));
        out.close();
        each!(plugin in self.plugins => out.plugin(plugin));
        // These are written at the root and not inside each plugin, because only at the root does
        // an older bundler ignore predicates that it does not know.
        each!(plugin in self.plugins => out.state_fields(plugin));
        each!(plugin in self.plugins => out.paths(plugin));
        out.finish()
    }
}
