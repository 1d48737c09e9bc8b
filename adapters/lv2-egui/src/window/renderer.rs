//! Paints egui's output with OpenGL.

use std::sync::{Arc, Mutex};

use baseview::gl::{GlConfig, GlContext};
use baseview::{HandlerError, WindowContext};
use egui::{ClippedPrimitive, TexturesDelta};
use egui_glow::{Painter, glow};
use lv2_core::__private::lock;

use super::system::{NativeWindow, keeping_gl_context};

pub(super) fn config() -> GlConfig {
    GlConfig {
        // With alpha, a compositor would let the desktop show through.
        alpha_bits: 0,
        depth_bits: 0,
        stencil_bits: 0,
        // egui blends in gamma space.
        srgb: false,
        ..GlConfig::default()
    }
}

pub(super) struct Renderer {
    context: GlContext,
    painter: Painter,
}

/// Runs `body` with the context current, and then restores the one that was current before.
fn with<T>(context: &GlContext, body: impl FnOnce() -> T) -> Result<T, HandlerError> {
    // Only one window may do this at a time: under GLX, baseview swaps Xlib's global error handler
    // in and out around each call.
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = lock(&TURN);
    keeping_gl_context(|| {
        // SAFETY: the context cannot leave its window's thread, so it is current on no other.
        unsafe { context.make_current() }?;
        let result = body();
        // SAFETY: it has just been made current here.
        unsafe { context.make_not_current() }?;
        Ok(result)
    })
}

impl Renderer {
    pub(super) fn new(window: &WindowContext) -> Result<Self, HandlerError> {
        let missing = || HandlerError::from_boxed("the window has no OpenGL context".into());
        let context = window.gl_context().ok_or_else(missing)?;
        let painter = with(&context, || {
            let find = |name: &_| context.get_proc_address(name);
            // SAFETY: the functions are those of the context, which is current.
            let gl = unsafe { glow::Context::from_loader_function_cstr(find) };
            Painter::new(Arc::new(gl), "", None, false)
        })??;
        Ok(Self { context, painter })
    }

    pub(super) fn max_texture_side(&self) -> usize {
        self.painter.max_texture_side()
    }

    pub(super) fn paint(
        &mut self,
        native: &NativeWindow,
        pixels: [u32; 2],
        pixels_per_point: f32,
        shapes: &[ClippedPrimitive],
        textures: &mut TexturesDelta,
    ) -> Result<(), HandlerError> {
        Ok(with(&self.context, || {
            self.painter.clear(pixels, [0.0, 0.0, 0.0, 1.0]);
            self.painter
                .paint_and_update_textures(pixels, pixels_per_point, shapes, textures);
            // Mesa's software renderer loops for ever in a swap whose connection has broken.
            match native.is_connected() {
                true => self.context.swap_buffers(),
                false => Ok(()),
            }
        })??)
    }
}

impl Drop for Renderer {
    // Our context must be current, or this would delete the objects of another editor or of the
    // host. If it cannot be made current, its objects are freed with it.
    fn drop(&mut self) {
        let _ = with(&self.context, || self.painter.destroy());
    }
}
