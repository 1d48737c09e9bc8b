//! Keeps the window's size among the editor's settings, so that it reopens at the size that it had.

use egui::{Vec2, vec2};
use lv2_core::Plugin;
use lv2_ui::Remote;

use crate::window::Window;

/// The setting: a width and a height in points. Projects refer to this name.
const NAME: &str = "sdk:size";

#[derive(Default)]
pub(crate) struct SavedSize {
    /// The window's size at the last update. It is `None` until the saved settings have arrived, since a
    /// host that fits a new window into its own must not overwrite them.
    last: Option<Vec2>,
}

impl SavedSize {
    /// The size for a new window of an editor that has had one before.
    pub(crate) fn get(&self) -> Option<Vec2> {
        self.last
    }

    /// Applies the saved size when it arrives, and from then on saves each change.
    pub(crate) fn update<P: Plugin>(&mut self, window: &Window, plugin: &Remote<P>) {
        let size = window.points().round();
        if !plugin.__has_view() || self.last == Some(size) {
            return;
        }
        let mut saved = plugin.view(NAME, [0, 0]);
        match (self.last.replace(size), *saved) {
            (Some(_), _) => *saved = [size.x as i32, size.y as i32],
            (None, [width, height]) if width > 0 && height > 0 => {
                window.want_size(vec2(width as f32, height as f32))
            }
            (None, _) => {}
        }
    }
}
