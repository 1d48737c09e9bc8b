//! The buffers of a plugin's ports, and what each port is connected to.

mod atoms;
mod events;
mod strings;

use std::ffi::c_void;

pub use self::atoms::{AtomBuffer, STALE};
pub use self::strings::StringBuffer;
use crate::control_changes::ControlChanges;
use crate::raw::Raw;
use crate::{Config, Instance, Kind, PortInfo};

/// The NaN that an output holds until the plugin writes to it. No arithmetic gives these bits.
pub const UNWRITTEN: f32 = f32::from_bits(0x7FE5_A5A5);

/// A port and its own buffer, which the plugin sees unless the port shares another's.
pub struct Port {
    /// What the port is. Its kind changes when it morphs.
    pub info: PortInfo,
    /// Whether the next cycle gives the port a buffer, and not a null pointer.
    pub is_connected: bool,
    /// Whether the last cycle did.
    pub was_connected: bool,
    /// The index of the port whose buffer this one is connected to, which is its own as a rule.
    pub owner: usize,
    /// A control's one value, or a signal's samples and then the margin.
    pub floats: Vec<f32>,
    /// The buffer of an atom or event port.
    pub atoms: Option<AtomBuffer>,
    /// The buffer of a string port.
    pub string: Option<StringBuffer>,
}

pub(crate) struct Ports {
    pub(crate) all: Vec<Port>,
    /// The indices of the atom, event and string ports, whose buffers each cycle has to prepare.
    prepared: Vec<usize>,
    /// The frames that every signal has room for.
    pub(crate) frames: usize,
    /// Whether a connection may have changed, so that the next cycle connects every port.
    pub(crate) must_connect: bool,
    changed_controls: Vec<usize>,
}

impl Ports {
    pub(crate) fn new(infos: Vec<PortInfo>, config: &Config) -> Self {
        let ports = infos.into_iter().enumerate();
        let all = Vec::from_iter(ports.map(|(index, info)| {
            let is_connected = !info.is_optional || info.kind == Kind::Control;
            Port {
                is_connected,
                was_connected: is_connected,
                owner: index,
                floats: vec![info.initial_float()],
                atoms: AtomBuffer::of(&info, config),
                string: StringBuffer::of(&info),
                info,
            }
        }));
        let is_prepared = |&it: &usize| all[it].atoms.is_some() || all[it].string.is_some();
        Self {
            prepared: (0..all.len()).filter(is_prepared).collect(),
            frames: 0,
            must_connect: true,
            changed_controls: Vec::with_capacity(all.len()),
            all,
        }
    }

    /// Fills the atom and string buffers for a cycle, and connects each port that may have moved.
    pub(crate) fn prepare(&mut self, frames: usize, plugin: &mut Raw) {
        for &index in &self.prepared {
            let port = &mut self.all[index];
            port.atoms.iter_mut().for_each(|it| it.prepare(frames));
            port.string.iter_mut().for_each(StringBuffer::prepare);
        }
        let (all, count) = (&mut self.all, self.prepared.len());
        match std::mem::take(&mut self.must_connect) {
            true => (0..all.len()).for_each(|index| connect(all, index, plugin)),
            false => (0..count).for_each(|at| connect(all, self.prepared[at], plugin)),
        }
    }

    pub(crate) fn finish(&mut self, changes: &ControlChanges) {
        for &index in &self.prepared {
            let atoms = self.all[index].atoms.iter_mut();
            atoms.for_each(AtomBuffer::finish);
        }
        self.changed_controls.clear();
        changes.take(|index, value| {
            // The port may have morphed into a signal.
            if self.all[index].info.kind == Kind::Control {
                self.all[index].floats[0] = value;
                self.changed_controls.push(index);
            }
        });
    }

    fn set_connected(&mut self, index: usize, is_connected: bool) -> Option<&mut Port> {
        let port = self.all.get_mut(index)?;
        self.must_connect |= port.is_connected != is_connected;
        port.is_connected = is_connected;
        Some(port)
    }
}

fn connect(ports: &mut [Port], index: usize, plugin: &mut Raw) {
    let (owner, is_connected) = (ports[index].owner, ports[index].is_connected);
    ports[index].was_connected = is_connected;
    let owner = &mut ports[owner];
    // Each pointer is a `Vec`'s own, which stays valid when the port is borrowed again.
    let buffer: *mut c_void = match (&mut owner.atoms, &mut owner.string) {
        _ if !is_connected || owner.info.kind == Kind::Unknown => std::ptr::null_mut(),
        (Some(atoms), _) => atoms.pointer(),
        (_, Some(string)) => string.pointer(),
        _ => owner.floats.as_mut_ptr().cast(),
    };
    // SAFETY: the owner is of the port's kind. A buffer that moves is connected anew before `run`.
    unsafe { plugin.connect(index as u32, buffer) };
}

/// A method that changes a port does nothing if there is no such port, or it is of another kind.
impl Instance {
    /// Every port, in the order of the indices.
    pub fn ports(&self) -> &[Port] {
        &self.ports.all
    }

    /// The port whose buffer the plugin sees for `port`, which is one of [`ports`](Self::ports).
    pub fn owner<'a>(&'a self, port: &'a Port) -> &'a Port {
        self.ports.all.get(port.owner).unwrap_or(port)
    }

    /// Makes every signal `frames` long, and fills inputs with their defaults and outputs with
    /// [`UNWRITTEN`]. Unless the host is testing, it allocates only for a length greater than before.
    pub fn reset_signals(&mut self, frames: usize) {
        let (ports, config) = (&mut self.ports, &self.services.config);
        let is_signal = |it: &&mut Port| it.info.kind == Kind::Signal;
        for port in ports.all.iter_mut().filter(is_signal) {
            if config.is_testing {
                port.floats = Vec::with_capacity(frames + config.margin);
            }
            port.floats.clear();
            port.floats.resize(frames, port.info.initial_float());
            port.floats.resize(frames + config.margin, UNWRITTEN);
        }
        (ports.frames, ports.must_connect) = (frames, true);
    }

    /// A control's one value or a signal's samples, to be written before a cycle.
    pub fn floats_mut(&mut self, index: usize) -> &mut [f32] {
        let port = self.ports.all.get_mut(index);
        port.map_or(&mut [], |it| &mut it.floats)
    }

    /// Sets a control and connects it.
    pub fn set_control(&mut self, index: usize, value: f32) {
        if self.ports().get(index).map(|it| it.info.kind) == Some(Kind::Control) {
            self.ports.all[index].floats[0] = value;
            self.set_connected(index, true);
        }
    }

    /// The indices of the control inputs that were set at the plugin's request in the last cycle.
    pub fn changed_controls(&self) -> &[usize] {
        &self.ports.changed_controls
    }

    /// Connects an atom or event port, and returns its buffer.
    pub fn atoms_mut(&mut self, index: usize) -> Option<&mut AtomBuffer> {
        self.ports.set_connected(index, true)?.atoms.as_mut()
    }

    /// Connects a string port, and returns its buffer.
    pub fn string_mut(&mut self, index: usize) -> Option<&mut StringBuffer> {
        self.ports.set_connected(index, true)?.string.as_mut()
    }

    /// Gives a port its buffer, or a null pointer, from the next cycle on.
    pub fn set_connected(&mut self, index: usize, is_connected: bool) {
        self.ports.set_connected(index, is_connected);
    }

    /// Connects a port to the buffer of another of the same kind, from the next cycle on.
    pub fn share_buffer(&mut self, index: usize, owner: usize) {
        let kind = |at: usize| self.ports().get(at).map(|it| it.info.kind);
        if kind(index).is_some() && kind(index) == kind(owner) {
            let port = &mut self.ports.all[index];
            (port.owner, port.is_connected, self.ports.must_connect) = (owner, true, true);
        }
    }

    /// Connects the controls at once. Many plugins read them in `activate`, though they should not.
    pub fn connect_controls(&mut self) {
        for index in 0..self.ports.all.len() {
            if self.ports.all[index].info.kind == Kind::Control {
                connect(&mut self.ports.all, index, &mut self.raw);
            }
        }
    }
}
