//! Keeps the window's size among the editor's settings, so that it reopens at the size that it had.

use egui::{Vec2, vec2};
use lv2_core::Plugin;
use lv2_ui::__private::SIZE_SETTING;
use lv2_ui::{Remote, UiHost};

use crate::window::Window;

#[derive(Default)]
pub(crate) struct SavedSize {
    /// The window's size at the last update. It is `None` until the saved settings have arrived, since a
    /// host that fits a new window into its own must not overwrite them.
    last: Option<Vec2>,
}

impl SavedSize {
    /// The size for a new window, if one is known already.
    pub(crate) fn get<P: Plugin>(&self, host: &UiHost<P>) -> Option<Vec2> {
        self.last
            .or_else(|| Some(host.__saved_size()?.map(f32::from).into()))
    }

    /// Applies the saved size when it arrives, and from then on saves each change.
    pub(crate) fn update<P: Plugin>(&mut self, window: &Window, plugin: &Remote<P>) {
        let size = window.points().round();
        if !plugin.__has_view() || self.last == Some(size) {
            return;
        }
        let mut saved = plugin.view(SIZE_SETTING, [0, 0]);
        match (self.last.replace(size), *saved) {
            (Some(_), _) => *saved = [size.x as i32, size.y as i32],
            (None, [width, height]) if width > 0 && height > 0 => {
                window.want_size(vec2(width as f32, height as f32))
            }
            (None, _) => {}
        }
    }
}
