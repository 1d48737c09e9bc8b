//! The host's UI thread's handle to a window that shows egui.
//!
//! On X11 baseview gives the window a thread of its own. Elsewhere it runs on the host's.

mod handler;
mod input;
pub(crate) mod keyboard;
mod renderer;
mod schedule;
mod state;
#[cfg_attr(target_os = "linux", path = "window/system/x11.rs")]
#[cfg_attr(target_os = "macos", path = "window/system/macos.rs")]
#[cfg_attr(target_os = "windows", path = "window/system/windows.rs")]
mod system;
mod thread;

use std::sync::atomic::Ordering;
use std::sync::{Arc, mpsc};

use baseview::dpi::{LogicalSize, PhysicalSize, Size};
use baseview::{PlatformHandle, WindowSettings};
use egui::Vec2;
use lv2_core::Error;
use lv2_ui::Widget;
use lv2_ui::raw_window_handle::WindowHandle;

use self::handler::Handler;
use self::state::{HAS_PIXELS, State};
use self::thread::Thread;

/// What a window shows.
pub(crate) trait Content: Send + 'static {
    fn setup(&self, context: &egui::Context);
    fn draw(&self, ui: &mut egui::Ui);
}

pub(crate) struct Settings {
    pub(crate) title: String,
    pub(crate) size: Vec2,
    /// The smallest size, in points. It is `None` if the user may not resize the window.
    pub(crate) min_size: Option<Vec2>,
    pub(crate) scale_factor: Option<f32>,
}

pub(crate) struct Window {
    handle: Option<PlatformHandle>,
    inner: baseview::Window,
    state: Arc<State>,
    min_size: Vec2,
    thread: Arc<Thread>,
}

impl Window {
    /// Creates a window, and does not show it yet.
    pub(crate) fn open(
        settings: Settings,
        parent: Option<WindowHandle>,
        content: impl Content,
    ) -> Result<Self, Error> {
        let state = Arc::new(State::default());
        state.set_scale_factor(settings.scale_factor);
        let min_size = settings.min_size.unwrap_or_default();
        let settings = WindowSettings::new()
            .with_title(settings.title)
            .with_size(state.size(settings.size))
            .with_resizable(settings.min_size.is_some())
            .with_min_size::<Size>(settings.min_size.map(|size| state.size(size)))
            .with_parent(parent.as_ref())
            .with_gl_config(renderer::config());
        let (sender, receiver) = mpsc::channel();
        let shared = state.clone();
        let build = move |window: baseview::WindowContext| {
            sender.send(window.platform_handle())?;
            thread::hold_until_the_end(sender);
            Handler::new(window, shared, Box::new(content))
        };
        let inner = system::keeping_gl_context(|| baseview::Window::create(settings, build));
        let inner = inner.map_err(|error| {
            Error::new(format_args!("it needs a display and OpenGL 3.2: {error}"))
        })?;
        Ok(Self {
            handle: receiver.try_recv().ok(),
            thread: Thread::new(state.clone(), inner.waker(), receiver),
            inner,
            state,
            min_size,
        })
    }

    pub(crate) fn widget(&self) -> Result<Widget, Error> {
        Widget::of(
            self.handle
                .as_ref()
                .ok_or_else(|| Error::new("its window has no handle"))?,
        )
    }

    /// Whether the window is still open. If it has failed, the error says why.
    pub(crate) fn is_open(&self) -> Result<bool, Error> {
        let failure = self.state.failure.get();
        let is_closed = self.state.is_closed.load(Ordering::Relaxed);
        failure.map_or(Ok(!is_closed), |why| Err(Error::new(why)))
    }

    pub(crate) fn show(&self) -> Result<(), Error> {
        self.inner.show().map_err(Error::new)?;
        // No frame is requested before this. On X11 baseview would miss the answer to a request for
        // a window that has never been mapped, and never draw.
        self.state.is_visible.store(true, Ordering::SeqCst);
        self.redraw();
        Ok(())
    }

    pub(crate) fn hide(&self) -> Result<(), Error> {
        self.unless_closed(self.inner.hide())
    }

    pub(crate) fn resize(&self, width: u32, height: u32) -> Result<(), Error> {
        let (width, height) = (width.min(i16::MAX as u32), height.min(i16::MAX as u32));
        self.unless_closed(match HAS_PIXELS {
            true => self.inner.resize(PhysicalSize::new(width, height)),
            false => self.inner.resize(LogicalSize::new(width, height)),
        })
    }

    fn unless_closed(&self, result: Result<(), baseview::Error>) -> Result<(), Error> {
        match result {
            Err(error) if matches!(self.is_open(), Ok(true)) => Err(Error::new(error)),
            _ => Ok(()),
        }
    }

    /// The window's size in the units that LV2 uses: points on macOS, and pixels elsewhere.
    pub(crate) fn size(&self) -> (u32, u32) {
        match HAS_PIXELS {
            true => self.inner.size().physical.into(),
            false => self.inner.size().logical.into(),
        }
    }

    /// The window's size in points.
    pub(crate) fn points(&self) -> Vec2 {
        let size = self.inner.size();
        let pixels = egui::vec2(size.physical.width as f32, size.physical.height as f32);
        pixels / (self.state.scale_factor()).unwrap_or(size.scale_factor as f32)
    }

    /// Makes the next [`adapt`](Self::adapt) resize the window, to no less than its minimum size.
    pub(crate) fn want_size(&self, points: Vec2) {
        self.state.want_size(points.max(self.min_size));
    }

    /// Applies the host's scale factor, and any size that the editor has asked for. Returns whether
    /// the window's size has changed.
    pub(crate) fn adapt(&self, scale_factor: Option<f32>) -> Result<bool, Error> {
        let (size, points, before) = (self.inner.size(), self.points(), self.state.scale_factor());
        self.state.set_scale_factor(scale_factor);
        let rescaled = (self.state.scale_factor() != before).then_some(points);
        let Some(points) = self.state.take_wanted_size().or(rescaled) else {
            return Ok(false);
        };
        self.unless_closed(self.inner.resize(self.state.size(points)))?;
        Ok(self.inner.size().physical != size.physical)
    }

    pub(crate) fn redraw(&self) {
        if self.state.wants_frames() {
            self.inner.waker().request_redraw();
        }
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        system::flush_host_requests();
        // The handle holds the connection to the display. Drop it first, so that the window's own
        // thread is the one that closes the connection.
        self.handle = None;
        self.thread.stop();
    }
}
