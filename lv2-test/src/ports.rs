//! The host's buffers, and finding a port by name.

use std::collections::VecDeque;
use std::ffi::c_void;

use crate::atom_buffer::AtomBuffer;
use crate::description::{Kind, PortInfo};
use crate::strings::StringBuffer;

/// The NaN that an output holds until the plugin writes to it. No arithmetic gives these bits.
pub const UNWRITTEN: f32 = f32::from_bits(0x7FE5_A5A5);

pub(crate) struct Port {
    pub(crate) info: PortInfo,
    pub(crate) is_connected: bool,
    /// The port whose memory this one is connected to.
    pub(crate) owner: usize,
    /// A control's one value, or a signal's samples and then the margin.
    pub(crate) memory: Vec<f32>,
    /// Input for the coming runs.
    pub(crate) queued: VecDeque<f32>,
    pub(crate) atoms: Option<AtomBuffer>,
    pub(crate) string: Option<StringBuffer>,
}

pub(crate) struct Ports {
    /// By index.
    pub(crate) all: Vec<Port>,
    /// The words after each buffer that are there only to show a write past its end.
    pub(crate) margin: usize,
}

impl Ports {
    pub(crate) fn new(infos: &[PortInfo]) -> Self {
        let ports = infos.iter().enumerate().map(|(index, info)| Port {
            is_connected: !info.is_optional || info.kind == Kind::Control,
            owner: index,
            memory: vec![match info.is_input {
                true => info.default,
                false => UNWRITTEN,
            }],
            queued: VecDeque::new(),
            atoms: AtomBuffer::of(info),
            string: StringBuffer::of(info),
            info: info.clone(),
        });
        Self {
            all: ports.collect(),
            margin: 0,
        }
    }

    /// The index of the port with this path or symbol.
    #[track_caller]
    pub(crate) fn find(&self, name: &str) -> usize {
        let infos = || self.all.iter().map(|port| &port.info);
        let by_path = infos().position(|it| it.path == name);
        let Some(index) = by_path.or_else(|| infos().position(|it| it.symbol == name)) else {
            let symbols: Vec<_> = infos().map(|it| it.symbol.as_str()).collect();
            panic!(
                "the plugin has no port `{name}`; it has {}",
                symbols.join(", ")
            );
        };
        index
    }

    /// As [`find`](Self::find), for a port that must be `what`.
    #[track_caller]
    pub(crate) fn find_as(&self, name: &str, what: &str, is: impl Fn(&PortInfo) -> bool) -> usize {
        let index = self.find(name);
        assert!(is(&self.all[index].info), "`{name}` is not {what}");
        index
    }

    /// As [`find_as`](Self::find_as), and connects the port.
    #[track_caller]
    pub(crate) fn connect(
        &mut self,
        name: &str,
        what: &str,
        is: impl Fn(&PortInfo) -> bool,
    ) -> &mut Port {
        let index = self.find_as(name, what, is);
        self.all[index].is_connected = true;
        &mut self.all[index]
    }

    /// The port whose memory this one uses.
    pub(crate) fn owner(&self, index: usize) -> &Port {
        &self.all[self.all[index].owner]
    }

    /// A signal's samples in the last run.
    pub(crate) fn samples(&self, index: usize) -> &[f32] {
        let memory = &self.owner(index).memory;
        &memory[..memory.len().saturating_sub(self.margin)]
    }

    /// The indices of the signal ports in one direction that are not optional.
    pub(crate) fn signals(&self, is_input: bool) -> Vec<usize> {
        let is_wanted =
            |it: &PortInfo| it.kind == Kind::Signal && it.is_input == is_input && !it.is_optional;
        (0..self.all.len())
            .filter(|&index| is_wanted(&self.all[index].info))
            .collect()
    }

    /// Fills the buffers for a run, and returns what to connect each port to.
    pub(crate) fn prepare(&mut self, frames: usize) -> Vec<*mut c_void> {
        let margin = self.margin;
        // Taken first, since any later borrow of a port would end the pointer to its header.
        let owners = self
            .all
            .iter()
            .map(|it| it.is_connected.then_some(it.owner));
        let owners: Vec<_> = owners.collect();
        let memories = self.all.iter_mut().map(|it| it.prepare(frames, margin));
        let memories: Vec<_> = memories.collect();
        let pointer = |owner: Option<usize>| owner.map_or(std::ptr::null_mut(), |it| memories[it]);
        owners.into_iter().map(pointer).collect()
    }

    pub(crate) fn finish(&mut self) {
        let buffers = self.all.iter_mut().filter_map(|it| it.atoms.as_mut());
        buffers.for_each(AtomBuffer::finish);
    }
}

impl Port {
    fn prepare(&mut self, frames: usize, margin: usize) -> *mut c_void {
        match (&mut self.atoms, self.info.kind) {
            (Some(atoms), _) => return atoms.prepare(frames, margin),
            (_, Kind::Control) => {}
            (_, Kind::Signal) => {
                // Exactly as long as the block, so that a memory checker sees any access past it.
                self.memory = vec![UNWRITTEN; frames + margin];
                if self.info.is_input {
                    let next = || self.queued.pop_front().unwrap_or(self.info.default);
                    self.memory[..frames].fill_with(next);
                }
            }
            _ => {
                return self
                    .string
                    .as_mut()
                    .map_or(std::ptr::null_mut(), StringBuffer::prepare);
            }
        }
        self.memory.as_mut_ptr().cast()
    }
}
