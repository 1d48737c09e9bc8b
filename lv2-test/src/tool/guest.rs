//! An instance of a loaded plugin, with what only a validator asks of one.

use std::collections::BTreeMap;
use std::ops::{Deref, DerefMut};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

use lv2_atom::AtomBuf;
use lv2_core::sys::{LV2_Descriptor, LV2_State_Status_LV2_STATE_ERR_NO_PROPERTY as NO_PROPERTY};

use super::{Calls, Kind, PortInfo, STALE, uri_of};
use crate::watch::ALLOCATOR;
use crate::{Instance, SavedState};

/// An [`Instance`] whose ports are all connected, with a margin after each buffer, and the address
/// of its descriptor.
#[derive(Debug)]
pub struct Guest(Instance, usize);

impl Guest {
    pub(super) fn new(mut instance: Instance, descriptor: *const LV2_Descriptor) -> Self {
        instance.ports.margin = 64;
        for port in &mut instance.ports.all {
            port.is_connected = true;
        }
        Self(instance, descriptor.expose_provenance())
    }

    /// Connects the controls, which many plugins count on though they should not, and activates it.
    pub fn activate(&mut self) {
        for (index, port) in (0..).zip(&mut self.0.ports.all) {
            if port.info.kind == Kind::Control {
                // SAFETY: a control's float stays where it is unless it morphs, and each run connects anew.
                unsafe { self.0.raw.connect(index, port.memory.as_mut_ptr().cast()) };
            }
        }
        self.0.raw.set_active(true);
    }

    /// Runs one block, and returns the watched calls that the plugin made in it.
    pub fn cycle(&mut self, frames: usize) -> Vec<Calls> {
        let mut calls = self.0.cycle(frames);
        calls.retain(|it| it.function != ALLOCATOR);
        calls
    }

    /// Calls the worker's `end_run` with no `run` before it.
    pub fn end_run(&mut self) {
        // SAFETY: `&mut self` makes this the audio thread.
        unsafe { self.0.services.worker.end_run() };
    }

    /// From now on gives `end_run` a `LilvInstance` with junk after it, as PipeWire does. The result
    /// tells whether the plugin has written there.
    pub fn give_end_run_a_lilv_instance(&mut self) -> impl Fn() -> bool + use<> {
        let fields = [self.1, self.0.raw.handle.expose_provenance()];
        let word = move |at: usize| *fields.get(at).unwrap_or(&usize::from_ne_bytes([STALE; _]));
        let memory = &*Vec::from_iter((0..1 << 17).map(word).map(AtomicUsize::new)).leak();
        let argument = memory.as_ptr().cast_mut().cast();
        self.0
            .services
            .worker
            .end_run_argument
            .store(argument, Relaxed);
        move || {
            memory
                .iter()
                .enumerate()
                .any(|(at, it)| it.load(Relaxed) != word(at))
        }
    }

    /// Every port, as it is now.
    pub fn ports(&self) -> impl Iterator<Item = &PortInfo> {
        self.0.ports.all.iter().map(|port| &port.info)
    }

    /// The index of the port whose buffer this one is connected to, unless it is null.
    pub fn owner(&self, index: usize) -> Option<usize> {
        let port = &self.0.ports.all[index];
        port.is_connected.then_some(port.owner)
    }

    /// A control's value, or a signal's samples and the margin after them.
    pub fn floats(&self, index: usize) -> &[f32] {
        &self.0.ports.owner(index).memory
    }

    /// Sets a control by its index, which takes no search through thousands of symbols.
    pub fn set_control(&mut self, index: u32, value: f32) {
        let port = &mut self.0.ports.all[index as usize];
        (port.memory[0], port.is_connected) = (value, true);
    }

    /// What a string port holds, unless that is malformed.
    pub fn text(&self, index: usize) -> Option<&str> {
        self.0.ports.owner(index).string.as_ref()?.text()
    }

    /// The lines that have been logged since the last call, each with the URI of its level.
    pub fn take_log(&mut self) -> Vec<(&'static str, String)> {
        let lines = std::mem::take(&mut *self.0.services.log.lock()).into_iter();
        lines
            .map(|(level, line)| (uri_of(level).unwrap_or_default(), line))
            .collect()
    }

    /// Switches a morph port to CV, and says whether the plugin agreed.
    pub fn morph_to_cv(&mut self, index: usize) -> bool {
        self.0.try_morph(index, true).is_some()
    }

    /// The plugin's keys and values, or how `save` failed.
    pub fn try_save(&mut self) -> Result<BTreeMap<String, AtomBuf>, String> {
        match self.0.state_here().try_save() {
            Err(failure) if has_nothing(&failure) => Ok(BTreeMap::new()),
            saved => saved.map(|it| it.values),
        }
    }

    /// The error says how `restore` failed.
    pub fn try_restore(&mut self, values: &BTreeMap<String, AtomBuf>) -> Result<(), String> {
        let state = SavedState::new(self.0.description.clone(), values.clone());
        self.0.wait_for_work();
        match self.0.state_here().try_restore(&state) {
            Err(failure) if values.is_empty() && has_nothing(&failure) => Ok(()),
            restored => restored,
        }
    }

    /// Calls `run` over and over, while another thread saves `count` times, and restores each time
    /// if asked to. Returns what was saved.
    ///
    /// # Safety
    /// `run` neither drops, replaces nor restarts the guest, and does not save or restore it. With
    /// `also_restores`, the plugin has `state:threadSafeRestore`.
    pub unsafe fn save_while<T: AsMut<Self>>(
        owner: &mut T,
        count: usize,
        also_restores: bool,
        mut run: impl FnMut(&mut T),
    ) -> Result<Vec<BTreeMap<String, AtomBuf>>, String> {
        // SAFETY: the caller vouches for `run`, and the scope waits even if that panics.
        let mut state = unsafe { owner.as_mut().0.state_thread() };
        let mut once = move || {
            let saved = match state.try_save() {
                Err(failure) if has_nothing(&failure) => return Ok(BTreeMap::new()),
                saved => saved.map_err(|it| format!("`save` {it}"))?,
            };
            if also_restores {
                state
                    .try_restore(&saved)
                    .map_err(|it| format!("`restore` {it}"))?;
            }
            thread::sleep(std::time::Duration::from_micros(200));
            Ok(saved.values)
        };
        thread::scope(|scope| {
            let other = scope.spawn(move || (0..count).map(|_| once()).collect());
            while !other.is_finished() {
                run(owner);
            }
            let saved = other.join();
            saved.unwrap_or_else(|payload| std::panic::resume_unwind(payload))
        })
    }
}

/// Samplers and convolvers fail like this while they have no file, and so nothing to save or restore.
fn has_nothing(failure: &str) -> bool {
    failure == crate::state::failure(NO_PROPERTY)
}

impl Deref for Guest {
    type Target = Instance;

    fn deref(&self) -> &Instance {
        &self.0
    }
}

impl DerefMut for Guest {
    fn deref_mut(&mut self) -> &mut Instance {
        &mut self.0
    }
}
