//! An instance of a loaded plugin, with the calls that `check` and `render` make on it.

use std::ops::{Deref, DerefMut};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

use lv2_atom::AtomBuf;
use lv2_core::sys::{LV2_Descriptor, LV2_State_Status_LV2_STATE_ERR_NO_PROPERTY as NO_PROPERTY};
use lv2_host::{
    AtomBuffer, Extensions, Instance, STALE, State, StateAccess, StateError, TYPES, urid,
};

use crate::host::atoms::{atom, object};
use crate::turtle::Port;

/// Samplers and convolvers fail like this while they have no file, and so nothing to save or restore.
const HAS_NOTHING: StateError = StateError(NO_PROPERTY);

/// An [`Instance`] whose ports all start connected, and can be named by their Turtle.
pub struct Hosted {
    instance: Instance,
    /// The address of the plugin's descriptor.
    descriptor: usize,
    /// The index of the input that takes patch messages.
    control: Option<usize>,
}

impl Hosted {
    pub(super) fn new(
        mut instance: Instance,
        descriptor: *const LV2_Descriptor,
        control: Option<usize>,
    ) -> Self {
        (0..instance.ports().len()).for_each(|it| instance.set_connected(it, true));
        let descriptor = descriptor.expose_provenance();
        Self {
            instance,
            descriptor,
            control,
        }
    }

    /// Connects the controls and activates the plugin.
    pub fn activate(&mut self) {
        self.connect_controls();
        self.set_active(true);
    }

    /// Does all the work that the plugin has scheduled, and waits for it.
    pub fn finish_work(&mut self) {
        self.worker().join();
        // SAFETY: `&mut self` keeps the instance alive, and keeps all other calls away.
        unsafe { self.worker().work() };
    }

    /// The host's side of the port, or of the other port whose buffer it shares.
    pub fn buffer(&self, port: &Port) -> &lv2_host::Port {
        self.owner(&self.ports()[port.index])
    }

    /// All the memory of an atom port, as the last cycle left it.
    pub fn bytes(&self, port: &Port) -> &[u8] {
        let atoms = self.buffer(port).atoms.as_ref();
        atoms.map_or(&[], AtomBuffer::bytes)
    }

    /// Connects an atom port, and returns its buffer.
    pub fn atoms(&mut self, port: &Port) -> &mut AtomBuffer {
        let buffer = self.atoms_mut(port.index);
        buffer.expect("the caller has chosen a port of atoms")
    }

    /// Connects a signal input and starts it with these samples. Call it after `reset_signals`.
    pub fn write(&mut self, index: usize, samples: &[f32]) {
        self.set_connected(index, true);
        self.floats_mut(index)[..samples.len()].copy_from_slice(samples);
    }

    pub fn set(&mut self, port: &Port, value: f32) {
        self.set_control(port.index, value);
    }

    pub fn send(&mut self, port: &Port, frame: usize, event: &AtomBuf) {
        self.atoms(port).send(frame, event.as_atom(&TYPES));
    }

    /// Queues a `patch:Set`, if the plugin has an input for it.
    pub fn set_property(&mut self, uri: &str, frame: usize, value: &AtomBuf) {
        let keys = [
            ("patch:property", atom(urid(uri))),
            ("patch:value", value.clone()),
        ];
        if let Some(input) = self.control.and_then(|it| self.atoms_mut(it)) {
            input.send(frame, object("patch:Set", &keys).as_atom(&TYPES));
        }
    }

    /// From now on gives `end_run` a `LilvInstance` with junk after it, as PipeWire does. The result
    /// tells whether the plugin has written there.
    pub fn give_end_run_a_lilv_instance(&mut self) -> impl Fn() -> bool + use<> {
        let fields = [self.descriptor, self.handle().expose_provenance()];
        let word = move |at: usize| *fields.get(at).unwrap_or(&usize::from_ne_bytes([STALE; _]));
        let memory = &*Vec::from_iter((0..1 << 17).map(word).map(AtomicUsize::new)).leak();
        let argument = memory.as_ptr().cast_mut().cast();
        // SAFETY: only a child process of `check` does this, and its crash is a finding.
        unsafe { self.worker().set_end_run_argument(argument) };
        move || (0..memory.len()).any(|at| memory[at].load(Relaxed) != word(at))
    }

    pub fn try_save(&mut self) -> Result<State, StateError> {
        // SAFETY: `&mut self` keeps all calls away but the worker's.
        Ok(save(&mut unsafe { self.state_access() })?.unwrap_or_default())
    }

    pub fn try_restore(&mut self, state: &State) -> Result<(), StateError> {
        self.worker().join();
        // SAFETY: `&mut self` keeps all other calls away, and no thread is working.
        match unsafe { self.state_access() }.restore(state) {
            Err(HAS_NOTHING) if state.is_empty() => Ok(()),
            restored => restored,
        }
    }

    /// Calls `run` over and over, while another thread saves `count` times, and restores each time
    /// if asked to. Returns what was saved.
    ///
    /// # Safety
    /// `run` neither drops, replaces nor restarts the instance, and does not save or restore it. With
    /// `also_restores`, the plugin has `state:threadSafeRestore`.
    pub unsafe fn save_while<T: AsMut<Self>>(
        owner: &mut T,
        count: usize,
        also_restores: bool,
        mut run: impl FnMut(&mut T),
    ) -> Result<Vec<State>, String> {
        // SAFETY: the caller vouches for `run`, and the scope waits even if that panics.
        let mut access = unsafe { owner.as_mut().state_access() };
        let mut once = move || {
            let saved = save(&mut access).map_err(|it| format!("`save` {it}"))?;
            if let Some(saved) = saved.as_ref().filter(|_| also_restores) {
                (access.restore(saved)).map_err(|it| format!("`restore` {it}"))?;
            }
            thread::sleep(std::time::Duration::from_micros(200));
            Ok(saved.unwrap_or_default())
        };
        alongside(move || (0..count).map(|_| once()).collect(), || run(owner))
    }

    /// Calls `run` over and over, while another thread makes `call` with each number below `count`.
    ///
    /// # Safety
    /// `run` neither drops, replaces nor restarts the instance, and touches neither its control inputs
    /// nor its [`Extensions`].
    pub unsafe fn call_extensions_while<T: AsMut<Self>>(
        owner: &mut T,
        count: usize,
        mut call: impl FnMut(&mut Extensions, usize) -> Result<(), String> + Send,
        mut run: impl FnMut(&mut T),
    ) -> Result<(), String> {
        // SAFETY: the caller vouches for `run`, and the scope waits even if that panics.
        let mut extensions = unsafe { owner.as_mut().extensions().detach() };
        let once = move |number| {
            thread::sleep(std::time::Duration::from_micros(200));
            call(&mut extensions, number)
        };
        alongside(move || (0..count).try_for_each(once), || run(owner))
    }
}

/// Does `work` on another thread, and calls `run` until that has finished.
fn alongside<T: Send>(work: impl FnOnce() -> T + Send, mut run: impl FnMut()) -> T {
    thread::scope(|scope| {
        let other = scope.spawn(work);
        while !other.is_finished() {
            run();
        }
        other
            .join()
            .unwrap_or_else(|payload| std::panic::resume_unwind(payload))
    })
}

/// The result is `None` if the plugin says that it has nothing to save.
fn save(access: &mut StateAccess) -> Result<Option<State>, StateError> {
    match access.save() {
        Err(HAS_NOTHING) => Ok(None),
        saved => saved.map(Some),
    }
}

impl Deref for Hosted {
    type Target = Instance;

    fn deref(&self) -> &Instance {
        &self.instance
    }
}

impl DerefMut for Hosted {
    fn deref_mut(&mut self) -> &mut Instance {
        &mut self.instance
    }
}
