//! A host that does queued work after `cleanup`, as JUCE does.

use std::ffi::c_void;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::{ptr, slice};

use lv2_sdk::prelude::*;
use lv2_sdk::sys::{
    self, LV2_Feature, LV2_Worker_Interface, LV2_Worker_Schedule, LV2_Worker_Status,
};

static JOBS: AtomicU32 = AtomicU32::new(0);

#[derive(Default)]
struct Counter;

impl Work for Counter {
    type Job = ();
    type Reply = ();

    fn work(&mut self, (): (), _: &Host) -> Option<()> {
        JOBS.fetch_add(1, Relaxed);
        None
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:late-work")]
struct Busy {
    #[worker]
    counter: Worker<Counter>,
}

impl Process for Busy {
    fn run(&mut self, io: Io<Self>) {
        io.counter.schedule(()).unwrap();
    }
}

unsafe extern "C" fn keep(queue: *mut c_void, size: u32, data: *const c_void) -> LV2_Worker_Status {
    // SAFETY: the handle is the test's vector, and the message has the size given.
    unsafe { *queue.cast::<Vec<u8>>() = slice::from_raw_parts(data.cast(), size as usize).into() };
    sys::LV2_Worker_Status_LV2_WORKER_SUCCESS
}

#[test]
fn a_message_of_an_instance_that_has_ended_reaches_nothing() {
    let mut message = Vec::<u8>::new();
    let message = &raw mut message;
    let mut schedule = LV2_Worker_Schedule {
        handle: message.cast(),
        schedule_work: Some(keep),
    };
    let feature = LV2_Feature {
        URI: sys::LV2_WORKER__schedule.as_ptr().cast(),
        data: (&raw mut schedule).cast(),
    };
    let (plugin, features) = (
        lv2_sdk::extend::descriptor::<Busy>(),
        [&raw const feature, ptr::null()],
    );
    // SAFETY: the features outlive both instances. Only the call that is being tested breaks the spec.
    unsafe {
        let interface = plugin.extension_data.unwrap()(sys::LV2_WORKER__interface.as_ptr().cast());
        let work = (*interface.cast::<LV2_Worker_Interface>()).work.unwrap();
        let work = |handle, it: &[u8]| {
            work(
                handle,
                None,
                ptr::null_mut(),
                it.len() as u32,
                it.as_ptr().cast(),
            )
        };
        let start = || {
            let handle =
                plugin.instantiate.unwrap()(plugin, 48_000.0, c"/".as_ptr(), features.as_ptr());
            plugin.run.unwrap()(handle, 8);
            (handle, (*message).clone())
        };
        let (first, late) = start();
        plugin.cleanup.unwrap()(first);
        // The second may well have the address of the first.
        let (second, timely) = start();
        work(second, &late);
        assert_eq!(JOBS.load(Relaxed), 0);
        work(second, &timely);
        assert_eq!(JOBS.load(Relaxed), 1);
        plugin.cleanup.unwrap()(second);
    }
}
