//! The processor's floating-point mode: rounding, traps, flushing to zero, and the exception flags.
//!
//! Hosts change it, and our kernels, GMP and FLINT assume the default.
#![allow(unsafe_code)]

use super::Finally;
pub use processor::Mode;

/// Does the work in the default mode. Within a [`super::Run`] that is in force already.
pub fn in_default_mode<T>(work: impl FnOnce() -> T) -> T {
    #[inline(never)]
    fn apart<T>(work: impl FnOnce() -> T) -> T {
        work()
    }
    let host = Mode::get();
    let _restore = Finally(|| host.set());
    Mode::set_default();
    apart(work)
}

#[cfg(target_arch = "x86_64")]
mod processor {
    use std::arch::asm;

    /// The register of the vector unit, and the control word and flags of the x87.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub struct Mode {
        vector: u32,
        x87: [u16; 2],
    }

    // SAFETY, throughout: the instructions touch only their operands and the mode.
    impl Mode {
        #[inline]
        pub fn get() -> Self {
            let (mut vector, mut x87) = (0u32, [0u16; 2]);
            unsafe {
                asm!("stmxcsr [{0}]", "fnstcw [{1}]", "fnstsw [{1} + 2]", in(reg) &raw mut vector, in(reg) &raw mut x87,
                    options(nostack, preserves_flags));
            }
            Self { vector, x87: [x87[0], x87[1] & 0xff] }
        }

        /// Writing costs far more than reading, so only what differs is written.
        #[inline]
        pub fn set(self) {
            let now = Self::get();
            if now.vector != self.vector {
                unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const self.vector, options(nostack, preserves_flags)) };
            }
            if now.x87 != self.x87 {
                let mut state = [0u16; 14];
                unsafe { asm!("fnstenv [{}]", in(reg) &raw mut state, options(nostack, preserves_flags)) };
                (state[0], state[2]) = (self.x87[0], state[2] & 0x7f00 | self.x87[1]);
                unsafe { asm!("fldenv [{}]", in(reg) &raw const state, options(nostack, preserves_flags)) };
            }
        }

        /// The flags stay, since nothing reads them.
        #[inline]
        pub fn set_default() {
            let now = Self::get();
            Self { vector: now.vector & 0x3f | 0x1f80, x87: [0x37f, now.x87[1] & 0x7f] }.set();
        }
    }
}

#[cfg(target_arch = "aarch64")]
mod processor {
    use std::arch::asm;

    #[derive(Clone, Copy, Debug, PartialEq)]
    pub struct Mode {
        control: u64,
        flags: u64,
    }

    // SAFETY, throughout: the instructions touch only their operands and the mode.
    impl Mode {
        pub fn get() -> Self {
            let (control, flags);
            unsafe { asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) control, out(reg) flags, options(nostack)) };
            Self { control, flags }
        }

        pub fn set(self) {
            if self != Self::get() {
                unsafe {
                    asm!("msr fpcr, {}", "msr fpsr, {}", in(reg) self.control, in(reg) self.flags, options(nostack))
                };
            }
        }

        pub fn set_default() {
            Self { control: 0, ..Self::get() }.set();
        }
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod processor {
    use std::ffi::c_int;

    /// Room for any C library's `fenv_t`.
    #[derive(Clone, Copy)]
    #[repr(C, align(16))]
    pub struct Mode([u64; 8]);

    unsafe extern "C" {
        safe fn fegetenv(mode: &mut Mode) -> c_int;
        safe fn fesetenv(mode: &Mode) -> c_int;
        safe fn feholdexcept(mode: &mut Mode) -> c_int;
        safe fn fesetround(direction: c_int) -> c_int;
    }

    impl Mode {
        pub fn get() -> Self {
            let mut mode = Self([0; 8]);
            fegetenv(&mut mode);
            mode
        }

        pub fn set(self) {
            fesetenv(&self);
        }

        pub fn set_default() {
            const TO_NEAREST: c_int = 0;
            feholdexcept(&mut Self([0; 8]));
            fesetround(TO_NEAREST);
        }
    }
}
