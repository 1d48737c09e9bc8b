//! The traits that an author's UI implements.

use lv2_core::{Error, Plugin};

use crate::{Remote, UiHost, UiKeys, Widget};

/// The description of a UI. Do not implement this yourself: `#[derive(Ui)]` does.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a UI",
    note = "add `#[derive(Ui)]` and `#[ui(plugin = …)]` to it"
)]
pub trait Ui: Sized + 'static {
    /// The plugin that the UI controls.
    type Plugin: Plugin;
    /// The keys of the UI's `#[ui(…)]` attribute.
    const KEYS: UiKeys;
}

/// The behaviour of a UI, for any toolkit. [The crate's front page](crate) has an example. Every
/// method is called on the host's UI thread, and never while another of them is running.
///
/// A panic in any method, or an error from [`idle`](Self::idle), is logged and ends only this UI.
/// The host is told that the UI has closed, and no method is called again before the view is
/// dropped.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `View`",
    note = "implement `View` for it; an egui editor goes in `export_editor!` instead"
)]
pub trait View: Ui {
    /// Builds the UI. An error fails the instantiation, and is logged.
    fn new(host: &UiHost<Self::Plugin>) -> Result<Self, Error>;

    /// Returns the window or widget for the host to embed. It is called once, after
    /// [`new`](Self::new).
    fn widget(&self) -> Result<Widget, Error>;

    /// Called when a parameter or an option has changed, or a [`Receiver`](crate::Receiver) has new
    /// updates. It is the time to redraw.
    fn changed(&mut self, _plugin: &Remote<Self::Plugin>) {}

    /// Runs one turn of the UI's event loop. Most hosts call it 30 to 60 times a second.
    fn idle(&mut self, _host: &UiHost<Self::Plugin>) -> Result<Status, Error> {
        Ok(Status::Open)
    }

    /// Shows the UI in a window of its own. It may be called again after the user has closed that
    /// window. It is called only if the UI has the key `show_interface`.
    fn show(&mut self, _host: &UiHost<Self::Plugin>) -> Result<(), Error> {
        Err(Error::new("it has `show_interface`, and no `show`"))
    }

    /// Hides the window that [`show`](Self::show) opened.
    fn hide(&mut self, _host: &UiHost<Self::Plugin>) -> Result<(), Error> {
        Ok(())
    }

    /// Called when the host resizes the UI. The size is in the window system's pixels, and neither
    /// side is 0.
    fn resize(&mut self, _width: u32, _height: u32) -> Result<(), Error> {
        Ok(())
    }
}

/// What [`View::idle`] tells the host.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// The UI is still open.
    Open,
    /// The user has closed the UI's own window. The host may show it again.
    Closed,
}
