use std::ops::RangeInclusive;

use egui::{Align2, Color32, CornerRadius, FontId, Rect, Response, Sense, Ui, vec2};
use lv2_midi::{Channel, MidiIn, Note};
use lv2_ui::Sender;

use super::player::Player;
use crate::accent;

/// A piano keyboard that sends notes to a MIDI input of the plugin. Keep it in your editor, and call
/// [`show`](Self::show) in each [`Editor::draw`](crate::Editor::draw).
///
/// A key is louder towards its front edge, and dragging plays a glissando. A note that is held when the
/// editor closes is ended. The host does not record these notes.
///
/// ```
/// # use lv2_egui::{Keyboard, prelude::*};
/// # use lv2_sdk::prelude::*;
/// # #[derive(Plugin)]
/// # #[plugin(uri = "urn:example:bass")]
/// # struct Bass {
/// #     #[port]
/// #     notes: MidiIn,
/// # }
/// fn keyboard(host: &UiHost<Bass>) -> Result<Keyboard, Error> {
///     Ok(Keyboard::new(host.sender(field!(Bass.notes))?, 24..=60))
/// }
/// ```
#[derive(Debug)]
pub struct Keyboard {
    player: Player,
    notes: RangeInclusive<u8>,
}

fn is_black(note: u8) -> bool {
    matches!(note % 12, 1 | 3 | 6 | 8 | 10)
}

impl Keyboard {
    /// Makes a keyboard with these note numbers, where 60 is middle C. A range that starts or ends on a
    /// black key gets the white key beside it too.
    pub fn new(sender: Sender<MidiIn>, notes: RangeInclusive<u8>) -> Self {
        let [first, last] = [*notes.start(), *notes.end()].map(|it| it.min(127));
        Self {
            player: Player::new(sender),
            notes: first - u8::from(is_black(first))..=last + u8::from(is_black(last)),
        }
    }

    /// Plays on this channel, and not on the first.
    #[must_use]
    pub fn channel(mut self, channel: Channel) -> Self {
        self.player.channel = channel;
        self
    }

    /// Draws the keyboard so that it fills `rect`, and plays what the user presses.
    pub fn show(&mut self, ui: &mut Ui, rect: Rect) -> Response {
        let (response, keys) = (ui.allocate_rect(rect, Sense::DRAG), self.keys(rect));
        self.player.follow(&response, |point| {
            let (note, key) = keys.iter().rfind(|it| it.1.contains(point))?;
            let depth = (point.y - key.top()) / key.height();
            Some((Note::clamped((*note).into()), 0.4 + 0.6 * depth))
        });

        let painter = ui.painter();
        let corners = CornerRadius {
            sw: 3,
            se: 3,
            ..CornerRadius::same(1)
        };
        for (note, key) in keys {
            let fill = match is_black(note) {
                _ if self.player.held().is_some_and(|it| it.get() == note) => accent(ui),
                true => Color32::from_rgb(0x1A, 0x1D, 0x25),
                false => Color32::from_rgb(0xDC, 0xE1, 0xEA),
            };
            painter.rect_filled(key.shrink2(vec2(0.5, 0.0)), corners, fill);
            if note % 12 == 0 && key.width() >= 12.0 {
                let (name, font) = (
                    format!("C{}", i32::from(note / 12) - 1),
                    FontId::proportional(9.5),
                );
                let foot = key.center_bottom() - vec2(0.0, 3.0);
                painter.text(
                    foot,
                    Align2::CENTER_BOTTOM,
                    name,
                    font,
                    Color32::from_gray(60),
                );
            }
        }
        response
    }

    /// Each note and its key. The black keys come last, since they lie on the white ones.
    fn keys(&self, rect: Rect) -> Vec<(u8, Rect)> {
        let whites = self.notes.clone().filter(|it| !is_black(*it)).count();
        let (width, mut left) = (rect.width() / whites as f32, rect.left());
        let mut keys = Vec::from_iter(self.notes.clone().map(|note| {
            let (from, to, bottom) = if is_black(note) {
                (
                    left - 0.32 * width,
                    left + 0.32 * width,
                    rect.top() + 0.6 * rect.height(),
                )
            } else {
                left += width;
                (left - width, left, rect.bottom())
            };
            (
                note,
                Rect::from_x_y_ranges(from.round()..=to.round(), rect.top()..=bottom),
            )
        }));
        keys.sort_by_key(|it| is_black(it.0));
        keys
    }
}
