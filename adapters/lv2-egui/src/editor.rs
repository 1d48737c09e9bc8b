//! The trait that an author's editor implements.

use egui::{Vec2, vec2};
use lv2_core::Error;
use lv2_ui::{Remote, Ui, UiHost};

/// An editor. Derive `Ui` for it too, and name it in [`export_editor!`](crate::export_editor!).
///
/// A panic in it is logged, and closes this editor alone. It is dropped on the host's UI thread, after
/// its window has closed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an editor",
    note = "add `impl Editor for {Self}`, with `new` and `draw`"
)]
pub trait Editor: Ui + Send {
    /// Builds the editor, on the host's UI thread. An error fails the instantiation, and is logged.
    fn new(host: &UiHost<Self::Plugin>) -> Result<Self, Error>;

    /// Draws one frame, on the window's thread.
    ///
    /// It is called after input, after news from the host, and when it has asked egui for a repaint.
    fn draw(&mut self, ui: &mut egui::Ui, plugin: &Remote<Self::Plugin>);

    /// The size at which it opens, in points. To change it later, send egui's
    /// [`InnerSize`](egui::ViewportCommand::InnerSize).
    fn size(&self) -> Vec2 {
        vec2(480.0, 240.0)
    }

    /// The least size that the user may give it, in points.
    fn min_size(&self) -> Vec2 {
        self.size()
    }

    /// Changes the fonts or the style of a new window, which already has the SDK's.
    fn setup(&mut self, _context: &egui::Context) {}
}

/// Makes editors the contents of the bundle's second library: `export_editor!(EqEditor)`.
///
/// Use it once in a crate, under `#[cfg(feature = "ui")]`.
#[macro_export]
macro_rules! export_editor {
    ($($editor:ty),+ $(,)?) => {
        $crate::__private::export_ui!($($crate::Egui<$editor>),+);
    };
}
