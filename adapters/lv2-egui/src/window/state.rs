//! What the host's UI thread and the window's thread share.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, OnceLock};

use baseview::dpi::{LogicalSize, Size};
use egui::Vec2;
use lv2_core::__private::lock;

/// Whether window sizes are in pixels. On macOS they are in points, which AppKit scales itself.
pub(super) const HAS_PIXELS: bool = !cfg!(target_vendor = "apple");

#[derive(Default)]
pub(super) struct State {
    /// The host's scale factor, which overrides the system's.
    scale_factor: Mutex<Option<f32>>,
    wanted_size: Mutex<Option<Vec2>>,
    pub(super) is_closing: AtomicBool,
    /// Whether the user can see the window, as far as is known. If not, no frames are requested.
    pub(super) is_visible: AtomicBool,
    /// Whether the window has closed. It is tracked here because baseview's own answer is inverted
    /// on macOS.
    pub(super) is_closed: AtomicBool,
    /// The error or panic that stopped the window, if one has.
    pub(super) failure: OnceLock<String>,
}

impl State {
    /// Whether an update should be drawn at once. A hidden window is drawn when it reappears.
    pub(super) fn wants_frames(&self) -> bool {
        self.is_visible.load(Ordering::SeqCst)
    }

    pub(super) fn scale_factor(&self) -> Option<f32> {
        *lock(&self.scale_factor)
    }

    pub(super) fn set_scale_factor(&self, factor: Option<f32>) {
        *lock(&self.scale_factor) = factor.filter(|_| HAS_PIXELS).map(|it| it.clamp(0.5, 8.0));
    }

    /// Records a size that the editor asks for. The host's UI thread does the resizing, since it
    /// must also tell the host.
    pub(super) fn want_size(&self, points: Vec2) {
        *lock(&self.wanted_size) = Some(points);
    }

    pub(super) fn take_wanted_size(&self) -> Option<Vec2> {
        lock(&self.wanted_size).take()
    }

    pub(super) fn size(&self, points: Vec2) -> Size {
        // X11 refuses an empty window, and counts in 16 bits.
        let Vec2 { x, y } = points.max(Vec2::splat(16.0)).min(Vec2::splat(4000.0));
        let size = LogicalSize::new(f64::from(x), f64::from(y));
        match self.scale_factor() {
            Some(factor) => size.to_physical::<u32>(factor.into()).into(),
            None => size.into(),
        }
    }
}
