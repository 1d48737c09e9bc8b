//! Writes a program's values to the host's buffers of the control inputs, where the host reads them
//! back as soon as `select_program` has returned.

use std::ffi::c_void;
use std::sync::Arc;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicU32};

use lv2_core::__private::Fields;
use lv2_core::extend::Cycle;
use lv2_core::{Host, Preset, Value};

use crate::presets::number_of;
use crate::table::{Descriptions, Table};

pub(super) struct Controls {
    descriptions: Arc<Descriptions>,
    /// Sorted by port index.
    all: Vec<Control>,
}

struct Control {
    index: u32,
    /// Its position among the descriptions.
    parameter: usize,
    /// What a whole preset gives it unless that names it.
    default: Option<Value>,
    /// The host's buffer, or null.
    buffer: AtomicPtr<u32>,
    /// Whether a program has changed it since the last cycle.
    has_changed: AtomicBool,
}

impl Control {
    /// # Safety
    /// The result is used only within the host's present call of `run` or `select_program`.
    unsafe fn port(&self) -> Option<&AtomicU32> {
        let buffer = self.buffer.load(Acquire);
        // SAFETY: a connected buffer is valid in both calls, and holds at least one float. No field keeps
        // a reference to a control's buffer.
        (!buffer.is_null() && buffer.is_aligned()).then(|| unsafe { AtomicU32::from_ptr(buffer) })
    }
}

impl Controls {
    pub(super) fn new(descriptions: Arc<Descriptions>) -> Self {
        let all = descriptions
            .all
            .iter()
            .enumerate()
            .filter_map(|(parameter, info)| {
                Some(Control {
                    index: info.entry.index()?,
                    parameter,
                    default: info.entry.__preset_default(),
                    buffer: AtomicPtr::default(),
                    has_changed: AtomicBool::new(false),
                })
            });
        let mut all: Vec<_> = all.collect();
        all.sort_unstable_by_key(|it| it.index);
        Self { descriptions, all }
    }

    pub(super) fn connect(&self, index: u32, buffer: *mut c_void) {
        if let Ok(found) = self.all.binary_search_by_key(&index, |it| it.index) {
            self.all[found].buffer.store(buffer.cast(), Release);
        }
    }

    /// # Safety
    /// The host is calling `select_program`, which is the one time that a plugin may write to its inputs.
    pub(super) unsafe fn write(&self, host: &Host, preset: &Preset) {
        for control in &self.all {
            let info = &self.descriptions.all[control.parameter];
            let named = preset
                .__values()
                .filter(|it| it.0 == info.entry.__node())
                .last();
            let default = control.default.filter(|_| !preset.__is_partial());
            let number = named.map(|it| it.1).or(default).and_then(number_of);
            // A port that has morphed into a signal may be connected to another plugin's output.
            // SAFETY: the caller's promise is passed on.
            let port = unsafe { control.port() }.filter(|_| !host.__is_morphed(info.entry));
            if let (Some(number), Some(port)) = (number, port) {
                let bits = info.for_port(number as f32).to_bits();
                control
                    .has_changed
                    .fetch_or(port.swap(bits, Relaxed) != bits, Release);
            }
        }
    }

    /// Asks the host to set each control that a program has changed to the value that it now has.
    /// Carla tells a plugin's editor of such a request, but not of what `select_program` wrote.
    pub(super) fn announce(&self, plugin: &mut dyn Fields, table: &Table, cycle: Cycle) {
        for control in self
            .all
            .iter()
            .filter(|it| it.has_changed.swap(false, Acquire))
        {
            // SAFETY: a `Cycle` exists only during the host's call of `run`.
            if let Some(port) = unsafe { control.port() } {
                let value = f32::from_bits(port.load(Relaxed));
                table.set(
                    plugin,
                    &self.descriptions.all[control.parameter],
                    value.into(),
                    cycle,
                );
            }
        }
    }
}
