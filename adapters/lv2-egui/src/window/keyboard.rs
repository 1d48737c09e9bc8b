//! Shares the keyboard between the editor and the host, which needs it for its transport and its
//! shortcuts.
//!
//! The window has the system's keyboard focus only while one of its widgets has egui's.

use std::cell::Cell;

use baseview::WindowContext;
use egui::{Context, Id};
use keyboard_types::{Code, KeyboardEvent};

use super::system::NativeWindow;

/// The keys that move a knob, or move or drop the focus, each with its keycode on X11.
const NAVIGATION: [(Code, u8); 6] = [
    (Code::ArrowUp, 111),
    (Code::ArrowLeft, 113),
    (Code::ArrowRight, 114),
    (Code::ArrowDown, 116),
    (Code::Tab, 23),
    (Code::Escape, 9),
];

/// The keys that only modify others, each with its keycode on X11.
pub(super) const MODIFIERS: [(Code, u8); 6] = [
    (Code::ShiftLeft, 50),
    (Code::ShiftRight, 62),
    (Code::ControlLeft, 37),
    (Code::ControlRight, 105),
    (Code::AltLeft, 64),
    (Code::AltRight, 108),
];

/// The keys that are never passed to the host.
pub(super) fn kept_keys() -> impl Iterator<Item = (Code, u8)> {
    NAVIGATION.into_iter().chain(MODIFIERS)
}

/// Which keys the focused widget needs.
#[derive(Clone, Copy, Default, PartialEq)]
enum Need {
    /// No widget has the focus.
    #[default]
    None,
    /// The focus is on a knob or a slider.
    Arrows,
    /// The focus is on a text field, or on another widget that may use any key.
    All,
}

/// Who gets a key.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Route {
    Editor,
    Host,
    Both,
}

/// The last widget that called [`need_only_arrows`].
#[derive(Clone)]
struct OnlyArrows(Id);

/// Leaves keys such as Space to the host, although the widget `id` has the focus.
pub(crate) fn need_only_arrows(context: &Context, id: Id) {
    context.data_mut(|data| data.insert_temp(Id::NULL, OnlyArrows(id)));
}

#[derive(Default)]
pub(super) struct Keyboard(Cell<Need>);

impl Keyboard {
    /// Takes the keyboard or gives it back, according to the frame that egui has just run.
    pub(super) fn update(
        &self,
        context: &Context,
        is_clicked: bool,
        native: &NativeWindow,
        window: &WindowContext,
    ) {
        let Some(focused) = context.memory(|memory| memory.focused()) else {
            return self.give_back(native);
        };
        let need = match context.data(|data| data.get_temp(Id::NULL)) {
            Some(OnlyArrows(id)) if id == focused => Need::Arrows,
            _ => Need::All,
        };
        let before = self.0.replace(need);
        // If the user has gone to another window since, only a click brings the keyboard back.
        if before == Need::None || is_clicked {
            native.remember_focus();
            // A refused focus is not worth closing the editor for.
            let _ = window.focus();
        }
        if need == Need::All && before != Need::All {
            native.prepare_for_text();
        }
    }

    pub(super) fn give_back(&self, native: &NativeWindow) {
        if self.0.replace(Need::None) != Need::None {
            native.restore_focus();
        }
    }

    /// Decides who gets a key, and passes it to the host unless it is the editor's alone.
    pub(super) fn route(
        &self,
        key: &KeyboardEvent,
        is_click_pending: bool,
        native: &NativeWindow,
    ) -> Route {
        let need = match self.0.get() {
            // The click may open a text field, and what is typed there must not reach the host.
            Need::Arrows if is_click_pending => Need::All,
            need => need,
        };
        let is_kept = kept_keys().any(|(code, _)| code == key.code);
        let is_passed = !is_kept && native.pass_key(key, need != Need::All);
        match need {
            Need::None => Route::Both,
            // A host may send back a key that it has no use for, and egui should not get it twice.
            Need::Arrows if is_passed => Route::Host,
            Need::Arrows if !is_kept => Route::Both,
            Need::Arrows | Need::All => Route::Editor,
        }
    }
}
