//! Hosts a plugin's UI without a display, for `lv2-test` and `cargo lv2 screenshot`. It is no part of
//! the promised API: any release may change it, so depend on its exact version.

mod callbacks;
mod hosted_ui;
mod pixels;

#[doc(hidden)]
pub use self::{
    hosted_ui::{HostedUi, UiSettings},
    pixels::Pixels,
};
