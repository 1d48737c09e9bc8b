//! The places in an editor that a test can point at.

use lv2_egui::egui::Pos2;

use super::TestEditor;

/// Where an action of a [`TestEditor`] points: an `egui::Pos2`, or a `&str` that
/// [`place`](TestEditor::place) finds, such as `"bands[0].gain"` or `"MIDI learn"`. The trait is sealed.
pub trait Target: Sealed {}

impl Target for Pos2 {}
impl Target for &str {}

pub trait Sealed {
    #[track_caller]
    fn find(&self, editor: &TestEditor) -> Pos2;
}

impl Sealed for Pos2 {
    fn find(&self, _: &TestEditor) -> Pos2 {
        *self
    }
}

impl Sealed for &str {
    fn find(&self, editor: &TestEditor) -> Pos2 {
        editor.place(self).center()
    }
}
