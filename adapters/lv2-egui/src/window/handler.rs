//! Runs on the window's thread: collects its events and draws its frames.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::thread;
use std::time::Instant;

use baseview::{Event, EventStatus, HandlerError, WindowContext, WindowHandler, WindowSize};
use egui::{OutputCommand, Rect, ViewportCommand, ViewportId, ViewportOutput, vec2};
use lv2_core::__private::Contained;

use super::input::{self, Input};
use super::keyboard::{Keyboard, Route};
use super::renderer::Renderer;
use super::schedule::Schedule;
use super::system::NativeWindow;
use super::{Content, State};
use crate::gesture;

pub(super) struct Handler {
    // Windows sends events from within the calls that a frame makes, so these two have separate
    // `RefCell`s.
    frames: RefCell<Frames>,
    input: RefCell<Input>,
    keyboard: Keyboard,
    native: NativeWindow,
    // On Windows and macOS these are dropped inside a call from the system, which no panic may reach.
    content: Contained<Box<dyn Content>>,
    context: Contained<egui::Context>,
    window: WindowContext,
    state: Arc<State>,
}

struct Frames {
    renderer: Renderer,
    start: Instant,
    schedule: Schedule,
    cursor: egui::CursorIcon,
    area: egui::Vec2,
}

/// Turns a panic into an error. On Windows and macOS it would otherwise unwind into the system's C
/// code.
fn guard<T>(body: impl FnOnce() -> Result<T, HandlerError>) -> Result<T, HandlerError> {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or_else(|| payload.downcast_ref::<&str>().copied());
        let message = format!("it panicked: {}", text.unwrap_or("no message"));
        Err(HandlerError::from_boxed(message.into()))
    })
}

fn pixels_per_point(state: &State, window: &WindowContext) -> f32 {
    state.scale_factor().unwrap_or(window.scale_factor() as f32)
}

impl Handler {
    pub(super) fn new(
        window: WindowContext,
        state: Arc<State>,
        content: Box<dyn Content>,
    ) -> Result<Self, HandlerError> {
        guard(|| {
            let context = egui::Context::default();
            // The host decides the scale.
            context.options_mut(|options| options.zoom_with_keyboard = false);
            content.setup(&context);
            let (waker, own, shared) = (window.waker(), thread::current().id(), state.clone());
            context.set_request_repaint_callback(move |request| {
                if thread::current().id() != own && shared.wants_frames() {
                    waker.request_redraw_after(request.delay);
                }
            });
            let frames = Frames {
                renderer: Renderer::new(&window)?,
                start: Instant::now(),
                schedule: Schedule::default(),
                cursor: egui::CursorIcon::Default,
                area: egui::Vec2::ZERO,
            };
            Ok(Self {
                frames: RefCell::new(frames),
                input: RefCell::default(),
                keyboard: Keyboard::default(),
                native: NativeWindow::new(&window)?,
                content: Contained::new(content),
                context: Contained::new(context),
                window,
                state,
            })
        })
    }

    /// Runs `body` unless the window has closed, and closes the window if `body` fails.
    fn attempt<T>(&self, body: impl FnOnce() -> Result<T, HandlerError>) -> Option<T> {
        if self.state.is_closed.load(Ordering::Relaxed) {
            return None;
        }
        let fail = |error: HandlerError| {
            self.state.failure.get_or_init(|| error.to_string());
            self.close();
        };
        guard(body).map_err(fail).ok()
    }

    fn close(&self) {
        self.stop();
        self.native.close(&self.window);
    }

    /// Draws no more frames, and lets go of the keyboard and of the controls.
    fn stop(&self) {
        self.keyboard.give_back(&self.native);
        gesture::end_all(&self.context);
        self.state.is_visible.store(false, Ordering::SeqCst);
        self.state.is_closed.store(true, Ordering::Relaxed);
    }

    fn redraw(&self) {
        if self.state.wants_frames() {
            self.window.request_redraw();
        }
    }

    /// Draws a frame if the window is visible. A hidden one is drawn only to finish what the user
    /// began, so that no control stays held.
    fn frame_if_needed(&self, frames: &mut Frames) -> Result<(), HandlerError> {
        if !(frames.schedule).is_visible(&self.state, &self.native, &self.window) {
            let mut input = self.input.borrow_mut();
            input.release_buttons();
            if !input.has_more() && !gesture::is_any_held(&self.context) {
                return Ok(());
            }
        }
        self.frame(frames)
    }

    fn frame(&self, frames: &mut Frames) -> Result<(), HandlerError> {
        let (scale, pixels) = (
            pixels_per_point(&self.state, &self.window),
            self.window.size().physical,
        );
        let area = vec2(pixels.width as f32, pixels.height as f32);
        // After a resize, draw once more: a driver may learn the new size only as it shows a frame.
        if std::mem::replace(&mut frames.area, area) != area {
            self.window.request_redraw();
        }

        let mut input = self.input.borrow_mut().take();
        input.time = Some(frames.start.elapsed().as_secs_f64());
        input.screen_rect = Some(Rect::from_min_size(egui::Pos2::ZERO, area / scale));
        input.max_texture_side = Some(frames.renderer.max_texture_side());
        input
            .viewports
            .entry(ViewportId::ROOT)
            .or_default()
            .native_pixels_per_point = Some(scale);
        let is_clicked = input
            .events
            .iter()
            .any(|it| matches!(it, egui::Event::PointerButton { .. }));
        let mut output = self.context.run_ui(input, |ui| self.content.draw(ui));
        (self.keyboard).update(&self.context, is_clicked, &self.native, &self.window);

        let shapes = self
            .context
            .tessellate(output.shapes, output.pixels_per_point);
        let textures = &mut output.textures_delta;
        let painted = frames.renderer.paint(
            &self.native,
            pixels.into(),
            output.pixels_per_point,
            &shapes,
            textures,
        );
        textures.clear();
        painted?;

        for command in output.platform_output.commands {
            if let OutputCommand::CopyText(text) = command {
                self.input.borrow_mut().copy(text);
            }
        }
        let cursor = output.platform_output.cursor_icon;
        if std::mem::replace(&mut frames.cursor, cursor) != cursor {
            // A missing cursor is not worth closing the editor for.
            let _ = self.window.set_mouse_cursor(input::cursor(cursor));
        }
        if let Some(viewport) = output.viewport_output.get(&ViewportId::ROOT) {
            self.apply_output(viewport, frames);
        }
        Ok(())
    }

    /// Carries out egui's commands for the window, and schedules the next frame.
    fn apply_output(&self, viewport: &ViewportOutput, frames: &mut Frames) {
        for command in &viewport.commands {
            match *command {
                ViewportCommand::Close => self.close(),
                ViewportCommand::InnerSize(size) => {
                    self.state.want_size(size * self.context.zoom_factor())
                }
                _ => {}
            }
        }
        if viewport.repaint_delay.is_zero() || self.input.borrow().has_more() {
            self.window.request_redraw();
        } else {
            frames.schedule.wake(&self.window, viewport.repaint_delay);
        }
    }
}

impl Drop for Handler {
    fn drop(&mut self) {
        self.stop();
    }
}

impl WindowHandler for Handler {
    fn draw(&self) -> Result<(), HandlerError> {
        if let Ok(mut frames) = self.frames.try_borrow_mut()
            && !self.state.is_closing.load(Ordering::Relaxed)
        {
            self.attempt(|| self.frame_if_needed(&mut frames));
        }
        Ok(())
    }

    fn poll(&self) {
        if self.state.is_closing.load(Ordering::Relaxed) {
            self.window.request_close();
        }
    }

    fn resized(&self, _: WindowSize) -> Result<(), HandlerError> {
        self.redraw();
        Ok(())
    }

    fn on_event(&self, event: Event) -> EventStatus {
        if matches!(event, Event::Window(baseview::WindowEvent::WillClose)) {
            self.state.is_closed.store(true, Ordering::Relaxed);
        }
        let is_ours = self.attempt(|| {
            let scale = pixels_per_point(&self.state, &self.window) * self.context.zoom_factor();
            let Ok(mut input) = self.input.try_borrow_mut() else {
                return Ok(true);
            };
            let route = match &event {
                Event::Keyboard(key) => self.keyboard.route(key, input.has_click(), &self.native),
                _ => Route::Editor,
            };
            if route != Route::Host {
                input.add(&event, scale);
                self.redraw();
            }
            Ok(route == Route::Editor)
        });
        match is_ours {
            Some(true) if input::has_files(&event) => {
                EventStatus::AcceptDrop(baseview::DropEffect::Copy)
            }
            Some(true) => EventStatus::Captured,
            _ => EventStatus::Ignored,
        }
    }
}
