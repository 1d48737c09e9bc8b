//! Converts the window's events to egui's.

use baseview::{DropData, Event, MouseButton, MouseCursor, MouseEvent, ScrollDelta, WindowEvent};
use copypasta::{ClipboardContext, ClipboardProvider};
use egui::{CursorIcon, Key, MouseWheelUnit, PointerButton, Pos2, RawInput, pos2, vec2};
use keyboard_types::{KeyState, KeyboardEvent, Modifiers};

use crate::dropped_file::DroppedPath;

#[derive(Default)]
pub(super) struct Input {
    events: Vec<egui::Event>,
    modifiers: egui::Modifiers,
    pointer: Pos2,
    buttons_down: u8,
    has_lost_focus: bool,
    /// The files that the user is dragging over the window, and those dropped since the last frame.
    hovered_files: Vec<egui::HoveredFile>,
    dropped_files: Vec<std::path::PathBuf>,
    /// The clipboard is opened at first use, since on X11 it needs a thread and two connections.
    clipboard: Option<ClipboardContext>,
}

/// Whether the user is dragging files over the window, or has dropped them.
pub(super) fn has_files(event: &Event) -> bool {
    use MouseEvent::{DragDropped, DragEntered, DragMoved};
    matches!(
        event,
        Event::Mouse(DragEntered { data, .. } | DragMoved { data, .. } | DragDropped { data, .. })
            if matches!(data, DropData::Files(_))
    )
}

impl Input {
    /// Takes the events for the next frame. It stops before a movement that follows a button press,
    /// and leaves the rest for the frame after. Otherwise egui would place the press where the
    /// movement ends, and miss a small handle. It also stops before a key that follows a click,
    /// since the key is for the widget to which that click gives the focus.
    pub(super) fn take(&mut self) -> RawInput {
        let (mut is_pressed, mut is_clicked) = (false, false);
        let end = self.events.iter().position(|event| match event {
            egui::Event::PointerButton { pressed, .. } => {
                (is_pressed, is_clicked) = (is_pressed || *pressed, true);
                false
            }
            egui::Event::PointerMoved(_) => is_pressed,
            egui::Event::Key { .. } | egui::Event::Text(_) => is_clicked,
            _ => false,
        });
        RawInput {
            events: self
                .events
                .drain(..end.unwrap_or(self.events.len()))
                .collect(),
            focused: !self.has_lost_focus,
            hovered_files: self.hovered_files.clone(),
            dropped_files: self
                .dropped_files
                .drain(..)
                .map(|it| DroppedPath::handle(&it))
                .collect(),
            ..RawInput::default()
        }
    }

    pub(super) fn has_more(&self) -> bool {
        !self.events.is_empty()
    }

    /// Whether a press or release of a mouse button is waiting for a frame.
    pub(super) fn has_click(&self) -> bool {
        let is_click = |event| matches!(event, &egui::Event::PointerButton { .. });
        self.events.iter().any(is_click)
    }

    /// Releases the mouse buttons. A window that is hidden during a drag gets no event for that.
    pub(super) fn release_buttons(&mut self) {
        use PointerButton::{Middle, Primary, Secondary};
        let down = std::mem::take(&mut self.buttons_down);
        let buttons = [Primary, Secondary, Middle].into_iter();
        for button in buttons.filter(|button| down & 1 << *button as u8 != 0) {
            self.events.push(egui::Event::PointerButton {
                pos: self.pointer,
                button,
                pressed: false,
                modifiers: self.modifiers,
            });
        }
    }

    pub(super) fn copy(&mut self, text: String) {
        if let Some(clipboard) = self.clipboard() {
            // A failure is not reported, since the user will see that nothing was copied.
            let _ = clipboard.set_contents(text);
        }
    }

    fn clipboard(&mut self) -> Option<&mut ClipboardContext> {
        self.clipboard = self
            .clipboard
            .take()
            .or_else(|| ClipboardContext::new().ok());
        self.clipboard.as_mut()
    }

    pub(super) fn add(&mut self, event: &Event, pixels_per_point: f32) {
        match event {
            Event::Mouse(event) => self.mouse(event, pixels_per_point),
            Event::Keyboard(event) => self.key(event),
            Event::Window(event @ (WindowEvent::Focused | WindowEvent::Unfocused)) => {
                self.has_lost_focus = matches!(event, WindowEvent::Unfocused);
                self.events
                    .push(egui::Event::WindowFocused(!self.has_lost_focus));
            }
            _ => {}
        }
    }

    fn set_modifiers(&mut self, keys: Modifiers) -> egui::Modifiers {
        let is_apple = cfg!(target_vendor = "apple");
        let modifiers = egui::Modifiers {
            alt: keys.alt(),
            ctrl: keys.ctrl(),
            shift: keys.shift(),
            mac_cmd: is_apple && keys.meta(),
            command: if is_apple { keys.meta() } else { keys.ctrl() },
        };
        if std::mem::replace(&mut self.modifiers, modifiers) != modifiers {
            self.events.push(egui::Event::ModifiersChanged(modifiers));
        }
        modifiers
    }

    fn mouse(&mut self, event: &MouseEvent, pixels_per_point: f32) {
        let event = match *event {
            MouseEvent::CursorMoved {
                position,
                modifiers,
            } => {
                self.set_modifiers(modifiers);
                self.pointer = pos2(position.x as f32, position.y as f32) / pixels_per_point;
                egui::Event::PointerMoved(self.pointer)
            }
            MouseEvent::ButtonPressed { button, modifiers }
            | MouseEvent::ButtonReleased { button, modifiers } => {
                let button = match button {
                    MouseButton::Left => PointerButton::Primary,
                    MouseButton::Right => PointerButton::Secondary,
                    MouseButton::Middle => PointerButton::Middle,
                    _ => return,
                };
                let pressed = matches!(event, MouseEvent::ButtonPressed { .. });
                self.buttons_down &= !(1 << button as u8);
                self.buttons_down |= u8::from(pressed) << button as u8;
                egui::Event::PointerButton {
                    pos: self.pointer,
                    button,
                    pressed,
                    modifiers: self.set_modifiers(modifiers),
                }
            }
            MouseEvent::WheelScrolled { delta, modifiers } => {
                let (unit, delta) = match delta {
                    ScrollDelta::Lines { x, y } => (MouseWheelUnit::Line, vec2(x, y)),
                    ScrollDelta::Pixels { x, y } => (MouseWheelUnit::Point, vec2(x, y)),
                };
                egui::Event::MouseWheel {
                    unit,
                    delta,
                    modifiers: self.set_modifiers(modifiers),
                    phase: egui::TouchPhase::Move,
                    source: egui::MouseWheelSource::Unknown,
                }
            }
            MouseEvent::DragEntered {
                position, ref data, ..
            }
            | MouseEvent::DragMoved {
                position, ref data, ..
            }
            | MouseEvent::DragDropped {
                position, ref data, ..
            } => {
                let DropData::Files(paths) = data else {
                    return;
                };
                self.hovered_files.clear();
                if matches!(event, MouseEvent::DragDropped { .. }) {
                    self.dropped_files.clone_from(paths);
                } else {
                    self.hovered_files
                        .extend(paths.iter().map(|it| egui::HoveredFile {
                            path: Some(it.clone()),
                            mime: String::new(),
                        }));
                }
                self.pointer = pos2(position.x as f32, position.y as f32) / pixels_per_point;
                egui::Event::PointerMoved(self.pointer)
            }
            MouseEvent::DragLeft => {
                self.hovered_files.clear();
                egui::Event::PointerGone
            }
            // While a button is down, a drag continues outside the window.
            MouseEvent::CursorLeft if self.buttons_down == 0 => egui::Event::PointerGone,
            _ => return,
        };
        self.events.push(event);
    }

    fn key(&mut self, event: &KeyboardEvent) {
        let (modifiers, pressed) = (
            self.set_modifiers(event.modifiers),
            event.state == KeyState::Down,
        );
        let key = Key::from_name(&event.key.to_string());
        self.events.extend(key.map(|key| egui::Event::Key {
            key,
            physical_key: None,
            pressed,
            repeat: event.repeat,
            modifiers,
        }));
        // Windows reports AltGr, which types letters, as Ctrl and Alt.
        let is_shortcut = modifiers.command && !modifiers.alt;
        let typed = match (key, &event.key) {
            _ if !pressed => None,
            (Some(Key::C), _) if is_shortcut => Some(egui::Event::Copy),
            (Some(Key::X), _) if is_shortcut => Some(egui::Event::Cut),
            (Some(Key::V), _) if is_shortcut => {
                let text = self.clipboard().and_then(|it| it.get_contents().ok());
                text.map(egui::Event::Paste)
            }
            (_, keyboard_types::Key::Character(text)) if !is_shortcut => {
                Some(egui::Event::Text(text.clone()))
            }
            _ => None,
        };
        self.events.extend(typed);
    }
}

pub(super) fn cursor(icon: CursorIcon) -> MouseCursor {
    match icon {
        CursorIcon::None => MouseCursor::Hidden,
        CursorIcon::PointingHand | CursorIcon::Grab => MouseCursor::Hand,
        CursorIcon::Grabbing => MouseCursor::HandGrabbing,
        CursorIcon::Text => MouseCursor::Text,
        CursorIcon::Crosshair => MouseCursor::Crosshair,
        CursorIcon::Move | CursorIcon::AllScroll => MouseCursor::Move,
        CursorIcon::NotAllowed | CursorIcon::NoDrop => MouseCursor::NotAllowed,
        CursorIcon::Wait | CursorIcon::Progress => MouseCursor::Working,
        CursorIcon::ResizeHorizontal | CursorIcon::ResizeColumn => MouseCursor::EwResize,
        CursorIcon::ResizeVertical | CursorIcon::ResizeRow => MouseCursor::NsResize,
        CursorIcon::ResizeNeSw => MouseCursor::NeswResize,
        CursorIcon::ResizeNwSe => MouseCursor::NwseResize,
        _ => MouseCursor::Default,
    }
}

#[test]
fn a_dropped_file_reaches_one_frame_with_the_pointer_at_its_place() {
    let event = Event::Mouse(MouseEvent::DragDropped {
        position: baseview::dpi::PhysicalPosition::new(40.0, 60.0),
        modifiers: Modifiers::empty(),
        data: DropData::Files(vec!["/kick.wav".into()]),
    });
    let mut input = Input::default();
    input.add(&event, 2.0);
    let frame = input.take();
    assert_eq!(frame.events, [egui::Event::PointerMoved(pos2(20.0, 30.0))]);
    assert_eq!(frame.dropped_files[0].path(), "/kick.wav");
    assert!(has_files(&event) && input.take().dropped_files.is_empty());
}
