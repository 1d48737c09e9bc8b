//! Turns the mouse into notes, for the keyboard and the pads.

use egui::{Pos2, Response};
use lv2_midi::{Channel, MidiIn, MidiMessage, Note, U7};
use lv2_ui::Sender;

/// Plays one note at a time, and ends it at the latest when it is dropped.
#[derive(Debug)]
pub(super) struct Player {
    sender: Sender<MidiIn>,
    pub(super) channel: Channel,
    held: Option<Note>,
}

impl Player {
    pub(super) fn new(sender: Sender<MidiIn>) -> Self {
        Self {
            sender,
            channel: Channel::MIN,
            held: None,
        }
    }

    pub(super) fn held(&self) -> Option<Note> {
        self.held
    }

    /// Holds the note that is under the pressed left button. `note_at` gives a point's note, and its
    /// velocity from 0 to 1. Returns the note that has just started, if one has.
    pub(super) fn follow(
        &mut self,
        response: &Response,
        note_at: impl Fn(Pos2) -> Option<(Note, f32)>,
    ) -> Option<Note> {
        let (is_new, is_down, pointer) = response.ctx.input(|input| {
            let pointer = &input.pointer;
            (
                pointer.primary_pressed(),
                pointer.primary_down(),
                pointer.interact_pos(),
            )
        });
        let is_held = is_down && response.is_pointer_button_down_on();
        // A tap on a touchpad may begin and end within one frame.
        let is_tapped = is_new && response.hovered();
        let wanted = pointer.filter(|_| is_held || is_tapped).and_then(note_at);
        let mut started = None;
        if is_tapped || wanted.map(|it| it.0) != self.held {
            self.release();
            if let Some((note, velocity)) = wanted {
                self.send(MidiMessage::NoteOn {
                    channel: self.channel,
                    note,
                    velocity: U7::from_fraction(velocity.clamp(0.1, 1.0)),
                });
                (self.held, started) = (Some(note), Some(note));
            }
        }
        if !is_down && self.held.is_some() {
            // The next frame ends the tap's note.
            response.ctx.request_repaint();
        }
        started
    }

    fn release(&mut self) {
        if let Some(note) = self.held.take() {
            self.send(MidiMessage::NoteOff {
                channel: self.channel,
                note,
                velocity: U7::clamped(64),
            });
        }
    }

    fn send(&self, message: MidiMessage) {
        // It fails only once the editor has been closed, when there is nobody to tell.
        let _ = self.sender.send(message);
    }
}

impl Drop for Player {
    fn drop(&mut self) {
        self.release();
    }
}
