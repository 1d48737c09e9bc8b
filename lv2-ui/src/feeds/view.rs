//! The settings that a UI keeps for itself.

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use lv2_atom::{AtomBuf, FromAtom, ToAtom};
use lv2_core::__private::lock;
use lv2_core::Plugin;

use crate::Remote;
use crate::remote::Connection;

/// One of a UI's own settings, from [`Remote::view`], which has an example. It dereferences to the
/// value, and stores the value when it is dropped, if that has changed. Any thread may use it.
pub struct ViewValue<T: ToAtom<Urids: Default>> {
    connection: Arc<Connection>,
    name: String,
    value: T,
    /// The value as it was read.
    before: Option<AtomBuf>,
}

impl<P: Plugin> Remote<P> {
    /// Reads and changes a setting of the UI's own, such as the open tab or a zoom. `T` is a number, a
    /// `bool`, a `String`, or an array or a `Vec` of them.
    ///
    /// The setting is saved with the project if the plugin has a [`ViewState`](lv2_feeds::ViewState)
    /// field, and otherwise lasts until the UI closes. It is `default` if it has never been changed, if
    /// it was saved as another type, and until the saved settings have arrived from the plugin. Projects
    /// refer to `name`, so keep it the same. Names that start with `sdk:` are the SDK's.
    ///
    /// ```
    /// # use lv2_sdk::{prelude::*, ui::Remote};
    /// fn next_tab<P: Plugin>(plugin: &Remote<P>) {
    ///     *plugin.view("tab", 0) += 1;
    /// }
    /// ```
    ///
    /// In egui a checkbox is `ui.checkbox(&mut plugin.view("grid", true), "Grid")`.
    pub fn view<T>(&self, name: &str, default: T) -> ViewValue<T>
    where
        T: ToAtom<Urids: Default> + for<'a> FromAtom<'a>,
    {
        let (connection, types) = (self.connection.clone(), self.connection.types());
        // This lock is held meanwhile, so that a setting cannot move from one list to the other.
        let changed = lock(&self.connection.settings);
        let saved = connection.feeds.as_ref().and_then(|it| lock(it).settings());
        let saved = saved
            .iter()
            .flat_map(|it| it.iter())
            .find(|it| it.name == name);
        let stored = changed.get(name).or(saved.map(|it| &it.value));
        let value = stored.and_then(|it| it.as_atom(types).read().ok());
        let value: T = value.unwrap_or(default);
        ViewValue {
            before: AtomBuf::new(&value, types).ok(),
            connection,
            name: name.into(),
            value,
        }
    }

    /// Whether the saved settings have arrived from the plugin.
    #[doc(hidden)]
    pub fn __has_view(&self) -> bool {
        let feeds = self.connection.feeds.as_ref();
        feeds.is_some_and(|it| lock(it).settings().is_some())
    }
}

impl<T: ToAtom<Urids: Default>> Deref for ViewValue<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: ToAtom<Urids: Default>> DerefMut for ViewValue<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}

impl<T: ToAtom<Urids: Default>> Drop for ViewValue<T> {
    fn drop(&mut self) {
        let after = AtomBuf::new(&self.value, self.connection.types()).ok();
        if let Some(after) = after.filter(|it| Some(it) != self.before.as_ref()) {
            lock(&self.connection.settings).insert(std::mem::take(&mut self.name), after);
        }
    }
}

impl<T: ToAtom<Urids: Default> + std::fmt::Debug> std::fmt::Debug for ViewValue<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut tuple = f.debug_tuple("ViewValue");
        tuple.field(&self.name).field(&self.value).finish()
    }
}
