//! The SDK sends no worker responses through the host, so this plugin is written as one in C is.
//!
//! Each `run` schedules a message that is one byte longer than the last. `work` sends it back, and
//! `work_response` asks the host to set the control to its length.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::{ptr, slice, thread};

use lv2_core::sys::*;
use lv2_host::{CONTROL_CHANGE, Config, Instance, Kind, PortInfo, WorkerMode};

use crate::counting::heap_calls;

const MESSAGE: &[u8] = b"abcdefghijklmnopqrstuvwxyz";

#[repr(C)]
struct ChangeRequest(
    *mut c_void,
    unsafe extern "C" fn(*mut c_void, u32, f32) -> c_int,
);

struct Relay {
    schedule: &'static LV2_Worker_Schedule,
    change: &'static ChangeRequest,
    scheduled: std::cell::Cell<u32>,
}

unsafe extern "C" fn instantiate(
    _: *const LV2_Descriptor,
    _: f64,
    _: *const c_char,
    features: *const *const LV2_Feature,
) -> LV2_Handle {
    // SAFETY: the list ends with a null, and each feature's data is what its URI defines.
    unsafe {
        let find = |uri: &str| {
            let mut all = (0..).map_while(|at| (*features.add(at)).as_ref());
            all.find(|it| CStr::from_ptr(it.URI).to_str() == Ok(uri))
                .unwrap()
                .data
        };
        let relay = Relay {
            schedule: &*find("http://lv2plug.in/ns/ext/worker#schedule").cast(),
            change: &*find(CONTROL_CHANGE).cast(),
            scheduled: 0.into(),
        };
        Box::into_raw(Box::new(relay)).cast()
    }
}

unsafe extern "C" fn run(handle: LV2_Handle, _: u32) {
    // SAFETY: the handle is a `Relay`, and no test runs more cycles than the message has bytes.
    unsafe {
        let Relay {
            schedule,
            scheduled,
            ..
        } = &*handle.cast();
        let (size, data) = (scheduled.get() + 1, MESSAGE.as_ptr().cast());
        if schedule.schedule_work.unwrap()(schedule.handle, size, data) == 0 {
            scheduled.set(size);
        }
    }
}

unsafe extern "C" fn work(
    _: LV2_Handle,
    respond: LV2_Worker_Respond_Function,
    handle: LV2_Worker_Respond_Handle,
    size: u32,
    data: *const c_void,
) -> LV2_Worker_Status {
    // SAFETY: these are the host's own arguments.
    unsafe { respond.unwrap()(handle, size, data) }
}

unsafe extern "C" fn response(
    handle: LV2_Handle,
    size: u32,
    data: *const c_void,
) -> LV2_Worker_Status {
    // SAFETY: the handle is a `Relay`, and the host passes a message of this size.
    unsafe {
        assert!(data.cast::<u64>().is_aligned());
        assert!(MESSAGE.starts_with(slice::from_raw_parts(data.cast(), size as usize)));
        let ChangeRequest(host, request) = (*handle.cast::<Relay>()).change;
        request(*host, 0, size as f32) as _
    }
}

unsafe extern "C" fn cleanup(handle: LV2_Handle) {
    // SAFETY: the handle came from a box.
    drop(unsafe { Box::from_raw(handle.cast::<Relay>()) });
}

extern "C" fn extension_data(_: *const c_char) -> *const c_void {
    const WORKER: &LV2_Worker_Interface = &LV2_Worker_Interface {
        work: Some(work),
        work_response: Some(response),
        end_run: None,
    };
    ptr::from_ref(WORKER).cast()
}

fn start(config: Config) -> Instance {
    const DESCRIPTOR: &LV2_Descriptor = &LV2_Descriptor {
        URI: c"urn:test:relay".as_ptr(),
        instantiate: Some(instantiate),
        connect_port: None,
        activate: None,
        run: Some(run),
        deactivate: None,
        cleanup: Some(cleanup),
        extension_data: Some(extension_data),
    };
    let length = PortInfo {
        symbol: "length".into(),
        kind: Kind::Control,
        is_input: true,
        is_optional: false,
        default: 0.0,
        text: String::new(),
        space: 0,
    };
    // SAFETY: the descriptor is a constant, and these tests ask it for no interface but the worker's.
    unsafe { config.start(DESCRIPTOR, vec![length], &[]) }.unwrap()
}

/// Runs a cycle that must make no heap call, and returns the control if the plugin changed it.
fn cycle(plugin: &mut Instance) -> Option<f32> {
    assert_eq!(heap_calls(|| assert!(plugin.cycle(0))), 0);
    let changed = plugin.changed_controls().first();
    changed.map(|&it| plugin.ports()[it].floats[0])
}

fn work_on_another_thread(plugin: &Instance) {
    let worker = plugin.worker().clone();
    assert!(worker.has_work());
    // SAFETY: the plugin is borrowed until the thread has ended.
    thread::spawn(move || unsafe { worker.work() })
        .join()
        .unwrap();
    assert!(!plugin.worker().has_work());
}

#[test]
fn responses_and_control_changes_make_no_heap_call() {
    // The messages wrap around the end of so short a queue.
    let mut plugin = start(Config {
        worker_queue: 56,
        ..Config::default()
    });
    assert_eq!(cycle(&mut plugin), None);
    for length in 1..20 {
        work_on_another_thread(&plugin);
        assert_eq!(cycle(&mut plugin), Some(length as f32));
    }
    assert_eq!(cycle(&mut plugin), None);
}

#[test]
fn a_full_queue_refuses_work_and_loses_none() {
    let mut plugin = start(Config {
        worker_queue: 48,
        ..Config::default()
    });
    (0..10).for_each(|_| assert_eq!(cycle(&mut plugin), None));
    for length in [3.0, 4.0] {
        work_on_another_thread(&plugin);
        assert_eq!(cycle(&mut plugin), Some(length));
    }
}

#[test]
fn work_that_is_done_at_once_makes_no_heap_call_of_the_hosts() {
    let mut plugin = start(Config {
        worker_mode: WorkerMode::Immediate,
        ..Config::default()
    });
    assert_eq!([(); 2].map(|()| cycle(&mut plugin)), [Some(1.0), Some(2.0)]);
}
