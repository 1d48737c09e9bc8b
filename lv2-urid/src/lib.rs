//! The [LV2 URID specification](https://lv2plug.in/ns/ext/urid): URIs as integers, which are quick
//! to compare on the audio thread.
//!
//! ```
//! use lv2_urid::{HasUri, Table, Urid, Urids};
//!
//! struct Reverb;
//!
//! impl HasUri for Reverb {
//!     const URI: &str = "https://example.org/plugin#Reverb";
//! }
//!
//! #[derive(Urids)]
//! # #[urid(crate = lv2_urid)]
//! struct Known {
//!     reverb: Urid<Reverb>,
//!     #[urid(uri = "https://example.org/plugin#size")]
//!     size: Urid,
//! }
//!
//! let table = Table::new();
//! let known = Known::map(table.as_map())?;
//! assert_eq!(table.as_unmap().unmap(known.reverb), Some(Reverb::URI));
//! assert_ne!(known.reverb, known.size);
//! # Ok::<(), lv2_urid::MapError>(())
//! ```

mod field;
mod map;
mod table;
#[cfg(feature = "uri-map")]
mod uri_map;
mod urid;
mod urids;

pub use field::Mapped;
/// Derives [`Urids`](trait@Urids) for a struct, so that one call maps all its fields. The [crate's
/// documentation](crate) has an example.
///
/// Each field must be a [`Urid`] with `#[urid(uri = "…")]`, a `Urid<T>` where `T` implements
/// [`HasUri`], or another struct of URIDs. If `lv2_sdk` is not a dependency, give the path to this
/// crate with `#[urid(crate = lv2_urid)]` on the struct.
pub use lv2_macros::Urids;
#[doc(hidden)]
pub use map::__uri_of;
pub use map::{Map, MapError, Unmap};
pub use table::Table;
#[cfg(feature = "uri-map")]
pub use uri_map::UriMap;
pub use urid::{HasUri, Urid};
pub use urids::Urids;
