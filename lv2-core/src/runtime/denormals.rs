//! Switches the processor's flush-to-zero mode, in which denormal floats are treated as zero.

/// A guard that makes this thread treat denormal floats as zero. Dropping it restores the host's
/// floating-point mode.
///
/// Rust assumes the default mode, so the guard's scope should hold only one call through a function
/// pointer. The compiler then cannot move arithmetic into or out of that scope.
pub(super) struct Flushing(usize);

impl Flushing {
    #[inline]
    pub(super) fn start() -> Self {
        let hosts = register::read();
        // Skip the write if the host flushes already, as many do, because writing the register is
        // slow.
        if hosts & register::FLUSH != register::FLUSH {
            register::write(hosts | register::FLUSH);
        }
        Self(hosts)
    }
}

impl Drop for Flushing {
    #[inline]
    fn drop(&mut self) {
        if self.0 & register::FLUSH != register::FLUSH {
            register::write(self.0);
        }
    }
}

/// Runs `call` with flush-to-zero switched off, as it is on a new thread, and then restores the
/// previous floating-point mode. This is meant for calls into C.
#[inline]
pub fn without_flushing<T>(call: impl FnOnce() -> T) -> T {
    let mode = register::read();
    if mode & register::FLUSH == 0 {
        return call();
    }
    register::write(mode & !register::FLUSH);
    let result = call();
    register::write(mode);
    result
}

cfg_select! {
    all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2") => {
        mod register {
            use std::arch::asm;

            /// The flush-to-zero and denormals-are-zero bits of the MXCSR register.
            pub const FLUSH: usize = 1 << 15 | 1 << 6;

            #[inline]
            pub fn read() -> usize {
                let mut mode = 0u32;
                // SAFETY: it stores four bytes in `mode`.
                unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut mode, options(nostack)) };
                mode as usize
            }

            #[inline]
            pub fn write(mode: usize) {
                // SAFETY: the mode is the host's own, apart from the two flushing bits.
                unsafe { asm!("ldmxcsr [{}]", in(reg) &(mode as u32), options(nostack)) };
            }
        }
    }
    target_arch = "aarch64" => {
        mod register {
            use std::arch::asm;

            /// The flush-to-zero bit of the FPCR register.
            pub const FLUSH: usize = 1 << 24;

            #[inline]
            pub fn read() -> usize {
                let mode;
                // SAFETY: it only reads the register.
                unsafe { asm!("mrs {}, fpcr", out(reg) mode, options(nostack)) };
                mode
            }

            #[inline]
            pub fn write(mode: usize) {
                // SAFETY: the mode is the host's own, apart from the flushing bit.
                unsafe { asm!("msr fpcr, {}", in(reg) mode, options(nostack)) };
            }
        }
    }
    _ => {
        mod register {
            pub const FLUSH: usize = 0;

            pub fn read() -> usize {
                0
            }

            pub fn write(_: usize) {}
        }
    }
}
