//! Fields that share audio, large data and state between a plugin and its editor.
//!
//! Plugins use this crate as `lv2_sdk::feeds`, with the cargo feature `feeds`. Each field is called
//! a *feed*. The editor reads it with one method of its `Remote`:
//!
//! | Field | For | In the editor |
//! |---|---|---|
//! | [`EditorPresence`] | Knowing whether an editor is open | Nothing |
//! | [`AudioFeed`] | A scope or a live spectrum | `audio` |
//! | [`DataFeed`] | Large data that a load has made, such as a waveform | `data` |
//! | [`Editable`] | Saved state that the editor shows and changes | `state`, `set_state` |
//! | [`ViewState`] | The editor's own settings, and its window's size | `view` |
//!
//! Everything travels as atoms on the plugin's event input and output, so the editor may be in
//! another process. A plugin without such ports gets them after its own, as `control` and `notify`.
//! Messages that the host drops are sent again, except for audio. The audio thread never allocates
//! or frees for a feed, and sends nothing while no editor is open.

mod audio;
mod data;
mod editable;
mod editor;
mod keys;
mod plugin;
mod presence;
mod protocol;
mod view;
mod window_size;

pub use audio::AudioFeed;
pub use data::DataFeed;
pub use editable::Editable;
pub use keys::FeedKeys;
pub use presence::EditorPresence;
pub use view::ViewState;

/// The editor's end of the protocol, for `lv2-ui` and for tests. It is not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use lv2_state::__private::Codec;

    pub use crate::editor::{Client, History};
    pub use crate::keys::{Kind, feed_id};
    pub use crate::protocol::{Piece, ToEditor, ToPlugin};
    pub use crate::view::NamedValue;
    pub use crate::window_size::{SIZE_SETTING, saved_size};
}
