//! What a field that wraps a [`State`] needs from it. These are functions, because a method of
//! `State` would hide a method of the same name on the author's type.

use std::sync::Arc;

use lv2_worker::Full;

use super::{Link, State};
use crate::StateValue;
use crate::transfer::ValueCopy;

/// Whether the author has changed the field. Ask before its `end` or `record_edits`.
#[inline]
pub fn is_changed<T: StateValue>(state: &State<T>, link: &Link<T>) -> bool {
    state.is_edited || state.key != link.key
}

/// Fills an empty copy with the field's value.
pub fn copy_value<T>(state: &State<T>, copy: &mut ValueCopy<T>) {
    copy.edited.copy_from(&state.edited);
    copy.shared = Some(state.shared.clone());
}

/// The field's value, if it is one that is never edited in place.
#[inline]
pub fn shared_value<T>(state: &State<T>) -> &Arc<T> {
    &state.shared
}

/// Replaces the value, and makes [`State::restored`] true for the next `run`.
pub fn replace_as_restored<T: StateValue>(
    state: &mut State<T>,
    value: Arc<T>,
) -> Result<(), Full<Arc<T>>> {
    state.replace(value)?;
    state.is_restored = true;
    Ok(())
}
