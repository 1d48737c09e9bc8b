//! The drawing operations, which keep the 2D library out of the SDK's API.

use tiny_skia::{FillRule, LineJoin, Paint, Path, PathBuilder, Pixmap, Stroke, Transform};

/// Coordinates and lengths are limited to this, since the 2D library computes with 16-bit integers.
const REACH: f32 = 8000.0;

/// The picture that [`Draw::draw`](super::Draw::draw) paints, off the audio thread. The
/// [module's documentation](super) has an example.
///
/// A point is `[x, y]` in pixels from the top left corner, so the first pixel's centre is `[0.5, 0.5]`.
/// A colour is `[red, green, blue, alpha]`. Shapes are anti-aliased, and blend with what is under them.
/// Any part outside the canvas is cut off, and a point with a NaN in it is skipped.
pub struct Canvas(pub(super) Pixmap);

lv2_core::__opaque_debug!(Canvas);

impl Canvas {
    /// The width in pixels, which is a whole number and at least 1.
    pub fn width(&self) -> f32 {
        self.0.width() as f32
    }

    /// The height in pixels, which is a whole number and at least 1.
    pub fn height(&self) -> f32 {
        self.0.height() as f32
    }

    /// Paints the whole canvas.
    pub fn fill(&mut self, color: [u8; 4]) {
        self.rectangle([0.0, 0.0], [self.width(), self.height()], color);
    }

    /// Fills the rectangle between two opposite corners.
    pub fn rectangle(&mut self, from: [f32; 2], to: [f32; 2], color: [u8; 4]) {
        self.polygon([from, [to[0], from[1]], to, [from[0], to[1]]], color);
    }

    /// Fills the shape whose outline goes through the points, and from the last back to the first.
    pub fn polygon(&mut self, points: impl IntoIterator<Item = [f32; 2]>, color: [u8; 4]) {
        self.fill_path(path(points), color);
    }

    /// Fills a circle.
    pub fn circle(&mut self, center: [f32; 2], radius: f32, color: [u8; 4]) {
        let [x, y, radius] = [center[0], center[1], radius].map(limit);
        self.fill_path(PathBuilder::from_circle(x, y, radius), color);
    }

    /// Draws a line through the points, `thickness` pixels wide.
    pub fn line(
        &mut self,
        points: impl IntoIterator<Item = [f32; 2]>,
        thickness: f32,
        color: [u8; 4],
    ) {
        let stroke = Stroke {
            width: limit(thickness),
            line_join: LineJoin::Round,
            ..Stroke::default()
        };
        self.fill_path(path(points).and_then(|it| it.stroke(&stroke, 1.0)), color);
    }

    /// The pixels, row by row from the top, as red, green, blue and alpha with the alpha premultiplied.
    /// Use them to draw text or anything else with another crate, such as tiny-skia or `ab_glyph`.
    pub fn pixels_mut(&mut self) -> &mut [[u8; 4]] {
        self.0.data_mut().as_chunks_mut().0
    }

    fn fill_path(&mut self, path: Option<Path>, [red, green, blue, alpha]: [u8; 4]) {
        let Some(path) = path else { return };
        let mut paint = Paint::default();
        paint.set_color_rgba8(red, green, blue, alpha);
        self.0.fill_path(
            &path,
            &paint,
            FillRule::Winding,
            Transform::identity(),
            None,
        );
    }
}

fn limit(number: f32) -> f32 {
    number.clamp(-REACH, REACH)
}

fn path(points: impl IntoIterator<Item = [f32; 2]>) -> Option<Path> {
    let points = points.into_iter().map(|point| point.map(limit));
    let mut points = points.filter(|[x, y]| !x.is_nan() && !y.is_nan());
    let (mut path, [x, y]) = (PathBuilder::new(), points.next()?);
    path.move_to(x, y);
    points.for_each(|[x, y]| path.line_to(x, y));
    path.finish()
}
