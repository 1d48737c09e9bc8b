//! Sees a library's calls into the C library, by rewriting the addresses that it imports.
//!
//! A library in Rust has an allocator of its own, but that ends in `malloc`. Nothing else in the
//! process is touched, so calls that go by way of another shared library are not seen.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use lv2_core::Error;
use lv2_host::note_call;
use object::{Object, ObjectSymbol, ObjectSymbolTable, RelocationTarget};

/// Each watched function takes at most six integers or pointers, and returns at most one.
type Function = unsafe extern "C" fn(usize, usize, usize, usize, usize, usize) -> usize;

macro_rules! watched {
    ($($name:literal)*) => {
        &[$({
            static REAL: AtomicUsize = AtomicUsize::new(0);
            unsafe extern "C" fn hook(a: usize, b: usize, c: usize, d: usize, e: usize, f: usize) -> usize {
                note_call($name);
                // SAFETY: `install` stored the function before it put this one in its place, and in
                // the C ABIs of Linux a function ignores the arguments that it does not have.
                unsafe { std::mem::transmute::<usize, Function>(REAL.load(Relaxed))(a, b, c, d, e, f) }
            }
            ($name, &REAL, hook)
        }),*]
    };
}

static WATCHED: &[(&str, &AtomicUsize, Function)] = watched!(
    "malloc" "calloc" "realloc" "free" "posix_memalign" "aligned_alloc" "memalign" "strdup"
    "_Znwm" "_Znam" "_ZdlPv" "_ZdaPv" "_ZdlPvm"
    "pthread_mutex_lock" "pthread_rwlock_rdlock" "pthread_rwlock_wrlock" "pthread_cond_wait"
    "pthread_create" "pthread_join" "sem_wait" "sched_yield" "syscall"
    "nanosleep" "clock_nanosleep" "usleep" "sleep" "poll" "getrandom" "munmap"
    "open" "open64" "openat" "openat64" "close" "read" "write" "writev" "stat64" "statx"
    "fopen" "fopen64" "fclose" "fread" "fwrite" "fputs" "puts" "fflush"
);

/// # Safety
/// The library is loaded from `path` and is not running, and its function `entry` is at `address`.
pub(super) unsafe fn install(path: &Path, entry: &str, address: usize) -> Result<(), Error> {
    let bytes = std::fs::read(path)?;
    let file = object::File::parse(&*bytes)?;
    let anchor = file.dynamic_symbols().find(|it| it.name() == Ok(entry));
    let (Some(anchor), Some(symbols)) = (anchor, file.dynamic_symbol_table()) else {
        return Err(Error::new("the library has no table of symbols"));
    };
    let base = address - anchor.address() as usize;
    for (offset, relocation) in file.dynamic_relocations().into_iter().flatten() {
        let RelocationTarget::Symbol(index) = relocation.target() else {
            continue;
        };
        let name = symbols.symbol_by_index(index)?.name()?;
        let Some(&(_, real, hook)) = WATCHED.iter().find(|it| it.0 == name) else {
            continue;
        };
        let (slot, name) = (base + offset as usize, std::ffi::CString::new(name)?);
        // SAFETY: the slot is a word of the library's data, which the loader filled with the address
        // of this function or of a stub that finds it. The name is a C string.
        unsafe {
            // A function of C++ is in no library that this program loaded for all to see.
            let found = libc::dlsym(libc::RTLD_DEFAULT, name.as_ptr()).addr();
            let slot = std::ptr::with_exposed_provenance_mut::<usize>(slot);
            let function = if found == 0 {
                slot.read_unaligned()
            } else {
                found
            };
            if function == 0 || function == hook as usize {
                continue;
            }
            let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
            let start = slot.map_addr(|it| it / page * page);
            if libc::mprotect(start.cast(), page, libc::PROT_READ | libc::PROT_WRITE) != 0 {
                return Err(std::io::Error::last_os_error().into());
            }
            real.store(function, Relaxed);
            slot.write_unaligned(hook as usize);
        }
    }
    Ok(())
}
