//! What `bench` needs from C: clocks of processor time, and a plugin that does nothing.

use std::ffi::{c_char, c_void};

use anyhow::{Result, anyhow};
use lv2_core::sys::{LV2_Descriptor, LV2_Feature};
use lv2_host::{Config, Instance};

cfg_select! {
    unix => {
        /// The nanoseconds for which this thread has run.
        pub fn thread_time() -> f64 {
            read(libc::CLOCK_THREAD_CPUTIME_ID)
        }

        /// The nanoseconds for which all other threads have run, to within a few microseconds. A
        /// thread that is running now may not be counted up to date.
        pub fn other_threads_time() -> f64 {
            read(libc::CLOCK_PROCESS_CPUTIME_ID) - thread_time()
        }

        fn read(clock: libc::clockid_t) -> f64 {
            // SAFETY: a `timespec` is plain numbers, and the call only writes to it.
            let time = unsafe {
                let mut time: libc::timespec = std::mem::zeroed();
                libc::clock_gettime(clock, &mut time);
                time
            };
            time.tv_sec as f64 * 1e9 + time.tv_nsec as f64
        }
    }
    _ => {
        /// The nanoseconds that have passed. Windows counts a thread's own time too coarsely.
        pub fn thread_time() -> f64 {
            use std::{sync::LazyLock, time::Instant};
            static START: LazyLock<Instant> = LazyLock::new(Instant::now);
            START.elapsed().as_secs_f64() * 1e9
        }

        /// Threads that a plugin starts are not counted on this system.
        pub fn other_threads_time() -> f64 {
            0.0
        }
    }
}

/// A plugin that has the same ports as `like`, and does nothing. Its time is the host's own.
pub fn idle_plugin(host: &Config, like: &Instance) -> Result<Instance> {
    extern "C" fn instantiate(
        _: *const LV2_Descriptor,
        _: f64,
        _: *const c_char,
        _: *const *const LV2_Feature,
    ) -> *mut c_void {
        std::ptr::dangling_mut()
    }
    const IDLE: &LV2_Descriptor = &LV2_Descriptor {
        URI: c"urn:lv2-sdk:idle".as_ptr(),
        instantiate: Some(instantiate),
        connect_port: None,
        activate: None,
        run: None,
        deactivate: None,
        cleanup: None,
        extension_data: None,
    };
    let ports = like.ports().iter().map(|it| it.info.clone()).collect();
    // SAFETY: the descriptor is a constant, and suits any ports because it touches none.
    unsafe { host.start(IDLE, ports, &[]) }.map_err(|error| anyhow!("{error}"))
}
