//! The LV2 [UI](https://lv2plug.in/ns/extensions/ui),
//! [instance access](https://lv2plug.in/ns/ext/instance-access) and
//! [data access](https://lv2plug.in/ns/ext/data-access) specifications, for any toolkit.
//!
//! ```
//! use lv2_sdk::prelude::*;
//! use lv2_sdk::ui::{Remote, Ui, UiHost, View, Widget, export_ui};
//! # #[derive(Plugin)]
//! # #[plugin(uri = "urn:example:amp")]
//! # struct Amp {
//! #     #[port(range = -90.0..=24.0)]
//! #     gain: Control<f32>,
//! # }
//!
//! /// Shows nothing, and turns the gain down when it is too high.
//! #[derive(Ui)]
//! #[ui(plugin = Amp)]
//! struct Guard;
//!
//! impl View for Guard {
//!     fn new(_: &UiHost<Amp>) -> Result<Self, Error> {
//!         Ok(Self)
//!     }
//!
//!     fn widget(&self) -> Result<Widget, Error> {
//!         Ok(Widget::NONE)
//!     }
//!
//!     fn changed(&mut self, plugin: &Remote<Amp>) {
//!         if plugin.get(lv2_sdk::field!(Amp.gain)) > 6.0 {
//!             plugin.set(lv2_sdk::field!(Amp.gain), 6.0);
//!         }
//!     }
//! }
//!
//! export_ui!(Guard);
//! ```
//!
//! A [`View`] and its [`UiHost`] belong to the host's UI thread. The handles [`Remote`],
//! [`Parameter`], [`Receiver`], [`Sender`] and [`Access`] may be used on any thread and kept for
//! any length of time. Their calls to the host are queued and made on the UI thread, in order. Once
//! the UI has been closed, they do nothing.

mod access;
mod channel;
mod export;
mod feature_ports;
mod feeds;
mod host;
mod inbox;
mod keys;
mod leases;
mod offscreen;
mod options;
mod protocol;
mod remote;
mod requests;
mod runtime;
mod shared;
mod view;
mod widget;

pub use access::Access;
pub use channel::{Receiver, Sender};
pub use feeds::{RecentAudio, ViewValue};
pub use host::UiHost;
pub use keys::{Toolkit, UiKeys};
/// Describes a UI. Implement [`View`] for it, and name it in [`export_ui!`].
///
/// `#[ui(…)]` must name the plugin, as in `plugin = Amp`, and may have the keys of [`UiKeys`]. [The
/// crate's front page](crate) has an example.
pub use lv2_macros::Ui;
pub use options::UiOptions;
pub use protocol::{Peak, Protocol, Readable, Writable};
pub use raw_window_handle;
pub use remote::{FileStatus, InputField, Learn, Parameter, ParameterField, Remote};
pub use shared::{Atomics, Shared};
pub use view::{Status, Ui, View};
pub use widget::Widget;

/// Items that generated code uses. They are not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use lv2_core::sys::LV2UI_Descriptor;
    pub use lv2_feeds::__private::SIZE_SETTING;

    pub use crate::export::identity::{uri, uri_size};
    pub use crate::export::{Exported, encode, find_descriptor, size};
    pub use crate::offscreen::OffscreenFeature;
    pub use crate::runtime::descriptor;
}
