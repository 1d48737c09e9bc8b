//! The traits that an author's UI implements.

use lv2_core::{Error, Plugin};

use crate::{Remote, UiHost, UiKeys, Widget};

/// A UI's description, which `#[derive(Ui)]` writes.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a UI",
    note = "add `#[derive(Ui)]` and `#[ui(plugin = …)]` to it"
)]
pub trait Ui: Sized + 'static {
    /// The plugin that it controls.
    type Plugin: Plugin;
    /// What its attribute says.
    const KEYS: UiKeys;
}

/// What a UI does. Every method is called on the host's UI thread, and never within another.
///
/// A panic in one, or an error from [`idle`](Self::idle), is logged and ends this UI alone: the host
/// is told that it has closed, and nothing more is called until it is dropped.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `View`",
    note = "implement `View` for it; an egui editor goes in `export_editor!` instead"
)]
pub trait View: Ui {
    /// Builds the UI. An error fails the instantiation, and is logged.
    fn new(host: &UiHost<Self::Plugin>) -> Result<Self, Error>;

    /// What the host embeds. It is asked once, after [`new`](Self::new).
    fn widget(&self) -> Result<Widget, Error>;

    /// The host has changed a parameter or an option, or a [`Receiver`](crate::Receiver) has more.
    fn changed(&mut self, _plugin: &Remote<Self::Plugin>) {}

    /// One turn of the UI's event loop. Most hosts call it 30 to 60 times a second.
    fn idle(&mut self, _host: &UiHost<Self::Plugin>) -> Result<Status, Error> {
        Ok(Status::Open)
    }

    /// Shows a window of its own, perhaps after the user has closed one. Only a UI with the key
    /// `show_interface` is asked.
    fn show(&mut self, _host: &UiHost<Self::Plugin>) -> Result<(), Error> {
        Err(Error::new("it has `show_interface`, and no `show`"))
    }

    /// Hides that window.
    fn hide(&mut self, _host: &UiHost<Self::Plugin>) -> Result<(), Error> {
        Ok(())
    }

    /// Takes the size that the host gives, in the window system's pixels. Neither is 0.
    fn resize(&mut self, _width: u32, _height: u32) -> Result<(), Error> {
        Ok(())
    }
}

/// What [`View::idle`] tells the host.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// The UI goes on.
    Open,
    /// The user has closed its window. The host may show it again.
    Closed,
}
