//! Runs an editor with no window, for tests and for `cargo lv2 screenshot`.

mod raster;

use std::path::Path;
use std::sync::{Arc, Mutex};

use egui::epaint::ClippedShape;
use egui::{Context, Event, Id, Pos2, RawInput, Rect, Response, Shape, Vec2, ViewportId};
use lv2_core::Error;
use lv2_core::extend::Entry;
use lv2_ui::{Parameter, UiHost};

use self::raster::Textures;
use crate::Editor;
use crate::dropped_file::DroppedPath;
use crate::view::Running;
use crate::window::Content;

/// An editor whose frames are drawn on request. Its clock moves only with them, so that the same
/// requests give the same picture.
pub struct Offscreen {
    content: Box<dyn Content>,
    context: Context,
    textures: Textures,
    /// What the last frame drew.
    shapes: Vec<ClippedShape>,
    /// The input for the next frame.
    input: RawInput,
    size: Vec2,
    scale: f32,
    time: f64,
}

lv2_core::__opaque_debug!(Offscreen);

/// Where the widget of each parameter was drawn in this frame. Only an offscreen editor has this.
#[derive(Clone, Default)]
struct Places(Vec<(Entry, Rect)>);

/// Notes where a parameter's widget is, so that a test can find it.
pub(crate) fn note_place(response: &Response, parameter: &Parameter) {
    if is_offscreen(&response.ctx) && response.interact_rect.is_positive() {
        let place = (parameter.entry(), response.interact_rect);
        (response.ctx).data_mut(|it| it.get_temp_mut_or_default::<Places>(Id::NULL).0.push(place));
    }
}

pub(crate) fn is_offscreen(context: &Context) -> bool {
    context.data(|data| data.get_temp::<Places>(Id::NULL).is_some())
}

impl Offscreen {
    /// Builds an editor, at its own size and the host's scale.
    pub fn open<E: Editor>(host: &UiHost<E::Plugin>) -> Result<Self, Error> {
        let editor = E::new(host)?;
        let size = editor.size();
        Ok(Self::new(Arc::new(Mutex::new(editor)), size, host))
    }

    pub(crate) fn new<E: Editor>(
        editor: Arc<Mutex<E>>,
        size: Vec2,
        host: &UiHost<E::Plugin>,
    ) -> Self {
        let plugin = host.remote().clone();
        let scale = plugin.options().scale_factor.unwrap_or(1.0);
        let (content, context) = (Running { editor, plugin }, Context::default());
        content.setup(&context);
        Self {
            content: Box::new(content),
            context,
            textures: Textures::default(),
            shapes: Vec::new(),
            input: RawInput::default(),
            size,
            scale,
            time: 0.0,
        }
    }

    /// Queues an event for the next frame.
    pub fn push(&mut self, event: Event) {
        self.input.events.push(event);
    }

    /// Drops a file at the pointer in the next frame.
    pub fn drop_file(&mut self, path: &Path) {
        self.input.dropped_files.push(DroppedPath::handle(path));
    }

    /// Moves the clock on, and draws a frame.
    pub fn frame(&mut self, seconds: f64) {
        self.time += seconds;
        let mut input = std::mem::take(&mut self.input);
        input.time = Some(self.time);
        input.screen_rect = Some(Rect::from_min_size(Pos2::ZERO, self.size));
        let viewport = input.viewports.entry(ViewportId::ROOT).or_default();
        viewport.native_pixels_per_point = Some(self.scale);
        self.textures.free_unused();
        let mut output = self.context.run_ui(input, |ui| {
            ui.data_mut(|data| data.insert_temp(Id::NULL, Places::default()));
            self.content.draw(ui);
        });
        self.textures.update(&mut output.textures_delta);
        self.shapes = output.shapes;
        let viewport = output.viewport_output.get(&ViewportId::ROOT);
        for command in viewport.iter().flat_map(|it| &it.commands) {
            if let egui::ViewportCommand::InnerSize(size) = command {
                self.size = *size;
            }
        }
    }

    /// Where the last frame drew the widget of the field with this path or symbol.
    pub fn field(&self, name: &str) -> Option<Rect> {
        let Places(places) = self.context.data(|data| data.get_temp(Id::NULL))?;
        let has_name = |it: &(Entry, Rect)| it.0.path() == name || it.0.symbol() == name;
        Some(places.into_iter().find(has_name)?.1)
    }

    /// Each text that the last frame showed, with its place, from the back to the front.
    pub fn texts(&self) -> Vec<(String, Rect)> {
        fn collect(shape: &Shape, clip: Rect, texts: &mut Vec<(String, Rect)>) {
            match shape {
                Shape::Vec(shapes) => shapes.iter().for_each(|it| collect(it, clip, texts)),
                Shape::Text(text) => {
                    let place = text.visual_bounding_rect().intersect(clip);
                    texts.extend(
                        place
                            .is_positive()
                            .then(|| (text.galley.text().into(), place)),
                    );
                }
                _ => {}
            }
        }
        let mut texts = Vec::new();
        for clipped in &self.shapes {
            collect(&clipped.shape, clipped.clip_rect, &mut texts);
        }
        texts
    }

    /// Paints the last frame. Returns its width and height, and red, green and blue for each pixel.
    pub fn paint(&self) -> ([u32; 2], Vec<u8>) {
        let pixels = (self.size * self.scale).round();
        let size = [pixels.x, pixels.y].map(|it| (it as u32).clamp(1, 16_384));
        let scale = self.context.pixels_per_point();
        let primitives = self.context.tessellate(self.shapes.clone(), scale);
        (size, self.textures.paint(&primitives, size, scale))
    }
}
