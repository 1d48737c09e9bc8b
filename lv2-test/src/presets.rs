//! Loading factory presets, as a host does from their Turtle.

use lv2_core::__private::PRESET_KEY;
use lv2_core::Value;
use lv2_core::extend::Entry;
use lv2_host::urid;

use crate::{Instance, SavedState};

impl Instance {
    /// The labels of the plugin's factory presets.
    pub fn presets(&self) -> Vec<&'static str> {
        let presets = self.names.layout.__presets();
        presets.map(|preset| preset.label).collect()
    }

    /// Loads the first factory preset with this label: sets the controls, and restores the state.
    ///
    /// # Panics
    /// If there is none.
    #[track_caller]
    pub fn load_preset(&mut self, label: &str) -> &mut Self {
        let mut presets = self.names.layout.__presets();
        let Some(preset) = presets.find(|preset| preset.label == label) else {
            panic!(
                "the plugin has no preset `{label}`, only {:?}",
                self.presets()
            );
        };
        let mut state = SavedState::new(self.names.clone(), Default::default());
        if let Some(mark) = preset.mark {
            state.set(PRESET_KEY, mark);
        }
        for (entry, value) in preset.values {
            match entry.index() {
                Some(index) => self.set_port(index, value),
                None => self.store(&mut state, entry, value),
            }
        }
        self.wait_for_work();
        self.state_here()
            .checked("restore", |it| it.restore_preset(&state.values));
        self
    }

    fn set_port(&mut self, index: u32, value: Value) {
        self.plugin.floats_mut(index as usize)[0] = match value {
            Value::Integer(number) => number as f32,
            Value::Float(number) => number,
            Value::Double(number) => number as f32,
            other => panic!("a preset gives a port {other:?}, which is no number"),
        };
    }

    fn store(&self, state: &mut SavedState, entry: Entry, value: Value) {
        let key = &entry.path();
        match value {
            Value::Bool(flag) => state.set(key, flag),
            Value::Integer(number) => state.set(key, number),
            Value::Float(number) => state.set(key, number),
            Value::Double(number) => state.set(key, number),
            Value::Text(text) => state.set(key, text),
            Value::Uri(uri) => state.set(key, urid(uri)),
            Value::File(asset) => state.set(key, self.bundle.join(asset)),
            other => panic!("the test host cannot restore `{key}` as {other:?}"),
        };
    }
}
