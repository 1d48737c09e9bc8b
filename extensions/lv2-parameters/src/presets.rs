//! Applies factory presets on the audio thread.

use std::cell::{RefCell, RefMut};
use std::collections::BTreeMap;
use std::path::PathBuf;

use lv2_core::__private::{Fields, NewValue};
use lv2_core::extend::{Cycle, Entry};
use lv2_core::{Error, Host, Preset, Value};
use lv2_urid::Map;

use crate::ParameterId;
use crate::info::is_writable_property;
use crate::table::{Table, assign, read};

/// A preset that does not name a text, a path or a URID without a default empties it.
const EMPTY: Value = Value::Text("");

/// The factory presets, with all that would allocate worked out beforehand.
pub(crate) struct Presets {
    pub(crate) all: &'static [Preset],
    /// Every field, where index 0 is node 1.
    entries: Vec<Entry>,
    /// What a whole preset gives each field that it does not name, in the order of `entries`.
    defaults: Vec<Option<Value>>,
    /// What the preset that is being applied gives each field, in the same order.
    values: RefCell<Vec<Option<Value>>>,
    /// The path in the bundle of each file, and the URID of each URI, that a preset has.
    paths: BTreeMap<&'static str, PathBuf>,
    urids: BTreeMap<&'static str, u32>,
}

impl Presets {
    pub(crate) fn new(host: &Host) -> Result<Self, Error> {
        let (all, entries) = (host.layout().__factory_presets(), host.layout().entries());
        let entries: Vec<_> = entries.collect();
        let default = |&entry: &Entry| {
            let is_reset =
                is_writable_property(entry) && !entry.attributes().__is_kept_by_presets();
            entry.__preset_default().or(is_reset.then_some(EMPTY))
        };
        let defaults: Vec<_> = entries.iter().map(default).collect();
        let (mut paths, mut urids) = (BTreeMap::new(), BTreeMap::new());
        let named = all.iter().flat_map(Preset::__values).map(|it| it.1);
        for value in named.chain(defaults.iter().flatten().copied()) {
            match value {
                Value::File(asset) => drop(paths.insert(asset, host.bundle().join(asset))),
                Value::Uri(uri) => drop(urids.insert(uri, Map::of(host)?.map(uri)?.get())),
                _ => {}
            }
        }
        let values = RefCell::new(defaults.clone());
        Ok(Self {
            all,
            entries,
            defaults,
            values,
            paths,
            urids,
        })
    }

    /// Returns whether the plugin now has, or will get, all of the preset's values.
    pub(crate) fn apply(
        &self,
        plugin: &mut dyn Fields,
        index: usize,
        table: &Table,
        cycle: Cycle,
    ) -> bool {
        let Some(values) = self.values_of(index) else {
            return false;
        };
        let changes = self.changes(&values);
        let info = |entry| table.descriptions.find(ParameterId::of_entry(entry));

        // Half of a preset is a sound that nobody made, so the controls are checked first.
        let is_stuck = |(entry, value)| match (info(entry), value) {
            (Some(info), NewValue::Number(number)) if !info.is_settable() => {
                read(plugin, entry.__node())
                    .is_some_and(|it| it as f32 != info.for_port(number as f32))
            }
            _ => false,
        };
        if changes.clone().any(is_stuck) {
            return false;
        }
        let mut is_whole = true;
        for (entry, value) in changes {
            match (info(entry), value) {
                (Some(info), NewValue::Number(number)) if info.is_settable() => {
                    is_whole &= table.set(plugin, info, number, cycle);
                }
                _ if is_writable_property(entry) => {
                    is_whole &= assign(plugin, entry.__node(), value)
                }
                _ => {}
            }
        }
        is_whole
    }

    /// Sets the properties alone, for a program whose controls have been written to their ports.
    #[cfg(feature = "programs")]
    pub(crate) fn apply_properties(&self, plugin: &mut dyn Fields, index: usize) {
        let values = self.values_of(index);
        for (entry, value) in values.iter().flat_map(|values| self.changes(values)) {
            if is_writable_property(entry) {
                assign(plugin, entry.__node(), value);
            }
        }
    }

    /// What the preset with this index gives each field, in the order of `entries`.
    fn values_of(&self, index: usize) -> Option<RefMut<'_, Vec<Option<Value>>>> {
        // A `Wrapper` of the author's runs while this is borrowed, but cannot reach `io`.
        let (preset, mut values) = (self.all.get(index)?, self.values.try_borrow_mut().ok()?);
        match preset.__is_partial() {
            true => values.fill(None),
            false => values.copy_from_slice(&self.defaults),
        }
        preset
            .__values()
            .for_each(|(node, value)| values[node - 1] = Some(value));
        Some(values)
    }

    fn changes(
        &self,
        values: &[Option<Value>],
    ) -> impl Iterator<Item = (Entry, NewValue<'_>)> + Clone {
        let changes = self.entries.iter().zip(values);
        changes.filter_map(|(&entry, &value)| Some((entry, self.convert(value?)?)))
    }

    fn convert(&self, value: Value) -> Option<NewValue<'_>> {
        Some(match value {
            Value::Text("") => NewValue::Empty,
            Value::Text(text) => NewValue::Text(text),
            Value::File(asset) => NewValue::Path(self.paths.get(asset)?),
            Value::Uri(uri) => NewValue::Urid(*self.urids.get(uri)?),
            _ => NewValue::Number(number_of(value)?),
        })
    }
}

pub(crate) fn number_of(value: Value) -> Option<f64> {
    Some(match value {
        Value::Bool(is_on) => u8::from(is_on).into(),
        Value::Integer(number) => number as f64,
        Value::Float(number) => number.into(),
        Value::Double(number) => number,
        _ => return None,
    })
}
