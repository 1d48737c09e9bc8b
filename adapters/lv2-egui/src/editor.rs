//! The trait that an author's editor implements.

use egui::{Vec2, vec2};
use lv2_core::Error;
use lv2_ui::{Remote, Ui, UiHost};

/// A plugin's editor, drawn with egui. Also derive `Ui` for the type, and name it in
/// [`export_editor!`](crate::export_editor!). [The crate's front page](crate) has an example.
///
/// A panic in any method is logged, and closes only this editor. The editor is dropped on the
/// host's UI thread, after its window has closed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an editor",
    note = "add `impl Editor for {Self}`, with `new` and `draw`"
)]
pub trait Editor: Ui + Send {
    /// Builds the editor, on the host's UI thread. An error fails the instantiation, and is logged.
    fn new(host: &UiHost<Self::Plugin>) -> Result<Self, Error>;

    /// Draws one frame, on the window's thread.
    ///
    /// It is called only when needed: after the user's input, after an update from the plugin or
    /// the host, and when the editor has asked egui for a repaint.
    fn draw(&mut self, ui: &mut egui::Ui, plugin: &Remote<Self::Plugin>);

    /// The size at which the window opens, in points. If the plugin has a `ViewState` field, the window
    /// opens at the size that the user last gave it. To change the size later, send egui's
    /// [`InnerSize`](egui::ViewportCommand::InnerSize) command.
    fn size(&self) -> Vec2 {
        vec2(480.0, 240.0)
    }

    /// The smallest size to which the user can shrink the window, in points.
    fn min_size(&self) -> Vec2 {
        self.size()
    }

    /// Called once for each new window, after the SDK has installed its theme. Change egui's fonts
    /// or style here.
    fn setup(&mut self, _context: &egui::Context) {}
}

/// Exports editors from the bundle's UI library: `export_editor!(EqEditor)`.
///
/// Use it once in a crate, under `#[cfg(feature = "ui")]`.
#[macro_export]
macro_rules! export_editor {
    ($($editor:ty),+ $(,)?) => {
        $crate::__private::export_ui!($($crate::Egui<$editor>),+);
    };
}
