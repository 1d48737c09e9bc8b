//! The functions of JACK's C library that the client calls.

use std::ffi::{c_char, c_int, c_ulong, c_void};
use std::sync::OnceLock;

use anyhow::{Result, anyhow};

const LIBRARIES: &[&str] = if cfg!(windows) {
    &["libjack64.dll", "libjack.dll"]
} else if cfg!(target_os = "macos") {
    &[
        "libjack.0.dylib",
        "/usr/local/lib/libjack.0.dylib",
        "/opt/homebrew/lib/libjack.0.dylib",
    ]
} else {
    &["libjack.so.0"]
};

/// `jack_midi_event_t`.
#[repr(C)]
#[derive(Default)]
pub struct MidiEvent {
    pub time: u32,
    pub size: usize,
    pub bytes: *const u8,
}

/// A client, a port, a port's buffer, or a callback's argument.
type Handle = *mut c_void;
type Text = *const c_char;

macro_rules! api {
    ($($name:ident: $signature:ty,)*) => {
        pub struct Api {
            $(pub $name: $signature,)*
            _library: libloading::Library,
        }

        impl Api {
            fn load(name: &str) -> Result<Self, libloading::Error> {
                // SAFETY: this is JACK's library, and JACK's headers give each function its type.
                unsafe {
                    let library = libloading::Library::new(name)?;
                    Ok(Self { $($name: *library.get(stringify!($name))?,)* _library: library })
                }
            }
        }
    };
}

api! {
    jack_set_error_function: unsafe extern "C" fn(extern "C" fn(Text)),
    jack_client_open: unsafe extern "C" fn(Text, c_int, *mut c_int, ...) -> Handle,
    jack_client_close: unsafe extern "C" fn(Handle) -> c_int,
    jack_on_shutdown: unsafe extern "C" fn(Handle, extern "C" fn(Handle), Handle),
    jack_get_sample_rate: unsafe extern "C" fn(Handle) -> u32,
    jack_get_buffer_size: unsafe extern "C" fn(Handle) -> u32,
    jack_set_process_callback:
        unsafe extern "C" fn(Handle, unsafe extern "C" fn(u32, Handle) -> c_int, Handle) -> c_int,
    jack_activate: unsafe extern "C" fn(Handle) -> c_int,
    jack_port_register: unsafe extern "C" fn(Handle, Text, Text, c_ulong, c_ulong) -> Handle,
    jack_port_name: unsafe extern "C" fn(Handle) -> Text,
    jack_port_connected: unsafe extern "C" fn(Handle) -> c_int,
    jack_port_get_all_connections: unsafe extern "C" fn(Handle, Handle) -> *mut Text,
    jack_port_get_buffer: unsafe extern "C" fn(Handle, u32) -> Handle,
    jack_get_ports: unsafe extern "C" fn(Handle, Text, Text, c_ulong) -> *mut Text,
    jack_connect: unsafe extern "C" fn(Handle, Text, Text) -> c_int,
    jack_free: unsafe extern "C" fn(Handle),
    jack_midi_get_event_count: unsafe extern "C" fn(Handle) -> u32,
    jack_midi_event_get: unsafe extern "C" fn(*mut MidiEvent, Handle, u32) -> c_int,
    jack_midi_clear_buffer: unsafe extern "C" fn(Handle),
    jack_midi_event_write: unsafe extern "C" fn(Handle, u32, *const u8, usize) -> c_int,
}

impl Api {
    /// Loads the library on the first call. It stays loaded.
    pub fn get() -> Result<&'static Self> {
        static API: OnceLock<Option<Api>> = OnceLock::new();
        let api = API.get_or_init(|| LIBRARIES.iter().find_map(|it| Self::load(it).ok()));
        api.as_ref().ok_or_else(|| {
            anyhow!(
                "JACK is not installed: {} cannot be loaded\n\
                 help: under PipeWire, install `pipewire-jack` and put `pw-jack` before this \
                 command; otherwise install `jackd2`, or get it from https://jackaudio.org\n\
                 help: to hear the plugin without JACK, write a file with `cargo lv2 render`",
                LIBRARIES[0],
            )
        })
    }
}
