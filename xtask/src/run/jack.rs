//! A JACK client. JACK's library is loaded at run time, so the command builds and runs without it.
//!
//! The crate `jack` can load it that way too, but its build script fails on Linux unless JACK's
//! development package is installed.

mod api;

use std::ffi::{CStr, CString, c_char, c_int, c_ulong, c_void};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::{ptr, slice};

use anyhow::{Context, Result, ensure};

use self::api::{Api, MidiEvent};

const NO_START_SERVER: c_int = 1;
const IS_INPUT: c_ulong = 1;
const IS_OUTPUT: c_ulong = 2;
const IS_PHYSICAL: c_ulong = 4;

pub const NO_SERVER: &str = "no JACK server is running\n\
    help: under PipeWire, put `pw-jack` before this command (Debian's package is `pipewire-jack`)\n\
    help: otherwise start one in another terminal, with `jackd -d alsa` or QjackCtl\n\
    help: to hear the plugin without JACK, write a file with `cargo lv2 render`";

static HAS_SHUT_DOWN: AtomicBool = AtomicBool::new(false);

/// What a port carries.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Audio,
    Midi,
}

impl Kind {
    fn name(self) -> &'static CStr {
        match self {
            Self::Audio => c"32 bit float mono audio",
            Self::Midi => c"8 bit raw midi",
        }
    }
}

/// A port of a [`Client`], by its place among the client's ports.
#[derive(Clone, Copy)]
pub struct Port {
    index: usize,
    pub kind: Kind,
    pub is_output: bool,
}

/// A connection to the server, which is closed when this is dropped.
pub struct Client {
    api: &'static Api,
    raw: *mut c_void,
    ports: Vec<*mut c_void>,
    /// What the audio thread works on. It is null until the client is activated.
    processor: *mut Processor,
}

struct Processor {
    cycle: Cycle,
    process: Box<dyn FnMut(&mut Cycle) + Send>,
}

impl Client {
    /// Connects to the running server, which adds a number to a `name` that is taken.
    pub fn open(name: &str) -> Result<Self> {
        extern "C" fn ignore(_: *const c_char) {}
        extern "C" fn on_shutdown(_: *mut c_void) {
            HAS_SHUT_DOWN.store(true, Relaxed);
        }

        // Servers limit the length of a name, some to 32 bytes.
        let name = CString::new(&name[..name.floor_char_boundary(28)])?;
        let api = Api::get()?;
        // SAFETY: the name is a C string, the status may be null, and the callbacks are functions.
        let raw = unsafe {
            // JACK would print several lines about sockets before our own error.
            (api.jack_set_error_function)(ignore);
            let raw = (api.jack_client_open)(name.as_ptr(), NO_START_SERVER, ptr::null_mut());
            ensure!(!raw.is_null(), NO_SERVER);
            (api.jack_on_shutdown)(raw, on_shutdown, ptr::null_mut());
            raw
        };
        Ok(Self {
            api,
            raw,
            ports: Vec::new(),
            processor: ptr::null_mut(),
        })
    }

    /// Whether the server has stopped, or has thrown this process out.
    pub fn has_shut_down(&self) -> bool {
        HAS_SHUT_DOWN.load(Relaxed)
    }

    /// The sample rate, and the frames in a block.
    pub fn rate_and_block(&self) -> (u32, usize) {
        // SAFETY: the client is open.
        unsafe {
            let block = (self.api.jack_get_buffer_size)(self.raw);
            ((self.api.jack_get_sample_rate)(self.raw), block as usize)
        }
    }

    /// Adds a port. Only those that are added before [`activate`](Self::activate) can be used.
    pub fn register(&mut self, name: &str, kind: Kind, is_output: bool) -> Result<Port> {
        let (text, flags) = (CString::new(name)?, direction(is_output));
        // SAFETY: the client is open, and both names are C strings.
        let raw = unsafe {
            (self.api.jack_port_register)(self.raw, text.as_ptr(), kind.name().as_ptr(), flags, 0)
        };
        ensure!(!raw.is_null(), "JACK refuses the port `{name}`");
        self.ports.push(raw);
        Ok(Port {
            index: self.ports.len() - 1,
            kind,
            is_output,
        })
    }

    /// Calls `process` on the audio thread for each block, until the client is dropped.
    pub fn activate(&mut self, process: impl FnMut(&mut Cycle) + Send + 'static) -> Result<()> {
        unsafe extern "C" fn callback(frames: u32, processor: *mut c_void) -> c_int {
            // SAFETY: this is the pointer that was registered, and only the audio thread uses it.
            let Processor { cycle, process } = unsafe { &mut *processor.cast() };
            cycle.frames = frames;
            process(cycle);
            0
        }

        assert!(self.processor.is_null(), "a client is activated once");
        let cycle = Cycle {
            api: self.api,
            ports: self.ports.clone(),
            frames: 0,
        };
        let process = Box::new(process);
        self.processor = Box::into_raw(Box::new(Processor { cycle, process }));
        // SAFETY: the processor is freed only after the client is closed.
        let is_active = unsafe {
            (self.api.jack_set_process_callback)(self.raw, callback, self.processor.cast()) == 0
                && (self.api.jack_activate)(self.raw) == 0
        };
        is_active
            .then_some(())
            .context("JACK refuses to run the plugin")
    }

    /// The full names of the ports that a port is connected to.
    pub fn connections(&self, port: Port) -> Vec<String> {
        let port = self.ports[port.index];
        // SAFETY: the port is this client's, and the result is a list that we have to free.
        unsafe { self.take_names((self.api.jack_port_get_all_connections)(self.raw, port)) }
    }

    /// The full names of the devices' ports that a port could be connected to.
    pub fn devices(&self, port: Port) -> Vec<String> {
        let (kind, flags) = (port.kind.name(), IS_PHYSICAL | direction(!port.is_output));
        // SAFETY: a null pattern matches every name, and the result is a list that we have to free.
        unsafe {
            self.take_names((self.api.jack_get_ports)(
                self.raw,
                ptr::null(),
                kind.as_ptr(),
                flags,
            ))
        }
    }

    /// Connects a port to the port with this full name, unless that one is gone.
    pub fn connect(&self, port: Port, other: &str) {
        let Ok(other) = CString::new(other) else {
            return;
        };
        // SAFETY: the port is this client's, and both names are C strings.
        unsafe {
            let own = (self.api.jack_port_name)(self.ports[port.index]);
            match port.is_output {
                true => (self.api.jack_connect)(self.raw, own, other.as_ptr()),
                false => (self.api.jack_connect)(self.raw, other.as_ptr(), own),
            };
        }
    }

    /// # Safety
    /// `list` is null, or an array of C strings that ends with a null and is for us to free.
    unsafe fn take_names(&self, list: *mut *const c_char) -> Vec<String> {
        if list.is_null() {
            return Vec::new();
        }
        // SAFETY: the caller vouches for the list, and it is read only up to its null.
        unsafe {
            let names = (0..).map(|at| *list.add(at)).take_while(|it| !it.is_null());
            let names = Vec::from_iter(names.map(|it| CStr::from_ptr(it).to_string_lossy().into()));
            (self.api.jack_free)(list.cast());
            names
        }
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        // SAFETY: closing the client ends its audio thread, which alone used the processor.
        unsafe {
            (self.api.jack_client_close)(self.raw);
            if !self.processor.is_null() {
                drop(Box::from_raw(self.processor));
            }
        }
    }
}

fn direction(is_output: bool) -> c_ulong {
    if is_output { IS_OUTPUT } else { IS_INPUT }
}

/// The ports' buffers during one block, on the audio thread.
pub struct Cycle {
    api: &'static Api,
    ports: Vec<*mut c_void>,
    frames: u32,
}

impl Cycle {
    pub fn frames(&self) -> usize {
        self.frames as usize
    }

    pub fn is_connected(&self, port: Port) -> bool {
        // SAFETY: the port is the client's, which is open during a cycle.
        unsafe { (self.api.jack_port_connected)(self.ports[port.index]) > 0 }
    }

    fn buffer(&self, port: Port, kind: Kind, is_output: bool) -> *mut c_void {
        assert!(port.kind == kind && port.is_output == is_output);
        // SAFETY: the port is the client's, and this is its process callback.
        unsafe { (self.api.jack_port_get_buffer)(self.ports[port.index], self.frames) }
    }

    pub fn audio_in(&self, port: Port) -> &[f32] {
        // SAFETY: an audio port's buffer has a float for each frame until the cycle ends.
        unsafe {
            slice::from_raw_parts(self.buffer(port, Kind::Audio, false).cast(), self.frames())
        }
    }

    pub fn audio_out(&mut self, port: Port) -> &mut [f32] {
        let buffer = self.buffer(port, Kind::Audio, true);
        // SAFETY: as for an input, and `&mut self` keeps any other buffer from being borrowed.
        unsafe { slice::from_raw_parts_mut(buffer.cast(), self.frames()) }
    }

    /// Each message of a MIDI input, with its frame.
    pub fn midi_in(&self, port: Port) -> impl Iterator<Item = (usize, &[u8])> {
        let buffer = self.buffer(port, Kind::Midi, false);
        // SAFETY: this is a MIDI buffer, and an event's bytes are in it until the cycle ends.
        (0..unsafe { (self.api.jack_midi_get_event_count)(buffer) }).filter_map(move |at| unsafe {
            let mut event = MidiEvent::default();
            let is_found = (self.api.jack_midi_event_get)(&mut event, buffer, at) == 0;
            is_found.then(|| {
                (
                    event.time as usize,
                    slice::from_raw_parts(event.bytes, event.size),
                )
            })
        })
    }

    /// Makes these the messages of a MIDI output. JACK drops any that is out of order or too large.
    pub fn midi_out<'a>(&mut self, port: Port, messages: impl Iterator<Item = (usize, &'a [u8])>) {
        let buffer = self.buffer(port, Kind::Midi, true);
        // SAFETY: this is the buffer of a MIDI output, and each message has the length given.
        unsafe {
            (self.api.jack_midi_clear_buffer)(buffer);
            for (frame, bytes) in messages {
                (self.api.jack_midi_event_write)(buffer, frame as u32, bytes.as_ptr(), bytes.len());
            }
        }
    }
}
