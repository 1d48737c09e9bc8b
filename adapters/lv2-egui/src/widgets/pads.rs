use egui::{Align2, Rect, Response, Sense, Stroke, StrokeKind, TextStyle, Ui, Vec2, vec2};
use lv2_midi::{Channel, MidiIn, Note};
use lv2_ui::Sender;

use super::player::Player;
use super::{caption, line};
use crate::accent;

const GAP: f32 = 8.0;

/// A grid of drum pads that sends notes to a MIDI input of the plugin. Keep it in your editor, and call
/// [`show`](Self::show) in each [`Editor::draw`](crate::Editor::draw).
///
/// The first pad is at the bottom left, as on a pad controller. A pad is louder towards its top. The host
/// does not record these notes.
///
/// ```
/// # use lv2_egui::{Pads, prelude::*};
/// # use lv2_sdk::prelude::*;
/// # #[derive(Plugin)]
/// # #[plugin(uri = "urn:example:kit")]
/// # struct Kit {
/// #     #[port]
/// #     notes: MidiIn,
/// # }
/// fn pads(host: &UiHost<Kit>) -> Result<Pads, Error> {
///     Ok(Pads::new(host.sender(field!(Kit.notes))?, [(36, "Kick"), (38, "Snare")]))
/// }
/// ```
#[derive(Debug)]
pub struct Pads {
    player: Player,
    pads: Vec<(Note, String)>,
    selected: usize,
}

impl Pads {
    /// Makes a pad for each note number and name.
    pub fn new(
        sender: Sender<MidiIn>,
        pads: impl IntoIterator<Item = (u8, impl Into<String>)>,
    ) -> Self {
        let pads = pads.into_iter();
        Self {
            player: Player::new(sender),
            pads: Vec::from_iter(pads.map(|it| (Note::clamped(it.0.into()), it.1.into()))),
            selected: 0,
        }
    }

    /// Plays on this channel, and not on the first.
    #[must_use]
    pub fn channel(mut self, channel: Channel) -> Self {
        self.player.channel = channel;
        self
    }

    /// The index of the pad that the user struck last, which has an outline. At first it is 0.
    pub fn selected(&self) -> usize {
        self.selected
    }

    /// Draws the pads so that they fill `rect`, and plays what the user presses. `light` says how
    /// brightly the pad with an index glows, from 0 to 1.
    pub fn show(&mut self, ui: &mut Ui, rect: Rect, light: impl Fn(usize) -> f32) -> Response {
        let (response, count) = (ui.allocate_rect(rect, Sense::DRAG), self.pads.len());
        let columns = count.saturating_sub(1).isqrt() + 1;
        let rows = count.div_ceil(columns);
        let pitch = (rect.size() + Vec2::splat(GAP)) / vec2(columns as f32, rows as f32);
        let place = |index: usize| {
            let cell = vec2(
                (index % columns) as f32,
                (rows - 1 - index / columns) as f32,
            );
            Rect::from_min_size(rect.min + pitch * cell, pitch - Vec2::splat(GAP))
        };
        let pad_at = |point| (0..count).find(|it| place(*it).contains(point));
        let started = self.player.follow(&response, |point| {
            let index = pad_at(point)?;
            let depth = (point.y - place(index).top()) / place(index).height();
            Some((self.pads[index].0, 1.0 - 0.5 * depth))
        });
        let pointer = ui.input(|input| input.pointer.interact_pos());
        let pointed = pointer
            .filter(|_| response.contains_pointer())
            .and_then(pad_at);
        self.selected = started.and(pointed).unwrap_or(self.selected);

        for (index, (note, name)) in self.pads.iter().enumerate() {
            let (pad, widgets) = (place(index), &ui.visuals().widgets);
            let visuals = if pointed == Some(index) {
                widgets.hovered
            } else {
                widgets.inactive
            };
            let least = if self.player.held() == Some(*note) {
                0.5
            } else {
                0.0
            };
            // `max` passes over NaN.
            let glow = 0.6 * light(index).max(least).min(1.0);
            let fill = visuals.bg_fill.lerp_to_gamma(accent(ui), glow);
            let outline = match index == self.selected {
                true => Stroke::new(2.0, accent(ui)),
                false => Stroke::NONE,
            };
            ui.painter()
                .rect(pad, 8.0, fill, outline, StrokeKind::Inside);
            let (inside, color) = (pad.shrink(6.0), visuals.text_color());
            line(
                ui,
                inside,
                Align2::CENTER_CENTER,
                name,
                TextStyle::Body,
                color,
            );
            caption(ui, inside, Align2::LEFT_BOTTOM, &note.get().to_string());
        }
        response
    }
}
