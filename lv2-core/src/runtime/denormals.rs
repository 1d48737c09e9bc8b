//! The processor's mode in which numbers too small to be normal count as zero.

/// Flushes denormals on this thread until it is dropped, then restores the host's mode.
///
/// Rust assumes the default mode, so keep only a call through a pointer in its scope: the compiler
/// then cannot move arithmetic in or out.
pub(super) struct Flushing(usize);

impl Flushing {
    #[inline]
    pub(super) fn start() -> Self {
        let hosts = register::read();
        // Writing the register is slow, and many hosts flush already.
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

/// Makes a call into C with denormals on, as a new thread has them, then restores the mode.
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

            /// MXCSR's flush-to-zero and denormals-are-zero.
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

            /// FPCR's flush-to-zero.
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
