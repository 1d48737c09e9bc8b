//! Hosts that close a library whose code the system still means to call.

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::path::Path;

use support::{Run, Scratch, cargo, checkout, host};

use crate::stress;

/// `thread::current()` on a host's thread takes a thread key, with a destructor in the library.
const SOURCE: &str = r#"
use lv2_sdk::prelude::*;

struct Curious;

impl Default for Curious {
    fn default() -> Self {
        std::thread::current();
        Self
    }
}

impl Work for Curious {
    type Job = ();
    type Reply = ();

    fn work(&mut self, (): (), _: &Host) -> Option<()> {
        std::thread::current();
        Some(())
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:curious")]
struct Asker {
    #[port]
    audio: Mono,
    #[port]
    has_worked: ControlOut<bool>,
    #[worker]
    worker: Worker<Curious>,
    blocks: u32,
}

impl Process for Asker {
    fn run(&mut self, io: Io<Self>) {
        // Ardour does the work of its first blocks inside `run`.
        self.blocks += 1;
        if self.blocks == 20 {
            io.worker.schedule(()).unwrap();
        }
        if self.worker.reply().is_some() {
            self.has_worked.set(true);
        }
        io.audio.map(|sample| sample);
    }
}

export!(Asker);

#[cfg(feature = "ui")]
mod view {
    use lv2_sdk::Error;
    use lv2_sdk::ui::{Ui, UiHost, View, Widget, export_ui};

    #[derive(Ui)]
    #[ui(plugin = crate::Asker)]
    struct Blank;

    impl View for Blank {
        fn new(_: &UiHost<crate::Asker>) -> Result<Self, Error> {
            Ok(Self)
        }

        fn widget(&self) -> Result<Widget, Error> {
            Ok(Widget::NONE)
        }
    }

    export_ui!(Blank);
}
"#;

fn project(name: &str) -> Scratch {
    let project = Scratch::plugin(name, SOURCE);
    project.replace("Cargo.toml", " }\n", ", features = [\"worker\"] }\n");
    project.append("Cargo.toml", "[features]\nui = [\"lv2-sdk/ui\"]\n");
    project
}

#[test]
fn ardour_outlives_a_removed_plugin_and_a_host_its_1024th_load() {
    let project = project("curious");
    project
        .lv2(&["bundle", "--profile=dev", "--no-ui"])
        .succeeds();
    let bundle = project.bundle("curious");
    host("ardour7-lua", bundle.lv2_path(), &project.path(""))
        .arg(checkout().join("tests/tests/reliability/remove.lua"))
        .arg(project.path("session"))
        .arg("urn:test:curious")
        .succeeds()
        .says(&["the host lives"]);
    host(stress::program(), bundle.lv2_path(), &project.path(""))
        .args(["1100", "1"])
        .succeeds()
        .says(&["1100 cycles"]);
}

/// Opens a library, calls its entry point if one is named, and closes it.
fn stays_loaded(library: &Path, entry_point: Option<&CStr>) -> bool {
    unsafe extern "C" {
        fn dlopen(name: *const c_char, flags: c_int) -> *mut c_void;
        fn dlsym(library: *mut c_void, name: *const c_char) -> Option<extern "C" fn(u32) -> usize>;
        fn dlclose(library: *mut c_void) -> c_int;
    }
    const NOW: c_int = 2;
    const NO_LOAD: c_int = 4;
    let name = CString::new(library.to_str().unwrap()).unwrap();
    // SAFETY: it is an LV2 library, whose entry points take an index and return a pointer.
    unsafe {
        let library = dlopen(name.as_ptr(), NOW);
        assert!(!library.is_null());
        if let Some(entry_point) = entry_point {
            assert_ne!(dlsym(library, entry_point.as_ptr()).unwrap()(0), 0);
        }
        dlclose(library);
        !dlopen(name.as_ptr(), NOW | NO_LOAD).is_null()
    }
}

#[test]
fn a_library_from_plain_cargo_stays_loaded_once_a_host_has_called_it() {
    let project = project("resident");
    cargo(&project.path(""))
        .args(["build", "--features=ui"])
        .succeeds();
    for entry_point in [c"lv2_descriptor", c"lv2ui_descriptor"] {
        let copy = project.path(entry_point.to_str().unwrap());
        std::fs::copy(project.path("target/debug/libresident.so"), &copy).unwrap();
        assert!(!stays_loaded(&copy, None));
        assert!(stays_loaded(&copy, Some(entry_point)), "{entry_point:?}");
    }
}
