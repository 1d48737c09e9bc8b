//! Paints egui's meshes without a GPU. Like egui's OpenGL painter, it blends premultiplied colours in
//! gamma space.

use std::collections::HashMap;

use egui::epaint::{Primitive, Vertex};
use egui::{ClippedPrimitive, ColorImage, ImageData, Pos2, TextureId, TexturesDelta};

/// Corners are snapped to this fraction of a pixel, so that coverage is decided in whole numbers.
const SUBPIXELS: i64 = 256;

#[derive(Default)]
pub(super) struct Textures {
    images: HashMap<TextureId, ColorImage>,
    /// The textures that the last frame was the last to use.
    unused: Vec<TextureId>,
}

impl Textures {
    pub(super) fn update(&mut self, changes: &mut TexturesDelta) {
        for (id, deltas) in changes.set.drain() {
            for delta in deltas {
                let ImageData::Color(patch) = &delta.image;
                match delta.pos.zip(self.images.get_mut(&id)) {
                    Some(([x, y], image)) => {
                        for (row, pixels) in patch.pixels.chunks(patch.width().max(1)).enumerate() {
                            let start = (y + row) * image.width() + x;
                            image.pixels[start..][..pixels.len()].copy_from_slice(pixels);
                        }
                    }
                    None => drop(self.images.insert(id, ColorImage::clone(patch))),
                }
            }
        }
        self.unused.extend(changes.free.drain());
    }

    pub(super) fn free_unused(&mut self) {
        for id in self.unused.drain(..) {
            self.images.remove(&id);
        }
    }

    /// Returns red, green and blue for each pixel. Paint callbacks need OpenGL, and are left out.
    pub(super) fn paint(&self, all: &[ClippedPrimitive], size: [u32; 2], scale: f32) -> Vec<u8> {
        let mut rgb = vec![0; 3 * size[0] as usize * size[1] as usize];
        for clipped in all {
            let Primitive::Mesh(mesh) = &clipped.primitive else {
                continue;
            };
            let Some(texture) = self.images.get(&mesh.texture_id) else {
                continue;
            };
            let pixel = |corner: Pos2| {
                [0, 1]
                    .map(|axis| ((corner[axis] * scale).round() as i64).clamp(0, size[axis].into()))
            };
            let mut target = Target {
                rgb: &mut rgb,
                width: size[0] as usize,
                clip: [pixel(clipped.clip_rect.min), pixel(clipped.clip_rect.max)],
                scale,
            };
            for corners in mesh.indices.as_chunks::<3>().0 {
                target.triangle(corners.map(|it| mesh.vertices[it as usize]), texture);
            }
        }
        rgb
    }
}

struct Target<'a> {
    rgb: &'a mut [u8],
    width: usize,
    /// The first pixel that may be painted, and the one after the last.
    clip: [[i64; 2]; 2],
    scale: f32,
}

/// Twice the signed area of a triangle.
fn area(a: [i64; 2], b: [i64; 2], c: [i64; 2]) -> i64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

impl Target<'_> {
    fn triangle(&mut self, mut vertices: [Vertex; 3], texture: &ColorImage) {
        // The limit keeps `area` from overflowing.
        let snap = |it: f32| {
            (it * self.scale * SUBPIXELS as f32)
                .round()
                .clamp(-1e9, 1e9) as i64
        };
        let mut corners = vertices.map(|it| [snap(it.pos.x), snap(it.pos.y)]);
        let whole = area(corners[0], corners[1], corners[2]);
        if whole == 0 {
            return;
        } else if whole < 0 {
            corners.swap(1, 2);
            vertices.swap(1, 2);
        }
        let [columns, rows] = [0, 1].map(|axis| {
            let [a, b, c] = corners.map(|it| it[axis].div_euclid(SUBPIXELS));
            a.min(b).min(c).max(self.clip[0][axis])..(a.max(b).max(c) + 1).min(self.clip[1][axis])
        });
        let edges = [(1, 2), (2, 0), (0, 1)].map(|(from, to)| (corners[from], corners[to]));
        // A pixel on an edge belongs to just one of the two triangles that share it.
        let least = edges.map(|(from, to)| i64::from((to[1], from[0]) > (from[1], to[0])));
        let steps = edges.map(|(from, to)| (from[1] - to[1]) * SUBPIXELS);
        let [a, b, c] = vertices;
        let is_flat = (a.uv, a.color) == (b.uv, b.color) && (a.uv, a.color) == (c.uv, c.color);
        let flat = is_flat.then(|| shade(&vertices, [1.0, 0.0, 0.0], texture));
        for y in rows {
            let center = [columns.start, y].map(|it| it * SUBPIXELS + SUBPIXELS / 2);
            let mut weights = edges.map(|(from, to)| area(from, to, center));
            for x in columns.clone() {
                if weights[0] >= least[0] && weights[1] >= least[1] && weights[2] >= least[2] {
                    let share = |weight: i64| weight as f32 / whole.abs() as f32;
                    let color =
                        flat.unwrap_or_else(|| shade(&vertices, weights.map(share), texture));
                    self.blend(3 * (y as usize * self.width + x as usize), color);
                }
                weights = [
                    weights[0] + steps[0],
                    weights[1] + steps[1],
                    weights[2] + steps[2],
                ];
            }
        }
    }

    fn blend(&mut self, at: usize, [red, green, blue, alpha]: [f32; 4]) {
        let (rgb, kept) = (&mut *self.rgb, 1.0 - alpha / 255.0);
        rgb[at] = (red + kept * rgb[at] as f32 + 0.5) as u8;
        rgb[at + 1] = (green + kept * rgb[at + 1] as f32 + 0.5) as u8;
        rgb[at + 2] = (blue + kept * rgb[at + 2] as f32 + 0.5) as u8;
    }
}

/// The colour, from 0 to 255, of the point that has these shares of a triangle's corners.
fn shade([a, b, c]: &[Vertex; 3], shares: [f32; 3], texture: &ColorImage) -> [f32; 4] {
    let mix = |a: f32, b: f32, c: f32| a * shares[0] + b * shares[1] + c * shares[2];
    let uv = [mix(a.uv.x, b.uv.x, c.uv.x), mix(a.uv.y, b.uv.y, c.uv.y)];
    let texel = sample(texture, uv);
    std::array::from_fn(|it| {
        mix(a.color[it].into(), b.color[it].into(), c.color[it].into()) * texel[it] / 255.0
    })
}

/// Reads a texture with linear filtering, clamped at its edges.
fn sample(texture: &ColorImage, uv: [f32; 2]) -> [f32; 4] {
    let [(left, right, across), (top, bottom, down)] = [0, 1].map(|axis| {
        let (length, last) = (texture.size[axis], texture.size[axis].saturating_sub(1));
        let place = (uv[axis] * length as f32 - 0.5).clamp(0.0, last as f32);
        (
            place as usize,
            (place as usize + 1).min(last),
            place.fract(),
        )
    });
    let [a, b, c, d] =
        [(left, top), (right, top), (left, bottom), (right, bottom)].map(|(x, y)| {
            let texel = texture.pixels.get(y * texture.width() + x);
            texel.copied().unwrap_or_default()
        });
    let mix = |from: f32, to: f32, share: f32| from + (to - from) * share;
    std::array::from_fn(|it| {
        let upper = mix(a[it].into(), b[it].into(), across);
        mix(upper, mix(c[it].into(), d[it].into(), across), down)
    })
}

#[test]
fn a_translucent_rectangle_covers_each_of_its_pixels_once_and_is_clipped() {
    use egui::{Color32, Mesh, Rect, pos2};
    let mut textures = Textures::default();
    let white = ColorImage::filled([1, 1], Color32::WHITE);
    textures.images.insert(TextureId::default(), white);
    let mut mesh = Mesh::default();
    let square = Rect::from_min_max(pos2(0.5, 0.5), pos2(2.0, 2.0));
    mesh.add_colored_rect(square, Color32::from_rgba_premultiplied(100, 0, 0, 128));
    let clipped = ClippedPrimitive {
        clip_rect: Rect::EVERYTHING.with_max_y(1.5),
        primitive: Primitive::Mesh(mesh),
    };
    let rgb = textures.paint(&[clipped], [5, 4], 2.0);
    let (outside, inside) = ([0; 5], [0, 100, 100, 100, 0]);
    let red = Vec::from_iter(rgb.into_iter().step_by(3));
    assert_eq!(red, [outside, inside, inside, outside].concat());
}
