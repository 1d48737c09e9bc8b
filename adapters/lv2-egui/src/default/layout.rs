//! Lays out the default editor's cards and widgets. It needs no window, so the window's size can be
//! computed from it.

use egui::{Pos2, Rect, Vec2, pos2, vec2};
use lv2_core::extend::Entry;

use super::{Envelope, Item};
use crate::Knob;
use crate::theme::{GAP, PADDING, TITLE};

/// The widgets of one card: those of one group, or those that are in no group.
pub(crate) struct Section {
    pub(crate) group: Option<Entry>,
    pub(crate) items: Vec<Item>,
    pub(crate) envelope: Option<Envelope>,
}

const AROUND: Vec2 = vec2(2.0 * PADDING, 2.0 * PADDING + TITLE);

/// Puts boxes in rows no wider than `width`, as words are wrapped into lines. All boxes of a row
/// get the same height.
fn flow(sizes: impl Iterator<Item = Vec2>, width: f32, gap: Vec2) -> Vec<Vec<Rect>> {
    let (mut rows, mut next) = (Vec::<Vec<Rect>>::new(), Pos2::ZERO);
    for size in sizes {
        if rows.is_empty() || next.x + size.x > width + 0.5 {
            let above = rows.last().map(|row| row[0].bottom() + gap.y);
            next = pos2(0.0, above.unwrap_or(0.0));
            rows.push(Vec::new());
        }
        if let Some(row) = rows.last_mut() {
            row.push(Rect::from_min_size(next, size));
            let bottom = row[0].bottom().max(next.y + size.y);
            row.iter_mut().for_each(|rect| rect.max.y = bottom);
        }
        next.x += size.x + gap.x;
    }
    rows
}

fn extent(rows: &[Vec<Rect>]) -> Vec2 {
    rows.iter()
        .flatten()
        .fold(Vec2::ZERO, |size, rect| size.max(rect.max.to_vec2()))
}

/// Widens the boxes of each row by equal amounts, until it fills `width`.
fn justify(rows: Vec<Vec<Rect>>, width: f32) -> Vec<Rect> {
    let widen = |row: Vec<Rect>| {
        let spare = (width - row[row.len() - 1].right()).max(0.0) / row.len() as f32;
        row.into_iter().zip(0u16..).map(move |(mut rect, place)| {
            rect.min.x = (rect.min.x + spare * f32::from(place)).round();
            rect.max.x = (rect.max.x + spare * f32::from(place + 1)).round();
            rect
        })
    };
    rows.into_iter().flat_map(widen).collect()
}

impl Section {
    fn rows(&self, width: f32) -> Vec<Vec<Rect>> {
        let sketch = self
            .envelope
            .as_ref()
            .map(|_| vec2(Envelope::WIDTH, Knob::SIZE.y));
        flow(
            self.items.iter().map(Item::size).chain(sketch),
            width,
            vec2(0.0, GAP),
        )
    }

    /// The rectangle of each item, and then that of the envelope, within a card whose inside is
    /// `width` wide.
    pub(crate) fn cells(&self, width: f32) -> Vec<Rect> {
        let rows = self.rows(width);
        // Several rows keep their columns, and one is spread out.
        if rows.len() == 1 {
            justify(rows, width)
        } else {
            rows.concat()
        }
    }
}

fn cards(sections: &[Section], width: f32) -> Vec<Vec<Rect>> {
    let size = |section: &Section| extent(&section.rows(width - AROUND.x)) + AROUND;
    flow(sections.iter().map(size), width, Vec2::splat(GAP))
}

/// Finds the narrowest size at which the cards are no taller than they are at the width `widest`.
/// That makes their rows about equally long.
pub(super) fn natural_size(sections: &[Section], widest: f32) -> Vec2 {
    let mut best = extent(&cards(sections, widest));
    loop {
        let narrower = extent(&cards(sections, best.x - 2.0));
        if narrower.x >= best.x || narrower.y > best.y {
            return best;
        }
        best = narrower;
    }
}

/// The rectangle of each card, in a window whose inside is `width` wide.
pub(super) fn arrange(sections: &[Section], width: f32) -> Vec<Rect> {
    justify(cards(sections, width), width)
}
