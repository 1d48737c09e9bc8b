//! Factory presets, which a UI loads by setting controls and properties itself.

use std::path::{Path, PathBuf};

use lv2_core::extend::{Layout, uri};
use lv2_core::{Error, Plugin, Value, sys};
use lv2_urid::{Map, Urid};

use super::connection::Slot;
use crate::{Parameter, Remote};

/// What a preset gives one parameter.
enum Setting {
    Number(f64),
    Text(&'static str),
    Path(PathBuf),
    Urid(Option<Urid>),
}

/// A factory preset, with the index of each slot that it sets.
pub(super) struct Preset {
    label: &'static str,
    settings: Vec<(usize, Setting)>,
}

impl Preset {
    pub(super) fn all(
        layout: &'static Layout,
        slots: &[Slot],
        bundle: &Path,
        map: Map,
    ) -> Result<Vec<Self>, Error> {
        let mut all = Vec::new();
        for (preset, declared) in layout.__presets().zip(layout.__factory_presets()) {
            let mut settings = Vec::new();
            for (index, slot) in slots.iter().enumerate() {
                let named = preset.values.iter().rfind(|it| it.0 == slot.entry);
                let setting = match named.map(|it| it.1) {
                    Some(Value::Bool(is_on)) => Some(Setting::Number(u8::from(is_on).into())),
                    Some(Value::Integer(number)) => Some(Setting::Number(number as f64)),
                    Some(Value::Float(number)) => Some(Setting::Number(number.into())),
                    Some(Value::Double(number)) => Some(Setting::Number(number)),
                    Some(Value::Text(text)) => Some(Setting::Text(text)),
                    Some(Value::File(asset)) => Some(Setting::Path(bundle.join(asset))),
                    Some(Value::Uri(uri)) => Some(Setting::Urid(Some(map.map(uri)?))),
                    None if !declared.__is_partial() => emptied(slot),
                    _ => None,
                };
                settings.extend(setting.map(|it| (index, it)));
            }
            let label = preset.label;
            all.push(Self { label, settings });
        }
        Ok(all)
    }
}

/// A whole preset empties each text, path and URID that it does not name and that has no default.
fn emptied(slot: &Slot) -> Option<Setting> {
    let property = slot.property.as_ref().filter(|it| it.is_writable)?;
    match property.range?.0 {
        _ if slot.entry.attributes().__is_kept_by_presets() => None,
        it if it == uri(sys::LV2_ATOM__String) => Some(Setting::Text("")),
        it if it == uri(sys::LV2_ATOM__Path) => Some(Setting::Path(PathBuf::new())),
        it if it == uri(sys::LV2_ATOM__URID) => Some(Setting::Urid(None)),
        _ => None,
    }
}

impl Setting {
    fn is_in(&self, parameter: &Parameter) -> bool {
        match self {
            // Some hosts keep numbers as text with six digits.
            Self::Number(number) => {
                (f64::from(parameter.get()) - number).abs() <= 1e-5 * number.abs() + 1e-6
            }
            Self::Text(text) => parameter.value::<String>().unwrap_or_default() == *text,
            // A host may have replaced the file with a link or a copy in the project's folder.
            Self::Path(path) => {
                parameter.value::<PathBuf>().unwrap_or_default().file_name() == path.file_name()
            }
            Self::Urid(urid) => parameter.value::<Urid>() == *urid,
        }
    }

    fn apply(&self, parameter: &Parameter) {
        let has_type = |name| parameter.range_type() == Some(uri(name));
        match self {
            Self::Number(number) if has_type(sys::LV2_ATOM__Double) => parameter.set_value(*number),
            Self::Number(number) if has_type(sys::LV2_ATOM__Long) => {
                parameter.set_value(*number as i64)
            }
            Self::Number(number) if has_type(sys::LV2_ATOM__Int) => {
                parameter.set_value(*number as i32)
            }
            Self::Number(number) => {
                parameter.touch(true);
                parameter.set(*number as f32);
                parameter.touch(false);
            }
            Self::Text(text) => parameter.set_value(*text),
            Self::Path(path) => parameter.set_value(path.as_path()),
            Self::Urid(urid) => parameter.set_value(*urid),
        }
    }
}

impl<P: Plugin> Remote<P> {
    /// The labels of the plugin's factory presets, in the author's order.
    pub fn presets(&self) -> Vec<&'static str> {
        self.connection.presets.iter().map(|it| it.label).collect()
    }

    /// Gives the controls and properties the values of the factory preset with this index. It does
    /// nothing if there is no such preset.
    ///
    /// LV2 has no way for a UI to ask the host for a preset. So the host sees the changes as the
    /// user's own, its list of presets does not follow, and `#[state]` fields stay as they are.
    pub fn load_preset(&self, index: usize) {
        let preset = self.connection.presets.get(index);
        for (slot, setting) in preset.iter().flat_map(|it| &it.settings) {
            setting.apply(&Parameter::new(&self.connection, *slot));
        }
    }

    /// Whether the controls and properties have the values of the factory preset with this index.
    /// Files are compared by their names.
    pub fn matches_preset(&self, index: usize) -> bool {
        self.connection.presets.get(index).is_some_and(|preset| {
            let mut settings = preset.settings.iter();
            settings.all(|(slot, it)| it.is_in(&Parameter::new(&self.connection, *slot)))
        })
    }
}
